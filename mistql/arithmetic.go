package mistql

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	arithmeticDoubles = rules.Page.Says("mistql.arithmetic.doubles", `0 + 0`,
		"Every number is a double, so a result is rounded to 53 bits")
	arithmeticTypes = rules.Engine.Refuses("mistql.arithmetic.types", `-""`,
		"Arithmetic takes numbers only, and converts nothing, not even null")
	addTypes = rules.Engine.Refuses("mistql.add.types", `0 + ""`,
		"+ takes two numbers, two strings or two arrays, and converts nothing")
	addStrings = rules.Engine.Says("mistql.add.strings", `"" + ""`,
		"+ joins two strings")
	addArrays = rules.Engine.Says("mistql.add.arrays", `[] + []`,
		"+ joins two arrays")
	divideDoubles = rules.Page.Says("mistql.divide", `0 / 1`,
		"Every number is a double, so division keeps the fraction")
	divideByZero = rules.Engine.Refuses("mistql.divide.zero", `0 / 0`,
		"Dividing by zero is an error")
	remainderSign = rules.Engine.Says("mistql.remainder", `0 % 1`,
		"A remainder is taken in doubles, and has the sign of the dividend even when it is zero")
	negateDouble = rules.Page.Says("mistql.negate", `-(0)`,
		"Minus flips the sign of a double, so zero becomes -0.0")

	nonFiniteIsNull = rules.Departure.Says("mistql.non-finite.null", `0 % 0`,
		"There is no NaN or infinity, so such a result is null")
	nonFiniteIsKept = rules.Departure.Says("mistql.non-finite.kept", `0 % 0`,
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
	if !a.IsNumber() || !b.IsNumber() {
		return arithmeticTypes.Refuses()
	}
	return e.number(f, usual)
}

func (e edition) add(a, b core.Value) dialects.Outcome {
	switch {
	case a.IsNumber() && b.IsNumber():
		return e.number(a.Float()+b.Float(), arithmeticDoubles)
	case typeOf(a) == String && typeOf(b) == String:
		return addStrings.Gives(core.String(a.Text() + b.Text()))
	case typeOf(a) == Array && typeOf(b) == Array:
		return addArrays.Gives(kit.Concat(a, b))
	}
	return addTypes.Refuses()
}

func (e edition) subtract(a, b core.Value) dialects.Outcome {
	return e.arithmetic(a, b, a.Float()-b.Float(), arithmeticDoubles)
}

func (e edition) multiply(a, b core.Value) dialects.Outcome {
	return e.arithmetic(a, b, a.Float()*b.Float(), arithmeticDoubles)
}

func (e edition) divide(a, b core.Value) dialects.Outcome {
	if a.IsNumber() && b.IsNumber() && b.Float() == 0 {
		return divideByZero.Refuses()
	}
	return e.arithmetic(a, b, a.Float()/b.Float(), divideDoubles)
}

func (e edition) remainder(a, b core.Value) dialects.Outcome {
	return e.arithmetic(a, b, math.Mod(a.Float(), b.Float()), remainderSign)
}

func negate(x core.Value) dialects.Outcome {
	if !x.IsNumber() {
		return arithmeticTypes.Refuses()
	}
	return negateDouble.Gives(core.Float(-x.Float()))
}
