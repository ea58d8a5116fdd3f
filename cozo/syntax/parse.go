// Package syntax reads and writes Cozo's own source text.
package syntax

import (
	"regexp"
	"strings"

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

var language = grammar.Grammar{
	Operators: []grammar.Operator{
		{Symbol: "||", Op: expr.Or, Level: levelOr},
		{Symbol: "&&", Op: expr.And, Level: levelAnd},
		{Symbol: "<=", Op: expr.LessOrEqual, Level: levelOrder},
		{Symbol: ">=", Op: expr.GreaterOrEqual, Level: levelOrder},
		{Symbol: "<", Op: expr.Less, Level: levelOrder},
		{Symbol: ">", Op: expr.Greater, Level: levelOrder},
		{Symbol: "==", Op: expr.Equal, Level: levelEquality},
		{Symbol: "!=", Op: expr.NotEqual, Level: levelEquality},
		{Symbol: "%", Op: expr.Remainder, Level: levelRemainder},
		{Symbol: "++", Op: expr.Concat, Level: levelSum},
		{Symbol: "+", Op: expr.Add, Level: levelSum},
		{Symbol: "-", Op: expr.Subtract, Level: levelSum},
		{Symbol: "*", Op: expr.Multiply, Level: levelProduct},
		{Symbol: "/", Op: expr.Divide, Level: levelProduct},
		{Symbol: "^", Op: expr.Power, Level: levelPower, Grouping: grammar.Right},
		{Symbol: "~", Op: expr.Coalesce, Level: levelCoalesce},
	},
	Skip: skip,
}

// skip passes over whitespace, # comments and /* comments */, which nest.
func skip(text string, at int) int {
	for {
		at = jsontext.SkipSpace(text, at)
		if strings.HasPrefix(text[at:], "#") {
			line, _, _ := strings.Cut(text[at:], "\n")
			at += len(line)
		} else if end := blockComment(text, at); end > at {
			at = end
		} else {
			return at
		}
	}
}

// blockComment returns the offset past the comment that starts at an offset, or at if none does or it never ends.
func blockComment(text string, at int) int {
	for end, depth := at, 0; end < len(text); {
		switch {
		case strings.HasPrefix(text[end:], "/*"):
			end, depth = end+2, depth+1
		case depth == 0:
			return at
		case strings.HasPrefix(text[end:], "*/"):
			if end, depth = end+2, depth-1; depth == 0 {
				return end
			}
		default:
			end++
		}
	}
	return at
}

// script matches the start of a rule, a query option, a system operation or a chain of queries.
var script = regexp.MustCompile(`^(?:\{\s*)?(?:(?:\?|\pL[\pL\d_]*)\s*\[[^\]]*\]\s*(?::=|<-|<~)|::?\pL|%\pL)`)

// Parse reads a Cozo expression about values into the neutral tree. The error is a
// [*core.SyntaxError], whose cause is [expr.ErrOutOfScope] for valid CozoScript that is about more.
func Parse(source string) (*expr.Node, error) {
	p := &parser{language.NewParser(source)}
	p.Operand = p.operand
	if script.MatchString(p.Rest()) {
		p.Abandon("a rule or a whole script")
	}
	return p.Finish(p.Expression())
}

type parser struct{ grammar.Parser }

func (p *parser) operand() *expr.Node {
	switch at := p.At; {
	case p.Take("-"):
		return p.Built(grammar.Negated(p.RightOperand(at, p.operand)), at)
	case p.Take("!"):
		return p.Built(expr.New(expr.Not, p.RightOperand(at, p.operand)), at)
	}
	x := p.primary()
	for at := p.At; p.Take("->"); at = p.At {
		key := p.primary
		if p.Sees("-") || p.Sees("!") {
			key = p.operand
		}
		x = p.Built(expr.New(expr.Get, x, p.RightOperand(at, key)), at)
	}
	return x
}

var name = regexp.MustCompile(`^\$?[\pL_][\pL\pM\pN_.]*`)

func (p *parser) primary() *expr.Node {
	if constant, ok := p.Constant(); ok {
		return constant
	}
	switch at, c := p.At, p.Peek(); {
	case c == '\'':
		return grammar.String(p.Quoted(p.escape))
	case p.seesRawString():
		return grammar.String(p.rawString())
	case jsontext.IsDigit(c):
		return expr.NewLiteral(p.number())
	case c == '(':
		return p.Enclosed("(", ")", p.Expression)
	case c == '[':
		return p.Array(p.Expression)
	case c == '{':
		return p.Object(p.member)
	default:
		word := name.FindString(p.Rest())
		if word == "" {
			return p.NoValue()
		}
		if p.Take(word); c == '$' || !p.Sees("(") {
			return p.OutOfScope(at, "the variable "+scan.Quote(word))
		}
		return p.Built(p.call(at, word), at)
	}
}

// member reads a key, which may be any expression, and is used as its text.
func (p *parser) member() (string, *expr.Node) {
	at := p.At
	key := p.Expression()
	text := key.Value().Text()
	switch kind := key.Value().Kind(); {
	case key.Op() == expr.Literal && kind <= core.KindInt:
		text = key.Value().String()
	case kind != core.KindString:
		p.OutOfScope(at, "a computed key")
	}
	p.Need(":")
	return text, p.Expression()
}
