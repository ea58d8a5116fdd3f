package external_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/external"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/testkit"
)

func TestOnlyABooleanIsAValueOfKeeps(t *testing.T) {
	for outcome, isBad := range map[string]bool{
		"true": false, "false": false, "error": false, "unsupported": false, "?": false,
		"1": true, "null": true, `"true"`: true, "[true]": true,
	} {
		script := `{"ops": "*", "*": ` + core.String(outcome).String() + "}"
		for _, question := range []string{"keeps(true)", `keeps(a) with {"a": 1}`} {
			adapter, err := external.Start(t.Context(), external.Config{Name: "mine", Command: testkit.Adapter(script)})
			require.NoError(t, err)
			_, err = adapter.Answer(t.Context(), conformance.Questions(expr.MustParse(question)))
			adapter.Close()
			if isBad {
				assert.ErrorContains(t, err, "bad reply: expected true or false", outcome)
			} else {
				assert.NoError(t, err, outcome)
			}
		}
	}
}
