package kit_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/testkit"
)

func TestTheBuilderTellsAMissingItemFromANullOne(t *testing.T) {
	for text, want := range map[string]string{
		`[null][0]`: "strict.get", `[7, null][1]`: "strict.get", `{"a": null}.a`: "strict.get",
		`[null][1]`: "strict.get.missing", `[][0]`: "strict.get.missing", `[null][-1]`: "strict.get.missing",
		`[null][0.5]`: "strict.get.missing", `[null]["0"]`: "strict.get.missing", `[null][null]`: "strict.get.missing",
		`{"a": null}[0]`: "strict.get.missing", `"ab"[0]`: "strict.get.missing",
	} {
		result, err := strict.Evaluate(expr.MustParse(text))
		assert.NoError(t, err)
		assert.Equal(t, "null "+want, result.String()+" "+result.Rule.ID, text)
	}
}

func TestWhatTheBuilderMakesFollowsADerive(t *testing.T) {
	testkit.Equations(t, strict.Derive("refusing", func(s *dialects.Semantics) {
		equal := s.Equal
		s.Equal = func(a, b core.Value) dialects.Outcome {
			if a.Depth() > 0 {
				return equal(a, b)
			}
			return noSum.Refuses()
		}
		s.Truthy = func(core.Value) dialects.Outcome { return noSum.Refuses() }
		s.Load = func(v core.Value) dialects.Outcome {
			if v.Has(core.HasFloat) {
				return noSum.Refuses()
			}
			return identical.Gives(v)
		}
	}), `
		1 in [1] ⇒ error
		[1] == [1] ⇒ error
		{"a": 1} == {"a": 1} ⇒ error
		!true ⇒ error
		false && true ⇒ error
		true || true ⇒ error
		@ with {"a": 1.5} ⇒ error`)
	testkit.Equations(t, strict.Derive("bare", func(s *dialects.Semantics) { s.Equal, s.Order, s.Truthy = nil, nil, nil }), `
		1 in [] ⇒ unsupported
		sort([]) ⇒ unsupported
		!(1 + 1.0) ⇒ unsupported
		1 + 1.0 && true ⇒ unsupported
		1 + 1.0 || true ⇒ unsupported`)
}

func TestAnOrThatIsSetAfterLogicGivesEveryAnswer(t *testing.T) {
	d := dialects.Define(dialects.Info{Name: "d"}, func(s *dialects.Semantics) {
		s.Truthy = func(x core.Value) dialects.Outcome { return onlyTrue.GivesBool(!x.IsNull()) }
		kit.Build(s, "d").Logic()
		s.Or = func(_, b core.Value) dialects.Outcome { return identical.Gives(b) }
	})
	testkit.Equations(t, d, `0 || 1 ⇒ 1`)
}
