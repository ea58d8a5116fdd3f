package dialects_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

func TestConstantsRunOnceAndFailTheirNode(t *testing.T) {
	refusal := &dialects.Rule{Reason: "Not null", Status: dialects.Refused}
	runs := 0
	d := dialects.New("folding", dialects.Semantics{
		Not: func(x core.Value) dialects.Outcome {
			runs++
			if x.IsNull() {
				return refusal.Refuses()
			}
			return dialects.Outcome{Value: x}
		},
		Functions: map[string]dialects.Operation{
			"if": dialects.Conditional(func(x core.Value) dialects.Outcome { return dialects.Outcome{Value: x} }),
		},
		Plan: func(n *expr.Node) dialects.Plan {
			if n.Op() != expr.Call {
				return dialects.Plan{}
			}
			return dialects.Plan{Constants: n.Args()[2:], Folding: &dialects.Rule{Reason: "It is folded"}}
		},
	})
	program, err := d.Compile(`if(true, 1, !true)`)
	require.NoError(t, err)
	value, err := program.Eval(core.Null())
	require.NoError(t, err)
	assert.Equal(t, "1", value.String())
	assert.Equal(t, 1, runs)

	_, err = d.Eval(`if(true, 1, !null)`)
	assert.ErrorContains(t, err, "It is folded. Not null")
}
