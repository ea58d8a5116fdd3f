package syntax

import (
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/internal/jsontext"
)

// withEscapes reads a string with JSON's escapes, except surrogates. Of the two quotes only its own can be escaped.
func (p *parser) withEscapes() string {
	quote := p.Peek()
	return p.Quoted(func(at int) (string, int) {
		if p.Text[at+1] == quote {
			return string(rune(quote)), at + 2
		}
		r, end, ok := jsontext.ScanEscape(p.Text, at)
		if !ok || p.Text[at+1] == '"' {
			return "", 0
		}
		isLoneSurrogate := r == utf8.RuneError && !strings.EqualFold(p.Text[at:end], `\ufffd`)
		if isLoneSurrogate || r > 0xffff {
			return "", 0
		}
		return string(r), end
	})
}

// delimiter returns the underscores that come next, and the offset of the token after them.
func (p *parser) delimiter() (underscores string, next int) {
	end := skipDigits(p.Text, p.At, "")
	return p.Text[p.At:end], p.skipper.skip(end)
}

func (p *parser) seesDoubleQuote() bool {
	_, next := p.delimiter()
	return strings.HasPrefix(p.Text[next:], `"`)
}

// doubleQuoted reads a raw string. Only if that has no end, as when a # in it hides the rest, do escapes count.
func (p *parser) doubleQuoted() string {
	earlierFix := p.stringFix
	text, isClosed := p.rawString()
	switch {
	case isClosed:
		return text
	case p.Sees(`"`):
		if text = p.withEscapes(); p.Err == nil {
			p.stringFix = earlierFix
		}
		return text
	}
	p.Fail(p.At, jsontext.Unclosed)
	return ""
}

// rawString reads text in double quotes, between any equal runs of underscores. The engine's grammar
// skips whitespace and comments inside it too, so it drops those at either end, and sees no quote within one.
func (p *parser) rawString() (text string, isClosed bool) {
	if p.searched == nil {
		p.searched = make([]bool, len(p.Text))
	}
	delimiter, quote := p.delimiter()
	first, last := len(p.Text), 0
	// A search that reaches an offset which an earlier one visited would fail as that one did.
	for at := quote + 1; at < len(p.Text) && !p.searched[at]; {
		p.searched[at] = true
		if next := p.skipper.skipOne(at); next > at {
			if p.stringFix == "" && strings.Contains(p.Text[at:next], `"`+delimiter) {
				p.stringFix = commentFixes[p.Text[at]]
			}
			at = next
			continue
		}
		if end, closes := p.closingQuote(at, delimiter); closes {
			if p.Text[at-1] == '\\' {
				p.stringFix = fixQuotes
			}
			p.MoveTo(end)
			return p.Text[min(first, last):last], true
		}
		first, last = min(first, at), at+1
		at++
	}
	return "", false
}

// closingQuote reports whether a quote and the delimiter are at an offset, and where they end.
func (p *parser) closingQuote(at int, delimiter string) (end int, closes bool) {
	if p.Text[at] != '"' {
		return 0, false
	}
	next := p.skipper.skip(at + 1)
	return next + len(delimiter), strings.HasPrefix(p.Text[next:], delimiter)
}
