package dialects_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/generate"
)

// runParts gives each operation only the values of its operands, as a proof does.
func runParts(part dialects.Part, record core.Value, parameters map[string]*expr.Node) dialects.Outcome {
	root := expr.NewLiteral(record)
	if part.Node != nil && part.Node.Op() == expr.Parameter {
		root = parameters[part.Node.Name()]
	}
	return part.Run(root, func(i int) dialects.Outcome {
		o := runParts(part.Operands[i], record, parameters)
		if o.Status() == dialects.Answered {
			o.Rule = nil
		}
		return o
	})
}

func TestPartsGiveWhatEvaluateGives(t *testing.T) {
	for i, d := range everyDialect() {
		g, answered := generate.New(uint64(i)), 0
		for range 3000 {
			n := g.Next()
			body, record, hasRecord := n.Body()
			// Evaluate loads every field first, and so fails on a repeated key even where that is skipped.
			if hasRecord && (record.Kind() != core.KindObject || record.Has(core.HasDuplicateKey|core.HasBytes)) {
				continue
			}
			want, err := d.Evaluate(n)
			if err != nil || !want.CanAsk() {
				continue
			}
			answered++
			if got := runParts(d.Parts(body), record, nil); !got.Same(want.Outcome) {
				t.Errorf("%v: the parts of %v give %v, want %v", d, n, got, want)
			}
		}
		if answered < 300 {
			t.Errorf("%v answered only %d", d, answered)
		}
	}
}

// A dialect may plan an operation by whether its operand is a literal. That must not change what a proof covers.
func TestAParameterOfPartsGivesWhatItsValueGives(t *testing.T) {
	values := parseEach(`null`, `true`, `false`, `0`, `1`, `1.0`, `-0.0`, `9007199254740993`, `1e300`, `nan`, `inf`, `""`, `"b"`,
		`"\u0000"`, `"[1]"`, `bytes("Yg==")`, `datetime("2020-01-01T00:00:00Z")`, `[]`, `[null]`, `[1, "b"]`, `[[1], 1.0, true]`,
		`[9007199254740993, 1e300]`, `{}`, `{"k": [1]}`)
	forms := parseEach(`$x`, `$x == $y`, `$x is $y`, `$x < $y`, `$x in $y`, `$x in [$y]`, `$x in [$y, 1, "b"]`, `$x in 0 .. $y`,
		`$x && $y`, `$x || $y`, `!$x`, `!!$x`, `$x ?? $y`, `if($x, $y, 0)`, `defined($x)`, `truthy($x)`, `$x.k`, `$x[0]`, `length($x)`)
	leaves := parseEach(`$p`, `$q`, `$p`, `$q`, `a`, `1`, `0`, `null`)
	for i, d := range everyDialect() {
		r := rand.New(rand.NewPCG(1, uint64(i)))
		pick := func(list []*expr.Node) *expr.Node { return list[r.IntN(len(list))] }
		var build func(depth int) *expr.Node
		build = func(depth int) *expr.Node {
			if depth == 0 {
				return pick(leaves)
			}
			return pick(forms).Bind(map[string]*expr.Node{"x": build(r.IntN(depth)), "y": build(r.IntN(depth))})
		}
		for range 5000 {
			n, record := build(3), core.Object(core.Member{Key: "a", Value: pick(values[:9]).Value()})
			if r.IntN(2) == 0 {
				n = expr.NewKeeps(n)
			}
			parameters := map[string]*expr.Node{"p": pick(values), "q": pick(values)}
			want, err := d.Evaluate(expr.NewWith(n.Bind(parameters), expr.NewLiteral(record)))
			if got := runParts(d.Parts(n), record, parameters); err == nil && want.CanAsk() && !got.Same(want.Outcome) {
				t.Errorf("%v: the parts of %v give %v on %v with %v, want %v", d, n, got, record, parameters, want)
			}
		}
	}
}

func parseEach(texts ...string) (trees []*expr.Node) {
	for _, text := range texts {
		trees = append(trees, expr.MustParse(text))
	}
	return trees
}

func TestGuarantees(t *testing.T) {
	cozo := builtin.Lookup("cozo")
	g, vouches := cozo.Guarantees()
	if !vouches || !slices.Contains(g.TypeTests, "cozo::is_num") {
		t.Fatalf("got %+v, %v", g, vouches)
	}
	clear(g.TypeTests)
	if again, _ := cozo.Guarantees(); again.TypeTests[0] == "" {
		t.Error("a caller can change what the dialect vouches for")
	}
	special := func(*expr.Node, func(*expr.Node) dialects.Outcome) (dialects.Outcome, bool) {
		return dialects.Outcome{}, false
	}
	for name, c := range map[string]struct {
		change func(*dialects.Semantics)
		want   bool
	}{
		"derived":        {func(*dialects.Semantics) {}, false},
		"vouches again":  {func(s *dialects.Semantics) { s.Guarantees = &g }, true},
		"with a Special": {func(s *dialects.Semantics) { s.Guarantees, s.Special = &g, special }, false},
	} {
		if _, got := cozo.Derive("derived", c.change).Guarantees(); got != c.want {
			t.Errorf("%s: vouches = %v, want %v", name, got, c.want)
		}
	}
}

func ExampleDialect_Parts() {
	whole := builtin.Lookup("groq").Parts(expr.MustParse(`age > $least`))
	comparison := whole.Operands[0]
	for _, age := range []int64{30, 31} {
		operands := []core.Value{core.Int(age), core.Int(30)}
		o := comparison.Run(expr.NewLiteral(core.Object()), func(i int) dialects.Outcome { return dialects.Outcome{Value: operands[i]} })
		fmt.Println(comparison.Node, "on", operands, "is", o)
	}
	// Output:
	// age > $least on [30 30] is false
	// age > $least on [31 30] is true
}
