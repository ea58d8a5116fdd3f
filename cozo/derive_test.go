package cozo_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/testkit"
)

var refusal = &dialects.Rule{ID: "refusal", Reason: "Refused here", Status: dialects.Refused}

func TestADerivedRefusalReachesTheCaller(t *testing.T) {
	strict := cozo.Shipped().Derive("strict", func(s *dialects.Semantics) {
		equal := s.Equal
		s.Equal = func(a, b core.Value) dialects.Outcome {
			if a.Kind() != b.Kind() {
				return refusal.Refuses()
			}
			return equal(a, b)
		}
		s.Truthy = func(core.Value) dialects.Outcome { return refusal.Refuses() }
	})
	for _, question := range []string{
		`1 in ["a"]`, `[1] == ["a"]`, `[[1.5]] != [["a"]]`, `{"a": [{"b": 1}]} == {"a": [{"b": "a"}]}`,
		`!true`, `false && true`, `cozo::or(true)`, `if(true, 1, 2)`, `cozo::cond(true, 1)`, `keeps(true) with {}`,
	} {
		_, err := strict.Eval(question)
		assert.ErrorContains(t, err, refusal.Reason, question)
	}
}

func TestADerivedEqualityOfStringsHoldsInsideContainers(t *testing.T) {
	caseless := cozo.Shipped().Derive("caseless", func(s *dialects.Semantics) {
		equal := s.Equal
		s.Equal = func(a, b core.Value) dialects.Outcome {
			if a.Kind() == core.KindString && b.Kind() == core.KindString {
				return dialects.Outcome{Value: core.Bool(strings.EqualFold(a.Text(), b.Text()))}
			}
			return equal(a, b)
		}
	})
	question := expr.MustParse(`[{"k": ["a"]}] == [{"k": ["A"]}]`)
	assert.Equal(t, "true", testkit.Outcome(t, caseless, question))
	assert.Equal(t, "false", testkit.Outcome(t, cozo.Shipped(), question))
}

func TestWhatIsBuiltOnARemovedOperationIsUnsupported(t *testing.T) {
	for _, removal := range []struct {
		remove    func(*dialects.Semantics)
		questions []string
	}{
		{func(s *dialects.Semantics) { s.Equal = nil }, []string{`1 in []`, `1 is 1`, `1 != 1`}},
		{func(s *dialects.Semantics) { s.Order = nil }, []string{
			`distinct([1, 2, 3])`, `sort([])`, `sort([], desc)`, `cozo::min(1)`, `cozo::max(1)`,
		}},
		{func(s *dialects.Semantics) { s.Truthy = nil }, []string{
			`false && true`, `true || true`, `!true`, `cozo::and()`, `cozo::or()`, `if(true, 1, 2)`,
			`cozo::cond(true, 1)`, `keeps(true) with {}`,
		}},
	} {
		lacking := cozo.Shipped().Derive("lacking", removal.remove)
		for _, question := range removal.questions {
			assert.Equal(t, "unsupported", testkit.Outcome(t, lacking, expr.MustParse(question)), question)
		}
	}
}

func TestAPathGivesWhatItsStepsDo(t *testing.T) {
	const value = `[{"a": [[1], {"a": null}], "0": "x"}, [{"a": [2]}.a, {"a": []}]]`
	stepwise := cozo.Shipped().Derive("stepwise", func(s *dialects.Semantics) { s.Plan = nil })
	paths := []string{value}
	for i := 0; len(paths) < 1000; i++ {
		for _, key := range []string{`["a"]`, `[0]`, `[1]`, `[-1]`} {
			paths = append(paths, paths[i]+key)
		}
	}
	for _, path := range paths {
		want, err := stepwise.Evaluate(expr.MustParse(path))
		require.NoError(t, err)
		got, err := cozo.Shipped().Evaluate(expr.MustParse(path))
		require.NoError(t, err)
		assert.Equal(t, want.String()+want.Type, got.String()+got.Type, path)
	}
}

func TestAPathFollowsADerivedGet(t *testing.T) {
	keys := cozo.Shipped().Derive("keys", func(s *dialects.Semantics) {
		s.Get = func(_, key core.Value) dialects.Outcome { return dialects.Outcome{Value: key} }
	})
	assert.Equal(t, `"b"`, testkit.Outcome(t, keys, expr.MustParse(`{}.a.b`)))
}
