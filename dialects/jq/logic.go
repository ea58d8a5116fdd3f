package jq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

var (
	isFalsy = rules.Engine.Says("jq.falsy", `truthy(null)`,
		"null and false are falsy")
	isTruthy = rules.Engine.Says("jq.truthy", `truthy(0)`,
		`Everything except null and false is truthy, even 0, "" and []`)
	alternativeLeft = rules.Engine.Says("jq.alternative.left", `0 ?? 1`,
		"// gives its left operand if that is neither null nor false")
	alternativeRight = rules.Engine.Says("jq.alternative.right", `false ?? 1`,
		"// gives its right operand if the left one is null, or false")
)

func truthy(x core.Value) dialects.Outcome {
	if x.IsNull() || (x.Kind() == core.KindBool && !x.Bool()) {
		return isFalsy.GivesBool(false)
	}
	return isTruthy.GivesBool(true)
}

// addAlternative adds // to the logic that the kit has built.
func (e engine) addAlternative() {
	andOr := e.self.ShortCircuit
	e.self.ShortCircuit = func(op expr.Op, left core.Value) (dialects.Outcome, bool) {
		if op != expr.Coalesce {
			return andOr(op, left)
		}
		return e.leftAlternative(left)
	}
	e.self.Coalesce = func(left, right core.Value) dialects.Outcome {
		if early, decided := e.leftAlternative(left); decided {
			return early
		}
		return alternativeRight.Gives(right)
	}
}

func (e engine) leftAlternative(left core.Value) (o dialects.Outcome, decided bool) {
	test := e.self.Truthy(left)
	if test.Status() != dialects.Answered {
		return test, true
	}
	return alternativeLeft.Gives(left), test.Value.Bool()
}
