package conformance_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

func resultIn(t *testing.T, dialect, text string) dialects.Result {
	t.Helper()
	result, err := builtin.Lookup(dialect).Evaluate(expr.MustParse(text))
	require.NoError(t, err)
	return result
}

func TestJSONTextInPlaceOfAContainerIsARepresentation(t *testing.T) {
	for text, want := range map[string]conformance.Verdict{
		`sort([2, 1])`:                     conformance.Representation,
		`distinct([1.0, "a", "a"])`:        conformance.Representation,
		`{"b": [1], "a": 1 + 1}`:           conformance.Representation,
		`[[1], 2][0]`:                      conformance.Representation,
		`if(true, a, 1) with {"a": [1]}`:   conformance.Representation,
		`@ with {"a": {}}`:                 conformance.Representation,
		`"[1]"`:                            conformance.Agree,
		`[1] as string`:                    conformance.Agree,
		`[1] ++ []`:                        conformance.Disagree,
		`sort([true])`:                     conformance.Disagree,
		`[a] with {"a": [1]}`:              conformance.Disagree,
		`sort([2, 1], desc) ?? sum(["x"])`: conformance.Representation,
	} {
		assert.Equal(t, want, conformance.VerdictOf(resultIn(t, "sqlite", text), resultIn(t, "jq", text)), text)
	}
}

func TestAStringThatLooksLikeJSONDisagreesWithAnArray(t *testing.T) {
	array, standIn := resultIn(t, "jq", `[1]`), resultIn(t, "sqlite", `[1]`)
	for _, text := range []dialects.Result{
		resultIn(t, "jq", `"[1]"`), resultIn(t, "sqlite", `"[1]"`), resultIn(t, "sqlite", `"[1" ++ "]"`),
		resultIn(t, "sqlite", `a with {"a": "[1]"}`),
	} {
		assert.Equal(t, conformance.Disagree, conformance.VerdictOf(text, array))
		assert.Equal(t, conformance.Disagree, conformance.VerdictOf(standIn, text, array))
		assert.Equal(t, conformance.Disagree, conformance.VerdictOf(array, standIn, text))
	}
}
