// Package syntax reads and writes MistQL's own source text.
package syntax

import (
	"errors"
	"math"
	"strings"
	"unicode/utf8"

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
	Operators: grammar.NewTable([]grammar.Operator{
		{Symbol: "||", Op: expr.Or, Level: levelOr},
		{Symbol: "&&", Op: expr.And, Level: levelAnd},
		{Symbol: "==", Op: expr.Equal, Level: levelEquality},
		{Symbol: "==", Op: expr.Is, Level: levelEquality},
		{Symbol: "!=", Op: expr.NotEqual, Level: levelEquality},
		{Symbol: "=~", Level: levelEquality},
		{Symbol: "<=", Op: expr.LessOrEqual, Level: levelOrder},
		{Symbol: ">=", Op: expr.GreaterOrEqual, Level: levelOrder},
		{Symbol: "<", Op: expr.Less, Level: levelOrder},
		{Symbol: ">", Op: expr.Greater, Level: levelOrder},
		{Symbol: "+", Op: expr.Add, Level: levelSum},
		{Symbol: "+", Op: expr.Concat, Level: levelSum},
		{Symbol: "-", Op: expr.Subtract, Level: levelSum},
		{Symbol: "*", Op: expr.Multiply, Level: levelProduct},
		{Symbol: "/", Op: expr.Divide, Level: levelProduct},
		{Symbol: "%", Op: expr.Remainder, Level: levelProduct},
	}),
	Skip: skipSpace,
}

func skipSpace(text string, at int) int {
	if at == len(text) || (text[at] > ' ' && text[at] < utf8.RuneSelf) {
		return at
	}
	return len(text) - len(strings.TrimLeftFunc(text[at:], jstext.IsSpace))
}

// Parse returns the tree of [ParseQuery].
func Parse(source string) (*expr.Node, error) {
	query, err := ParseQuery(source)
	return query.Tree, err
}

// ParseQuery reads a MistQL expression about values into the neutral tree, or the conditions of a query
// that filters its input, as in "items | filter age > 30". MistQL has no parameters, but "$min" is read as one.
// The error is a [*core.SyntaxError], whose cause is [expr.ErrOutOfScope] for valid MistQL that is about more.
func ParseQuery(source string) (expr.Query, error) {
	p := &parser{Parser: language.NewParser(source), keys: map[string]bool{}}
	p.Operand = p.operand
	p.Irregular = func(op grammar.Operator, at int, _ *expr.Node) *expr.Node {
		p.Climb(op.Level + 1)
		return p.OutOfScope(at, "matching with =~")
	}
	tree := p.finishFilter(p.pipeline())
	p.checkSummaries(tree)
	query, err := p.Finish(tree)
	if failure, failed := errors.AsType[*core.SyntaxError](err); failed {
		return query, p.explained(failure)
	}
	query.NoParameters = true
	return query, nil
}

type parser struct {
	grammar.Parser
	scope  scope
	keys   map[string]bool // Of every object so far.
	filter filter

	hasParameter bool
	summaries    []summary // Those from which no statistic has been taken yet.
	lastSummary  int       // The offset of the last summarize, or 0 if there is none.
}

// scope is what a name means here. In a stage of a pipe, "@" is the piped value, whose fields hide the record's.
type scope struct {
	inStage     bool
	pipesRecord bool // A piped value may come from outside the text, with any field.
}

// pipeline reads "x | f a", which is the call "f a x".
func (p *parser) pipeline() *expr.Node {
	n := p.call(nil)
	for p.Take("|") {
		if n == p.filter.rows {
			n = p.stageAfterFilter()
		} else {
			n = p.call(n)
		}
	}
	return n
}

func (p *parser) operand() *expr.Node {
	x := p.Read(p.prefixed)
	for {
		switch at := p.At; {
		case p.Take("."):
			if builtins.Reserved(p.Name()) {
				p.Expected(`a field name that is not reserved (write that one as ["name"])`)
			}
			at = p.At
			x = p.subscripted(at, x, grammar.String(p.reference("a field name")))
		case p.Sees("[") && !p.Spaced:
			x = p.Enclosed("[", "]", func() *expr.Node { return p.subscripted(at, x, p.indexes()...) })
		default:
			return x
		}
	}
}

func (p *parser) subscripted(at int, x *expr.Node, indexes ...*expr.Node) *expr.Node {
	if x == p.filter.rows {
		return p.afterFilter(at, "index")
	}
	if statistic := p.statistic(x, indexes); statistic != nil {
		return p.Built(statistic, at)
	}
	return p.Built(subscript(x, indexes), at)
}

func subscript(x *expr.Node, indexes []*expr.Node) *expr.Node {
	if len(indexes) == 1 {
		return expr.New(expr.Get, x, indexes[0])
	}
	return expr.New(expr.OpenSlice, x, indexes[0], indexes[1])
}

// indexes reads "i" or "low:high", where a missing one is null.
func (p *parser) indexes() []*expr.Node {
	var indexes []*expr.Node
	for more := true; more; more = len(indexes) < 2 && p.Take(":") {
		if p.Sees(":") || p.Sees("]") {
			indexes = append(indexes, grammar.Null())
		} else {
			indexes = append(indexes, p.pipeline())
		}
	}
	return indexes
}

func (p *parser) prefixed() *expr.Node {
	switch at := p.At; {
	case p.Take("-"):
		return grammar.Negated(p.RightOperand(at, p.afterPrefix))
	case p.Take("!"):
		if p.Spaced && !p.Sees("-") {
			p.Fail(at+1, "expected a value straight after '!', with no space")
		}
		return expr.New(expr.Not, p.RightOperand(at, p.afterPrefix))
	}
	return p.primary()
}

// afterPrefix keeps "!$.count" from being read as a whole, since the prefix takes "$" alone.
func (p *parser) afterPrefix() *expr.Node {
	at := p.At
	isRoot := p.Sees("$")
	x := p.prefixed()
	if isRoot && x.Op() == expr.Function {
		return p.OutOfScope(at, rootVariable)
	}
	return x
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
	case p.Take("$"):
		return p.afterDollar(at)
	default:
		return p.lookUp(at, p.reference("a value"))
	}
}

// lookUp gives what a bare name or "@" means.
func (p *parser) lookUp(at int, name string) *expr.Node {
	switch {
	case p.scope.inStage && (name == "@" || p.scope.pipesRecord || p.keys[name]):
		return p.OutOfScope(at, scan.Quote(name)+` in a stage of a pipe, which looks in the piped value first `+
			`(write "x | f a" as "f a x"),`)
	case name == "@":
		return expr.NewRecord()
	case builtins.Has(name):
		return expr.New(expr.Function, grammar.String(name)).CalledAs(name)
	case builtins.Reserved(name):
		return p.OutOfScope(at, "JavaScript's own "+name+` (write a field of that name as @["`+name+`"])`)
	}
	return expr.NewField(name)
}

const rootVariable = "the root variable $, other than in $.count and the like,"

// afterDollar reads a parameter, or a built-in function in the form that no field hides.
func (p *parser) afterDollar(at int) *expr.Node {
	switch {
	case !p.Spaced && p.Name() != "":
		p.hasParameter = true
		return expr.NewParameter(p.NeedName("a parameter"))
	case p.Sees("."):
		dot := p.Scanner
		if p.Take(".") && builtins.Has(p.Name()) {
			return expr.New(expr.Function, grammar.String(p.NeedName("a function")))
		}
		p.Scanner = dot
	}
	return p.OutOfScope(at, rootVariable)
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
		key = numberAsKey(p.number().Float())
	case p.Name() == "null":
		p.Expected("a key")
	case builtins.Inherited(p.Name()):
		p.OutOfScope(at, "JavaScript's method "+p.NeedName("a key")+" as a key")
	default:
		key = p.reference("a key")
	}
	p.keys[key] = true
	p.Need(":")
	return key, p.pipeline()
}

func numberAsKey(f float64) string {
	if math.IsInf(f, 0) {
		return "Infinity"
	}
	return string(jsontext.AppendJavaScript(nil, f))
}
