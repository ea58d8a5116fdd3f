package falsify_test

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/classes"
	"github.com/typelens/typelens/conformance/internal/falsify"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/testkit"
)

func problem(t testing.TB, left, right dialects.Answerer, a, b string) falsify.Problem {
	t.Helper()
	p := falsify.Problem{
		A: search.Side{Tree: expr.MustParse(a), Answerer: left},
		B: search.Side{Tree: expr.MustParse(b), Answerer: right},
	}
	partition, err := classes.Of(nil, p.A, p.B)
	require.NoError(t, err)
	p.Space, p.Allows = partition.Space, partition.Allows
	return p
}

// filters returns the problem of two conditions in shipped GROQ.
func filters(t testing.TB, a, b string) falsify.Problem {
	t.Helper()
	return problem(t, groq.Shipped(), groq.Shipped(), "keeps("+a+")", "keeps("+b+")")
}

// run searches, and returns the cases that were visited too.
func run(t testing.TB, p falsify.Problem) (result falsify.Result, visited []ask.Input) {
	t.Helper()
	result, err := falsify.Search(t.Context(), p, func(in ask.Input, _, _ dialects.Outcome) bool {
		visited = append(visited, in)
		return true
	})
	require.NoError(t, err)
	return result, visited
}

func texts(inputs []ask.Input) (list []string) {
	for _, in := range inputs {
		list = append(list, fmt.Sprint(in.Record, in.Parameters))
	}
	return list
}

// assertBroken checks that the search finds a case, and that the sides differ on it when they are read back as text.
func assertBroken(t *testing.T, p falsify.Problem) {
	t.Helper()
	result, _ := run(t, p)
	require.NotNil(t, result.Simplest, "%.200s", p.A.Tree)
	var outcomes []string
	for _, side := range []search.Side{p.A, p.B} {
		closed := expr.MustParse(result.Simplest.Close(side.Tree).String())
		outcomes = append(outcomes, testkit.Outcome(t, builtin.Lookup(side.Answerer.Info().Name), closed))
	}
	assert.NotEqual(t, outcomes[0], outcomes[1])
	assert.NotContains(t, outcomes, "unsupported")
}

// series joins copies of a pattern, in which "#" counts from 1.
func series(pattern, separator string, count int) string {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = strings.ReplaceAll(pattern, "#", fmt.Sprint(i+1))
	}
	return strings.Join(parts, separator)
}

func TestWrongRewritesAreBroken(t *testing.T) {
	table, err := os.ReadFile("testdata/wrong.tsv")
	require.NoError(t, err)
	for i, line := range strings.Split(strings.TrimSpace(string(table)), "\n") {
		if row := strings.Split(line, "\t"); !strings.HasPrefix(line, "#") {
			t.Run(fmt.Sprint("line ", i+1), func(t *testing.T) {
				t.Parallel()
				assertBroken(t, problem(t, builtin.Lookup(row[0]), builtin.Lookup(row[1]), row[2], row[3]))
			})
		}
	}
}

func TestALongFilterHidesNoTest(t *testing.T) {
	for _, others := range []string{
		series(`f# * 2 > #0 && f# < #0 && `, "", 31),
		series(`!(f#.x <= 5) && `, "", 12),
		series(`f# != # || `, "", 12),
		series(`a == "a#" && b > # || `, "", 100),
	} {
		assertBroken(t, filters(t, others+`n * 3 > 1000`, others+`n * 3 >= 1000`))
	}
}

func TestTheCounterexampleIsSimple(t *testing.T) {
	for _, c := range []struct{ a, b, want string }{
		{`n - 5 > 100`, `n - 5 >= 100`, `{"n": 105}`},
		{`n * 2 > 2000 || other == 3`, `n >= 1001 || other == 3`, `{"n": 1000.1}`},
		{`length(s) > 7`, `length(s) >= 7`, `{"s": "aaaaaaa"}`},
		{`price > cost * 1.3 && cost > 10`, `price >= cost * 1.3 && cost > 10`, `{"price": 26, "cost": 20}`},
	} {
		result, _ := run(t, filters(t, c.a, c.b))
		require.NotNil(t, result.Simplest, c.a)
		assert.Equal(t, c.want, result.Simplest.Record.String())
	}
}

func TestShrink(t *testing.T) {
	p := filters(t, `sum(xs) > 50 && n > 2.5 || s == "x"`, `s == "x"`)
	for from, want := range map[string]string{
		`{"xs": [3, 77.125, -4], "n": 123456.789, "s": "other"}`: `{"xs": [60], "n": 3}`,
		`{"xs": [3], "n": 123456.789}`:                           `{"xs": [3], "n": 123456.789}`,
	} {
		got, err := falsify.Shrink(t.Context(), p, ask.Input{Record: core.MustParseJSON(from)})
		require.NoError(t, err)
		assert.Equal(t, want, got.Record.String())
	}

	p = filters(t, `a == b * 2 && b > 10`, `false`)
	got, err := falsify.Shrink(t.Context(), p, ask.Input{Record: core.MustParseJSON(`{"a": 2468.25, "b": 1234.125}`)})
	require.NoError(t, err)
	assert.Equal(t, `{"a": 40, "b": 20}`, got.Record.String(), "the two must change together")
}

func TestEachCaseIsValidAndVisitedOnce(t *testing.T) {
	result, visited := run(t, filters(t, `a.b * 2 > $p[0] + $q`, `$p[0] + $q < a.b * 2`))
	assert.Nil(t, result.Simplest)
	distinct := map[string]bool{}
	for _, text := range texts(visited) {
		distinct[text] = true
	}
	assert.Equal(t, len(visited), len(distinct))
	const notJSON = core.HasBytes | core.HasNonFinite | core.HasOpaque
	for _, in := range visited {
		require.Equal(t, core.KindObject, in.Record.Kind())
		require.False(t, in.Record.Has(notJSON), in.Record)
		require.Len(t, in.Parameters, 2)
		for _, n := range in.Parameters {
			require.False(t, n.Value().Has(core.HasOpaque) || (n.Value().Depth() > 0 && n.Value().Has(notJSON)), n)
		}
	}
}

func TestThreeNamesMeetAllTheSuitesValues(t *testing.T) {
	const condition = `a + b + c in [10, 20, 30, 40, 50, 60, 70, 80, 90]`
	result, visited := run(t, filters(t, condition, condition))
	assert.True(t, result.Sampled)
	inSuite := map[string]bool{}
	for _, v := range conformance.Values() {
		if v.Node.Op() == expr.Literal && !v.Node.Value().Has(core.HasBytes|core.HasNonFinite) {
			inSuite[v.Node.String()] = true
		}
	}
	count := 0
	for _, in := range visited {
		has := func(key string) bool { v, found := in.Record.Field(key); return found && inSuite[v.String()] }
		if has("a") && has("b") && has("c") {
			count++
		}
	}
	assert.Equal(t, len(inSuite)*len(inSuite)*len(inSuite), count)

	result, _ = run(t, filters(t, `a < b`, `b > a`))
	assert.False(t, result.Sampled)
}

func TestOnlyAllowedCasesCount(t *testing.T) {
	hasInt := func(in ask.Input) bool { n, _ := in.Record.Field("n"); return n.Kind() == core.KindInt }
	for b, isBroken := range map[string]bool{`n * 2 >= 1001`: false, `n * 2 >= 1000`: true} {
		p := filters(t, `n * 2 > 1000`, b)
		p.Allows = hasInt
		result, visited := run(t, p)
		assert.Equal(t, isBroken, result.Simplest != nil)
		for _, in := range visited {
			require.True(t, hasInt(in), in.Record)
		}
	}
	p := filters(t, `a * b == 391 && a > 1 && b > a`, `false`)
	p.Allows = func(in ask.Input) bool { return in.Record.Traits()&^(core.HasInt|core.HasObject) == 0 }
	result, _ := run(t, p)
	require.NotNil(t, result.Simplest)
	assert.Equal(t, `{"a": 17, "b": 23}`, result.Simplest.Record.String())

	p.Allows = func(ask.Input) bool { return false }
	result, visited := run(t, p)
	assert.Nil(t, result.Simplest)
	assert.Empty(t, visited)
}

// adapter answers as a dialect does, but is asked as another program is.
type adapter struct {
	dialects.Answerer
	calls int
	after func(calls int) error
}

func (a *adapter) Answer(ctx context.Context, questions []dialects.Question) ([]dialects.Result, error) {
	if a.calls++; a.after != nil {
		if err := a.after(a.calls); err != nil {
			return nil, err
		}
	}
	return a.Answerer.Answer(ctx, questions)
}

func TestEveryRunAndAnAdapterVisitTheSameCases(t *testing.T) {
	for _, b := range []string{`a * 3 >= 1000 + $b && $b > 7`, `$b > 7 && 1000 + $b < a * 3`} {
		p := filters(t, `a * 3 > 1000 + $b && $b > 7`, b)
		want, wantVisited := run(t, p)
		external := &adapter{Answerer: groq.Shipped()}
		p.A.Answerer, p.B.Answerer = external, external
		got, visited := run(t, p)
		assert.Equal(t, want.Simplest == nil, got.Simplest == nil)
		assert.Equal(t, texts(wantVisited), texts(visited))
		assert.Less(t, external.calls, 6000)
	}
}

func TestASearchEndsWhenItIsTold(t *testing.T) {
	p := filters(t, `a * 2 > b`, `b < a * 2`)
	_, all := run(t, p)
	for _, limit := range []int{1, len(all) / 2} {
		visits := 0
		_, err := falsify.Search(t.Context(), p, func(ask.Input, dialects.Outcome, dialects.Outcome) bool {
			visits++
			return visits < limit
		})
		require.NoError(t, err)
		assert.Equal(t, limit, visits)
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	visits := 0
	_, err := falsify.Search(ctx, p, func(ask.Input, dialects.Outcome, dialects.Outcome) bool {
		if visits++; visits == len(all)/2 {
			cancel()
		}
		return true
	})
	require.ErrorIs(t, err, context.Canceled)
	assert.Less(t, visits, len(all)*2/3)
	_, err = falsify.Shrink(ctx, p, all[0])
	require.ErrorIs(t, err, context.Canceled)
}

func TestAnAdaptersFailureEndsTheSearch(t *testing.T) {
	failing := &adapter{Answerer: groq.Shipped(), after: func(calls int) error {
		if calls == 50 {
			return assert.AnError
		}
		return nil
	}}
	p := problem(t, failing, failing, `a * 2 > b`, `b < a * 2`)
	_, err := falsify.Search(t.Context(), p, func(ask.Input, dialects.Outcome, dialects.Outcome) bool { return true })
	require.ErrorIs(t, err, assert.AnError)
	assert.Equal(t, 50, failing.calls)
}

func TestLargeTreesAndValuesGetFewerCases(t *testing.T) {
	for condition, limit := range map[string]int{
		`a + b in [` + series("#", ", ", 10_000) + `]`: 2_000,
		series(`a * # > b`, " || ", 200):               6_000,
		series(`f#`, " + ", 32) + ` > 0`:               30_000,
		`count(xs) > 65535 && a > b && c`:              30_000,
	} {
		result, visited := run(t, filters(t, condition, condition))
		assert.Nil(t, result.Simplest)
		assert.Less(t, len(visited), limit, "%.40s", condition)
	}
}

func BenchmarkSearch(b *testing.B) {
	for name, sides := range map[string][2]string{
		"held":   {`a * 2 > b`, `b < a * 2`},
		"broken": {`price > cost * 1.3 && cost > 10`, `price >= cost * 1.3 && cost > 10`},
	} {
		p := filters(b, sides[0], sides[1])
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				run(b, p)
			}
		})
	}
}
