// Package syntax reads and writes GROQ's own source text.
package syntax

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/groq/internal/constant"
	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/scan"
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
	Operators: []grammar.Operator{
		{Symbol: "||", Op: expr.Or, Level: levelOr},
		{Symbol: "&&", Op: expr.And, Level: levelAnd},
		{Symbol: "==", Op: expr.Equal, Level: levelCompare, Grouping: grammar.Never},
		{Symbol: "!=", Op: expr.NotEqual, Level: levelCompare, Grouping: grammar.Never},
		{Symbol: "<=", Op: expr.LessOrEqual, Level: levelCompare, Grouping: grammar.Never},
		{Symbol: ">=", Op: expr.GreaterOrEqual, Level: levelCompare, Grouping: grammar.Never},
		{Symbol: "<", Op: expr.Less, Level: levelCompare, Grouping: grammar.Never},
		{Symbol: ">", Op: expr.Greater, Level: levelCompare, Grouping: grammar.Never},
		inOperator,
		{Symbol: "match", Level: levelCompare, Grouping: grammar.Never},
		{Symbol: "+", Op: expr.Add, Level: levelSum},
		{Symbol: "-", Op: expr.Subtract, Level: levelSum},
		{Symbol: "**", Op: expr.Power, Level: levelPower, Grouping: grammar.Right},
		{Symbol: "*", Op: expr.Multiply, Level: levelProduct},
		{Symbol: "/", Op: expr.Divide, Level: levelProduct},
		{Symbol: "%", Op: expr.Remainder, Level: levelProduct},
	},
	Skip: skip,
}

// skip passes over whitespace and comments. A comment must end in a newline.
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

// Parse reads a GROQ expression about values into the neutral tree. The error is a
// [*core.SyntaxError], whose cause is [expr.ErrOutOfScope] for valid GROQ that is about more.
func Parse(source string) (*expr.Node, error) {
	p := &parser{Parser: language.NewParser(source), overflowAt: -1}
	p.Operand, p.Irregular = p.operand, p.irregular
	if p.Name() == "fn" {
		p.Abandon("declaring a function")
	}
	n := p.Expression()
	if p.Sees("=>") {
		p.Fail(p.At, "expected no pair here: the engine takes => only inside select() and projections")
	}
	if p.overflowAt >= 0 && keepsInfinity(n) {
		p.OutOfScope(p.overflowAt, "a number too large for a double, which the engine holds as an infinity that GROQ does not have,")
	}
	return p.Finish(n)
}

type parser struct {
	grammar.Parser
	overflowAt int // The offset of a number too large for a double, or -1.
}

// keepsInfinity reports whether an infinite literal stands anywhere but where the result is null either way.
func keepsInfinity(n *expr.Node) bool {
	absorbs := n.Op() == expr.Negate || n.Op() == expr.Add || n.Op() == expr.Subtract || n.Op() == expr.Multiply
	return n.Value().Has(core.HasNonFinite) || slices.ContainsFunc(n.Args(), func(arg *expr.Node) bool {
		return (!absorbs || !arg.Value().IsNumber()) && keepsInfinity(arg)
	})
}

func (p *parser) irregular(op grammar.Operator, at int, left *expr.Node) *expr.Node {
	collection := func() *expr.Node { return p.maybeRange(levelSum) }
	switch {
	case op != inOperator:
		p.Climb(levelSum)
		return p.OutOfScope(at, "matching text")
	case p.Sees("("): // The parenthesis holds all of the right side, and what follows it applies to the whole test.
		return p.traversals(expr.New(expr.In, left, p.Enclosed("(", ")", collection)), false)
	}
	return expr.New(expr.In, left, collection())
}

func (p *parser) maybeRange(level int) *expr.Node {
	switch low := p.Climb(level); {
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
		return p.Built(grammar.Negated(p.RightOperand(at, func() *expr.Node { return p.Climb(levelPower) })), at)
	case p.Take("+"):
		x := p.RightOperand(at, p.operand)
		if x.Value().IsNumber() {
			return x
		}
		return p.Built(expr.New(expr.Negate, expr.New(expr.Negate, x)), at)
	case p.Take("!"):
		return p.Built(expr.New(expr.Not, p.RightOperand(at, p.operand)), at)
	}
	isArray := p.Sees("[")
	return p.traversals(p.primary(), isArray)
}

// traversals reads what follows x. If x is written as an array, a slice or a pipe, a field maps over it.
func (p *parser) traversals(x *expr.Node, maps bool) *expr.Node {
	for {
		at := p.At
		switch c := p.Peek(); {
		case c != '[' && c != '.' && c != '-' && c != '{' && c != '|':
			return x
		case p.Sees("["):
			x = p.Enclosed("[", "]", func() *expr.Node { return p.subscript(at, x, maps) })
		case !p.Sees("..") && p.Take("."):
			x = p.field(at, x, grammar.String(p.NeedName("a field name")), maps)
		case p.Take("->"):
			p.Take(p.Name())
			x = p.OutOfScope(at, "following a reference")
		case p.Sees("{"):
			p.Object(p.member)
			x = p.OutOfScope(at, "a projection")
		case !p.Sees("||") && p.Take("|"):
			if !p.Sees("{") {
				x = p.pipe(x)
			}
		default:
			return x
		}
		maps = mapsFields(p.Built(x, at))
	}
}

func mapsFields(n *expr.Node) bool {
	return n.Op() == expr.Slice || n.Op() == expr.OpenSlice || n.Op() == expr.Sort
}

func (p *parser) field(at int, x, key *expr.Node, maps bool) *expr.Node {
	if maps {
		return p.OutOfScope(at, "taking a field from every item of an array")
	}
	return expr.New(expr.Get, x, key)
}

func (p *parser) subscript(at int, x *expr.Node, maps bool) *expr.Node {
	if p.Sees("]") {
		return p.OutOfScope(at, "traversing an array with []")
	}
	key := p.maybeRange(levelOr)
	switch value := constant.Value(key); {
	case key.Op() == expr.Range || key.Op() == expr.OpenRange:
		if !constant.Value(key.Arg(0)).IsNumber() || !constant.Value(key.Arg(1)).IsNumber() {
			return p.Reject(at, "expected constant numbers as the ends of a slice")
		}
	case value.Kind() == core.KindString:
		return p.field(at, x, key, maps)
	case value.IsNull():
		return p.OutOfScope(at, "a filter")
	}
	return expr.New(expr.Get, x, key)
}

func (p *parser) primary() *expr.Node {
	if constant, ok := p.Constant(); ok {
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
		return p.OutOfScope(at, "the dataset *")
	case p.Take("@"):
		return p.OutOfScope(at, "the current value @")
	case p.Take("^"):
		for p.Take(".^") {
			continue
		}
		return p.OutOfScope(at, "the enclosing value ^")
	case p.Take("$"):
		return p.OutOfScope(at, "the parameter $"+p.NeedName("a parameter's name"))
	case p.Name() == "":
		return p.NoValue()
	default:
		name := p.NeedName("a value")
		if p.Spaced || (!p.Sees("(") && !p.Sees("::")) {
			return p.OutOfScope(at, "the attribute "+scan.Quote(name))
		}
		return p.Built(p.call(at, p.qualified(name)), at)
	}
}

func (p *parser) number() *expr.Node {
	at, end := p.At, jsontext.SkipDigits(p.Text, p.At)
	if end+1 < len(p.Text) && p.Text[end] == '.' && jsontext.IsDigit(p.Text[end+1]) {
		end = jsontext.SkipDigits(p.Text, end+1)
	}
	v := p.Number(jsontext.SkipExponent(p.Text, end))
	if v.Has(core.HasNonFinite) {
		p.overflowAt = at
	}
	return expr.NewLiteral(v)
}

// escape reads JSON's escapes, \' and \u{...}. Like the engine, it keeps only the low 16 bits of the last.
func (p *parser) escape(at int) (string, int) {
	if p.Text[at+1] == '\'' {
		return "'", at + 2
	}
	first, end := codeUnit(p.Text, at)
	if end == 0 {
		if r, end, ok := jsontext.ScanEscape(p.Text, at); ok {
			return string(r), end
		}
		return "", 0
	}
	if second, past := codeUnit(p.Text, end); past > 0 && utf16.DecodeRune(first, second) != utf8.RuneError {
		return string(utf16.DecodeRune(first, second)), past
	}
	return string(first), end
}

var unicodeEscape = regexp.MustCompile(`^\\u(?:([[:xdigit:]]{4})|\{([[:xdigit:]]{1,13})\})`)

// codeUnit returns the UTF-16 unit of the \u escape at an offset and where it ends, or 0 if there is none.
func codeUnit(text string, at int) (rune, int) {
	match := unicodeEscape.FindStringSubmatch(text[at:min(at+20, len(text))])
	if match == nil {
		return 0, 0
	}
	code, _ := strconv.ParseUint(match[1]+match[2], 16, 64)
	return rune(code & 0xffff), at + len(match[0])
}

func (p *parser) item() *expr.Node {
	if at := p.At; p.Take("...") {
		p.OutOfScope(at, "spreading an array")
	}
	return p.Expression()
}

func (p *parser) member() (string, *expr.Node) {
	at, quoted := p.At, p.Sees(`"`) || p.Sees("'")
	if p.Take("...") {
		if p.OutOfScope(at, "spreading an object"); !p.Sees(",") && !p.Sees("}") {
			p.Expression()
		}
		return "", grammar.Placeholder
	}
	key := p.Expression()
	switch {
	case quoted && key.Value().Kind() == core.KindString && p.Take(":"):
		return key.Value().Text(), p.Expression()
	case p.Take("=>"):
		p.Expression()
		return "", p.OutOfScope(at, "a conditional member")
	}
	return "", p.Reject(at, "expected a key in quotes, and then ':'")
}
