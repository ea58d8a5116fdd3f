package equiv_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/equiv"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/mistql"
)

func TestTheSimplestBreakIsFound(t *testing.T) {
	for _, c := range []struct{ dialect, a, b, want string }{
		{"genji@0.15.3", `!($a < $b)`, `$a >= $b`, `!(null < null)`},
		{"cozo@0.7.6", `!($a < $b)`, `$a >= $b`, `!(0 < nan)`},
		{"groq", `$a == $a`, `true`, `[] == []`},
		{"groq", `1`, `2`, `1`},
		{"groq", `n > 1000`, `n >= 1001`, `n > 1000 with {"n": 1000.5}`},
		{"groq", `n > 1000`, `n > 1001`, `n > 1000 with {"n": 1001}`},
		{"groq", `n < 1000`, `n <= 999.5`, `n < 1000 with {"n": 999.8}`},
		{"groq", `n > 0.25`, `n >= 0.5`, `n > 0.25 with {"n": 0.4}`},
		{"groq", `s > "mm"`, `s >= "mn"`, `s > "mm" with {"s": "mma"}`},
		{"groq", `keeps("x" in tags)`, `false`, `keeps("x" in tags) with {"tags": ["x"]}`},
		{"groq", `keeps(n in [5, 77])`, `n == 5`, `keeps(n in [5, 77]) with {"n": 77}`},
		{"groq", `keeps(a == b && b > 70)`, `a == b && b >= 71`, `keeps(a == b && b > 70) with {"a": 70.5, "b": 70.5}`},
		{"groq", `keeps(a[1].n > 7)`, `a[1].n >= 8`, `keeps(a[1].n > 7) with {"a": [null, {"n": 7.5}]}`},
		{"groq", `$p.n > 7`, `$p.n >= 8`, `{"n": 7.5}.n > 7`},
		{"groq", `n > $min`, `n >= $min`, `n > false with {"n": false}`},
		{"groq", `@ > 7`, `@ >= 8`, `@ > 7 with 7.5`},
		{"groq@1.30.3", `$t > datetime("2031-01-01T00:00:00Z")`, `$t >= datetime("2031-01-01T00:00:00Z")`, `datetime("2031-01-01T00:00:00Z") > datetime("2031-01-01T00:00:00Z")`},
		{"mistql", `a`, `@.a`, `a with {}`},
		{"mistql", `keeps(@.a.b == 1)`, `a.b == 1`, `keeps(@.a.b == 1) with {}`},
	} {
		f := compare(t, builtin.Lookup(c.dialect), c.a, c.b)
		if assert.Equal(t, equiv.Broken, f.Status, c.a) {
			assert.Equal(t, c.want, f.Counterexample[0].Expression)
			assert.False(t, f.Sampled, c.a)
			assertReproduces(t, f)
		}
	}
}

func TestTheSearchStartsWhereAProofCannot(t *testing.T) {
	for _, sides := range [][2]string{
		{`-n > 1000`, `-n >= 1001`},
		{`n - 5 > 100`, `n - 5 >= 100`},
		{`50 < n / 100 + 3`, `50 <= n / 100 + 3`},
		{`70 - n * 4 == 8`, `false`},
		{`keeps(900 / n == 20)`, `false`},
		{`max(xs) > 10`, `min(xs) > 10`},
		{`keeps("ab" in xs)`, `xs[0] == "ab"`},
		{`n as string == "77"`, `n == "77"`},
		{`n as string == 77 as string`, `n == 77`},
		{`length(s) > 7`, `length(s) >= 7`},
		{`n > 7 with {"n": $x}`, `$x >= 8`},
	} {
		f := compare(t, groq.Documented(), sides[0], sides[1])
		assert.Equal(t, equiv.Broken, f.Status, sides[0])
		assertReproduces(t, f)
	}
}

// Each differs only on values that neither the suite nor the constants have.
func TestHardPairsAreBroken(t *testing.T) {
	var clauses []string
	for i := range 5 {
		clauses = append(clauses, strings.ReplaceAll(`(a == "a#" && b == "b#" && c == "c#" && n > 100)`, "#", fmt.Sprint(i)))
	}
	five := strings.Join(clauses, " || ")
	for _, sides := range [][2]string{
		{`a > 10 && b > a && b < 11`, `false`},
		{`items[0].qty > 0`, `items[-1].qty > 0`},
		{`price > cost * 1.3 && cost > 10`, `price >= cost * 1.3 && cost > 10`},
		{`round(price * 100) == 1999`, `price == 19.99`},
		{five, strings.Replace(five, `"c3" && n >`, `"c3" && n >=`, 1)},
	} {
		for _, d := range []dialects.Answerer{groq.Shipped(), external{groq.Shipped()}} {
			f := compare(t, d, "keeps("+sides[0]+")", sides[1])
			assert.Equal(t, equiv.Broken, f.Status, sides[0])
			assertReproduces(t, f)
		}
	}
	f := port(t, groq.Shipped(), builtin.Lookup("javascript"), expr.MustParse(`age > 30`), nil)
	assert.Equal(t, equiv.Broken, f.Status)
	assertReproduces(t, f)
}

func TestWhatIsProvedAndWhatPreventsIt(t *testing.T) {
	derived := groq.Shipped().Derive("mine", func(*dialects.Semantics) {})
	for _, c := range []struct {
		dialect        dialects.Answerer
		a, b, obstacle string
	}{
		{groq.Shipped(), `a.b > 1 && "x" in c`, `"x" in c && 1 < a.b`, ""},
		{groq.Shipped(), `a ?? $b`, `if(defined(a), a, $b)`, ""},
		{groq.Shipped(), `1 + 1`, `2`, ""},
		{groq.Shipped(), `a > 1 && b * 2 > c`, `1 < a && c < b * 2`, "A proof does not cover b * 2"},
		{builtin.Lookup("javascript"), `a > 5`, `5 < a`, "In JavaScript, a proof does not cover a > 5 where a is a string"},
		{derived, `a > 5`, `5 < a`, "A proof needs guarantees about a dialect's rules, and mine gives none"},
		{external{groq.Shipped()}, `a > 5`, `5 < a`, "A proof needs guarantees about a dialect's rules, and groq@1.30.3 gives none"},
	} {
		f := compare(t, c.dialect, c.a, c.b)
		assert.Equal(t, [3]any{equiv.Held, c.obstacle == "", c.obstacle}, [3]any{f.Status, f.Proved, f.Obstacle}, c.a)
		assert.Positive(t, f.Tried)
	}
	assert.False(t, compare(t, groq.Shipped(), `a > 5`, `a >= 5`).Proved)
}

func TestTheCasesOfAProofAreItsCombinations(t *testing.T) {
	one := compare(t, groq.Shipped(), `keeps(a > 5)`, `5 < a`).Tried
	assert.Equal(t, one*one, compare(t, groq.Shipped(), `keeps(a > 5 && b > 5)`, `5 < a && 5 < b`).Tried)

	var tests []string
	for i := range 100 {
		tests = append(tests, fmt.Sprintf("f%d > 5", i))
	}
	many := "keeps(" + strings.Join(tests, " && ") + ")"
	f := compare(t, mistql.Shipped(), many, many)
	assert.True(t, f.Proved)
	assert.Greater(t, f.Tried, f.Failed, "each count stops at its own limit")
	assert.Less(t, float64(f.Tried), float64(1<<53))
}

func TestAFilterComparesOnlyKeptDroppedOrFailed(t *testing.T) {
	assert.Equal(t, equiv.Broken, compare(t, groq.Shipped(), `a`, `a == true`).Status)
	for _, sides := range [][2]string{{`keeps(a)`, `a == true`}, {`a`, `keeps(a == true)`}} {
		f := compare(t, groq.Shipped(), sides[0], sides[1])
		assert.Equal(t, equiv.Held, f.Status)
		assert.True(t, f.Filter)
	}
	f := compare(t, cozo.Shipped(), `keeps(a)`, `a == true`)
	assert.Equal(t, [2]string{"error", "false"}, [2]string{f.Counterexample[0].Outcome, f.Counterexample[1].Outcome})
	assertReproduces(t, f)
	assert.Equal(t, `keeps(a) with {"a": 1}`, equiv.AsFilter(expr.MustParse(`a with {"a": 1}`)).String())
}

func TestOutcomesAreComparedAsInARecording(t *testing.T) {
	assert.Equal(t, equiv.Broken, compare(t, cozo.Shipped(), `1`, `1.0`).Status)
	f := compare(t, cozo.Shipped(), `1 + "a"`, `1 < "a"`)
	assert.Equal(t, [3]any{equiv.Held, 1, 1}, [3]any{f.Status, f.Tried, f.Failed})
}

func TestWhatCannotBeAskedIsNotCounted(t *testing.T) {
	for _, sides := range [][2]string{{`$a in $b`, `true`}, {`true`, `a in b`}} {
		f := compare(t, mistql.Shipped(), sides[0], sides[1])
		assert.Equal(t, equiv.Inapplicable, f.Status)
		assert.Zero(t, f.Tried)
		assert.Contains(t, f.Reason, "MistQL has no")
	}
	f := compare(t, shy{groq.Shipped(), ">="}, `n > 1`, `n >= 1`)
	assert.Equal(t, [2]any{equiv.Inapplicable, "It is not listed"}, [2]any{f.Status, f.Reason})
}

func TestWhatCouldNotBeAskedIsCounted(t *testing.T) {
	f := compare(t, cozo.Documented(), `a == 1`, `1 == a`)
	assert.Equal(t, [3]any{true, 3, "Cozo's page has no type for objects"}, [3]any{f.Proved, f.Unasked, f.Reason})

	for _, sides := range [][2]string{{`keeps(a.b == 1)`, `a.b == 2`}, {`keeps(c && a.b == 1)`, `c && a.b == 2`}} {
		f = compare(t, cozo.Documented(), sides[0], sides[1])
		assert.Equal(t, equiv.Inapplicable, f.Status)
		assert.Equal(t, "No case in which a.b has a value could be evaluated. Cozo's page has no type for objects", f.Reason)
		assert.Greater(t, f.Unasked, f.Tried)
	}
}

// Another program is not proved anything of, but the search finds what a proof does.
func TestAnAdapterGetsTheSameStatus(t *testing.T) {
	for _, d := range builtin.All() {
		for _, sides := range [][2]string{{`a + b`, `b + a`}, {`keeps(!(a.b < 1))`, `a.b >= 1`}, {`a == $b`, `a is $b`}} {
			f := compare(t, external{d}, sides[0], sides[1])
			assert.Equal(t, compare(t, d, sides[0], sides[1]).Status, f.Status, "%v in %v", sides, d)
			assert.Nil(t, f.HoldsWhen)
			assertReproduces(t, f)
		}
	}
}

func TestEachDialectGetsItsOwnFinding(t *testing.T) {
	all := builtin.All()
	a, b := `!($a < $b)`, `$a >= $b`
	findings, err := equiv.Compare(t.Context(), conformance.Answerers(all...), expr.MustParse(a), expr.MustParse(b))
	require.NoError(t, err)
	for i, d := range all {
		assert.Equal(t, compare(t, d, a, b), findings[i])
	}
}

func TestTheOneConditionThatDiffersIsFound(t *testing.T) {
	const others = `a == 1 && b == "x" && c > 50 && d < 20 && e != "y" && f == true && g.h == "z" && `
	f := compare(t, groq.Shipped(), `keeps(`+others+`n > 1000)`, others+`n >= 1001`)
	require.Equal(t, equiv.Broken, f.Status)
	_, record, _ := expr.MustParse(f.Counterexample[0].Expression).Body()
	assert.Equal(t, `{"a": 1, "b": "x", "c": 51, "d": 0, "f": true, "g": {"h": "z"}, "n": 1000.5}`, record.String())
	assert.Equal(t, []string{"n"}, slices.Collect(maps.Keys(f.HoldsWhen.AnyOf[0].Types)), f.HoldsWhen.Text)
	assertReproduces(t, f)
	assert.Equal(t, f, compare(t, groq.Shipped(), `keeps(`+others+`n > 1000)`, others+`n >= 1001`))
}

func TestALongFilterHidesNoTest(t *testing.T) {
	for _, test := range []string{"f# > 5 && f# < 7 && ", "!(f#.x <= 5) && ", "f# >= 5 || "} {
		others := ""
		for i := range 12 {
			others += strings.ReplaceAll(test, "#", fmt.Sprint(i))
		}
		for _, d := range []dialects.Answerer{mistql.Shipped(), external{mistql.Shipped()}} {
			assert.Equal(t, equiv.Broken, compare(t, d, `keeps(`+others+`n > 1000)`, others+`n >= 1001`).Status, others)
		}
	}
}

func TestOnlyASearchOfManyNamesIsSampled(t *testing.T) {
	assert.False(t, compare(t, groq.Shipped(), `a + b`, `a + b`).Sampled)
	assert.False(t, compare(t, groq.Shipped(), `a && b && c && d`, `a && b && c && d`).Sampled)
	assert.True(t, compare(t, groq.Shipped(), `[a, b, c, d]`, `[a, b, c, d]`).Sampled)
}

func TestTheReasonsAreThoseOfWhatRan(t *testing.T) {
	parts := func(step equiv.Step) (texts []string) {
		for _, part := range step.Parts {
			texts = append(texts, part.Expression+" is "+part.Outcome)
		}
		return texts
	}
	f := compare(t, builtin.Lookup("genji"), `!($a < $b)`, `$a >= $b`)
	assert.Equal(t, []string{"null < null is null"}, parts(f.Counterexample[0]))
	assert.Contains(t, f.Counterexample[1].Reason, "NULL")

	f = compare(t, cozo.Shipped(), `keeps(n % 2 == 1)`, `n % 2 != 0`)
	assert.Equal(t, []string{`n % 2 with {"n": -1} is -1`}, parts(f.Counterexample[0]), "both sides have this step")

	f = port(t, groq.Shipped(), builtin.Lookup("genji@0.15.3"), expr.MustParse(`!(a > 5)`), nil)
	for _, side := range f.Counterexample {
		require.Equal(t, []string{"a > 5 with {} is null"}, parts(side))
		assert.Contains(t, side.Parts[0].Reason, "An absent field")
	}

	f = port(t, groq.Shipped(), builtin.Lookup("sqlite"), expr.MustParse(`n == 1 && s != "x"`), nil)
	assert.Equal(t, []string{`s != "x" with {"n": 1} is null`}, parts(f.Counterexample[1]), "n == 1 differs only in form")

	f = compare(t, cozo.Shipped(), `keeps(defined(a) && a > 0)`, `a > 0 && defined(a)`)
	assert.Equal(t, []string{"defined(a) with {} is false"}, parts(f.Counterexample[0]), "the comparison did not run")
	assert.Equal(t, []string{"a > 0 with {} is error"}, parts(f.Counterexample[1]))
}

func TestAChoiceOfOursIsMarked(t *testing.T) {
	chosen := &dialects.Rule{ID: "chosen", Reason: "We say so", Basis: dialects.FromChoice}
	d := dialects.New("chooser", dialects.Semantics{Not: chosen.Gives})
	assert.Equal(t, "We say so", compare(t, d, `$a`, `!$a`).Choice)
	assert.Equal(t, "We say so", compare(t, d, `!$a`, `$a`).Choice)
	assert.Equal(t, "choice", compare(t, d, `!$a`, `1`).Counterexample[0].Basis)

	copied := &dialects.Rule{ID: "copied", Reason: "The engine says so"}
	d = d.Derive("both", func(s *dialects.Semantics) { s.Negate = copied.Gives })
	assert.Equal(t, "We say so", compare(t, d, `-(!$a)`, `$a`).Choice, "the engine's sentence is no part of it")
}

func TestRefusals(t *testing.T) {
	answerers := conformance.Answerers(groq.Shipped())
	var fields []*expr.Node
	for i := range 257 {
		fields = append(fields, expr.NewField(fmt.Sprint("f", i)))
	}
	_, err := equiv.Compare(t.Context(), answerers, expr.NewArray(fields...), fields[0])
	require.ErrorContains(t, err, "257 names, and the limit is 256")

	deep := fields[0]
	for range core.MaxDepth + 1 {
		deep = expr.New(expr.Not, deep)
	}
	_, err = equiv.Compare(t.Context(), answerers, fields[0], deep)
	require.ErrorIs(t, err, core.ErrTooDeep)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = equiv.Compare(ctx, answerers, fields[0], fields[1])
	require.ErrorIs(t, err, context.Canceled)
	_, err = equiv.Port(ctx, answerers[0], answerers[0], fields[0], fields[1])
	require.ErrorIs(t, err, context.Canceled)
}

func BenchmarkThreeNames(b *testing.B) {
	answerers := conformance.Answerers(builtin.Shipped()...)
	for name, sides := range map[string][2]string{
		"parameters": {`($a + $b) + $c`, `$a + ($b + $c)`},
		"arrays":     {`sort(a + b)[0] == c`, `min(b + a) == c`},
		"long":       {`keeps(length(a) > 65535 && b < c)`, `c > b && 65535 < length(a)`},
		"fields":     {`keeps(a > 10 && b < c)`, `c > b && 10 < a`},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := equiv.Compare(b.Context(), answerers, expr.MustParse(sides[0]), expr.MustParse(sides[1]))
				require.NoError(b, err)
			}
		})
	}
}
