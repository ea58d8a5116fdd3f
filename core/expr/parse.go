package expr

import (
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/number"
	"github.com/typelens/typelens/internal/scan"
)

// Parse reads an expression in the notation. The error is a [*core.SyntaxError].
func Parse(text string) (*Node, error) { return ParseWithData(text, nil) }

// MustParse is like [Parse], but panics on an error. It is for constant text.
func MustParse(text string) *Node {
	n, err := Parse(text)
	if err != nil {
		panic("expr: MustParse: " + err.Error())
	}
	return n
}

// ParseWithData is like [Parse], and calls data for the value of each
// data("path"). The path of a bare data() is empty. If data is nil, any data(...) is an error.
func ParseWithData(text string, data func(path string) (core.Value, error)) (*Node, error) {
	p := parser{scan.New(text, jsontext.SkipSpace), data}
	n := p.binary(levelPair)
	p.End()
	if p.Err != nil {
		return nil, p.Err
	}
	return n, nil
}

type parser struct {
	scan.Scanner
	data func(path string) (core.Value, error)
}

// built checks the depth of a node whose operator stands at the given offset.
func (p *parser) built(n *Node, at int) *Node {
	p.Within(n.Depth(), at)
	return n
}

// binary reads operators of the given level and tighter.
func (p *parser) binary(loosest level) *Node {
	left := p.cast()
	for {
		at := p.At
		op, ok := p.infix()
		if !ok || op == Power || operations[op].level < loosest {
			return left
		}
		p.Take(op.String())
		left = p.built(New(op, left, p.binary(operations[op].level+1)), at)
	}
}

// infix returns the longest infix operator that comes next, without taking it.
func (p *parser) infix() (found Op, ok bool) {
	c, name := p.Peek(), p.Name()
	if c == 0 || c == ',' || c == ']' || c == ')' {
		return found, false
	}
	for op := Pair; op <= Power; op++ {
		symbol := operations[op].name
		if symbol[0] == c && p.Sees(symbol) && (name == "" || name == symbol) && (!ok || len(symbol) > len(found.String())) {
			found, ok = op, true
		}
	}
	return found, ok
}

func (p *parser) cast() *Node {
	x := p.power()
	for p.Name() == "as" {
		at := p.At
		p.Take("as")
		x = p.built(NewCast(x, p.typeName(CastTypes())), at)
	}
	return x
}

func (p *parser) power() *Node {
	base := p.prefix()
	at := p.At
	if !p.Take("**") {
		return base
	}
	return p.built(New(Power, base, p.awaited(p.power, at)), at)
}

func (p *parser) awaited(operand func() *Node, at int) (n *Node) {
	p.Await(at, func() { n = operand() })
	return n
}

func (p *parser) prefix() *Node {
	at := p.At
	switch {
	case p.Take("!"):
		return p.built(New(Not, p.awaited(p.prefix, at)), at)
	case !p.Take("-"):
		return p.postfix(p.primary())
	case jsontext.IsDigit(p.Peek()):
		return p.postfix(NewLiteral(p.number(true)))
	case p.Name() == "inf":
		p.Take("inf")
		return p.postfix(NewLiteral(core.Float(math.Inf(-1))))
	}
	return p.built(New(Negate, p.awaited(p.prefix, at)), at)
}

func (p *parser) postfix(x *Node) *Node {
	for {
		at := p.At
		switch {
		case p.Sees("["):
			x = p.built(New(Get, x, p.enclosed("[", "]")), at)
		case !p.Sees("..") && p.Take("."):
			name := p.NeedName("a field name")
			x = p.built(New(Get, x, NewLiteral(core.String(name))), at)
		default:
			return x
		}
	}
}

func (p *parser) enclosed(opening, closing string) *Node {
	p.Open(opening)
	n := p.binary(levelPair)
	p.Close(closing)
	return n
}

func (p *parser) primary() *Node {
	switch at, c := p.At, p.Peek(); {
	case c == '"':
		return p.stringLiteral()
	case jsontext.IsDigit(c):
		return NewLiteral(p.number(false))
	case c == '(':
		return p.enclosed("(", ")")
	case c == '[':
		var items []*Node
		p.List("[", "]", false, func() { items = append(items, p.binary(levelPair)) })
		return p.built(NewArray(items...), at)
	case c == '{':
		var keys []string
		var values []*Node
		p.List("{", "}", false, func() {
			keys = append(keys, p.JSONString())
			p.Need(":")
			values = append(values, p.binary(levelPair))
		})
		return p.built(NewObject(keys, values), at)
	default:
		return p.built(p.named(), at)
	}
}

func (p *parser) stringLiteral() *Node { return NewLiteral(core.String(p.JSONString())) }

// number reads the digits that come next, as a negative number if a minus came before them.
func (p *parser) number(negative bool) core.Value {
	n, end, fault := jsontext.ScanNumber(p.Text, p.At)
	if fault != nil {
		p.Fail(fault.Offset, fault.Message)
		return core.Null()
	}
	digits := p.Text[p.At:end]
	p.MoveTo(end)
	switch {
	case negative && n.IsInt:
		return core.Int(-n.Int)
	case negative && digits == "9223372036854775808":
		return core.Int(math.MinInt64)
	case negative:
		return core.Float(-n.Float)
	case n.IsInt:
		return core.Int(n.Int)
	}
	return core.Float(n.Float)
}

// named reads a constant or a call.
func (p *parser) named() *Node {
	name := p.Name()
	if v, ok := constant(name); ok {
		p.Take(name)
		return NewLiteral(v)
	}
	functions := []string{"bytes", "data", "datetime", "distinct", "function", "regex", "sort", "store", "sum", "truthy"}
	if !slices.Contains(functions, name) {
		if name == "" {
			p.Expected("a value")
		} else {
			p.Expected("a value or a function (" + strings.Join(functions, ", ") + ")")
		}
		return NewLiteral(core.Null())
	}
	p.Take(name)
	p.Open("(")
	n := p.arguments(name)
	p.Close(")")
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
		at := p.At
		decoded, err := base64.StdEncoding.DecodeString(p.JSONString())
		if err != nil {
			p.Fail(at, "expected standard base64, with its padding")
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
		if p.Take(",") {
			flags = p.stringLiteral()
		}
		return New(Regex, pattern, flags)
	case "store":
		x := p.binary(levelPair)
		p.Need(",")
		return NewStore(x, p.typeName(ColumnTypes()))
	}
	op := Truthy
	for op.String() != function {
		op++
	}
	return New(op, p.binary(levelPair))
}

var errNoData = errors.New("data(...) has no document to read: eval and check take one with --data FILE")

func (p *parser) dataValue() *Node {
	at, path, call := p.At, "", "data()"
	if !p.Sees(")") {
		path = p.JSONString()
		call = fmt.Sprintf("data(%v)", core.String(path))
	}
	v, err := core.Null(), errNoData
	if p.data != nil && p.Err == nil {
		v, err = p.data(path)
	}
	if err != nil {
		p.FailBecause(at, err.Error(), err)
	}
	// The document's own nesting was checked when it was read, and does not count against the expression's.
	return &Node{value: v, label: call}
}

func (p *parser) typeName(valid []Type) Type {
	name := p.Name()
	if !slices.Contains(valid, Type(name)) {
		names := make([]string, len(valid))
		for i, t := range valid {
			names[i] = string(t)
		}
		p.Expected("a type (" + strings.Join(names, ", ") + ")")
	}
	p.Take(name)
	return Type(name)
}
