package expr

import (
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/function"
)

var constants = map[string]core.Value{
	"null":  core.Null(),
	"true":  core.Bool(true),
	"false": core.Bool(false),
	"nan":   core.Float(math.Float64frombits(0x7ff8 << 48)), // Positive, and with no payload.
	"inf":   core.Float(math.Inf(1)),
}

// isReserved reports whether a name is a keyword of the notation, so that it is never a field.
func isReserved(name string) bool {
	_, isConstant := constants[name]
	return isConstant || name == "is" || name == "in" || name == "as" || name == "with"
}

// named reads a constant, a field or a call.
func (p *parser) named() *Node {
	at, name := p.At, p.Name()
	if v, ok := constants[name]; ok {
		p.Take(name)
		return NewLiteral(v)
	}
	if name == "" || isReserved(name) {
		p.Expected("a value")
		return NewLiteral(core.Null())
	}
	p.Take(name)
	switch {
	case p.Sees("::"):
		return p.ownCall(name)
	case p.Sees("("):
		return p.call(at, name)
	}
	return NewField(name)
}

// ownCall reads the rest of a call of one language's own function, such as genji::typeof(1).
func (p *parser) ownCall(language string) *Node {
	parts := []string{language}
	for p.Take("::") {
		parts = append(parts, p.NeedName("a function's name"))
	}
	return NewCall(strings.Join(parts, "::"), p.operands()...)
}

// operands reads expressions between parentheses.
func (p *parser) operands() (args []*Node) {
	p.List("(", ")", false, func() { args = append(args, p.binary(levelPair)) })
	return args
}

func (p *parser) call(at int, name string) *Node {
	if f := function.Lookup(name); f != nil {
		args := p.operands()
		if len(args) != f.Arity() {
			wanted := display.Counted(f.Arity(), "operand")
			p.Fail(at, fmt.Sprintf("expected %s to get %s, found %d", name, wanted, len(args)))
			return NewLiteral(core.Null())
		}
		return NewCall(name, args...)
	}
	if !slices.Contains(specialForms, name) {
		p.Fail(at, unknownFunction(name))
		return NewLiteral(core.Null())
	}
	p.Open("(")
	n := p.specialArguments(name)
	p.Close(")")
	return n
}

// specialForms are written as calls, but have an Op of their own, or take something that is not an expression.
var specialForms = []string{
	"bytes", "data", "datetime", "distinct", "function", "regex", "sort", "store", "sum", "truthy",
}

func (p *parser) specialArguments(form string) *Node {
	switch form {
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
	case "sort":
		return p.sortArguments()
	case "distinct":
		return New(Distinct, p.binary(levelPair))
	case "sum":
		return New(Sum, p.binary(levelPair))
	default:
		return New(Truthy, p.binary(levelPair))
	}
}

func (p *parser) sortArguments() *Node {
	list := p.binary(levelPair)
	if !p.Take(",") {
		return New(Sort, list)
	}
	if p.Name() != "desc" {
		p.Expected("desc")
	}
	p.Take("desc")
	return NewCall(function.SortDescending, list)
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
	n := newLeaf(Literal, 0, call)
	n.value = v
	return n
}

func (p *parser) typeName(valid []Type) Type {
	name := p.Name()
	if !slices.Contains(valid, Type(name)) {
		p.Expected(wantedType(name, valid))
	}
	p.Take(name)
	return Type(name)
}
