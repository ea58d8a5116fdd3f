package grammar

import (
	"strings"

	"github.com/typelens/typelens/internal/scan"
)

// Slip is a habit from another language, known by the token just before a failure and the token
// at it. Each is a symbol, or a whole word in lower case that matches in any case, or empty for any.
type Slip struct{ Before, At, Fix string }

// Stumble is a failure on a token that was not expected.
type Stumble struct {
	Before string // The text up to the token, less the whitespace at its end.
	Rest   string // The text from the token on.
	Wanted string // What was expected, as in "a value".
}

// Stumble returns the parser's failure, if it was on a token that was not expected.
func (p *Parser) Stumble() (Stumble, bool) {
	if p.Err == nil || p.Err.Cause != nil {
		return Stumble{}, false
	}
	wanted, _, namesToken := strings.Cut(strings.TrimPrefix(p.Err.Message, "expected "), ", found ")
	before := strings.TrimRight(p.Text[:p.Err.Offset], " \t\r\n")
	return Stumble{before, p.Text[p.Err.Offset:], wanted}, namesToken && wanted != knownEscape
}

// Fix returns that of the first slip that fits, or "".
func (s Stumble) Fix(slips []Slip) string {
	wordBefore, wordAt := strings.ToLower(scan.NameAtEnd(s.Before)), strings.ToLower(scan.NameAtStart(s.Rest))
	for _, slip := range slips {
		isBefore := wordBefore == slip.Before || (!scan.IsName(slip.Before) && strings.HasSuffix(s.Before, slip.Before))
		isAt := wordAt == slip.At || (!scan.IsName(slip.At) && strings.HasPrefix(s.Rest, slip.At))
		if isBefore && isAt {
			return slip.Fix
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
