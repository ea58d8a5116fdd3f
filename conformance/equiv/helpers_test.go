package equiv_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/equiv"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/testkit"
)

func compare(t *testing.T, d dialects.Answerer, a, b string) equiv.Finding {
	t.Helper()
	findings, err := equiv.Compare(t.Context(), []dialects.Answerer{d}, expr.MustParse(a), expr.MustParse(b))
	require.NoError(t, err)
	require.Len(t, findings, 1)
	return findings[0]
}

// assertReproduces checks that a finding's steps are closed text, to which their dialects give their outcomes.
func assertReproduces(t *testing.T, f equiv.Finding) {
	t.Helper()
	if f.Status != equiv.Broken {
		assert.Empty(t, f.Counterexample)
		return
	}
	require.Len(t, f.Counterexample, 2)
	assert.NotEqual(t, f.Counterexample[0].Outcome, f.Counterexample[1].Outcome)
	for _, whole := range f.Counterexample {
		for _, step := range append([]equiv.Step{whole}, whole.Parts...) {
			again := testkit.Outcome(t, builtin.Lookup(step.Dialect), expr.MustParse(step.Expression))
			assert.Equal(t, step.Outcome, again, step.Expression)
		}
	}
}

// external answers as a dialect does, but is asked as another program would be.
type external struct{ dialects.Answerer }

// shy answers "?" to whatever has one operation in it, as an adapter does that does not list it.
type shy struct {
	dialects.Answerer
	operation string
}

func (s shy) Answer(ctx context.Context, questions []dialects.Question) ([]dialects.Result, error) {
	results, err := s.Answerer.Answer(ctx, questions)
	notAsked := &dialects.Rule{ID: "shy", Reason: "It is not listed", Status: dialects.NotAsked}
	for i, q := range questions {
		body, _, _ := q.Tree.Body()
		for _, step := range body.Steps() {
			if step.Operation() == s.operation {
				results[i] = dialects.Result{Outcome: notAsked.Refuses()}
			}
		}
	}
	return results, err
}
