package cozo_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
)

func TestAFloatThatTheJSONReaderChangesIsAChoice(t *testing.T) {
	for question, isChoice := range map[string]bool{
		`keeps(n < 1) with {"n": 0.9999999999999999}`:             true,
		`o.n[0] < 1 with {"o": {"n": [0.9999999999999999]}}`:      true,
		`n > 0 with {"n": 1.5e-30}`:                               true,
		`n < 1 with {"n": 0.30000000000000004}`:                   false,
		`n < 1 with {"n": 0.5, "unread": 0.9999999999999999}`:     false,
		`0.9999999999999999 < 1`:                                  false,
		`length(n) == 3 with {"n": [inf, nan, 9007199254740993]}`: false,
	} {
		shipped, err := cozo.Shipped().Evaluate(expr.MustParse(question))
		require.NoError(t, err)
		assert.True(t, shipped.Value.Bool(), question)
		assert.Equal(t, isChoice, shipped.Rule.Choice() != nil, question)

		documented, err := cozo.Documented().Evaluate(expr.MustParse(question))
		require.NoError(t, err)
		assert.Nil(t, documented.Rule.Choice(), question)
	}
}

func TestAFieldFollowsADerivedLoad(t *testing.T) {
	for want, load := range map[string]dialects.Unary{"1": nil, "-1": negated} {
		derived := cozo.Shipped().Derive("derived", func(s *dialects.Semantics) { s.Load = load })
		got, err := derived.Evaluate(expr.MustParse(`n with {"n": 1}`))
		require.NoError(t, err)
		assert.Equal(t, want, got.String())
	}
}

func negated(v core.Value) dialects.Outcome { return dialects.Outcome{Value: core.Int(-v.Int())} }
