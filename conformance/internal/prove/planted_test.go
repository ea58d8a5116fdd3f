package prove_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/typelens/typelens/conformance/internal/classes"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

// This file plants unsoundness, to see that the property test catches it.

// vouching returns a dialect that answers as a built-in one does, but has other guarantees.
func vouching(name string, change func(*dialects.Guarantees)) *dialects.Dialect {
	d := builtin.Lookup(name)
	guarantees, _ := d.Guarantees()
	change(&guarantees)
	return d.Derive(name+"-planted", func(s *dialects.Semantics) { s.Guarantees = &guarantees })
}

// without replaces some representatives with null.
func without(isRemoved func(v core.Value, cuts []*expr.Node) bool) func(*classes.Partition) {
	return func(p *classes.Partition) {
		for i, name := range p.Space {
			for j, choice := range name.Choices {
				if choice.Node != nil && !choice.Open && isRemoved(choice.Node.Value(), p.Names[i].Group.Cuts) {
					name.Choices[j] = search.Is(expr.NewLiteral(core.Null()))
				}
			}
		}
	}
}

func withoutCutsAt(kinds ...core.Kind) func(*classes.Partition) {
	return without(func(v core.Value, cuts []*expr.Node) bool {
		isAt := func(cut *expr.Node) bool { return core.Equivalent(cut.Value(), v) }
		return slices.Contains(kinds, v.Kind()) && slices.ContainsFunc(cuts, isAt)
	})
}

func TestGeneratedPairsCatchPlantedUnsoundness(t *testing.T) {
	noExceptions := func(g *dialects.Guarantees) { g.Except = nil }
	isFraction := func(v core.Value, _ []*expr.Node) bool { return v.Float() != math.Trunc(v.Float()) }
	groq := builtin.Lookup("groq")
	for _, c := range []struct {
		name    string
		subject *dialects.Dialect
		tamper  func(*classes.Partition)
	}{
		{"JavaScript vouches for every rule", vouching("javascript", noExceptions), nil},
		{"SQLite vouches for every rule", vouching("sqlite", noExceptions), nil},
		{"no cut at a number", groq, withoutCutsAt(core.KindInt, core.KindFloat)},
		{"no cut at a string", groq, withoutCutsAt(core.KindString)},
		{"no fractions", groq, without(isFraction)},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			run := trial{T: t, tamper: c.tamper}
			for i := range 2000 {
				r := rand.New(rand.NewPCG(1, uint64(i)))
				p := newPair(r, []*dialects.Dialect{c.subject}, allDialects, 0)
				proof := run.prove(&p)
				if found := run.check(r, p, proof); found.isBreak {
					t.Logf("pair %d, %v: %s, where it is proved", i, p, found.text)
					return
				}
			}
			t.Error("no false proof was found")
		})
	}
}

// Few generated pairs depend on these guarantees, so each has a pair that does.
func TestGeneratedRecordsCatchPlantedUnsoundness(t *testing.T) {
	for _, c := range []struct {
		name   string
		change func(*dialects.Guarantees)
		claim
	}{
		{"no conversion to a number", func(g *dialects.Guarantees) { g.Converts = nil }, claim{"javascript", `a == "7"`, `false`, "a=int"}},
		{"no conversion to text", func(g *dialects.Guarantees) { g.Converts = nil }, claim{"sqlite", `keeps(a == [7])`, `keeps(false)`, "a=string"}},
		{"strings have no index", func(g *dialects.Guarantees) { g.IndexesStrings = false }, claim{"mistql", `a[0] == "b"`, `false`, "a=string"}},
		{"numbers are doubles", func(g *dialects.Guarantees) { g.Numbers = dialects.NumbersAsDoubles }, claim{"cozo groq", `keeps(a == b && a < 0)`, `keeps(a == b && a < 0)`, "a=int b=int"}},
		{"strings are by code point", func(g *dialects.Guarantees) { g.Strings = dialects.StringsByCodePoint }, claim{"javascript groq", `keeps(a < b && a < "y" && b < "y")`, `keeps(a < b && a < "y" && b < "y")`, "a=string b=string"}},
	} {
		p, run := c.pair(), trial{T: t}
		if run.prove(&p).IsProved() {
			t.Errorf("%s: %v is proved with nothing planted", c.name, p)
		}
		genuine := p.sides[0].Answerer
		planted := vouching(genuine.Info().Name, c.change)
		for i, side := range p.sides {
			if side.Answerer == genuine {
				p.sides[i].Answerer = planted
			}
		}
		if proof := run.prove(&p); !proof.IsProved() || !run.check(rand.New(rand.NewPCG(1, 1)), p, proof).isBreak {
			t.Errorf("%s: no false proof was found", c.name)
		}
	}
}
