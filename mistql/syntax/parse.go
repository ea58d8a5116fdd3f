// Package syntax reads and writes MistQL's own source text.
package syntax

import (
	"math"
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/scan"
	"github.com/typelens/typelens/mistql/internal/builtins"
	"github.com/typelens/typelens/mistql/internal/jstext"
)

// The levels of MistQL's forms. A prefix operator binds tighter than a subscript.
const (
	levelCall = iota + 1
	levelOr
	levelAnd
	levelEquality
	levelOrder
	levelSum
	levelProduct
	levelPostfix
	levelPrefix
)

var language = grammar.Grammar{
	Operators: []grammar.Operator{
		{Symbol: "||", Op: expr.Or, Level: levelOr},
		{Symbol: "&&", Op: expr.And, Level: levelAnd},
		{Symbol: "==", Op: expr.Equal, Level: levelEquality},
		{Symbol: "!=", Op: expr.NotEqual, Level: levelEquality},
		{Symbol: "=~", Level: levelEquality},
		{Symbol: "<=", Op: expr.LessOrEqual, Level: levelOrder},
		{Symbol: ">=", Op: expr.GreaterOrEqual, Level: levelOrder},
		{Symbol: "<", Op: expr.Less, Level: levelOrder},
		{Symbol: ">", Op: expr.Greater, Level: levelOrder},
		{Symbol: "+", Op: expr.Add, Level: levelSum},
		{Symbol: "-", Op: expr.Subtract, Level: levelSum},
		{Symbol: "*", Op: expr.Multiply, Level: levelProduct},
		{Symbol: "/", Op: expr.Divide, Level: levelProduct},
		{Symbol: "%", Op: expr.Remainder, Level: levelProduct},
	},
	Skip: func(text string, at int) int { return len(text) - len(strings.TrimLeftFunc(text[at:], jstext.IsSpace)) },
}

// Parse reads a MistQL expression about values into the neutral tree. The error is a
// [*core.SyntaxError], whose cause is [expr.ErrOutOfScope] for valid MistQL that is about more.
func Parse(source string) (*expr.Node, error) {
	p := &parser{Parser: language.NewParser(source)}
	p.Operand = p.operand
	p.Irregular = func(op grammar.Operator, at int, _ *expr.Node) *expr.Node {
		p.Climb(op.Level + 1)
		return p.OutOfScope(at, "matching with =~")
	}
	return p.Finish(p.pipeline())
}

type parser struct {
	grammar.Parser
	stages   int      // How many stages of pipes are open. In one, a field of the piped object hides a function.
	shadowed []string // The keys so far that are also names of functions.
}

// pipeline reads "x | f a", which is the call "f a x".
func (p *parser) pipeline() *expr.Node {
	n := p.call(nil)
	for p.Take("|") {
		p.stages++
		n = p.call(n)
		p.stages--
	}
	return n
}

// call reads operands with only spaces between them, as a function and its arguments.
func (p *parser) call(piped *expr.Node) *expr.Node {
	at, name := p.At, p.Name()
	head := p.Expression()
	var args []*expr.Node
	for p.Spaced && p.Peek() != 0 && !strings.ContainsAny(p.Rest()[:1], ")]},:|") {
		args = append(args, p.Expression())
	}
	if piped != nil {
		args = append(args, piped)
	}
	switch {
	case len(args) == 0:
		return head
	case head.Op() == expr.Function:
		return p.Built(p.apply(at, head.Arg(0).Value().Text(), args), at)
	case slices.ContainsFunc(head.Steps(), func(n *expr.Node) bool { return n.Op() == expr.Function }):
		return p.OutOfScope(at, "calling a computed function")
	case head == grammar.Placeholder && name != "" && !builtins.Has(name):
		p.Fail(at, "expected a function, found "+scan.Quote(name))
	}
	return p.Reject(at, "expected a function: only a function takes arguments, and a space is what calls it")
}

func (p *parser) apply(at int, name string, args []*expr.Node) *expr.Node {
	switch {
	case (name == "float" || name == "string") && p.Arity(at, name, args, 1, 1):
		return expr.NewCast(args[0], expr.Type(name))
	case name == "sort" && p.Arity(at, name, args, 1, 1):
		return expr.New(expr.Sort, args[0])
	case name == "sum" && p.Arity(at, name, args, 1, 1):
		return expr.New(expr.Sum, args[0])
	case name == "index" && p.Arity(at, name, args, 2, 3):
		return subscript(args[len(args)-1], args[:len(args)-1])
	case name == "regex" && p.Arity(at, name, args, 1, 2):
		return p.regex(at, args[0], append(args, grammar.String(""))[1])
	case name == "if" && p.Arity(at, name, args, 3, 3) && grammar.Is(args[1], core.Bool(true)) && grammar.Is(args[2], core.Bool(false)):
		return expr.New(expr.Truthy, args[0])
	}
	return p.OutOfScope(at, "the function "+name)
}

func (p *parser) regex(at int, pattern, flags *expr.Node) *expr.Node {
	switch {
	case pattern.Op() != expr.Literal || flags.Op() != expr.Literal:
		return p.OutOfScope(at, "a computed regex")
	case pattern.Value().Kind() != core.KindString || flags.Value().Kind() != core.KindString:
		return p.Reject(at, "expected regex to get strings")
	}
	return expr.New(expr.Regex, pattern, flags)
}

func subscript(x *expr.Node, indexes []*expr.Node) *expr.Node {
	if len(indexes) == 1 {
		return expr.New(expr.Get, x, indexes[0])
	}
	return expr.New(expr.OpenSlice, x, indexes[0], indexes[1])
}

func (p *parser) operand() *expr.Node {
	x := p.prefixed()
	for {
		switch at := p.At; {
		case p.Take("."):
			if builtins.Reserved(p.Name()) {
				p.Expected(`a field name that is not reserved (write that one as ["name"])`)
			}
			x = p.Built(expr.New(expr.Get, x, grammar.String(p.reference("a field name"))), at)
		case p.Sees("[") && !p.Spaced:
			x = p.Built(p.Enclosed("[", "]", func() *expr.Node { return subscript(x, p.indexes()) }), at)
		default:
			return x
		}
	}
}

// indexes reads "i" or "low:high", where a missing one is null.
func (p *parser) indexes() []*expr.Node {
	var indexes []*expr.Node
	for more := true; more; more = len(indexes) < 2 && p.Take(":") {
		if p.Sees(":") || p.Sees("]") {
			indexes = append(indexes, expr.NewLiteral(core.Null()))
		} else {
			indexes = append(indexes, p.pipeline())
		}
	}
	return indexes
}

func (p *parser) prefixed() *expr.Node {
	switch at := p.At; {
	case p.Take("-"):
		return p.Built(grammar.Negated(p.RightOperand(at, p.prefixed)), at)
	case p.Take("!"):
		if p.Spaced && !p.Sees("-") {
			p.Fail(at+1, "expected a value straight after '!', with no space")
		}
		return p.Built(expr.New(expr.Not, p.RightOperand(at, p.prefixed)), at)
	}
	return p.primary()
}

func (p *parser) primary() *expr.Node {
	if constant, ok := p.Constant(); ok {
		return constant
	}
	switch at, c := p.At, p.Peek(); {
	case c == '"':
		return grammar.String(p.JSONString())
	case jsontext.IsDigit(c):
		if v := p.number(); !v.Has(core.HasNonFinite) {
			return expr.NewLiteral(v)
		}
		// The literal inf would be input, which becomes null. In source it is a result, like this one.
		return expr.NewCast(grammar.String("1e999"), expr.TypeFloat)
	case c == '(':
		return p.Enclosed("(", ")", p.pipeline)
	case c == '[':
		return p.Array(p.pipeline)
	case c == '{':
		return p.Object(p.member)
	default:
		name := p.reference("a value")
		if !builtins.Has(name) || (p.stages > 0 && slices.Contains(p.shadowed, name)) {
			return p.OutOfScope(at, "the reference to the input "+scan.Quote(name))
		}
		return expr.New(expr.Function, grammar.String(name))
	}
}

func (p *parser) reference(what string) string {
	for _, sign := range [...]string{"@", "$"} {
		if p.Take(sign) {
			return sign
		}
	}
	return p.NeedName(what)
}

// number reads what JSON does, but needs no digit after a point.
func (p *parser) number() core.Value {
	end := p.At + 1
	if p.Peek() != '0' {
		end = jsontext.SkipDigits(p.Text, end)
	}
	if strings.HasPrefix(p.Text[end:], ".") {
		end = jsontext.SkipDigits(p.Text, end+1)
	}
	return p.Number(jsontext.SkipExponent(p.Text, end))
}

func (p *parser) member() (key string, value *expr.Node) {
	switch at, c := p.At, p.Peek(); {
	case c == '"':
		key = p.JSONString()
	case jsontext.IsDigit(c):
		if f := p.number().Float(); math.IsInf(f, 0) {
			key = "Infinity"
		} else {
			key = string(jsontext.AppendJavaScript(nil, f))
		}
	case p.Name() == "null":
		p.Expected("a key")
	case builtins.Inherited(p.Name()):
		p.OutOfScope(at, "JavaScript's method "+p.NeedName("a key")+" as a key")
	default:
		key = p.reference("a key")
	}
	if builtins.Has(key) && !slices.Contains(p.shadowed, key) {
		p.shadowed = append(p.shadowed, key)
	}
	p.Need(":")
	return key, p.pipeline()
}
