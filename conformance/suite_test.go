package conformance_test

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

func TestTheSuite(t *testing.T) {
	suite, topics, names := conformance.Suite(), map[conformance.Topic]int{}, map[string]bool{}
	for _, q := range suite {
		topics[conformance.TopicOf(q.Tree)]++
		require.False(t, names[q.Text], "%s is there twice", q.Text)
		names[q.Text] = true
		require.NoError(t, q.Tree.Unbound())
	}
	assert.GreaterOrEqual(t, len(suite), 10_000)
	assert.ElementsMatch(t, conformance.Topics(), slices.Collect(maps.Keys(topics)))
	assert.True(t, names[`1 == 1.0`] && names[`null < 1`] && names[`[] == []`] && names[`9223372036854775807 + 1`])
	assert.True(t, names[`a == null with {}`] && names[`a == null with {"a": null}`] && names[`keeps(a != 1) with {}`])
	for _, function := range expr.Functions() {
		calls := func(q dialects.Question) bool { return q.Tree.Operation() == function }
		assert.True(t, slices.ContainsFunc(suite, calls), function)
	}
}

func TestParseTopic(t *testing.T) {
	for name, want := range map[string]conformance.Topic{
		"null": conformance.NullPropagation, "null-propagation": conformance.NullPropagation,
		"Logic": conformance.Logic, "int/float promotion": conformance.Promotion,
		"absent": conformance.AbsentFields, "filters": conformance.Filters, "functions": conformance.Functions,
	} {
		got, err := conformance.ParseTopic(name)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	for _, name := range []string{"", "and", "equal"} {
		_, err := conformance.ParseTopic(name)
		assert.ErrorContains(t, err, "expected one of equality, ordering")
	}
}

// Each digest is of the expressions and topics of one release, by its number of cases.
func TestReleasedCasesKeepTheirPlacesAndTopics(t *testing.T) {
	for count, released := range map[int]string{
		33_905: "152af3efbd6800fd275b897cfeb72744e3749753d4abbc9dc558fd9dfeff6930",
		35_344: "c8858d34128e3ec7db42253d1cdcf731f3f4f18dbafb7f4e7491cb3cb7bd1727",
	} {
		digest := sha256.New()
		for _, q := range conformance.Suite()[:count] {
			_, err := fmt.Fprintf(digest, "%s\t%s\n", q.Text, conformance.TopicOf(q.Tree))
			require.NoError(t, err)
		}
		assert.Equal(t, released, hex.EncodeToString(digest.Sum(nil)), count)
	}
}

func TestTopicsOfRecordsAndFunctions(t *testing.T) {
	for topic, questions := range map[conformance.Topic][]string{
		conformance.AbsentFields: {
			`a with {}`, `@.a == 1 with {"b": 1}`, `a.b with {"a": {}}`, `a.b.c with {"a": null}`,
			`length([a, b]) with {"a": 1}`,
		},
		conformance.Filters:         {`keeps(a) with {}`, `keeps(a > 1, b) with {"a": 2}`, `keeps(true)`},
		conformance.Functions:       {`length(null)`, `if(a, 1, 2) with {"a": null}`, `genji::typeof(1)`},
		conformance.Ordering:        {`sort([1], desc)`, `a < 1 with {"a": null}`},
		conformance.Storage:         {`a with {"a": 1}`, `@.a with {"a": null}`, `@ with {}`},
		conformance.NullPropagation: {`a + 1 with {"a": null}`, `-a.b with {"a": {"b": null}}`},
		conformance.Promotion:       {`a / 2 with {"a": 1}`, `a / 2`},
		conformance.Casting:         {`a / 2 with {"a": "1"}`, `1 with {}`},
		conformance.Collections:     {`a + b with {"a": "x", "b": "y"}`, `a.b with {"a": {"b": null}}`},
	} {
		for _, question := range questions {
			assert.Equal(t, topic, conformance.TopicOf(expr.MustParse(question)), question)
		}
	}
}
