package laws_test

import (
	"context"
	"crypto/sha256"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/laws"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/dialects/sqlite"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/testkit"
)

func search(t *testing.T, list ...*dialects.Dialect) map[string]laws.Finding {
	t.Helper()
	findings, err := laws.Search(t.Context(), conformance.Answerers(list...))
	require.NoError(t, err)
	byName := map[string]laws.Finding{}
	for _, f := range findings {
		byName[f.Dialect+" "+f.Law] = f
	}
	return byName
}

func TestKnownCounterexamplesAreFound(t *testing.T) {
	findings := search(t, builtin.All()...)
	const near2p53 = "[{9007199254740992 == 9007199254740992.0 true} {9007199254740992.0 == 9007199254740993 true} " +
		"{9007199254740992 == 9007199254740993 false}]"
	for name, want := range map[string]string{
		"groq eq-reflexive":          "[{[] == [] false}]",
		"cozo eq-transitive":         near2p53,
		"cozo@0.7.6 eq-transitive":   near2p53,
		"genji eq-transitive":        near2p53,
		"genji@0.15.3 eq-transitive": near2p53,
		"cozo in-agrees":             "[{0 == 0.0 true} {0 in [0.0] false}]",
	} {
		assert.Equal(t, want, fmt.Sprint(findings[name].Counterexample), name)
	}
	assert.Equal(t, laws.Inapplicable, findings["mistql in-agrees"].Status)
	assert.Equal(t, laws.Held, findings["genji null-propagates"].Status)

	for name, f := range findings {
		assert.Equal(t, f.Status == laws.Inapplicable, f.Tried == 0, name)
		assert.Equal(t, f.Status == laws.Broken, len(f.Counterexample) > 0, name)
		for _, step := range f.Counterexample {
			again := testkit.Outcome(t, builtin.Lookup(f.Dialect), expr.MustParse(step.Expression))
			assert.Equal(t, step.Outcome, again, name)
		}
	}
}

// No two of the suite's values show it.
func TestAProofFindsWhatTheSuiteLacks(t *testing.T) {
	const whole, later = `datetime("2020-01-01T00:00:00Z")`, `datetime("2020-01-01T00:00:00.001Z")`
	assert.Equal(t, []laws.Step{
		{whole + ` < ` + later, "true"}, {later + ` < "2020-01-01T00:00:00Z"`, "true"},
		{whole + ` < "2020-01-01T00:00:00Z"`, "false"},
	}, search(t, groq.Documented())["groq lt-transitive"].Counterexample)
}

func TestJSONValuesLeaveOutWhatJSONLacks(t *testing.T) {
	findings, err := laws.SearchJSON(t.Context(), conformance.Answerers(cozo.Shipped(), groq.Documented()))
	require.NoError(t, err)
	for _, f := range findings {
		assert.NotRegexp(t, `nan|inf|bytes|datetime|regex|function`, fmt.Sprint(f.Counterexample), f.Law)
		if f.Law == "lt-transitive" || (f.Law == "trichotomy" && f.Dialect == "groq") {
			assert.True(t, f.Proved, "%s in %s", f.Law, f.Dialect)
		}
	}
}

func TestNothingIsProvedOfADerivedDialect(t *testing.T) {
	for name, f := range search(t, groq.Shipped().Derive("same", func(*dialects.Semantics) {})) {
		assert.False(t, f.Proved, name)
	}
}

// SQLite's lists are JSON text, and its sort writes true as 1.
func TestAListThatIsTextIsJudgedByItsItems(t *testing.T) {
	findings := search(t, sqlite.Dialect())
	for _, law := range []string{"sort-agrees", "sort-total", "distinct-agrees"} {
		assert.Equal(t, laws.Held, findings["sqlite "+law].Status, law)
	}

	findings = search(t, sqlite.Dialect().Derive("backward", func(s *dialects.Semantics) {
		usual := s.Order
		s.Order = func(a, b core.Value) int { return usual(b, a) }
	}))
	assert.Equal(t, `[{false < true true} {sort([true, false]) "[1,0]"} {[false, true] "[false,true]"}]`,
		fmt.Sprint(findings["backward sort-agrees"].Counterexample))
}

// Every law can fail: a dialect that gives arbitrary answers breaks them all.
func TestEveryLawCanBreak(t *testing.T) {
	arbitrary := &dialects.Rule{ID: "arbitrary", Reason: "By a hash"}
	coin := func(salt string) dialects.Binary {
		return func(a, b core.Value) dialects.Outcome {
			return arbitrary.GivesBool(sha256.Sum256(fmt.Append(nil, salt, a, b))[0] < 128)
		}
	}
	findings := search(t, cozo.Shipped().Derive("arbitrary", func(s *dialects.Semantics) {
		s.Equal, s.NotEqual, s.Add, s.And = coin("=="), coin("!="), coin("+"), coin("&&")
		s.Compare = func(op expr.Op, a, b core.Value) dialects.Outcome { return coin(op.String())(a, b) }
		s.Sort = func(list core.Value) dialects.Outcome {
			return arbitrary.Gives(core.Array(coin("sort")(list, list).Value))
		}
	}))
	assert.Len(t, findings, 18)
	for name, f := range findings {
		assert.Equal(t, laws.Broken, f.Status, name)
	}
}

// An order with a cycle sorts every pair well. Only three values show that it is not an order.
func TestOnlyTriplesShowACycleInAnOrder(t *testing.T) {
	cyclic := groq.Shipped().Derive("cyclic", func(s *dialects.Semantics) {
		usual := s.Order
		isDatetime := func(v core.Value) bool { return v.Kind() == core.KindOpaque }
		isLowText := func(v core.Value) bool { return v.Kind() == core.KindString && v.Text() == "1" }
		s.Order = func(a, b core.Value) int {
			if (isDatetime(a) && isLowText(b)) || (isLowText(a) && isDatetime(b)) {
				return -usual(a, b) // As if they were compared as text, although a number lies between them.
			}
			return usual(a, b)
		}
	})
	findings := search(t, groq.Shipped(), cyclic)
	for _, f := range findings {
		if f.Dialect == "cyclic" && f.Law != "sort-total" {
			assert.Equal(t, findings[groq.Shipped().String()+" "+f.Law].Status, f.Status, f.Law)
		}
	}
	assert.Equal(t, laws.Held, findings[groq.Shipped().String()+" sort-total"].Status)
	assert.Equal(t, []laws.Step{
		{`sort([0, "1", datetime("2020-01-01T00:00:00Z")])`, `[0.0, "1", "2020-01-01T00:00:00Z"]`},
		{`sort([0, datetime("2020-01-01T00:00:00Z"), "1"])`, `["2020-01-01T00:00:00Z", 0.0, "1"]`},
	}, findings["cyclic sort-total"].Counterexample)
}

func TestACounterexampleLeavesOutALiteralThatIsItself(t *testing.T) {
	nothing := &dialects.Rule{ID: "nothing", Reason: "It is empty"}
	findings := search(t, cozo.Shipped().Derive("void", func(s *dialects.Semantics) {
		s.Casts[expr.TypeString] = func(core.Value) dialects.Outcome { return nothing.Gives(core.String("")) }
	}))
	assert.Equal(t, `[{true as string ""} {true as string as bool false}]`,
		fmt.Sprint(findings["void string-round-trip"].Counterexample))
}

func TestSearchStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := laws.Search(ctx, conformance.Answerers(cozo.Shipped()))
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkSearch(b *testing.B) {
	answerers := conformance.Answerers(builtin.Documented()...)
	for b.Loop() {
		_, err := laws.Search(b.Context(), answerers)
		require.NoError(b, err)
	}
}
