package groq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

var (
	truthyOnlyTrue = rules.Engine.Says("groq.truthy", `truthy(0)`,
		"Only true passes a condition: nothing else is converted to a boolean")
	notBoolean = rules.Engine.Says("groq.not", `!true`,
		"! turns true into false, and false into true")
	logicUnknown = rules.Page.Says("groq.logic.unknown", `!0`,
		"What is no boolean is unknown, and gives null unless the other side decides")
	andFalse = rules.Engine.Says("groq.and.false", `false && 0`,
		"False on either side makes && false, whatever the other side is")
	andTrue = rules.Engine.Says("groq.and.true", `true && true`,
		"&& is true only when both sides are the boolean true")
	orTrue = rules.Engine.Says("groq.or.true", `true || 0`,
		"True on either side makes || true, whatever the other side is")
	orFalse = rules.Engine.Says("groq.or.false", `false || false`,
		"|| is false only when both sides are the boolean false")
	coalesceFirst = rules.Engine.Says("groq.coalesce", `0 ?? 0`,
		"coalesce() gives its first operand that is not null, even a false or an empty one")
)

func isFalse(v core.Value) bool { return v.Kind() == core.KindBool && !v.Bool() }

func truthy(x core.Value) dialects.Outcome { return truthyOnlyTrue.GivesBool(x.Bool()) }

func not(x core.Value) dialects.Outcome {
	if x.Kind() != core.KindBool {
		return logicUnknown.Gives(core.Null())
	}
	return notBoolean.GivesBool(!x.Bool())
}

func and(a, b core.Value) dialects.Outcome {
	switch {
	case isFalse(a) || isFalse(b):
		return andFalse.GivesBool(false)
	case a.Bool() && b.Bool():
		return andTrue.GivesBool(true)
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

func coalesce(a, b core.Value) dialects.Outcome {
	if a.IsNull() {
		return coalesceFirst.Gives(b)
	}
	return coalesceFirst.Gives(a)
}
