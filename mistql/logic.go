package mistql

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	truthyNull = rules.Page.Says("mistql.truthy.null", `!inf`,
		"Null is falsy")
	truthyBoolean = rules.Page.Says("mistql.truthy.boolean", `!true`,
		"A boolean is its own truth")
	truthyNumber = rules.Page.Says("mistql.truthy.number", `!0`,
		"A number is falsy only if it is zero or NaN")
	truthyEmpty = rules.Page.Says("mistql.truthy.empty", `!""`,
		"A string, an array or an object is falsy only if it is empty")
	truthyInternal = rules.Page.Says("mistql.truthy.internal", `!regex("a")`,
		"A regex or a function is always truthy")
	andOperand = rules.Engine.Says("mistql.and", `0 && 0`,
		"&& evaluates both sides, and returns the left if it is falsy, else the right")
	orOperand = rules.Engine.Says("mistql.or", `0 || 0`,
		"|| evaluates both sides, and returns the left if it is truthy, else the right")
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

func (e edition) not(x core.Value) dialects.Outcome { return kit.Negated(e.self.Truthy(x)) }

func (e edition) and(a, b core.Value) dialects.Outcome { return e.choose(a, b, a, andOperand) }

func (e edition) or(a, b core.Value) dialects.Outcome { return e.choose(a, a, b, orOperand) }

func (e edition) choose(condition, ifTruthy, ifFalsy core.Value, operator *dialects.Rule) dialects.Outcome {
	switch truth := e.self.Truthy(condition); {
	case truth.Status() != dialects.Answered:
		return truth
	case truth.Value.Bool():
		return operator.Gives(ifTruthy)
	}
	return operator.Gives(ifFalsy)
}
