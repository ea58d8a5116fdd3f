package expr

import (
	"math"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsontext"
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
	n := p.question()
	p.End()
	if p.Err == nil {
		return n, nil
	}
	if fix := p.fix(); fix != "" && p.Err.Cause == nil && !strings.Contains(p.Err.Message, "; ") {
		p.Err.Message += "; " + fix
	}
	return nil, p.Err
}

type parser struct {
	scan.Scanner
	data func(path string) (core.Value, error)
}

// question reads an expression with the forms that can only be outermost.
func (p *parser) question() *Node {
	n := p.filterOrExpression()
	if p.Name() != "with" {
		return n
	}
	at := p.At
	p.Take("with")
	start := p.At
	record := p.prefix()
	if !isData(record) {
		p.Fail(start, "expected a literal record, with nothing to compute")
	}
	return scan.Place(NewWith(n, record), at)
}

func (p *parser) filterOrExpression() *Node {
	at := p.At
	if p.Name() != "keeps" {
		return p.binary(levelPair)
	}
	p.Take("keeps")
	if !p.Sees("(") {
		p.MoveTo(at)
		return p.binary(levelPair)
	}
	conditions := p.operands()
	if len(conditions) == 0 {
		p.Fail(at, "expected keeps to get a condition")
		return NewLiteral(core.Null())
	}
	if _, isOperand := p.infix(); isOperand {
		p.Fail(at, keepsIsOutermost)
	}
	return p.built(NewKeeps(conditions...), at)
}

const keepsIsOutermost = "expected keeps(...) only around the whole expression: inside one, write truthy(x)"

// built places a new node at an offset, and checks its depth.
func (p *parser) built(n *Node, at int) *Node {
	p.Within(n.Depth(), at)
	return scan.Place(n, at)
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
	for _, op := range infixByFirstByte[p.Peek()] {
		symbol, name := op.String(), p.Name()
		if p.Sees(symbol) && (name == "" || name == symbol) && (!ok || len(symbol) > len(found.String())) {
			found, ok = op, true
		}
	}
	return found, ok
}

var infixByFirstByte = func() (table [256][]Op) {
	for _, op := range infixOps {
		table[op.String()[0]] = append(table[op.String()[0]], op)
	}
	return table
}()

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
	return p.built(New(Power, base, p.rightOperand(p.power, at)), at)
}

func (p *parser) rightOperand(operand func() *Node, at int) (n *Node) {
	p.Nest(at, func() { n = operand() })
	return n
}

func (p *parser) prefix() *Node {
	at := p.At
	switch {
	case p.Take("!"):
		return p.built(New(Not, p.rightOperand(p.prefix, at)), at)
	case !p.Take("-"):
		return p.postfix(p.built(p.primary(), at))
	case jsontext.IsDigit(p.Peek()):
		return p.postfix(p.built(NewLiteral(p.number(true)), at))
	case p.Name() == "inf":
		p.Take("inf")
		return p.postfix(p.built(NewLiteral(core.Float(math.Inf(-1))), at))
	}
	return p.built(New(Negate, p.rightOperand(p.prefix, at)), at)
}

func (p *parser) postfix(x *Node) *Node {
	for {
		at := p.At
		switch {
		case p.Sees("["):
			x = p.built(New(Get, x, p.enclosed("[", "]")), at)
		case !p.Sees("..") && p.Take("."):
			at = p.At
			x = p.built(New(Get, x, NewLiteral(core.String(p.NeedName("a field name")))), at)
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
	case p.Take("@"):
		return NewRecord()
	case p.Take("$"):
		if p.Spaced {
			p.Fail(at, "expected a parameter's name straight after '$'")
		}
		return NewParameter(p.NeedName("a parameter's name"))
	case c == '[':
		var items []*Node
		p.List("[", "]", false, func() { items = append(items, p.binary(levelPair)) })
		return NewArray(items...)
	case c == '{':
		var keys []string
		var values []*Node
		p.List("{", "}", false, func() {
			keys = append(keys, p.JSONString())
			p.Need(":")
			values = append(values, p.binary(levelPair))
		})
		return NewObject(keys, values)
	default:
		return p.named()
	}
}

func (p *parser) stringLiteral() *Node {
	at := p.At
	return scan.Place(NewLiteral(core.String(p.JSONString())), at)
}

// number reads the digits that come next, as a negative number if a minus came before them.
func (p *parser) number(negative bool) core.Value {
	n, end, failure := jsontext.ScanNumber(p.Text, p.At)
	if failure != nil {
		p.Fail(failure.Offset, failure.Message)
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
