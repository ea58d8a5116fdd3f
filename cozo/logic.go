package cozo

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/rule"
)

var (
	logicTypes    = rule.Engine.Refuses("cozo.logic.types", "A condition must be a Bool: nothing is truthy or falsy, not even null")
	truthyBool    = rule.Engine.Says("cozo.truthy", "A condition takes a Bool as it is")
	notBool       = rule.Engine.Says("cozo.not", "! turns true into false, and false into true")
	andBools      = rule.Engine.Says("cozo.and", "&& evaluates both sides, but checks the right one's type only if the left is true")
	orBools       = rule.Engine.Says("cozo.or", "|| evaluates both sides, but checks the right one's type only if the left is false")
	coalesceFirst = rule.Engine.Says("cozo.coalesce", "~ evaluates both sides, and gives the first that is not null")
)

// condition gives x by the rule, if it is a Bool.
func condition(x core.Value, usual *dialects.Rule) dialects.Outcome {
	if x.Kind() != core.KindBool {
		return logicTypes.Refuses()
	}
	return usual.Gives(x)
}

func truthy(x core.Value) dialects.Outcome { return condition(x, truthyBool) }

func not(x core.Value) dialects.Outcome {
	if x.Kind() != core.KindBool {
		return logicTypes.Refuses()
	}
	return notBool.GivesBool(!x.Bool())
}

func and(a, b core.Value) dialects.Outcome {
	if a.Bool() {
		return condition(b, andBools)
	}
	return condition(a, andBools)
}

func or(a, b core.Value) dialects.Outcome {
	if a.Kind() == core.KindBool && !a.Bool() {
		return condition(b, orBools)
	}
	return condition(a, orBools)
}

func coalesce(a, b core.Value) dialects.Outcome {
	if a.IsNull() {
		return coalesceFirst.Gives(b)
	}
	return coalesceFirst.Gives(a)
}
