package syntax

import (
	"encoding/hex"
	"math"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/jsontext"
)

// scanNumber returns the unsigned number at an offset, if there is one, and where it ends. The engine takes a
// point or an exponent that has no digits after it, and leaves it out of the number.
func scanNumber(text string, at int) (number string, end int) {
	end = jsontext.SkipDigits(text, at)
	number = text[at:end]
	if strings.HasPrefix(text[end:], ".") {
		point := end
		end = jsontext.SkipDigits(text, point+1)
		if end > point+1 {
			number = text[at:end]
		}
	}
	if number == "" {
		return "", at
	}
	if exponentEnd := jsontext.SkipExponent(text, end); exponentEnd > end {
		return number + text[end:exponentEnd], exponentEnd
	}
	return number, skipOneOf(text, end, "eE", "+-")
}

// skipOneOf skips one byte from each set in turn, until there is none.
func skipOneOf(text string, at int, sets ...string) int {
	for _, set := range sets {
		if at == len(text) || strings.IndexByte(set, text[at]) < 0 {
			break
		}
		at++
	}
	return at
}

// number reads a number with an optional sign, which must touch it: there is no minus before an expression.
// A point or an exponent with no digits makes a DOUBLE only if there is no sign, so 1. is 1.0 and -1. is -1.
func (p *parser) number() *expr.Node {
	at, first := p.At, skipOneOf(p.Text, p.At, "+-")
	sign := p.Text[at:first]
	digits, end := scanNumber(p.Text, first)
	if digits == "" {
		p.failOnToken(at, skip(p.Text, first), "expected a number: Genji takes a sign only straight before digits")
		return grammar.Placeholder
	}
	p.MoveTo(end)
	if sign != "" || digits == p.Text[at:end] {
		if i, err := strconv.ParseInt(sign+digits, 10, 64); err == nil {
			return expr.NewLiteral(core.Int(i))
		}
	}
	f := jsontext.ParseDecimal(sign + digits)
	if math.IsInf(f, 0) {
		p.Fail(at, "expected a number that fits a DOUBLE")
	}
	return expr.NewLiteral(core.Float(f))
}

// blobMark starts a string that is a BLOB in hexadecimal, however its backslash was written.
const blobMark = `\x`

func (p *parser) textOrBlob() *expr.Node {
	at := p.At
	text, _ := p.quoted()
	digits, isBlob := strings.CutPrefix(text, blobMark)
	if !isBlob {
		return grammar.String(text)
	}
	blob, err := hex.DecodeString(digits)
	if err != nil {
		p.Fail(at, `expected pairs of hexadecimal digits after \x`)
	}
	return expr.NewLiteral(core.Bytes(blob))
}
