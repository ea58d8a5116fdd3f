package genji_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/internal/testkit"
)

// Each row has the answer of Genji v0.15.3 to that text. An outcome must be that, or else depend on a choice.
func TestAFilterIsAChoiceWhereThePlannerGivesAnotherAnswer(t *testing.T) {
	row := core.MustParseJSON(`{"age": 30, "name": "Ada"}`)
	for _, c := range []struct{ where, engine, choice string }{
		{"1 = 1 AND age > 1", "true", ""},
		{"age > 1 AND true", "true", ""},
		{"1 = 1 AND 2 = 2 AND age > 1", "true", ""},
		{"true AND (age > 1 AND true)", "true", ""},
		{"true AND CAST(1 AS BOOL)", "true", ""},
		{"true AND 'a' || 'b'", "true", ""},
		{"true AND NOT false", "true", ""},
		{"true AND age > 1 AND 1 = 0", "false", ""},
		{"age IN []", "false", ""},
		{"age > 1 OR []", "true", ""},
		{"1 OR []", "true", ""},
		{"CAST(name AS INT) > 1 AND 1 = 1", "error", ""},
		{"CAST(name AS INT) NOT IN []", "error", ""},
		{"CAST(name AS INT) > 1 OR false", "error", ""},
		{"[]", "error", ""},

		{"true AND true", "panic", "genji.planner.crashes"},
		{"1 = 1 AND age > 40 AND 2 BETWEEN 1 AND 3", "panic", "genji.planner.crashes"},
		{"age > 1 AND 1 IS NOT NULL AND 1 | 2", "panic", "genji.planner.crashes"},
		{"CAST(name AS INT) > 1 AND 1 = 0", "false", "genji.planner.skips"},
		{"CAST(name AS INT) > 1 AND NULL AND age", "false", "genji.planner.skips"},
		{"CAST(name AS INT) IN []", "false", "genji.planner.skips"},
		{"CAST(name AS INT) > 1 AND age IN []", "false", "genji.planner.skips"},
		{"age > 40 AND []", "error", "genji.planner.empty-array"},
		{"age > 1 OR 1 AND []", "panic", "genji.planner.empty-array"},
	} {
		program, err := genji.Shipped().CompileSource("SELECT * FROM t WHERE " + c.where)
		require.NoError(t, err)
		result, err := program.Evaluate(row)
		require.NoError(t, err)
		if choice := result.Rule.Choice(); c.choice == "" {
			assert.Nil(t, choice, c.where)
			assert.Equal(t, c.engine, result.String(), c.where)
		} else if assert.NotNil(t, choice, c.where) {
			assert.Equal(t, c.choice, choice.ID, c.where)
			assert.NotEqual(t, c.engine, result.String(), c.where)
		}
	}
}

func TestThePlannerSeesTruthyAsAndTrue(t *testing.T) {
	testkit.DecidedBy(t, genji.Documented(), `
		keeps(truthy(1))            ⇒ planner.crashes
		keeps(truthy("a" ++ "b"))   ⇒ truthy.empty
		keeps(1 || truthy([]))      ⇒ or | planner.empty-array`)
}
