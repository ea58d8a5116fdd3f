// Package generate makes random expressions, the same ones for the same seed.
// Most operands have the type that their operation wants, so that most
// expressions get past the type checks to the rules behind them.
package generate

import (
	"math/rand/v2"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// want is the type that an operand should have.
type want uint8

const (
	anything want = iota
	boolean
	number
	text
	list
	object
	instant
	blob
)

// form is one way to build an expression of some type.
type form struct {
	gives    want
	op       expr.Op
	operands []want
	target   expr.Type
}

func forms() []form {
	all := []form{
		{number, expr.Negate, []want{number}, ""}, {number, expr.Sum, []want{list}, ""}, {number, expr.Subtract, []want{instant, instant}, ""},
		{boolean, expr.Not, []want{boolean}, ""}, {boolean, expr.Truthy, []want{anything}, ""}, {boolean, expr.In, []want{anything, list}, ""},
		{boolean, expr.And, []want{boolean, boolean}, ""}, {boolean, expr.Or, []want{boolean, boolean}, ""},
		{list, expr.Sort, []want{list}, ""}, {list, expr.Distinct, []want{list}, ""},
		{list, expr.Slice, []want{list, number, number}, ""}, {list, expr.OpenSlice, []want{list, number, number}, ""},
		{text, expr.OpenSlice, []want{text, number, number}, ""}, {text, expr.Get, []want{text, number}, ""},
		{anything, expr.Get, []want{list, number}, ""}, {anything, expr.Get, []want{object, text}, ""}, {anything, expr.Get, []want{object, list}, ""},
		{anything, expr.Coalesce, []want{anything, anything}, ""}, {anything, expr.Pair, []want{anything, anything}, ""},
		{anything, expr.Range, []want{number, number}, ""}, {anything, expr.OpenRange, []want{text, text}, ""},
		{instant, expr.Add, []want{instant, number}, ""}, {instant, expr.Subtract, []want{instant, number}, ""},
	}
	for _, op := range []expr.Op{expr.Add, expr.Subtract, expr.Multiply, expr.Divide, expr.Remainder, expr.Power} {
		all = append(all, form{number, op, []want{number, number}, ""})
	}
	for _, w := range []want{text, list, object} {
		all = append(all, form{w, expr.Add, []want{w, w}, ""}, form{w, expr.Concat, []want{w, w}, ""})
	}
	for _, w := range []want{anything, number, text, list} {
		for op := expr.Equal; op <= expr.Is; op++ {
			all = append(all, form{boolean, op, []want{w, w}, ""})
		}
		all = append(all, form{boolean, expr.InRange, []want{w, w, w}, ""}, form{boolean, expr.InOpenRange, []want{w, w, w}, ""})
	}
	gives := map[expr.Type]want{
		expr.TypeBool: boolean, expr.TypeInt: number, expr.TypeFloat: number, expr.TypeString: text,
		expr.TypeBytes: blob, expr.TypeArray: list, expr.TypeObject: object, expr.TypeDatetime: instant,
	}
	for _, t := range expr.CastTypes() {
		all = append(all, form{gives[t], expr.Cast, []want{text}, t}, form{gives[t], expr.Cast, []want{anything}, t})
	}
	for _, t := range expr.ColumnTypes() {
		all = append(all, form{gives[t], expr.Store, []want{anything}, t})
	}
	return all
}

func (f form) build(args []*expr.Node) *expr.Node {
	switch f.op {
	case expr.Cast:
		return expr.NewCast(args[0], f.target)
	case expr.Store:
		return expr.NewStore(args[0], f.target)
	default:
		return expr.New(f.op, args...)
	}
}

// Generator makes expressions. It is not safe to share between goroutines.
type Generator struct {
	random *rand.Rand
	forms  []form
	extras []*expr.Node // The values of types that some languages lack.
}

// New returns a generator that uses every operation and every type.
func New(seed uint64) *Generator {
	g := &Generator{random: rand.New(rand.NewPCG(seed, 0)), forms: forms()}
	for _, source := range []string{`{}`, `bytes("")`, `datetime("2020-01-01T00:00:00Z")`, `regex("a")`, `function("count")`} {
		g.extras = append(g.extras, expr.MustParse(source))
	}
	return g
}

// Probes returns a small expression for each operation and each optional type that g uses.
func (g *Generator) Probes() []*expr.Node {
	probes := slices.Clone(g.extras)
	for _, f := range g.forms {
		probes = append(probes, f.build(slices.Repeat([]*expr.Node{expr.NewLiteral(core.Int(0))}, len(f.operands))))
	}
	return probes
}

// Keep makes g use only what the probes at the accepted positions stand for.
func (g *Generator) Keep(accepted func(probe int) bool) {
	var extras []*expr.Node
	var kept []form
	for i := range len(g.extras) + len(g.forms) {
		if accepted(i) && i < len(g.extras) {
			extras = append(extras, g.extras[i])
		} else if accepted(i) {
			kept = append(kept, g.forms[i-len(g.extras)])
		}
	}
	g.extras, g.forms = extras, kept
}

// Next returns an expression up to four operations deep.
func (g *Generator) Next() *expr.Node { return g.operation(anything, 1+g.random.IntN(4)) }

func (g *Generator) oneIn(n int) bool { return g.random.IntN(n) == 0 }

func pick[T any](g *Generator, choices []T) T { return choices[g.random.IntN(len(choices))] }

func (g *Generator) expression(w want, depth int) *expr.Node {
	if g.oneIn(10) {
		w = anything
	}
	if depth == 0 || g.oneIn(3) {
		return g.value(w, depth)
	}
	return g.operation(w, depth)
}

func (g *Generator) operation(w want, depth int) *expr.Node {
	if w == anything && !g.oneIn(4) { // Else comparisons, which have the most forms, would crowd out the rest.
		w = pick(g, []want{boolean, number, number, text, list, object, instant})
	}
	for range min(len(g.forms), 1) * 100 {
		f := pick(g, g.forms)
		if f.gives != w && w != anything && (f.gives != anything || !g.oneIn(4)) {
			continue
		}
		args := make([]*expr.Node, len(f.operands))
		for i, operand := range f.operands {
			if isIndex := i > 0 && operand == number && f.op >= expr.Get; isIndex && !g.oneIn(4) {
				args[i] = expr.NewLiteral(core.Int(g.random.Int64N(9) - 4))
			} else {
				args[i] = g.expression(operand, depth-1)
			}
		}
		return f.build(args)
	}
	return g.value(w, depth)
}
