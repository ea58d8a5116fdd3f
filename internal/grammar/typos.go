package grammar

import (
	"strings"

	"github.com/typelens/typelens/internal/scan"
)

// Typo is a habit from another language, known by the token just before a failure and the token
// at it. Each is a symbol, or a whole word in lower case that matches in any case, or empty for any.
type Typo struct{ Before, At, Fix string }

// Unexpected is a failure on a token that was not expected.
type Unexpected struct {
	Before string // The text up to the token, less the whitespace at its end.
	Rest   string // The text from the token on.
	Wanted string // What was expected, as in "a value".
}

// Unexpected returns the parser's failure, if it was on a token that was not expected.
func (p *Parser) Unexpected() (Unexpected, bool) {
	if p.Err == nil || p.Err.Cause != nil {
		return Unexpected{}, false
	}
	wanted, _, namesToken := strings.Cut(strings.TrimPrefix(p.Err.Message, "expected "), ", found ")
	before := strings.TrimRight(p.Text[:p.Err.Offset], " \t\r\n")
	return Unexpected{before, p.Text[p.Err.Offset:], wanted}, namesToken && wanted != knownEscape
}

// Fix returns that of the first typo that fits, or "".
func (s Unexpected) Fix(typos []Typo) string {
	wordBefore, wordAt := strings.ToLower(scan.NameAtEnd(s.Before)), strings.ToLower(scan.NameAtStart(s.Rest))
	for _, typo := range typos {
		isBefore := wordBefore == typo.Before || (!scan.IsName(typo.Before) && strings.HasSuffix(s.Before, typo.Before))
		isAt := wordAt == typo.At || (!scan.IsName(typo.At) && strings.HasPrefix(s.Rest, typo.At))
		if isBefore && isAt {
			return typo.Fix
		}
	}
	return ""
}

// Suggest adds a fix, unless it is empty, to the message about malformed text.
func (p *Parser) Suggest(fix string) {
	if p.Err != nil && p.Err.Cause == nil && fix != "" {
		p.Err.Message += ": " + fix
	}
}
