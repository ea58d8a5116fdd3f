package javascript

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

var (
	isFalsy = rules.Engine.Says("javascript.falsy", `truthy("")`,
		`false, null, undefined, 0, NaN and "" are falsy`)
	isTruthy = rules.Engine.Says("javascript.truthy", `truthy("0")`,
		`Everything except false, null, undefined, 0, NaN and "" is truthy, even "0", [] and {}`)

	givesLeft = map[expr.Op]*dialects.Rule{
		expr.And: rules.Engine.Says("javascript.and.left", `0 && 1`,
			`&& gives its left operand if that is falsy: false, null, undefined, 0, NaN or ""`),
		expr.Or: rules.Engine.Says("javascript.or.left", `[] || 1`,
			`|| gives its left operand if that is truthy: anything except false, null, undefined, 0, NaN and ""`),
		expr.Coalesce: rules.Engine.Says("javascript.coalesce.left", `false ?? 1`,
			"?? gives its left operand unless that is null or undefined"),
	}
	givesRight = map[expr.Op]*dialects.Rule{
		expr.And: rules.Engine.Says("javascript.and.right", `[] && "a"`,
			"&& gives its right operand unchanged, if the left one is truthy"),
		expr.Or: rules.Engine.Says("javascript.or.right", `0 || "a"`,
			"|| gives its right operand unchanged, if the left one is falsy"),
		expr.Coalesce: rules.Engine.Says("javascript.coalesce.right", `null ?? 1`,
			"?? gives its right operand if the left one is null or undefined"),
	}
)

func truthy(x core.Value) dialects.Outcome {
	isNonZero := x.Float() != 0 && !isNaN(x)
	if x.Bool() || isNonZero || textOf(x) != "" || classOf(x) == classObject {
		return isTruthy.GivesBool(true)
	}
	return isFalsy.GivesBool(false)
}

func (e engine) shortCircuit(op expr.Op, left core.Value) (o dialects.Outcome, decided bool) {
	if op == expr.Coalesce {
		return givesLeft[op].Gives(left), !isNullish(left)
	}
	test := e.self.Truthy(left)
	if test.Status() != dialects.Answered {
		return test, true
	}
	return givesLeft[op].Gives(left), test.Value.Bool() == (op == expr.Or)
}

// operandSelector returns &&, || or ??, each of which gives one of its operands.
func (e engine) operandSelector(op expr.Op) dialects.Binary {
	return func(left, right core.Value) dialects.Outcome {
		if early, decided := e.shortCircuit(op, left); decided {
			return early
		}
		return givesRight[op].Gives(right)
	}
}
