package external

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

func ask(t *testing.T, a *Adapter, texts ...string) []dialects.Result {
	t.Helper()
	var questions []dialects.Question
	for _, text := range texts {
		questions = append(questions, dialects.Question{Tree: expr.MustParse(text)})
	}
	results, err := a.Answer(t.Context(), questions)
	require.NoError(t, err)
	return results
}

func TestAnAdapterThatListsNothingGetsNoFurtherOperation(t *testing.T) {
	a := start(t, "old", "echo", 0)
	further := []string{
		`a with {}`, `1 with {}`, `keeps(true)`, `sort([], desc)`, `[1 + length("a")]`, `genji::typeof(1)`,
	}
	results := ask(t, a, append(further, `sort([])`)...)
	for i, text := range further {
		assert.True(t, outcome.IsNotSent(results[i].Outcome), text)
	}
	assert.Contains(t, results[len(further)].Rule.Reason, `{"id":2,`, "only the trivial question came before it")
	assert.Contains(t, ask(t, a, `keeps(true)`, `3`)[1].Rule.Reason, `{"id":3,`, "and it is asked once")
}

func TestAnAdapterGetsWhatItLists(t *testing.T) {
	results := ask(t, start(t, "new", "fields", 0), `a == @.b with {"a": 1}`, `keeps(a) with {}`)
	assert.JSONEq(t, `{"id": 2, "expression": "a == @.b with {\"a\": 1}", "tree": {"op": "with", "args": [
		{"op": "==", "args": [
			{"op": "field", "name": "a", "args": []},
			{"op": "get", "args": [{"op": "record", "args": []}, {"op": "string", "value": "b"}]}]},
		{"op": "object", "keys": ["a"], "args": [{"op": "int", "value": "1"}]}]}}`, results[0].Rule.Reason)
	assert.Equal(t, `? The adapter does not list "keeps" under "ops"`, results[1].String()+" "+results[1].Rule.Reason)
}

func TestAnExpressionIsSentWithItsParametersBound(t *testing.T) {
	bound := expr.MustParse(`$a+1`).Bind(map[string]*expr.Node{"a": expr.MustParse(`2`)})
	assert.Equal(t, "2 + 1", neutralText(dialects.Question{Text: `$a+1`, Tree: bound}))
}

func TestOpsMustBeStrings(t *testing.T) {
	_, err := parseReply(`{"id": 1, "outcome": "1", "ops": "field"}`, 1)
	assert.ErrorContains(t, err, `expected an array of strings as its "ops"`)
}

func TestAServedDialectAnswersToTheLimitOfNesting(t *testing.T) {
	deepest := strings.Repeat("!", core.MaxDepth) + "true"
	result := ask(t, start(t, "mine", "served", 0), deepest)[0]
	assert.Equal(t, "true BOOL", result.String()+" "+result.Type)
}
