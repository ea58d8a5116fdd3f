package groq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

var (
	truthyBoolean = rules.Engine.Says("groq.truthy.boolean", `truthy(false)`,
		"True satisfies a condition, and false does not")
	truthyNull = rules.Engine.Says("groq.truthy.null", `truthy(null)`,
		"Only true satisfies a condition, so null does not")
	truthyOnlyTrue = rules.Engine.Says("groq.truthy", `truthy(1)`,
		"Only true satisfies a condition: nothing else is converted to a boolean")
	notBoolean = rules.Engine.Says("groq.not", `!true`,
		"! turns true into false, and false into true")
	notUnknown = rules.Page.Says("groq.not.unknown", `!0`,
		"A non-boolean is unknown, so its negation is null")
	logicUnknown = rules.Page.Says("groq.logic.unknown", `true && 1`,
		"A non-boolean is unknown, and gives null unless the other side decides")
	andFalse = rules.Engine.Says("groq.and.false", `null && false`,
		"False on either side makes && false, whatever the other side is")
	andTrue = rules.Engine.Says("groq.and.true", `true && true`,
		"&& is true only when both sides are the boolean true")
	orTrue = rules.Engine.Says("groq.or.true", `null || true`,
		"True on either side makes || true, whatever the other side is")
	orFalse = rules.Engine.Says("groq.or.false", `false || false`,
		"|| is false only when both sides are the boolean false")
	logicEager = rules.Engine.Notes("groq.logic.eager", `false && groq::round(1, 101)`,
		"The right side is evaluated even when the left one decides")
)

func isFalse(v core.Value) bool { return isBoolean(v) && !v.Bool() }

func truthy(x core.Value) dialects.Outcome {
	switch {
	case isBoolean(x):
		return truthyBoolean.Gives(x)
	case x.IsNull():
		return truthyNull.GivesBool(false)
	}
	return truthyOnlyTrue.GivesBool(false)
}

func not(x core.Value) dialects.Outcome {
	if !isBoolean(x) {
		return notUnknown.Gives(core.Null())
	}
	return notBoolean.GivesBool(!x.Bool())
}

func and(a, b core.Value) dialects.Outcome {
	switch {
	case a.Bool() && b.Bool():
		return andTrue.GivesBool(true)
	case isFalse(a) || isFalse(b):
		return andFalse.GivesBool(false)
	}
	return logicUnknown.Gives(core.Null())
}

func or(a, b core.Value) dialects.Outcome {
	switch {
	case a.Bool() || b.Bool():
		return orTrue.GivesBool(true)
	case isFalse(a) && isFalse(b):
		return orFalse.GivesBool(false)
	}
	return logicUnknown.Gives(core.Null())
}

func eager(op expr.Op, left core.Value) *dialects.Rule {
	if (op == expr.And && isFalse(left)) || (op == expr.Or && left.Bool()) {
		return logicEager
	}
	return nil
}

var (
	coalesceFirst = rules.Engine.Says("groq.coalesce", `null ?? 1`,
		"coalesce() gives its first operand that is not null")
	coalesceEmpty = rules.Engine.Says("groq.coalesce.empty", `0 ?? 1`,
		"coalesce() skips only null, not false, zero or empty values")
	coalesceNulls = rules.Engine.Says("groq.coalesce.nulls", `null ?? null`,
		"coalesce() is null if all its operands are null")
)

func coalesce(a, b core.Value) dialects.Outcome {
	switch {
	case a.IsNull() && b.IsNull():
		return coalesceNulls.Gives(b)
	case a.IsNull():
		return coalesceFirst.Gives(b)
	case !a.Bool() && a.Float() == 0 && a.Len() == 0 && a.Opaque() == nil:
		return coalesceEmpty.Gives(a)
	}
	return coalesceFirst.Gives(a)
}

// shortCircuit is for coalesce() alone: && and || evaluate both sides.
func shortCircuit(op expr.Op, left core.Value) (dialects.Outcome, bool) {
	if op != expr.Coalesce || left.IsNull() {
		return dialects.Outcome{}, false
	}
	return coalesce(left, core.Null()), true
}
