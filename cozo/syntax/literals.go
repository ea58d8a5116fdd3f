package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/jsontext"
)

const decimalDigits = "0123456789"

// radixes has the digits that may follow each prefix of an Int.
var radixes = [...]struct{ prefix, digits string }{
	{"0x", decimalDigits + "abcdefABCDEF"},
	{"0o", "01234567"},
	{"0b", "01"},
}

// skipDigits returns the offset past a run of those digits and of underscores.
func skipDigits(text string, at int, digits string) int {
	for at < len(text) && (text[at] == '_' || strings.IndexByte(digits, text[at]) >= 0) {
		at++
	}
	return at
}

// leadingFloat returns the Float that text starts with, if any, given that it starts with a digit.
func leadingFloat(text string) string {
	whole := 1
	if text[0] != '0' {
		whole = skipDigits(text, 0, decimalDigits)
	}
	end := whole
	if strings.HasPrefix(text[end:], ".") {
		end = skipDigits(text, end+1, decimalDigits)
	}
	if end < len(text) && (text[end] == 'e' || text[end] == 'E') {
		exponent := end + 1
		if exponent < len(text) && (text[exponent] == '+' || text[exponent] == '-') {
			exponent++
		}
		if past := skipDigits(text, exponent, decimalDigits); past > exponent {
			end = past
		}
	}
	if end == whole {
		return ""
	}
	return text[:end]
}

// leadingInt returns the Int that text starts with, and its base for strconv.
func leadingInt(text string) (written string, base int) {
	for _, radix := range radixes {
		digits, hasPrefix := strings.CutPrefix(text, radix.prefix)
		if hasPrefix && digits != "" && strings.IndexByte(radix.digits, digits[0]) >= 0 {
			return text[:skipDigits(text, len(radix.prefix), radix.digits)], 0 // The prefix gives it.
		}
	}
	return text[:skipDigits(text, 0, decimalDigits)], 10
}

// number reads a Float, or an Int in one of four bases. Underscores may stand anywhere after the first digit.
func (p *parser) number() core.Value {
	at := p.At
	if text := leadingFloat(p.Rest()); text != "" {
		p.Take(text)
		f, ok := kit.ParseDecimal(strings.ReplaceAll(text, "_", ""))
		if !ok {
			p.Fail(at, "expected a digit in the exponent")
		}
		return core.Float(f)
	}
	text, base := leadingInt(p.Rest())
	p.Take(text)
	i, err := strconv.ParseInt(strings.ReplaceAll(text, "_", ""), base, 64)
	if err != nil {
		p.Fail(at, "expected an Int that fits 64 bits, before any minus")
	}
	return core.Int(i)
}

// escape reads those of a string in single quotes: JSON's, with \' in place of \", and no surrogates.
func (p *parser) escape(at int) (string, int) {
	if p.Text[at+1] == '\'' {
		return "'", at + 2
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
}

// fence returns the underscores that come next, and the offset of the token after them.
func (p *parser) fence() (underscores string, next int) {
	end := skipDigits(p.Text, p.At, "")
	return p.Text[p.At:end], skip(p.Text, end)
}

func (p *parser) seesRawString() bool {
	_, next := p.fence()
	return strings.HasPrefix(p.Text[next:], `"`)
}

// rawString reads text in double quotes, between any equal runs of underscores.
// It has no escapes. The engine's grammar skips whitespace and block comments
// inside it too, so it drops those at either end, and sees no quote within one.
func (p *parser) rawString() string {
	fence, quote := p.fence()
	blanks := blankSkipper{text: p.Text, commentsEnd: len(p.Text)}
	first := blanks.skip(quote + 1)
	for at, last := first, first; at < len(p.Text); at, last = blanks.skip(at+1), at+1 {
		if p.Text[at] != '"' {
			continue
		}
		closing := jsontext.SkipSpace(p.Text, at+1)
		if strings.HasPrefix(p.Text[closing:], fence) {
			p.sawEscapedQuote = p.sawEscapedQuote || p.Text[at-1] == '\\'
			p.MoveTo(closing + len(fence))
			return p.Text[first:last]
		}
	}
	p.Fail(p.At, jsontext.Unclosed)
	return ""
}

// blankSkipper passes over whitespace and block comments, and looks only once for the end of one that has none.
type blankSkipper struct {
	text        string
	commentsEnd int // No block comment can start from here on.
}

func (b *blankSkipper) skip(at int) int {
	for {
		at = jsontext.SkipSpace(b.text, at)
		if at >= b.commentsEnd || !strings.HasPrefix(b.text[at:], "/*") {
			return at
		}
		if end := blockComment(b.text, at); end > at {
			at = end
		} else {
			b.commentsEnd = at
		}
	}
}
