package dialects_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/testkit"
)

func TestATraceGivesWhatEachStepGivesAlone(t *testing.T) {
	for _, d := range append(builtin.All(), builtin.Familiar()...) {
		for _, n := range testkit.Expressions(1500) {
			results, err := d.Trace(t.Context(), n)
			require.NoError(t, err)
			require.Len(t, results, len(n.Steps()))
			for i, step := range n.Steps() {
				alone, err := d.Evaluate(step)
				require.NoError(t, err)
				want := []string{alone.String(), alone.Type, alone.Rule.ID, alone.Rule.Reason}
				got := []string{results[i].String(), results[i].Type, results[i].Rule.ID, results[i].Rule.Reason}
				require.Equal(t, want, got, "%s: %v in %v", d, step, n)
			}
		}
	}
}

func TestATraceRunsEachStepOnce(t *testing.T) {
	additions := 0
	counting := groq.Shipped().Derive("counting", func(s *dialects.Semantics) {
		add := s.Add
		s.Add = func(a, b core.Value) dialects.Outcome {
			additions++
			return add(a, b)
		}
	})
	chain := "a" + strings.Repeat(" + 1", 50)
	_, err := counting.Trace(t.Context(), expr.MustParse(`if(true, `+chain+`, `+chain+`) with {"a": 1}`))
	require.NoError(t, err)
	assert.Equal(t, 100, additions)
}

func TestOnlyASkippedStepOfATraceMayBePastTheBudget(t *testing.T) {
	doubling := strings.Repeat("[", 40) + `"a"` + strings.Repeat("] as string", 40)
	results, err := cozo.Shipped().Trace(t.Context(), expr.MustParse(`if(true, 1, `+doubling+`)`))
	require.NoError(t, err)
	last := len(results) - 1
	assert.Equal(t, []string{"true", "?", "1"}, []string{results[0].String(), results[last-1].String(), results[last].String()})

	_, err = cozo.Shipped().Trace(t.Context(), expr.MustParse(doubling))
	assert.ErrorIs(t, err, dialects.ErrTooMuchText)
}

func TestAFilterTraceHasTheStepsThatRan(t *testing.T) {
	var got []string
	program := compile(t, groq.Shipped(), `if(a > 1, b, c)`)
	trace := make([]dialects.Outcome, 7)
	_, err := program.Decide(core.MustParseJSON(`{"a": 2, "b": "x"}`), trace)
	require.NoError(t, err)
	for _, o := range trace {
		got = append(got, o.String())
	}
	assert.Equal(t, []string{"2", "?", "true", `"x"`, "?", `"x"`, "false"}, got)
}

func TestDecideAnswersAsEvaluateDoesAndMissesNoChoice(t *testing.T) {
	choices := 0
	for _, d := range append(builtin.All(), builtin.Familiar()...) {
		for _, n := range testkit.Expressions(3000) {
			body, record, hasRecord := n.Body()
			if body.Op() != expr.Keeps {
				body = expr.NewKeeps(body)
			}
			program, err := d.CompileTree(body)
			if err != nil || !hasRecord {
				continue
			}
			want, err := program.Evaluate(record)
			require.NoError(t, err)
			got, err := program.Decide(record, nil)
			require.NoError(t, err)
			require.Equal(t, want.String(), got.String(), "%s: %v", d, n)
			if want.Rule.Choice() != nil {
				choices++
				require.NotNil(t, got.Rule.Choice(), "%s: %v", d, n)
			}
		}
	}
	assert.Greater(t, choices, 20)
}
