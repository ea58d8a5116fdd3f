package cozo

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	logicTypes = rules.Engine.Refuses("cozo.logic.types", `!0`,
		"A condition must be a Bool: nothing is truthy or falsy, not even null")
	truthyBool = rules.Engine.Says("cozo.truthy", `truthy(true)`,
		"A condition takes a Bool as it is")
	notBool = rules.Engine.Says("cozo.not", `!true`,
		"! turns true into false, and false into true")
	andBools = rules.Engine.Says("cozo.and", `false && 0`,
		"&& evaluates both sides, but checks the right one's type only if the left is true")
	orBools = rules.Engine.Says("cozo.or", `true || 0`,
		"|| evaluates both sides, but checks the right one's type only if the left is false")
	coalesceFirst = rules.Engine.Says("cozo.coalesce", `0 ?? 0`,
		"~ evaluates both sides, and gives the first that is not null")
)

func truthy(x core.Value) dialects.Outcome {
	if x.Kind() != core.KindBool {
		return logicTypes.Refuses()
	}
	return truthyBool.Gives(x)
}

// condition gives the truth of x by the operator's rule, unless it is refused.
func (e edition) condition(x core.Value, operator *dialects.Rule) dialects.Outcome {
	truth := e.self.Truthy(x)
	if truth.Status() == dialects.Answered {
		truth.Rule = operator
	}
	return truth
}

func (e edition) not(x core.Value) dialects.Outcome { return kit.Negated(e.condition(x, notBool)) }

func (e edition) and(a, b core.Value) dialects.Outcome {
	if left := e.condition(a, andBools); !left.Value.Bool() {
		return left
	}
	return e.condition(b, andBools)
}

func (e edition) or(a, b core.Value) dialects.Outcome {
	if left := e.condition(a, orBools); left.Value.Bool() || left.Status() != dialects.Answered {
		return left
	}
	return e.condition(b, orBools)
}

func coalesce(a, b core.Value) dialects.Outcome {
	if a.IsNull() {
		return coalesceFirst.Gives(b)
	}
	return coalesceFirst.Gives(a)
}
