// Package syntax reads and writes Genji's own source text.
package syntax

import (
	"slices"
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

// skip passes over whitespace, -- comments and /* comments */.
func skip(text string, at int) int {
	for {
		at = jsontext.SkipSpace(text, at)
		switch rest := text[at:]; {
		case strings.HasPrefix(rest, "--"):
			line, _, _ := strings.Cut(rest, "\n")
			at += len(line)
		case strings.HasPrefix(rest, "/*") && strings.Contains(rest[2:], "*/"):
			at += len("/**/") + strings.Index(rest[2:], "*/")
		default:
			return at
		}
	}
}

var (
	statements = strings.Fields("ALTER BEGIN COMMIT CREATE DELETE DROP EXPLAIN INSERT REINDEX ROLLBACK SELECT UPDATE")
	keywords   = strings.Fields("AND AS BETWEEN BY FROM GROUP IN IS LIKE LIMIT OFFSET OR ORDER WHERE")
	functions  = strings.Fields("AVG COUNT LEN MAX MIN PK SUM TYPEOF")
)

// Parse reads a Genji expression about values into the neutral tree. The error is a
// [*core.SyntaxError], whose cause is [expr.ErrOutOfScope] for valid Genji SQL that is about more.
func Parse(source string) (*expr.Node, error) {
	p := &parser{language.NewParser(source)}
	p.Operand, p.Irregular = p.operand, p.irregular
	if word := strings.ToUpper(p.Name()); slices.Contains(statements, word) {
		p.Abandon("the statement " + word)
	}
	return p.Finish(p.Expression())
}

type parser struct{ grammar.Parser }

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
		low := p.Awaited(at, func() *expr.Node { return p.Climb(levelEquality) })
		p.NeedWord("AND")
		return expr.New(expr.InRange, left, low, right())
	case op.Symbol == "NOT" && p.TakeWord("IN"):
		return expr.New(expr.Equal, expr.New(expr.In, left, right()), expr.NewLiteral(core.Bool(false)))
	case op.Symbol == "NOT" && !p.TakeWord("LIKE"):
		p.Expected("IN or LIKE")
	}
	right()
	if op.Level == levelBits {
		return p.Beyond(at, "the bitwise operator "+op.Symbol)
	}
	return p.Beyond(at, "matching with LIKE")
}

func (p *parser) operand() *expr.Node {
	if constant, ok := p.Constant(); ok {
		return constant
	}
	switch at, c := p.At, p.Peek(); {
	case p.TakeWord("NOT"):
		return p.Built(expr.New(expr.Not, p.Awaited(at, p.Expression)), at)
	case p.TakeWord("CAST"):
		return p.Built(p.Enclosed("(", ")", p.cast), at)
	case c == '\'' || c == '"':
		return p.textOrBlob()
	case jsontext.IsDigit(c) || c == '.' || c == '-' || c == '+':
		return p.number()
	case c == '(':
		return p.Built(p.Enclosed("(", ")", p.groupOrList), at)
	case c == '[':
		return p.Array(p.Expression)
	case c == '{':
		return p.Object(p.member)
	case p.Take("?"):
		return p.Beyond(at, "a parameter")
	case p.Take("$"):
		p.NeedName("a parameter's name")
		return p.Beyond(at, "a parameter")
	case p.TakeWord("NEXT"):
		return p.Abandon("a sequence")
	default:
		return p.pathOrCall()
	}
}

func (p *parser) groupOrList() *expr.Node {
	items := []*expr.Node{p.Expression()}
	if !p.Sees(",") {
		return items[0]
	}
	for p.Take(",") && !p.Sees(")") {
		items = append(items, p.Expression())
	}
	return expr.NewArray(items...)
}

func (p *parser) identifier(what string) string {
	if p.Sees("`") {
		return p.quoted()
	}
	if slices.Contains(keywords, strings.ToUpper(p.Name())) {
		p.Expected(what)
	}
	return p.NeedName(what)
}

func (p *parser) pathOrCall() *expr.Node {
	at := p.At
	name := p.identifier("a value")
	for !p.Spaced && (p.Sees(".") || p.Sees("[")) {
		if p.Take(".") {
			name += "." + p.identifier("a field name")
		} else {
			p.Enclosed("[", "]", p.Expression)
		}
	}
	if !p.Sees("(") {
		return p.Beyond(at, "the field "+scan.Quote(name))
	}
	if !slices.Contains(functions, strings.ToUpper(name)) && !strings.Contains(name, ".") {
		p.Fail(at, "expected a function that Genji has, found "+scan.Quote(name))
	}
	p.Beyond(at, "the function "+scan.Quote(name))
	p.Items("(", ")", func() *expr.Node {
		if p.Take("*") {
			return grammar.Void
		}
		return p.Expression()
	})
	return grammar.Void
}

func (p *parser) member() (key string, value *expr.Node) {
	at, isText := p.At, p.Sees("'") || p.Sees(`"`)
	if isText {
		key = p.quoted()
	} else {
		key = p.identifier("a key")
	}
	if !isText && (p.Sees(",") || p.Sees("}")) {
		return key, p.Beyond(at, "the field "+scan.Quote(key))
	}
	p.Need(":")
	return key, p.Expression()
}

// typeNames has Genji's names for each type, with the one that is printed first.
var typeNames = map[expr.Type][]string{
	expr.TypeBool:   {"BOOL", "BOOLEAN"},
	expr.TypeInt:    {"INTEGER", "INT", "INT2", "INT8", "TINYINT", "SMALLINT", "MEDIUMINT", "BIGINT"},
	expr.TypeFloat:  {"DOUBLE", "REAL"},
	expr.TypeString: {"TEXT", "VARCHAR", "CHARACTER"},
	expr.TypeBytes:  {"BLOB", "BYTES"},
	expr.TypeArray:  {"ARRAY"},
	expr.TypeObject: {"DOCUMENT"},
}

func (p *parser) cast() *expr.Node {
	x := p.Expression()
	p.NeedWord("AS")
	name := strings.ToUpper(p.Name())
	for target, names := range typeNames {
		if !slices.Contains(names, name) {
			continue
		}
		p.TakeWord(name)
		switch name {
		case "DOUBLE":
			p.TakeWord("PRECISION")
		case "VARCHAR", "CHARACTER": // The length is needed, and ignored.
			if at := p.At; p.Enclosed("(", ")", p.number).Value().Kind() != core.KindInt {
				p.Fail(at, "expected a length")
			}
		}
		return expr.NewCast(x, target)
	}
	p.Expected("a type (BOOL, INTEGER, DOUBLE, TEXT, BLOB, ARRAY, DOCUMENT)")
	return grammar.Void
}
