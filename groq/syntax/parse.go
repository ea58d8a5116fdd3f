// Package syntax reads and writes GROQ's own source text.
package syntax

import (
	"regexp"
	"strings"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/jsontext"
)

// The levels of GROQ's forms. A minus takes a whole power as its operand.
const (
	levelPair = iota + 1
	levelOr
	levelAnd
	levelCompare
	levelSum
	levelProduct
	levelPower
	levelPostfix
)

var inOperator = grammar.Operator{Symbol: "in", Level: levelCompare, Grouping: grammar.Never}

var language = grammar.Grammar{
	Operators: grammar.NewTable([]grammar.Operator{
		{Symbol: "||", Op: expr.Or, Level: levelOr},
		{Symbol: "&&", Op: expr.And, Level: levelAnd},
		{Symbol: "==", Op: expr.Equal, Level: levelCompare, Grouping: grammar.Never},
		{Symbol: "==", Op: expr.Is, Level: levelCompare, Grouping: grammar.Never},
		{Symbol: "!=", Op: expr.NotEqual, Level: levelCompare, Grouping: grammar.Never},
		{Symbol: "<=", Op: expr.LessOrEqual, Level: levelCompare, Grouping: grammar.Never},
		{Symbol: ">=", Op: expr.GreaterOrEqual, Level: levelCompare, Grouping: grammar.Never},
		{Symbol: "<", Op: expr.Less, Level: levelCompare, Grouping: grammar.Never},
		{Symbol: ">", Op: expr.Greater, Level: levelCompare, Grouping: grammar.Never},
		inOperator,
		{Symbol: "match", Level: levelCompare, Grouping: grammar.Never},
		{Symbol: "+", Op: expr.Add, Level: levelSum},
		{Symbol: "+", Op: expr.Concat, Level: levelSum},
		{Symbol: "-", Op: expr.Subtract, Level: levelSum},
		{Symbol: "**", Op: expr.Power, Level: levelPower, Grouping: grammar.Right},
		{Symbol: "*", Op: expr.Multiply, Level: levelProduct},
		{Symbol: "/", Op: expr.Divide, Level: levelProduct},
		{Symbol: "%", Op: expr.Remainder, Level: levelProduct},
	}),
	Skip: skip,
}

// skip skips whitespace and comments. A comment must end in a newline.
func skip(text string, at int) int {
	for at < len(text) {
		switch c, rest := text[at], text[at:]; {
		case c == ' ' || (c >= '\t' && c <= '\r'):
			at++
		case c == 0xc2 && (strings.HasPrefix(rest, "\u0085") || strings.HasPrefix(rest, "\u00a0")):
			at += 2
		case c == '/' && strings.HasPrefix(rest, "//") && strings.Contains(rest, "\n"):
			at += strings.IndexByte(rest, '\n')
		default:
			return at
		}
	}
	return at
}

// Parse reads a GROQ expression about values, or a query such as *[age > 30], into the neutral tree. The error
// is a *core.SyntaxError, whose cause is [expr.ErrOutOfScope] for valid GROQ that is about more.
func Parse(source string) (*expr.Node, error) {
	query, err := ParseQuery(source)
	return query.Tree, err
}

// ParseQuery is like [Parse], and also says what it skipped after a query's filter.
func ParseQuery(source string) (expr.Query, error) {
	p := &parser{Parser: language.NewParser(source), overflowAt: -1}
	p.Operand, p.Irregular, p.start = p.operand, p.irregular, p.At
	if p.Sees("fn") && functionDeclaration.MatchString(p.Rest()) {
		p.StopOutOfScope("declaring a function")
	}
	n := p.Expression()
	switch {
	case p.filter == n:
		p.Take(";")
	case p.filter != nil:
		p.OutOfScope(p.start, "a query inside an expression")
	}
	if p.Sees("=>") {
		p.Fail(p.At, "expected no pair here: the engine takes => only inside select() and projections")
	}
	if p.overflowAt >= 0 && keepsInfinity(n) {
		p.OutOfScope(p.overflowAt,
			"a number too large for a double, which the engine holds as an infinity that GROQ does not have,")
	}
	p.End()
	p.Suggest(p.fix())
	return p.Finish(n)
}

var functionDeclaration = regexp.MustCompile(`^fn\s+\w+\s*::`)

type parser struct {
	grammar.Parser
	start      int        // The offset of the first token.
	filter     *expr.Node // What the text is read as, if it starts with a query.
	callsRead  int        // Some, such as coalesce(1), produce no node.
	overflowAt int        // The offset of a number too large for a double, or -1.
}

func (p *parser) irregular(op grammar.Operator, at int, left *expr.Node) *expr.Node {
	collection := func() *expr.Node { return p.maybeRange(levelSum) }
	switch {
	case op != inOperator:
		p.Climb(levelSum)
		return p.OutOfScope(at, "matching text")
	case p.Sees("("):
		// The parenthesis holds all of the right side, and a traversal after it applies to the whole test.
		return p.traversals(p.Built(expr.New(expr.In, left, p.Enclosed("(", ")", collection)), at), false)
	}
	return expr.New(expr.In, left, collection())
}

func (p *parser) maybeRange(level int) *expr.Node {
	low := p.Climb(level)
	switch {
	case p.Take("..."):
		return expr.New(expr.OpenRange, low, p.Climb(level))
	case p.Take(".."):
		return expr.New(expr.Range, low, p.Climb(level))
	default:
		return low
	}
}

func (p *parser) operand() *expr.Node {
	switch at := p.At; {
	case jsontext.IsDigit(p.Peek()):
	case p.Take("-"):
		x := p.RightOperand(at, func() *expr.Node { return p.Climb(levelPower) })
		return grammar.Negated(x)
	case p.Take("+"):
		x := p.RightOperand(at, p.operand)
		if x.Value().IsNumber() {
			return x
		}
		return expr.New(expr.Negate, expr.New(expr.Negate, x))
	case p.Take("!"):
		return expr.New(expr.Not, p.RightOperand(at, p.operand))
	}
	isArray := p.Sees("[")
	return p.pipes(p.traversals(p.Read(p.primary), isArray))
}

func (p *parser) primary() *expr.Node {
	constant, ok := p.Constant()
	if ok {
		return constant
	}
	switch at, c := p.At, p.Peek(); {
	case c == '"' || c == '\'':
		return grammar.String(p.Quoted(p.escape))
	case jsontext.IsDigit(c):
		return p.number()
	case c == '(':
		return p.Enclosed("(", ")", p.Expression)
	case c == '[':
		return p.Array(p.item)
	case c == '{':
		return p.Object(p.member)
	case p.Take("*"):
		return p.dataset(at)
	case p.Take("@"):
		return expr.NewRecord()
	case p.Take("^"):
		for p.Take(".^") {
			continue
		}
		return p.OutOfScope(at, "the enclosing value ^")
	case p.Take("$"):
		if p.Spaced {
			p.Fail(at, "expected a parameter's name straight after '$'")
		}
		return expr.NewParameter(p.NeedName("a parameter's name"))
	case p.Name() == "":
		return p.NoValue()
	default:
		name := p.NeedName("a value")
		if p.Spaced || (!p.Sees("(") && !p.Sees("::")) {
			return expr.NewField(name)
		}
		p.callsRead++
		return p.call(at, p.qualified(name))
	}
}
