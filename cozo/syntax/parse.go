// Package syntax reads and writes Cozo's own source text.
package syntax

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/scan"
)

// The levels of Cozo's forms. % is looser than +, and == tighter than <.
const (
	levelOr = iota + 1
	levelAnd
	levelOrder
	levelEquality
	levelRemainder
	levelSum
	levelProduct
	levelPower
	levelCoalesce
	levelPrefix
)

// language has no Skip, as each text gets its own.
var language = grammar.Grammar{
	Operators: grammar.NewTable([]grammar.Operator{
		{Symbol: "||", Op: expr.Or, Level: levelOr},
		{Symbol: "&&", Op: expr.And, Level: levelAnd},
		{Symbol: "<=", Op: expr.LessOrEqual, Level: levelOrder},
		{Symbol: ">=", Op: expr.GreaterOrEqual, Level: levelOrder},
		{Symbol: "<", Op: expr.Less, Level: levelOrder},
		{Symbol: ">", Op: expr.Greater, Level: levelOrder},
		{Symbol: "==", Op: expr.Equal, Level: levelEquality},
		{Symbol: "==", Op: expr.Is, Level: levelEquality},
		{Symbol: "!=", Op: expr.NotEqual, Level: levelEquality},
		{Symbol: "%", Op: expr.Remainder, Level: levelRemainder},
		{Symbol: "++", Op: expr.Concat, Level: levelSum},
		{Symbol: "+", Op: expr.Add, Level: levelSum},
		{Symbol: "-", Op: expr.Subtract, Level: levelSum},
		{Symbol: "*", Op: expr.Multiply, Level: levelProduct},
		{Symbol: "/", Op: expr.Divide, Level: levelProduct},
		{Symbol: "^", Op: expr.Power, Level: levelPower, Grouping: grammar.Right},
		{Symbol: "~", Op: expr.Coalesce, Level: levelCoalesce},
	}),
}

// Parse reads a Cozo expression, or a query that is one value or one filter, into the neutral tree. The error
// is a [*core.SyntaxError], whose cause is [expr.ErrOutOfScope] for valid CozoScript that is about more.
func Parse(source string) (*expr.Node, error) {
	query, err := ParseQuery(source)
	return query.Tree, err
}

// ParseQuery is like [Parse], and also says what it skipped, such as a query's order or limit.
func ParseQuery(source string) (expr.Query, error) {
	p, forSource := &parser{skipper: newSkipper(source)}, language
	forSource.Skip = func(_ string, at int) int { return p.skipper.skip(at) }
	p.Parser = forSource.NewParser(source)
	p.Operand = p.operand
	read := p.bareExpression
	if startsScript(p.Rest()) {
		read = p.script
	}
	tree := read()
	p.Suggest(p.fix())
	return p.Finish(tree)
}

type parser struct {
	grammar.Parser
	rule
	skipper   skipper
	searched  []bool // The offsets at which the end of a raw string has been looked for.
	stringFix string // For a string in double quotes that probably did not end where its writer meant.
}

// bareExpression reads one with no rule around it, so that each variable is the field of its name.
func (p *parser) bareExpression() *expr.Node {
	n := p.Expression()
	p.End()
	p.checkVariablesAsFields()
	return n
}

func (p *parser) operand() *expr.Node {
	switch at := p.At; {
	case p.Take("-"):
		return grammar.Negated(p.RightOperand(at, p.operand))
	case p.Take("!"):
		return not(p.RightOperand(at, p.operand))
	}
	x := p.Read(p.primary)
	for at := p.At; p.Take("->"); at = p.At {
		key := p.primary
		if p.Sees("-") || p.Sees("!") {
			key = p.operand
		}
		x = p.Built(expr.New(expr.Get, x, p.RightOperand(at, key)), at)
	}
	return x
}

func (p *parser) primary() *expr.Node {
	if constant, ok := p.Constant(); ok {
		return constant
	}
	switch c := p.Peek(); {
	case c == '\'':
		return grammar.String(p.withEscapes())
	case p.seesDoubleQuote():
		return grammar.String(p.doubleQuoted())
	case jsontext.IsDigit(c):
		return expr.NewLiteral(p.number())
	case c == '(' && p.inBody && p.At == p.atomAt:
		return p.Enclosed("(", ")", p.groupedCondition)
	case c == '(':
		return p.Enclosed("(", ")", p.Expression)
	case c == '[':
		return p.Array(p.Expression)
	case c == '{':
		return p.Object(p.member)
	case c == '$':
		return p.parameter()
	default:
		return p.named()
	}
}

func (p *parser) parameter() *expr.Node {
	at, name := p.At, leadingName(p.Rest()[1:])
	if name == "" {
		return p.NoValue()
	}
	p.Take("$" + name)
	if !scan.IsName(name) {
		return p.OutOfScope(at, "a parameter whose name is more than ASCII letters, digits and _")
	}
	return expr.NewParameter(name)
}

// named reads a call or a variable.
func (p *parser) named() *expr.Node {
	at, name := p.At, leadingName(p.Rest())
	if name == "" {
		return p.NoValue()
	}
	p.Take(name)
	if p.Sees("(") {
		return p.call(at, name)
	}
	if constant := constantBefore(name); constant != "" {
		p.Fail(at, "expected a value, found "+scan.Quote(name)+", whose start Cozo reads as "+constant+
			": in a rule, give the column another variable, as in *t{column: x}")
	}
	p.used = append(p.used, variable{name, at})
	return expr.NewField(name)
}

// member reads a key, which may be any expression, and is used as its text.
func (p *parser) member() (string, *expr.Node) {
	at := p.At
	key := p.Expression()
	text := key.Value().Text()
	switch kind := key.Value().Kind(); {
	case key.Op() == expr.Field:
		p.OutOfScope(at, "a computed key (without quotes, a name is a variable)")
	case key.Op() != expr.Literal:
		p.OutOfScope(at, "a computed key")
	case kind == core.KindNull || kind == core.KindBool || kind == core.KindInt:
		text = key.Value().String()
	case kind != core.KindString:
		p.OutOfScope(at, "a computed key")
	}
	p.Need(":")
	return text, p.Expression()
}
