package grammar

import (
	"math"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// tight is the level of what no operator can split: a literal, a call, anything in brackets.
const tight = math.MaxInt

// Source is a piece of printed text, which knows where it needs parentheses.
// The zero Source means that the language has no such text, nor any for an expression that contains it.
type Source struct {
	text  string
	parts []Source // What follows text. Joining them last keeps printing linear.
	level int      // Of its loosest bare infix operator.
	reach int      // An operator of this level or tighter, written after it, would join its last operand.
}

// Text returns s as a Source that never needs parentheses.
func Text(s string) Source { return Source{text: s, level: tight, reach: tight} }

// Join returns the parts in a row, as something that never needs parentheses.
func Join(parts ...Source) Source {
	for _, part := range parts {
		if part.level == 0 {
			return Source{}
		}
	}
	return Source{parts: parts, level: tight, reach: tight}
}

// List returns the items between two brackets, with commas between them.
func List(opening, closing string, items ...Source) Source {
	parts := make([]Source, 0, 2*len(items)+1)
	parts = append(parts, Text(opening))
	for i, item := range items {
		if i > 0 {
			parts = append(parts, Text(", "))
		}
		parts = append(parts, item)
	}
	return Join(append(parts, Text(closing))...)
}

// Parenthesized returns s in parentheses.
func (s Source) Parenthesized() Source { return List("(", ")", s) }

// At returns s, in parentheses if it binds more loosely than the level.
func (s Source) At(level int) Source {
	if s.level < level {
		return s.Parenthesized()
	}
	return s
}

// Before returns s as it must be written for an operator of that level to follow it.
func (s Source) Before(level int) Source {
	if s.reach <= level {
		return s.Parenthesized()
	}
	return s
}

// Binding returns the parts in a row, as an expression of that level which ends in its last part.
func Binding(level int, parts ...Source) Source {
	s := Join(parts...)
	if s.level != 0 {
		s.level, s.reach = level, parts[len(parts)-1].reach
	}
	return s
}

// Prefix returns an operator before x, which it takes with every operator of the given level and tighter.
func Prefix(symbol string, level int, x Source) Source {
	s := Binding(tight, Text(symbol), x.At(level))
	s.reach = min(s.reach, level)
	return s
}

// Postfix returns x with a suffix that binds at the given level.
func Postfix(x Source, level int, suffix ...Source) Source {
	return Binding(level, x.At(level).Before(level), Join(suffix...))
}

// Infix returns the operator from the table between a and b, if the table has one for op.
func (g *Grammar) Infix(op expr.Op, a, b Source) Source {
	for _, row := range g.Operators.rows {
		if row.Op == op {
			return row.Between(a, b)
		}
	}
	return Source{}
}

// Between returns the operator between a and b.
func (op Operator) Between(a, b Source) Source {
	left, right := op.Level+1, op.Level+1
	switch op.Grouping {
	case Left:
		left--
	case Right:
		right--
	case Never:
	}
	return Binding(op.Level, a.At(left).Before(op.Level), Text(" "+op.Symbol+" "), b.At(right))
}

// WithSymbol returns s, which [Operator.Between] made, with another symbol that binds alike.
func (s Source) WithSymbol(symbol string) Source {
	if s.level != 0 {
		s.parts = []Source{s.parts[0], Text(" " + symbol + " "), s.parts[2]}
	}
	return s
}

// StartsWith reports whether c is the first byte of s.
func (s Source) StartsWith(c byte) bool {
	for s.text == "" && len(s.parts) > 0 {
		s = s.parts[0]
	}
	return s.text != "" && s.text[0] == c
}

func (s Source) writeTo(b *strings.Builder) {
	b.WriteString(s.text)
	for _, part := range s.parts {
		part.writeTo(b)
	}
}

// Printer prints trees in one language. It writes arrays, objects and parameters itself, as all spell them alike.
type Printer struct {
	Scalar    func(v core.Value) Source
	Key       func(key string) Source
	Operation func(n *expr.Node, args []Source) Source
}

// Print returns n's source text, and false if the language has none. It omits
// the record of a With, which is the engine's data and not part of a query.
func (p Printer) Print(n *expr.Node) (string, bool) {
	body, _, _ := n.Body()
	s := p.node(body)
	var b strings.Builder
	s.writeTo(&b)
	return b.String(), s.level != 0
}

func (p Printer) node(n *expr.Node) Source {
	if n.Op() == expr.Literal {
		return p.value(n.Value())
	}
	args := make([]Source, n.Len())
	for i := range args {
		args[i] = p.node(n.Arg(i))
		if n.Op() == expr.Object {
			args[i] = p.member(n.Key(i), args[i])
		}
	}
	switch n.Op() {
	case expr.Array:
		return List("[", "]", args...)
	case expr.Object:
		return List("{", "}", args...)
	case expr.Parameter:
		return Text("$" + n.Name())
	default:
		return p.Operation(n, args)
	}
}

func (p Printer) member(key string, value Source) Source { return Join(p.Key(key), Text(": "), value) }

func (p Printer) value(v core.Value) Source {
	var items []Source
	switch v.Kind() {
	case core.KindArray:
		for item := range v.Items() {
			items = append(items, p.value(item))
		}
		return List("[", "]", items...)
	case core.KindObject:
		for key, value := range v.Members() {
			items = append(items, p.member(key, p.value(value)))
		}
		return List("{", "}", items...)
	case core.KindOpaque:
		return Source{}
	default:
		return p.Scalar(v)
	}
}

// Literal returns a scalar as the notation spells it, where a minus is an operator that binds at the given level.
func Literal(v core.Value, minusLevel int) Source {
	text := v.String()
	if digits, negative := strings.CutPrefix(text, "-"); negative {
		return Prefix("-", minusLevel, Text(digits))
	}
	return Text(text)
}

// JSONKey returns a key as JSON spells it.
func JSONKey(key string) Source { return Text(core.String(key).String()) }
