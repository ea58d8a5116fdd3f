package syntax

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsontext"
)

var (
	floatText = regexp.MustCompile(`^(?:0|[1-9][\d_]*)(?:(?:\.[\d_]*)?[eE][+-]?[\d_]+|\.[\d_]*)`)
	intText   = regexp.MustCompile(`^(?:0x[[:xdigit:]][[:xdigit:]_]*|0o[0-7][0-7_]*|0b[01][01_]*|\d[\d_]*)`)
)

// number reads a Float, or an Int in one of four bases. Underscores may stand anywhere after the first digit.
func (p *parser) number() core.Value {
	at := p.At
	if text := floatText.FindString(p.Rest()); text != "" {
		p.Take(text)
		if text = strings.ReplaceAll(text, "_", ""); !jsontext.IsDecimal(text) {
			p.Fail(at, "expected a digit in the exponent")
		}
		return core.Float(jsontext.ParseDecimal(text))
	}
	text, base := intText.FindString(p.Rest()), 10
	p.Take(text)
	if text = strings.ReplaceAll(text, "_", ""); jsontext.SkipDigits(text, 0) < len(text) {
		base = 0 // The prefix gives it.
	}
	i, err := strconv.ParseInt(text, base, 64)
	if err != nil {
		p.Fail(at, "expected an Int that fits 64 bits, before any minus")
	}
	return core.Int(i)
}

// escape reads those of a string in single quotes: JSON's, with \' in place of \", and no surrogates.
func (p *parser) escape(at int) (string, int) {
	switch r, end, ok := jsontext.ScanEscape(p.Text, at); {
	case p.Text[at+1] == '\'':
		return "'", at + 2
	case !ok || p.Text[at+1] == '"' || r > 0xffff || (r == utf8.RuneError && !strings.EqualFold(p.Text[at:end], `\ufffd`)):
		return "", 0
	default:
		return string(r), end
	}
}

func (p *parser) seesRawString() bool {
	return strings.HasPrefix(p.Text[skip(p.Text, len(p.Text)-len(strings.TrimLeft(p.Rest(), "_"))):], `"`)
}

// rawString reads text in double quotes, between any equal runs of underscores.
// It has no escapes. The engine's grammar skips whitespace and block comments
// inside it too, so it drops those at either end, and sees no quote within one.
func (p *parser) rawString() string {
	start, fence := p.At, p.Rest()[:len(p.Rest())-len(strings.TrimLeft(p.Rest(), "_"))]
	quote := skip(p.Text, start+len(fence))
	commentsEnd := len(p.Text) // No block comment can start from here on.
	blanks := func(at int) int {
		for {
			at = jsontext.SkipSpace(p.Text, at)
			if at >= commentsEnd || !strings.HasPrefix(p.Text[at:], "/*") {
				return at
			}
			if end := blockComment(p.Text, at); end > at {
				at = end
			} else {
				commentsEnd = at
			}
		}
	}
	first := blanks(quote + 1)
	for at, last := first, first; at < len(p.Text); at, last = blanks(at+1), at+1 {
		if p.Text[at] != '"' {
			continue
		}
		if closing := jsontext.SkipSpace(p.Text, at+1); strings.HasPrefix(p.Text[closing:], fence) {
			p.MoveTo(closing + len(fence))
			return p.Text[first:last]
		}
	}
	p.Fail(start, jsontext.Unclosed)
	return ""
}
