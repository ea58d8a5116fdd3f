package syntax

import (
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects/kit"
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

// number reads a Float, or an Int in one of four bases. Underscores are allowed anywhere after the first digit.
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
