package dialects_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/testkit"
)

func TestThenAmendsAValueAndCheckCanRefuse(t *testing.T) {
	refused := &dialects.Rule{ID: "refused", Status: dialects.Refused}
	double := func(o dialects.Outcome) dialects.Outcome { return o.Rule.Gives(core.Int(2 * o.Value.Int())) }
	d := dialects.New("planned", dialects.Semantics{
		Negate:   func(x core.Value) dialects.Outcome { return dialects.Outcome{Value: core.Int(-x.Int())} },
		Not:      func(core.Value) dialects.Outcome { return refused.Refuses() },
		Coalesce: func(a, _ core.Value) dialects.Outcome { return dialects.Outcome{Value: a} },
		Sum:      func(x core.Value) dialects.Outcome { return dialects.Outcome{Value: x} },
		Plan: func(n *expr.Node) dialects.Plan {
			if n.Op() != expr.Negate {
				return dialects.Plan{}
			}
			return dialects.Plan{Operands: []dialects.Plan{{Node: n.Arg(0), Then: double}}, Then: double}
		},
		ShortCircuit: func(_ expr.Op, left core.Value) (dialects.Outcome, bool) {
			return dialects.Outcome{Value: left}, true
		},
		Check: func(n *expr.Node) *dialects.Rule {
			if n.Op() == expr.Sum {
				return refused
			}
			return nil
		},
	})
	for question, want := range map[string]string{
		"-(3 ?? 0)":         "-12",
		"-(!1)":             "error",
		"1 ?? sum(1)":       "error",
		"sum(1) ?? 2 ** 2":  "unsupported",
		"sum(2 ** 2) ?? 1 ": "unsupported",
	} {
		assert.Equal(t, want, testkit.Outcome(t, d, expr.MustParse(question)), question)
	}
}
