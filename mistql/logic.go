package mistql

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

var (
	truthyNull = rules.Page.Says("mistql.truthy.null", `truthy(null)`,
		"Null is falsy")
	truthyBoolean = rules.Page.Says("mistql.truthy.boolean", `truthy(false)`,
		"True is truthy, and false is falsy")
	truthyNumber = rules.Page.Says("mistql.truthy.number", `truthy(0)`,
		"Zero is falsy, and other numbers are truthy")
	truthyNaN = rules.Page.Says("mistql.truthy.nan", `truthy(1 % 0)`,
		"NaN is falsy")
	truthyEmpty = rules.Page.Says("mistql.truthy.empty", `truthy([])`,
		"A string, an array or an object is falsy only if it is empty")
	truthyInternal = rules.Page.Says("mistql.truthy.internal", `truthy(regex("a"))`,
		"A regex or a function is always truthy")
	andOperand = rules.Engine.Says("mistql.and", `1 && "a"`,
		"&& evaluates both sides, and returns the left if it is falsy, else the right")
	orOperand = rules.Engine.Says("mistql.or", `0 || "a"`,
		"|| evaluates both sides, and returns the left if it is truthy, else the right")
	andEager = rules.Engine.Notes("mistql.and.eager", `false && null > 1`,
		"&& evaluates its right side even when the left is falsy")
	orEager = rules.Engine.Notes("mistql.or.eager", `true || null > 1`,
		"|| evaluates its right side even when the left is truthy")
)

func truthy(x core.Value) dialects.Outcome {
	switch kind := x.Kind(); {
	case kind == core.KindBool:
		return truthyBoolean.Gives(x)
	case kind == core.KindNull:
		return truthyNull.GivesBool(false)
	case kind == core.KindOpaque:
		return truthyInternal.GivesBool(true)
	case !x.IsNumber():
		return truthyEmpty.GivesBool(x.Len() > 0)
	case math.IsNaN(x.Float()):
		return truthyNaN.GivesBool(false)
	}
	return truthyNumber.GivesBool(x.Float() != 0)
}

func (e edition) and(a, b core.Value) dialects.Outcome { return e.choose(a, b, a, andOperand) }

func (e edition) or(a, b core.Value) dialects.Outcome { return e.choose(a, a, b, orOperand) }

func (e edition) choose(condition, whenTruthy, whenFalsy core.Value, operator *dialects.Rule) dialects.Outcome {
	switch truth := e.self.Truthy(condition); {
	case truth.Status() != dialects.Answered:
		return truth
	case truth.Value.Bool():
		return operator.Gives(whenTruthy)
	}
	return operator.Gives(whenFalsy)
}

// eager explains a right operand that failed, where the left one had already decided the result.
func (e edition) eager(op expr.Op, left core.Value) *dialects.Rule {
	switch truth := e.self.Truthy(left); {
	case truth.Status() != dialects.Answered:
		return nil
	case op == expr.And && !truth.Value.Bool():
		return andEager
	case op == expr.Or && truth.Value.Bool():
		return orEager
	}
	return nil
}
