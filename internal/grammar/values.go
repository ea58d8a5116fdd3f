package grammar

import (
	"math"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/jsontext"
)

// Constant takes null, true or false, if one comes next.
func (p *Parser) Constant() (*expr.Node, bool) {
	switch name := p.Name(); {
	case name == "":
	case p.isWord(name, "null"):
		return Null(), p.Take(name)
	case p.isWord(name, "true"):
		return expr.NewLiteral(core.Bool(true)), p.Take(name)
	case p.isWord(name, "false"):
		return expr.NewLiteral(core.Bool(false)), p.Take(name)
	}
	return nil, false
}

// Enclosed reads one item between brackets.
func (p *Parser) Enclosed(opening, closing string, item func() *expr.Node) *expr.Node {
	p.Open(opening)
	n := item()
	p.Close(closing)
	return n
}

// Items reads a list between brackets. Every language here allows a comma after the last.
func (p *Parser) Items(opening, closing string, item func() *expr.Node) (items []*expr.Node) {
	p.List(opening, closing, true, func() { items = append(items, item()) })
	return items
}

// Array reads items between square brackets.
func (p *Parser) Array(item func() *expr.Node) *expr.Node {
	return expr.NewArray(p.Items("[", "]", item)...)
}

// Object reads members between braces.
func (p *Parser) Object(member func() (string, *expr.Node)) *expr.Node {
	var keys []string
	values := p.Items("{", "}", func() *expr.Node {
		key, value := member()
		keys = append(keys, key)
		return value
	})
	return expr.NewObject(keys, values)
}

const knownEscape = "an escape that the language knows"

// Quoted takes a string from the quote that comes next to the same quote again.
// escape decodes the escape whose backslash is at an offset, and returns where it ends, or 0 if it is none.
func (p *Parser) Quoted(escape func(at int) (decoded string, end int)) string {
	start, quote := p.At, p.Peek()
	var text strings.Builder
	for from, at := start+1, start+1; at < len(p.Text); at++ {
		switch c := p.Text[at]; {
		case c == quote && from == start+1:
			p.MoveTo(at + 1)
			return p.Text[from:at]
		case c == quote:
			p.MoveTo(at + 1)
			return text.String() + p.Text[from:at]
		case c == '\\' && at+1 < len(p.Text):
			decoded, end := escape(at)
			if end == 0 {
				found := jsontext.Describe(p.Text, at+1)
				p.Fail(at, "expected "+knownEscape+", found "+found+" after the backslash")
				return ""
			}
			text.WriteString(p.Text[from:at])
			text.WriteString(decoded)
			from, at = end, end-1
		}
	}
	p.Fail(start, jsontext.Unclosed)
	return ""
}

// Null returns a null literal.
func Null() *expr.Node { return expr.NewLiteral(core.Null()) }

// String returns a string literal.
func String(s string) *expr.Node { return expr.NewLiteral(core.String(s)) }

// Number takes the decimal number that ends at an offset. As in the notation,
// it is an int if it is written as a whole number that fits.
func (p *Parser) Number(end int) core.Value {
	text := p.Text[p.At:end]
	p.MoveTo(end)
	if jsontext.SkipDigits(text, 1) == len(text) {
		if i, err := strconv.ParseInt(text, 10, 64); err == nil {
			return core.Int(i)
		}
	}
	return core.Float(jsontext.ParseDecimal(text))
}

// Negated returns -x. Before a number the minus joins the literal, where that
// changes no answer, so that a language with no such operator can be asked too.
func Negated(x *expr.Node) *expr.Node {
	switch v := x.Value(); {
	case v.Int() > 0:
		return expr.NewLiteral(core.Int(-v.Int()))
	case v.Kind() == core.KindFloat && !v.Has(core.HasNonFinite) && !math.Signbit(v.Float()):
		return expr.NewLiteral(core.Float(-v.Float()))
	}
	return expr.New(expr.Negate, x)
}

// Is reports whether n is the literal v.
func Is(n *expr.Node, v core.Value) bool {
	return n.Op() == expr.Literal && core.Identical(n.Value(), v)
}
