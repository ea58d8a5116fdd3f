package dialects_test

import (
	"testing"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/testkit"
)

func TestStepwiseEvaluatesOperandsUntilItIsDone(t *testing.T) {
	refusal := &dialects.Rule{Status: dialects.Refused}
	untilNull := dialects.Stepwise(func(soFar []core.Value) (dialects.Outcome, bool) {
		return dialects.Outcome{Value: core.Array(soFar...)}, soFar[len(soFar)-1].IsNull()
	})
	d := dialects.New("stepwise", dialects.Semantics{
		Not:       func(core.Value) dialects.Outcome { return refusal.Refuses() },
		Functions: map[string]dialects.Operation{"if": untilNull},
	})
	testkit.Equations(t, d, `
		if(1, 2, 3) ⇒ [1, 2, 3]
		if(1, null, !3) ⇒ [1, null]
		if(1, !2, null) ⇒ error`)
}
