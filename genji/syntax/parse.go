// Package syntax reads and writes Genji's own source text.
package syntax

import (
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/scan"
)

// The levels of Genji's forms. A prefix NOT takes all that follows it.
const (
	levelOr = iota + 1
	levelAnd
	levelEquality
	levelOrder
	levelBits
	levelSum
	levelProduct
	levelConcat
)

var isOperator = grammar.Operator{Symbol: "IS", Level: levelEquality}

var language = grammar.Grammar{
	Operators: []grammar.Operator{
		{Symbol: "OR", Op: expr.Or, Level: levelOr},
		{Symbol: "AND", Op: expr.And, Level: levelAnd},
		{Symbol: "==", Level: levelEquality},
		{Symbol: "=", Op: expr.Equal, Level: levelEquality},
		{Symbol: "!=", Op: expr.NotEqual, Level: levelEquality},
		{Symbol: "<>", Op: expr.NotEqual, Level: levelEquality},
		{Symbol: "IN", Op: expr.In, Level: levelEquality},
		isOperator,
		{Symbol: "NOT", Level: levelEquality},
		{Symbol: "LIKE", Level: levelEquality},
		{Symbol: "BETWEEN", Level: levelEquality},
		{Symbol: "<=", Op: expr.LessOrEqual, Level: levelOrder},
		{Symbol: ">=", Op: expr.GreaterOrEqual, Level: levelOrder},
		{Symbol: "<", Op: expr.Less, Level: levelOrder},
		{Symbol: ">", Op: expr.Greater, Level: levelOrder},
		{Symbol: "+", Op: expr.Add, Level: levelSum},
		{Symbol: "-", Op: expr.Subtract, Level: levelSum},
		{Symbol: "*", Op: expr.Multiply, Level: levelProduct},
		{Symbol: "/", Op: expr.Divide, Level: levelProduct},
		{Symbol: "%", Op: expr.Remainder, Level: levelProduct},
		{Symbol: "||", Op: expr.Concat, Level: levelConcat},
		{Symbol: "|", Level: levelBits},
		{Symbol: "&", Level: levelBits},
		{Symbol: "^", Level: levelBits},
	},
	FoldCase: true,
	Skip:     skip,
}

var (
	statements = wordSet("ALTER BEGIN COMMIT CREATE DELETE DROP EXPLAIN INSERT REINDEX ROLLBACK SELECT UPDATE")
	functions  = wordSet("AVG COUNT LEN MAX MIN PK SUM TYPEOF")
)

// Parse reads a Genji expression about values into the neutral tree. The error is a
// [*core.SyntaxError], whose cause is [expr.ErrOutOfScope] for valid Genji SQL that is about more.
func Parse(source string) (*expr.Node, error) {
	p := &parser{Parser: language.NewParser(source)}
	p.Operand, p.Irregular = p.operand, p.irregular
	if word := strings.ToUpper(p.Name()); statements[word] {
		p.Abandon("the statement " + word)
	}
	n, err := p.Finish(p.Expression())
	if p.Err != nil && p.Err.Cause == nil && p.dropped != nil {
		return nil, p.dropped // It came first, and is the likelier slip.
	}
	return n, err
}

type parser struct {
	grammar.Parser
	pastFailure int               // How far from Err's offset the token is on which the engine gives up.
	dropped     *core.SyntaxError // What is wrong with the first item that a list dropped.
}

func (p *parser) irregular(op grammar.Operator, at int, left *expr.Node) *expr.Node {
	right := func() *expr.Node { return p.Climb(op.Level + 1) }
	switch {
	case op.Symbol == "==":
		return expr.New(expr.Equal, left, right())
	case op == isOperator && p.TakeWord("NOT"):
		return expr.New(expr.Not, expr.New(expr.Is, left, right()))
	case op == isOperator:
		return expr.New(expr.Is, left, right())
	case op.Symbol == "BETWEEN":
		low := p.RightOperand(at, func() *expr.Node { return p.Climb(levelEquality) })
		p.NeedWord("AND")
		return expr.New(expr.InRange, left, low, right())
	case op.Symbol == "NOT" && p.TakeWord("IN"):
		return expr.New(expr.Equal, expr.New(expr.In, left, right()), expr.NewLiteral(core.Bool(false)))
	case op.Symbol == "NOT" && !p.TakeWord("LIKE"):
		p.Expected("IN or LIKE")
		return grammar.Placeholder
	}
	right()
	if op.Level == levelBits {
		return p.OutOfScope(at, "the bitwise operator "+op.Symbol)
	}
	return p.OutOfScope(at, "matching with LIKE")
}

func (p *parser) operand() *expr.Node {
	if constant, ok := p.Constant(); ok {
		return constant
	}
	switch at, c := p.At, p.Peek(); {
	case p.TakeWord("NOT"):
		return p.Built(expr.New(expr.Not, p.RightOperand(at, p.Expression)), at)
	case p.TakeWord("CAST"):
		return p.Built(p.Enclosed("(", ")", p.cast), at)
	case c == '\'' || c == '"':
		return p.textOrBlob()
	case jsontext.IsDigit(c) || c == '.' || c == '-' || c == '+':
		return p.number()
	case c == '(':
		return p.Built(p.Enclosed("(", ")", p.groupOrList), at)
	case c == '[':
		return p.Built(p.Enclosed("[", "]", p.arrayItems), at)
	case c == '{':
		return p.Built(p.Enclosed("{", "}", p.members), at)
	case p.Take("?"):
		return p.OutOfScope(at, "a parameter")
	case p.Take("$"):
		p.NeedName("a parameter's name")
		return p.OutOfScope(at, "a parameter")
	case p.TakeWord("NEXT"):
		return p.Abandon("a sequence")
	default:
		return p.pathOrCall()
	}
}

func (p *parser) pathOrCall() *expr.Node {
	at := p.At
	name, _ := p.identifier("a value")
	for !p.Spaced && (p.Sees(".") || p.Sees("[")) {
		if p.Take(".") {
			field, _ := p.identifier("a field name")
			name += "." + field
		} else {
			p.Enclosed("[", "]", p.Expression)
		}
	}
	if p.Err != nil {
		return grammar.Placeholder
	}
	if !p.Sees("(") {
		return p.OutOfScope(at, "the field "+scan.Quote(name))
	}
	if !functions[strings.ToUpper(name)] && !strings.Contains(name, ".") {
		p.Fail(at, "expected a function that Genji has, found "+scan.Quote(name))
	}
	p.OutOfScope(at, "the function "+scan.Quote(name))
	p.Items("(", ")", func() *expr.Node {
		if p.Take("*") {
			return grammar.Placeholder
		}
		return p.Expression()
	})
	return grammar.Placeholder
}
