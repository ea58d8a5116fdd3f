package diff_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/diff"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/jq"
	"github.com/typelens/typelens/dialects/sqlite"
)

func TestOnlyADifferenceOfFormIsFiledUnderALiteral(t *testing.T) {
	var trees []*expr.Node
	for _, text := range []string{`[]`, `sort([2, 1])`, `true + 1`, `sum([0.1, 0.2, 0.3])`} {
		trees = append(trees, expr.MustParse(text))
	}
	options := diff.Options{Questions: conformance.Questions(trees...)}
	result, err := diff.Compare(t.Context(), jq.Dialect(), sqlite.Dialect(), options)
	require.NoError(t, err)
	counts := map[string]int{}
	for _, group := range result.Groups {
		counts[group.Rules[1].ID] = group.Count
	}
	assert.Equal(t, map[string]int{"sqlite.load.json": 1, "sqlite.sort": 1, "sqlite.math.integers": 1, "sqlite.sum.reals": 1}, counts)
}
