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

func (e edition) not(x core.Value) dialects.Outcome { return rule.Negated(e.self.Truthy(x)) }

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
