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

// bitFunctions has the function that each bitwise operator is.
var bitFunctions = map[string]string{"&": "genji::bit_and", "|": "genji::bit_or", "^": "genji::bit_xor"}

var isOperator = grammar.Operator{Symbol: "IS", Level: levelEquality}

var language = grammar.Grammar{
	Operators: grammar.NewTable([]grammar.Operator{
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
	}),
	FoldCase: true,
	Skip:     skip,
}

// Parse is [ParseQuery] for a caller that wants only the tree.
func Parse(source string) (*expr.Node, error) {
	query, err := ParseQuery(source)
	return query.Tree, err
}

// ParseQuery reads a Genji expression about values, or a SELECT of one or with one as its WHERE. The error
// is a [*core.SyntaxError], whose cause is [expr.ErrOutOfScope] for Genji SQL that is about more.
func ParseQuery(source string) (expr.Query, error) {
	p := &parser{Parser: language.NewParser(source)}
	p.Operand, p.Irregular = p.operand, p.irregular
	query, err := p.Finish(p.statementOrExpression())
	if p.Err != nil && p.Err.Cause == nil && p.dropped != nil {
		return expr.Query{}, p.dropped // It came first, and is more likely to be the mistake.
	}
	return query, err
}

type parser struct {
	grammar.Parser
	inSelect    bool              // Whether the text is a whole query.
	pastFailure int               // How far from Err's offset the token is on which the engine fails.
	dropped     *core.SyntaxError // What is wrong with the first item that a list dropped.
}

func (p *parser) irregular(op grammar.Operator, at int, left *expr.Node) *expr.Node {
	right := func() *expr.Node { return p.Climb(op.Level + 1) }
	switch {
	case op.Symbol == "==":
		return expr.New(expr.Equal, left, right())
	case op == isOperator && p.TakeWord("NOT"):
		return isNot(left, right())
	case op == isOperator:
		return expr.New(expr.Is, left, right())
	case op.Level == levelBits:
		return expr.NewCall(bitFunctions[op.Symbol], left, right())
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
	if p.Err != nil {
		return grammar.Placeholder
	}
	return p.OutOfScope(at, "matching with LIKE")
}

// isNot makes "x IS NOT NULL" a call of defined only if x reads the record, so that a dialect
// with no functions can still be asked about a constant.
func isNot(x, other *expr.Node) *expr.Node {
	if x.ReadsRecord() && grammar.Is(other, core.Null()) {
		return expr.NewCall("defined", x)
	}
	return expr.New(expr.Not, expr.New(expr.Is, x, other))
}

func (p *parser) operand() *expr.Node {
	if constant, ok := p.Constant(); ok {
		return constant
	}
	switch at, c := p.At, p.Peek(); {
	case p.TakeWord("NOT"):
		return expr.New(expr.Not, p.RightOperand(at, p.Expression))
	case p.TakeWord("CAST"):
		return p.Enclosed("(", ")", p.cast)
	case c == '\'' || c == '"':
		return p.textOrBlob()
	case jsontext.IsDigit(c) || c == '.' || c == '-' || c == '+':
		return p.number()
	case c == '(':
		return p.Enclosed("(", ")", p.groupOrList)
	case c == '[':
		return p.Enclosed("[", "]", p.arrayItems)
	case c == '{':
		return p.Enclosed("{", "}", p.members)
	case c == '$':
		return p.parameter()
	case p.Take("?"):
		return p.OutOfScope(at, "a parameter with no name, unlike $min,")
	case p.TakeWord("NEXT"):
		return p.sequence(at)
	case p.inSelect && p.seesWord("SELECT"):
		return p.StopOutOfScope("a subquery")
	case typos[c] != "":
		p.Fail(at, "expected a value, found '"+string(c)+"': "+typos[c])
		return grammar.Placeholder
	default:
		return p.pathOrCall()
	}
}

// typos has the fix for what other languages write, by the character that is found in place of a value.
var typos = map[byte]string{
	'&': "Genji writes && as AND",
	'!': "Genji writes ! as NOT",
	'=': "Genji compares with =, <= and >=",
	'@': "Genji reads a field by its name, in backticks if need be",
}

func (p *parser) parameter() *expr.Node {
	at := p.At
	end := scan.WordEnd(p.Text, at+1)
	name := p.Text[at+1 : end]
	switch {
	case strings.HasPrefix(p.Text[end:], "`"):
		p.MoveTo(end)
		p.quoted()
		return p.OutOfScope(at, "a parameter in backticks, unlike $min,")
	case name == "":
		p.Fail(at, "expected a parameter's name straight after '$', as in $min")
		return grammar.Placeholder
	}
	p.MoveTo(end)
	if !scan.IsName(name) {
		return p.OutOfScope(at, "a parameter that starts with a digit, unlike $min,")
	}
	return expr.NewParameter(name)
}

func (p *parser) sequence(at int) *expr.Node {
	p.NeedWord("VALUE")
	p.NeedWord("FOR")
	p.identifier("a sequence's name")
	if p.Err != nil {
		return grammar.Placeholder
	}
	return p.OutOfScope(at, "a sequence")
}
