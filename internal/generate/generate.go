// Package generate makes random expressions, the same ones for the same seed.
// Most operands have the type that their operation wants, so that most
// expressions get past the type checks to the rules behind them.
package generate

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/function"
)

// Generator makes expressions. It is not safe to share between goroutines.
type Generator struct {
	random   *rand.Rand
	forms    []form
	extras   []*expr.Node // The values of types that some languages lack.
	accesses []access     // The ways to use a record that are still enabled.
	record   *record      // That of the expression being made, or nil if it has none.
}

// New returns a generator that uses every operation and every type.
func New(seed uint64) *Generator {
	g := &Generator{random: rand.New(rand.NewPCG(seed, 0)), forms: forms(), accesses: allAccesses()}
	samples := []string{`{}`, `bytes("")`, `datetime("2020-01-01T00:00:00Z")`, `regex("a")`, `function("count")`}
	for _, source := range samples {
		g.extras = append(g.extras, expr.MustParse(source))
	}
	return g
}

// Learn makes g use a language's own functions too, as the examples of its rules call them.
func (g *Generator) Learn(rules []*dialects.Rule) {
	seen := map[string]bool{}
	for _, rule := range rules {
		example, err := expr.Parse(rule.Example)
		if err != nil {
			continue
		}
		body, _, _ := example.Body()
		if body.Op() != expr.Call || function.Lookup(body.Name()) != nil {
			continue
		}
		operands := make([]want, body.Len())
		for i := range operands {
			operands[i] = typeOf(body.Arg(i))
		}
		if signature := fmt.Sprintf("%s%d", body.Name(), operands); !seen[signature] {
			seen[signature] = true
			g.forms = append(g.forms, call(anything, body.Name(), operands...))
		}
	}
}

// Probes returns a small expression for each operation, each optional type and each use of a record that g has.
func (g *Generator) Probes() []*expr.Node {
	probes := slices.Clone(g.extras)
	for _, f := range g.forms {
		zeros := slices.Repeat([]*expr.Node{expr.NewLiteral(core.Int(0))}, len(f.operands))
		probes = append(probes, f.build(zeros...))
	}
	for _, w := range g.accesses {
		probes = append(probes, expr.MustParse(string(w)))
	}
	return probes
}

// Keep makes g use only what the probes at the accepted positions represent.
func (g *Generator) Keep(accepted func(probe int) bool) {
	probe := -1
	isRejected := func() bool {
		probe++
		return !accepted(probe)
	}
	g.extras = slices.DeleteFunc(g.extras, func(*expr.Node) bool { return isRejected() })
	g.forms = slices.DeleteFunc(g.forms, func(form) bool { return isRejected() })
	g.accesses = slices.DeleteFunc(g.accesses, func(access) bool { return isRejected() })
}

// Next returns an expression up to four operations deep. Half of them are on a record, if the fields are kept.
func (g *Generator) Next() *expr.Node {
	depth := 1 + g.random.IntN(4)
	if g.has(bareField) && g.oneIn(2) {
		return g.onRecord(depth)
	}
	return g.operation(anything, depth)
}

func (g *Generator) oneIn(n int) bool { return g.random.IntN(n) == 0 }

func pick[T any](g *Generator, choices []T) T { return choices[g.random.IntN(len(choices))] }

func (g *Generator) expression(w want, depth int) *expr.Node {
	if g.oneIn(10) {
		w = anything
	}
	switch {
	case w == index && !g.oneIn(4):
		return expr.NewLiteral(core.Int(g.random.Int64N(9) - 4))
	case w == index:
		return g.expression(number, depth)
	case depth > 0 && !g.oneIn(3):
		return g.operation(w, depth)
	case g.record != nil && !g.oneIn(3):
		return g.field(w)
	}
	return g.value(w, depth)
}

func (g *Generator) operation(w want, depth int) *expr.Node {
	if w == anything && !g.oneIn(4) { // Else comparisons, which have the most forms, would crowd out the rest.
		w = pick(g, []want{boolean, number, number, text, list, object, instant})
	}
	const maxAttempts = 100
	for attempt := 0; attempt < maxAttempts && len(g.forms) > 0; attempt++ {
		f := pick(g, g.forms)
		if f.gives != w && w != anything && (f.gives != anything || !g.oneIn(4)) {
			continue
		}
		args := make([]*expr.Node, len(f.operands))
		for i, operand := range f.operands {
			args[i] = g.expression(operand, depth-1)
		}
		return f.build(args...)
	}
	return g.value(w, depth)
}
