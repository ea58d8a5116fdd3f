package syntax

import (
	"encoding/hex"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/jsontext"
)

// number reads a number with an optional sign, which must touch it: there is no minus before an expression.
func (p *parser) number() *expr.Node {
	at, end := p.At, p.At
	if p.Sees("-") || p.Sees("+") {
		end++
	}
	if end = jsontext.SkipDigits(p.Text, end); strings.HasPrefix(p.Text[end:], ".") {
		end = jsontext.SkipDigits(p.Text, end+1)
	}
	if end = jsontext.SkipExponent(p.Text, end); !jsontext.IsDecimal(p.Text[at:end]) {
		p.Fail(at, "expected a number: Genji takes a sign only straight before digits")
		return grammar.Void
	}
	v := p.Number(end)
	if v.Has(core.HasNonFinite) {
		p.Fail(at, "expected a number that fits a DOUBLE")
	}
	return expr.NewLiteral(v)
}

// blobMark starts a string that is a BLOB in hexadecimal, however its backslash was written.
const blobMark = `\x`

func (p *parser) textOrBlob() *expr.Node {
	at := p.At
	text := p.quoted()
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

// quoted reads a string or a name in quotes, which cannot hold a raw line end or a NUL.
func (p *parser) quoted() string {
	start := p.At
	var end int // Where the closing quote may be, once the last escape is passed.
	text := p.Quoted(func(at int) (string, int) {
		end = at + 2
		switch c := p.Text[at+1]; {
		case c == 'n':
			return "\n", end
		case c == 't':
			return "\t", end
		case c == 'r':
			return "\r", end
		case c == '\\' || c == '\'' || c == '"' || c == '`':
			return string(rune(c)), end
		case c == 'x' && at == start+1:
			return blobMark, end
		}
		return "", 0
	})
	end = max(end, start+1)
	if closing := strings.IndexByte(p.Text[end:], p.Text[start]); closing >= 0 {
		if bad := strings.IndexAny(p.Text[start:end+closing], "\n\r\x00"); bad >= 0 {
			p.Fail(start+bad, "expected a closing quote, found "+jsontext.Describe(p.Text, start+bad))
		}
	}
	return text
}
