package expr

import (
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/number"
)

// Parse reads an expression in the notation. The error is a [*core.SyntaxError].
func Parse(text string) (*Node, error) {
	return ParseWithData(text, func(string) (core.Value, error) {
		return core.Null(), errors.New("data(...) has no document to read")
	})
}

// MustParse is like [Parse], but panics on an error. It is for constant text.
func MustParse(text string) *Node {
	n, err := Parse(text)
	if err != nil {
		panic("expr: MustParse: " + err.Error())
	}
	return n
}

// ParseWithData is like [Parse], and calls data for the value of each
// data("path"). The path of a bare data() is empty.
func ParseWithData(text string, data func(path string) (core.Value, error)) (*Node, error) {
	p := parser{scanner: scanner{text: text}, data: data}
	p.moveTo(0)
	n := p.binary(levelPair)
	if p.at < len(text) {
		p.expected("an operator or the end of the expression")
	}
	if p.err != nil {
		return nil, p.err
	}
	return n, nil
}

type parser struct {
	scanner
	data     func(path string) (core.Value, error)
	brackets int // Open brackets of any kind.
	waiting  int // Prefix operators and powers that wait for an operand.
}

// within fails where a count of levels is past the limit.
func (p *parser) within(levels, at int) {
	if levels > core.MaxDepth {
		p.failAt(at, core.ErrTooDeep.Error(), core.ErrTooDeep)
	}
}

// built checks the depth of a node whose operator stands at the given offset.
func (p *parser) built(n *Node, at int) *Node {
	p.within(n.Depth(), at)
	return n
}

// binary reads operators of the given level and tighter.
func (p *parser) binary(loosest level) *Node {
	left := p.cast()
	for {
		at := p.at
		op, ok := p.infix()
		if !ok || op == Power || operations[op].level < loosest {
			return left
		}
		p.take(op.String())
		left = p.built(New(op, left, p.binary(operations[op].level+1)), at)
	}
}

func (p *parser) cast() *Node {
	x := p.power()
	for p.name() == "as" {
		at := p.at
		p.take("as")
		x = p.built(NewCast(x, p.typeName(CastTypes())), at)
	}
	return x
}

func (p *parser) power() *Node {
	base := p.prefix()
	at := p.at
	if !p.take("**") {
		return base
	}
	return p.built(New(Power, base, p.awaited(p.power, at)), at)
}

func (p *parser) awaited(operand func() *Node, at int) *Node {
	p.waiting++
	p.within(p.waiting, at)
	n := operand()
	p.waiting--
	return n
}

func (p *parser) prefix() *Node {
	at := p.at
	switch {
	case p.take("!"):
		return p.built(New(Not, p.awaited(p.prefix, at)), at)
	case !p.take("-"):
		return p.postfix(p.primary())
	case isDigit(p.peek()):
		return p.postfix(NewLiteral(p.number(true)))
	case p.name() == "inf":
		p.take("inf")
		return p.postfix(NewLiteral(core.Float(math.Inf(-1))))
	}
	return p.built(New(Negate, p.awaited(p.prefix, at)), at)
}

func (p *parser) postfix(x *Node) *Node {
	for {
		at := p.at
		switch {
		case p.sees("["):
			x = p.built(New(Get, x, p.enclosed("[", "]")), at)
		case !p.sees("..") && p.take("."):
			name := p.name()
			if name == "" {
				p.expected("a field name")
			}
			p.take(name)
			x = p.built(New(Get, x, NewLiteral(core.String(name))), at)
		default:
			return x
		}
	}
}

func (p *parser) open(bracket string) {
	p.brackets++
	p.within(p.brackets, p.at)
	p.need(bracket)
}

func (p *parser) close(bracket string) {
	p.brackets--
	p.need(bracket)
}

func (p *parser) enclosed(opening, closing string) *Node {
	p.open(opening)
	n := p.binary(levelPair)
	p.close(closing)
	return n
}

func (p *parser) primary() *Node {
	switch at, c := p.at, p.peek(); {
	case c == '"':
		return p.stringLiteral()
	case isDigit(c):
		return NewLiteral(p.number(false))
	case c == '(':
		return p.enclosed("(", ")")
	case c == '[':
		var items []*Node
		p.list("[", "]", func() { items = append(items, p.binary(levelPair)) })
		return p.built(NewArray(items...), at)
	case c == '{':
		var keys []string
		var values []*Node
		p.list("{", "}", func() {
			keys = append(keys, p.quoted())
			p.need(":")
			values = append(values, p.binary(levelPair))
		})
		return p.built(NewObject(keys, values), at)
	default:
		return p.built(p.named(), at)
	}
}

func (p *parser) stringLiteral() *Node { return NewLiteral(core.String(p.quoted())) }

func (p *parser) list(opening, closing string, item func()) {
	p.open(opening)
	for more := !p.sees(closing); more; more = p.take(",") {
		item()
	}
	if !p.sees(closing) {
		p.expected("',' or '" + closing + "'")
	}
	p.close(closing)
}

// named reads a constant or a call.
func (p *parser) named() *Node {
	name := p.name()
	if v, ok := constant(name); ok {
		p.take(name)
		return NewLiteral(v)
	}
	functions := []string{"bytes", "data", "datetime", "distinct", "function", "regex", "sort", "store", "sum", "truthy"}
	if !slices.Contains(functions, name) {
		if name == "" {
			p.expected("a value")
		} else {
			p.expected("a value or a function (" + strings.Join(functions, ", ") + ")")
		}
		return NewLiteral(core.Null())
	}
	p.take(name)
	p.open("(")
	n := p.arguments(name)
	p.close(")")
	return n
}

func constant(name string) (core.Value, bool) {
	switch name {
	case "true", "false":
		return core.Bool(name == "true"), true
	case "nan":
		return core.Float(number.NaN(false)), true
	case "inf":
		return core.Float(math.Inf(1)), true
	}
	return core.Null(), name == "null"
}

func (p *parser) arguments(function string) *Node {
	switch function {
	case "bytes":
		at := p.at
		decoded, err := base64.StdEncoding.DecodeString(p.quoted())
		if err != nil {
			p.failAt(at, "expected standard base64, with its padding", nil)
		}
		return NewLiteral(core.Bytes(decoded))
	case "data":
		return p.dataValue()
	case "datetime":
		return New(Datetime, p.stringLiteral())
	case "function":
		return New(Function, p.stringLiteral())
	case "regex":
		pattern, flags := p.stringLiteral(), NewLiteral(core.String(""))
		if p.take(",") {
			flags = p.stringLiteral()
		}
		return New(Regex, pattern, flags)
	case "store":
		x := p.binary(levelPair)
		p.need(",")
		return NewStore(x, p.typeName(ColumnTypes()))
	}
	op := Truthy
	for op.String() != function {
		op++
	}
	return New(op, p.binary(levelPair))
}

func (p *parser) dataValue() *Node {
	at, path, call := p.at, "", "data()"
	if !p.sees(")") {
		path = p.quoted()
		call = fmt.Sprintf("data(%v)", core.String(path))
	}
	v, err := p.data(path)
	if err != nil {
		p.failAt(at, err.Error(), err)
	}
	// The document's own nesting was checked when it was read, and does not count against the expression's.
	return &Node{value: v, label: call}
}

func (p *parser) typeName(valid []Type) Type {
	name := p.name()
	if !slices.Contains(valid, Type(name)) {
		names := make([]string, len(valid))
		for i, t := range valid {
			names[i] = string(t)
		}
		p.expected("a type (" + strings.Join(names, ", ") + ")")
	}
	p.take(name)
	return Type(name)
}
