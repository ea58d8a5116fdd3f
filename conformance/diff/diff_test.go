package diff_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/diff"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/genji"
)

func TestEditionsDifferByTheirDepartures(t *testing.T) {
	for _, language := range builtin.Documented() {
		documented, shipped := language.Editions()
		questions := conformance.Suite()
		for _, d := range language.Departures() { // One may be about a function that only this language has.
			questions = append(questions, dialects.Question{Tree: expr.MustParse(d.Example)})
		}
		result, err := diff.Compare(t.Context(), documented, shipped, diff.Options{Questions: questions})
		require.NoError(t, err)
		var rules []string
		counted := 0
		for _, g := range result.Groups {
			rules = append(rules, g.Rules[0].ID, g.Rules[1].ID)
			counted += g.Count
		}
		assert.Equal(t, result.Differing, counted)
		for _, d := range language.Departures() {
			isShown := slices.Contains(rules, d.Documented.ID) || slices.Contains(rules, d.Shipped.ID)
			assert.True(t, isShown, "%s: %s", language, d.Subject)
		}
	}
}

func TestADialectDoesNotDifferFromItself(t *testing.T) {
	result, err := diff.Compare(t.Context(), cozo.Shipped(), cozo.Shipped(), diff.Options{Random: 2000})
	require.NoError(t, err)
	assert.Equal(t, &diff.Result{A: "cozo@0.7.6", B: "cozo@0.7.6", Cases: 2000, Groups: []diff.Group{}}, result)
}

// Random testing must be able to fail: this dialect is wrong only where it multiplies a negative float by an int.
func TestRandomCasesFindAndShrinkAWrongRule(t *testing.T) {
	mistake := &dialects.Rule{ID: "wrong.multiply", Reason: "Deliberately wrong"}
	wrong := cozo.Shipped().Derive("wrong", func(s *dialects.Semantics) {
		right := s.Multiply
		s.Multiply = func(a, b core.Value) dialects.Outcome {
			if a.Kind() == core.KindFloat && a.Float() < 0 && b.Kind() == core.KindInt {
				return mistake.Gives(core.Int(42))
			}
			return right(a, b)
		}
	})
	compare := func() *diff.Result {
		result, err := diff.Compare(t.Context(), cozo.Shipped(), wrong, diff.Options{Random: 5000, Seed: 7})
		require.NoError(t, err)
		return result
	}
	result := compare()
	require.NotEmpty(t, result.Groups)
	for _, g := range result.Groups {
		assert.Equal(t, "wrong.multiply", g.Rules[1].ID)
		assert.Regexp(t, `^-[\d.einf+-]+ \* [01]$`, g.Example.Expression)
	}
	assert.Equal(t, result, compare())
}

func Example() {
	questions := conformance.Questions(
		expr.MustParse(`1 / 2`), expr.MustParse(`(7 / 2) as string`), expr.MustParse(`1 < 2`))
	options := diff.Options{Questions: questions}
	result, err := diff.Compare(context.Background(), cozo.Documented(), genji.Documented(), options)
	if err != nil {
		log.Fatal(err)
	}
	for _, g := range result.Groups {
		fmt.Println(g.Count, "like", g.Example.Expression, "by", g.Rules[0].ID, "and", g.Rules[1].ID)
	}
	// Output: 2 like 1 / 2 by cozo.divide and genji.divide.integers
}
