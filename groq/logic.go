package groq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/rule"
)

var (
	truthyOnlyTrue = rule.Engine.Says("groq.truthy", "Only true passes a condition: nothing else is converted to a boolean")
	notBoolean     = rule.Engine.Says("groq.not", "! turns true into false, and false into true")
	logicUnknown   = rule.Page.Says("groq.logic.unknown", "What is no boolean is unknown, and gives null unless the other side decides")
	andFalse       = rule.Engine.Says("groq.and.false", "False on either side makes && false, whatever the other side is")
	andTrue        = rule.Engine.Says("groq.and.true", "&& is true only when both sides are the boolean true")
	orTrue         = rule.Engine.Says("groq.or.true", "True on either side makes || true, whatever the other side is")
	orFalse        = rule.Engine.Says("groq.or.false", "|| is false only when both sides are the boolean false")
	coalesceFirst  = rule.Engine.Says("groq.coalesce", "coalesce() gives its first operand that is not null, even a false or an empty one")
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
