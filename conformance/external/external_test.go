package external

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/diff"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/internal/testkit"
)

func TestMain(m *testing.M) {
	testkit.ServeIfAdapter(genji.Shipped())
	os.Exit(m.Run())
}

func start(t *testing.T, name, behaviour string, timeout time.Duration) *Adapter {
	t.Helper()
	a, err := Start(t.Context(), Config{Name: name, Command: testkit.Adapter(behaviour), Timeout: timeout})
	require.NoError(t, err)
	t.Cleanup(a.Close)
	return a
}

func TestRequests(t *testing.T) {
	a := start(t, "genji@live", "echo", 0)
	withData, err := expr.ParseWithData(`data("x") + 1`, func(string) (core.Value, error) { return core.Int(7), nil })
	require.NoError(t, err)
	results, err := a.Answer(t.Context(), []dialects.Question{
		{Text: `{"k":[9007199254740993,1.0]} as string`, Tree: expr.MustParse(`{"k":[9007199254740993,1.0]} as string`)},
		{Tree: expr.MustParse(`sort([null, bytes("YQ==")])`)},
		{Text: `data("x") + 1`, Tree: withData},
	})
	require.NoError(t, err)
	for i, want := range []string{
		`{"id": 1, "expression": "{\"k\":[9007199254740993,1.0]} as string", "source": "CAST({'k': [9007199254740993, 1.0]} AS TEXT)",
		  "tree": {"op": "as", "type": "string", "args": [{"op": "object", "keys": ["k"], "args": [
		    {"op": "array", "args": [{"op": "int", "value": "9007199254740993"}, {"op": "float", "value": "1.0"}]}]}]}}`,
		`{"id": 2, "expression": "sort([null, bytes(\"YQ==\")])",
		  "tree": {"op": "sort", "args": [{"op": "array", "args": [{"op": "null", "value": null}, {"op": "bytes", "value": "YQ=="}]}]}}`,
		`{"id": 3, "expression": "7 + 1", "source": "7 + 1", "tree": {"op": "+", "args": [{"op": "int", "value": "7"}, {"op": "int", "value": "1"}]}}`,
	} {
		assert.JSONEq(t, want, results[i].Rule.Reason)
	}
}

func TestAnAdapterStandsForADialect(t *testing.T) {
	result, err := diff.Compare(t.Context(), genji.Shipped(), start(t, "mine", "served", 0), diff.Options{Questions: conformance.Suite(), Random: 500})
	require.NoError(t, err)
	assert.Zero(t, result.Differing+result.Skipped+result.Excused)
}

func TestWhatHasNoSourceIsNotAsked(t *testing.T) {
	results, err := start(t, "genji@live", "unsupported", 0).Answer(t.Context(), conformance.Questions(expr.MustParse(`sort([])`), expr.MustParse(`1 ** 1`), expr.MustParse(`1`)))
	require.NoError(t, err)
	assert.Equal(t, "[? unsupported unsupported]", fmt.Sprint(results))
}

// These adapters answer "1" well, and fail on "2".
func TestFailuresAreNeverOutcomes(t *testing.T) {
	for behaviour, want := range map[string]string{
		"exit":        "exited before it answered (exit status 3)",
		"hang":        "timed out: no reply within 2s",
		"not-json":    "sent a bad reply: it is not JSON",
		"wrong-id":    "wrong id: expected 2, found 99",
		"bad-outcome": `expected an outcome (a value, error, unsupported or ?), found "maybe"`,
	} {
		t.Run(behaviour, func(t *testing.T) {
			t.Parallel()
			a := start(t, "mine", behaviour, 2*time.Second)
			_, err := a.Answer(t.Context(), conformance.Questions(expr.MustParse(`1`), expr.MustParse(`2`)))
			require.ErrorContains(t, err, want)
			assert.Regexp(t, `(?s)^adapter mine .*expression: 2\n.*last words \\u001b$`, err.Error())
			assert.NotNil(t, a.process.command.ProcessState, "it must have ended")
		})
	}
	_, err := Start(t.Context(), Config{Name: "mine", Command: []string{filepath.Join(t.TempDir(), "absent")}})
	assert.ErrorContains(t, err, "adapter mine cannot start")
}

func FuzzParseReply(f *testing.F) {
	for _, seed := range []string{`{"id": 1, "outcome": "[1, nan]", "message": "m"}`, `{"id": 1.0, "outcome": "?"}`, `[]`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, line string) {
		r, err := parseReply(line, 1)
		if err != nil {
			require.NotContains(t, err.Error(), "\x1b")
			return
		}
		again, err := outcome.Parse(r.String())
		require.NoError(t, err)
		require.True(t, again.Same(r.Outcome))
	})
}
