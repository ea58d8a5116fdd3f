package mistql

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	arithmeticDoubles = rules.Page.Says("mistql.arithmetic.doubles", `1 + 2`,
		"Every number is a double, and so is the result")
	arithmeticRounded = rules.Page.Says("mistql.arithmetic.rounded", `9007199254740992 + 1`,
		"Every number is a double, so this result is rounded to the nearest one")
	arithmeticTypes = rules.Engine.Refuses("mistql.arithmetic.types", `"2" * 3`,
		"Arithmetic takes numbers only, and converts nothing")
	arithmeticNull = rules.Engine.Refuses("mistql.arithmetic.null", `null * 3`,
		"Arithmetic on null is an error: null neither propagates nor counts as 0")
	addTypes = rules.Engine.Refuses("mistql.add.types", `1 + "2"`,
		"+ takes two numbers, two strings or two arrays, and converts nothing")
	addStrings = rules.Engine.Says("mistql.add.strings", `"a" + "b"`,
		"+ joins two strings")
	addArrays = rules.Engine.Says("mistql.add.arrays", `[1] + [2]`,
		"+ joins two arrays")
	divideDoubles = rules.Page.Says("mistql.divide", `7 / 2`,
		"Every number is a double, so division keeps the fraction")
	divideWhole = rules.Page.Says("mistql.divide.whole", `4 / 2`,
		"Every number is a double, and so is a whole quotient")
	divideByZero = rules.Engine.Refuses("mistql.divide.zero", `1 / 0`,
		"Dividing by zero is an error")
	remainderDoubles = rules.Engine.Says("mistql.remainder", `7.5 % 2`,
		"A remainder is computed in doubles")
	remainderSign = rules.Engine.Says("mistql.remainder.sign", `-7 % 2`,
		"A remainder is computed in doubles, and has the sign of the dividend")
	negateDouble = rules.Page.Says("mistql.negate", `-(2)`,
		"Minus flips the sign of a double")
	negateZero = rules.Page.Says("mistql.negate.zero", `-(0)`,
		"Zero is a double too, so minus flips its sign")

	nonFiniteIsNull = rules.Departure.Notes("mistql.non-finite.null", `1e308 * 10`,
		"There is no NaN or infinity, so such a result is null")
	nonFiniteIsKept = rules.Departure.Says("mistql.non-finite.kept", `1e308 * 10`,
		"The engine checks only its input for NaN and infinity, so a result can be either")
)

// number gives f by the usual rule, unless it is not finite.
func (e edition) number(f float64, usual *dialects.Rule) dialects.Outcome {
	switch {
	case kit.IsFinite(f):
		return usual.Gives(core.Float(f))
	case e.shipped:
		return nonFiniteIsKept.Gives(core.Float(f))
	}
	return nonFiniteIsNull.Gives(core.Null())
}

// arithmetic gives f, which was computed from a and b, if they are numbers.
func (e edition) arithmetic(a, b core.Value, f float64, usual *dialects.Rule) dialects.Outcome {
	switch {
	case a.IsNumber() && b.IsNumber():
		return e.number(f, usual)
	case a.IsNull() || b.IsNull():
		return arithmeticNull.Refuses()
	}
	return arithmeticTypes.Refuses()
}

// withRule gives a result the rule that says whether it was rounded.
func withRule(result float64, isExact bool) (float64, *dialects.Rule) {
	if isExact {
		return result, arithmeticDoubles
	}
	return result, arithmeticRounded
}

func (e edition) add(a, b core.Value) dialects.Outcome {
	switch {
	case a.IsNumber() && b.IsNumber():
		return e.number(withRule(kit.AddFloats(a.Float(), b.Float())))
	case typeOf(a) == String && typeOf(b) == String:
		return addStrings.Gives(core.String(a.Text() + b.Text()))
	case typeOf(a) == Array && typeOf(b) == Array:
		return addArrays.Gives(kit.Concat(a, b))
	}
	return addTypes.Refuses()
}

func (e edition) subtract(a, b core.Value) dialects.Outcome {
	difference, rule := withRule(kit.AddFloats(a.Float(), -b.Float()))
	return e.arithmetic(a, b, difference, rule)
}

func (e edition) multiply(a, b core.Value) dialects.Outcome {
	product, rule := withRule(kit.MultiplyFloats(a.Float(), b.Float()))
	return e.arithmetic(a, b, product, rule)
}

func (e edition) divide(a, b core.Value) dialects.Outcome {
	x, y := a.Float(), b.Float()
	switch quotient, isExact := kit.DivideFloats(x, y); {
	case a.IsNumber() && b.IsNumber() && y == 0:
		return divideByZero.Refuses()
	case quotient != math.Trunc(quotient):
		return e.arithmetic(a, b, quotient, divideDoubles)
	case isExact, math.IsInf(y, 0):
		return e.arithmetic(a, b, quotient, divideWhole)
	default:
		return e.arithmetic(a, b, quotient, arithmeticRounded)
	}
}

func (e edition) remainder(a, b core.Value) dialects.Outcome {
	x, y := a.Float(), b.Float()
	if math.Signbit(x) || y < 0 {
		return e.arithmetic(a, b, math.Mod(x, y), remainderSign)
	}
	return e.arithmetic(a, b, math.Mod(x, y), remainderDoubles)
}

func negate(x core.Value) dialects.Outcome {
	switch {
	case x.IsNull():
		return arithmeticNull.Refuses()
	case !x.IsNumber():
		return arithmeticTypes.Refuses()
	case x.Float() == 0:
		return negateZero.Gives(core.Float(-x.Float()))
	}
	return negateDouble.Gives(core.Float(-x.Float()))
}
