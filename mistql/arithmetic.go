package mistql

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/number"
	"github.com/typelens/typelens/internal/rule"
	"github.com/typelens/typelens/internal/values"
)

var (
	arithmeticDoubles = rule.Page.Says("mistql.arithmetic.doubles", "Every number is a double, so a result is rounded to 53 bits")
	arithmeticTypes   = rule.Engine.Refuses("mistql.arithmetic.types", "Arithmetic takes numbers only, and converts nothing, not even null")
	addTypes          = rule.Engine.Refuses("mistql.add.types", "+ takes two numbers, two strings or two arrays, and converts nothing")
	addStrings        = rule.Engine.Says("mistql.add.strings", "+ joins two strings")
	addArrays         = rule.Engine.Says("mistql.add.arrays", "+ joins two arrays")
	divideDoubles     = rule.Page.Says("mistql.divide", "Every number is a double, so division keeps the fraction")
	divideByZero      = rule.Engine.Refuses("mistql.divide.zero", "Dividing by zero is an error")
	remainderSign     = rule.Engine.Says("mistql.remainder", "A remainder is taken in doubles, and has the sign of the dividend even when it is zero")
	negateDouble      = rule.Page.Says("mistql.negate", "Minus flips the sign of a double, so zero becomes -0.0")

	nonFiniteIsNull = rule.Departure.Says("mistql.non-finite.null", "There is no NaN or infinity, so such a result is null")
	nonFiniteIsKept = rule.Departure.Says("mistql.non-finite.kept", "The engine checks only its input for NaN and infinity, so a result can be either")
)

// number gives f by the usual rule, unless it is not finite.
func (e edition) number(f float64, usual *dialects.Rule) dialects.Outcome {
	switch {
	case number.IsFinite(f):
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
		return addArrays.Gives(values.Concat(a, b))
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
