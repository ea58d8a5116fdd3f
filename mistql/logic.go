package mistql

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/rule"
)

var (
	truthyNull     = rule.Page.Says("mistql.truthy.null", "Null is falsy")
	truthyBoolean  = rule.Page.Says("mistql.truthy.boolean", "A boolean is its own truth")
	truthyNumber   = rule.Page.Says("mistql.truthy.number", "A number is falsy only if it is zero or NaN")
	truthyEmpty    = rule.Page.Says("mistql.truthy.empty", "A string, an array or an object is falsy only if it is empty")
	truthyInternal = rule.Page.Says("mistql.truthy.internal", "A regex or a function is always truthy")
	andOperand     = rule.Engine.Says("mistql.and", "&& evaluates both sides, and returns the left if it is falsy, else the right")
	orOperand      = rule.Engine.Says("mistql.or", "|| evaluates both sides, and returns the left if it is truthy, else the right")
)

func truthy(x core.Value) dialects.Outcome {
	switch typeOf(x) {
	case Null:
		return truthyNull.GivesBool(false)
	case Boolean:
		return truthyBoolean.Gives(x)
	case Number:
		return truthyNumber.GivesBool(math.Abs(x.Float()) > 0)
	case String, Array, Object:
		return truthyEmpty.GivesBool(x.Len() > 0)
	default:
		return truthyInternal.GivesBool(true)
	}
}

func not(x core.Value) dialects.Outcome {
	truth := truthy(x)
	return truth.Rule.GivesBool(!truth.Value.Bool())
}

func and(a, b core.Value) dialects.Outcome {
	if truthy(a).Value.Bool() {
		return andOperand.Gives(b)
	}
	return andOperand.Gives(a)
}

func or(a, b core.Value) dialects.Outcome {
	if truthy(a).Value.Bool() {
		return orOperand.Gives(a)
	}
	return orOperand.Gives(b)
}
