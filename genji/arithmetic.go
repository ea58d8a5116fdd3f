package genji

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	arithmeticNull = rules.Engine.Says("genji.arithmetic.null", `null + 1`,
		"NULL is the absence of data, so arithmetic on it gives NULL")
	arithmeticTypes = rules.Page.Says("genji.arithmetic.types", `1 + "1"`,
		"Nothing is converted to a number, so arithmetic on any other type gives NULL")
	arithmeticIntegers = rules.Page.Says("genji.arithmetic.integers", `1 + 2`,
		"Two INTEGERs give an exact INTEGER")
	arithmeticDoubles = rules.Page.Says("genji.arithmetic.doubles", `1.5 + 2.5`,
		"Two DOUBLEs give a DOUBLE")
	arithmeticConverted = rules.Page.Says("genji.arithmetic.converted", `1 + 2.0`,
		"An INTEGER used with a DOUBLE is converted, and the result is a DOUBLE")
	arithmeticIntRounded = rules.Page.Says("genji.arithmetic.integer-rounded", `9007199254740993 + 0.0`,
		"An INTEGER used with a DOUBLE is converted, which rounds it if it is beyond 2^53")
	arithmeticRounded = rules.Page.Says("genji.arithmetic.rounded", `0.1 + 0.2`,
		"With a DOUBLE operand, the result is rounded to the nearest DOUBLE")
	arithmeticInfinite = rules.Engine.Says("genji.arithmetic.infinite", `1e308 * 10`,
		"A result beyond the largest DOUBLE is an infinity")
	arithmeticNonFinite = rules.Engine.Says("genji.arithmetic.non-finite", `inf - inf`,
		"Arithmetic on NaN or an infinity follows IEEE 754")

	addOverflow = rules.Engine.Says("genji.add.overflow", `9223372036854775807 + 1`,
		"A sum that overflows an INTEGER is recomputed in DOUBLEs")
	subtractOverflow = rules.Engine.Says("genji.subtract.overflow", `9223372036854775807 - -1`,
		"A difference that overflows an INTEGER is recomputed in DOUBLEs")
	multiplyOverflow = rules.Engine.Says("genji.multiply.overflow", `9223372036854775807 * 2`,
		"A product that overflows an INTEGER is recomputed in DOUBLEs")
	divideIntegers = rules.Engine.Says("genji.divide.integers", `7 / 2`,
		"Dividing two INTEGERs discards the fraction")
	divideByZero = rules.Engine.Says("genji.divide.zero", `1 / 0`,
		"Dividing by zero gives NULL")
	remainderIntegers = rules.Engine.Says("genji.remainder", `7 % 2`,
		"A remainder of two INTEGERs is an INTEGER")
	remainderSign = rules.Engine.Says("genji.remainder.sign", `-7 % 2`,
		"A remainder has the sign of the dividend")
	remainderByZero = rules.Engine.Says("genji.remainder.zero", `7 % 0`,
		"A remainder by zero is NULL")
	remainderNaN = rules.Engine.Says("genji.remainder.nan", `inf % 2`,
		"A remainder that would be NaN is NULL")
	concatTexts = rules.Engine.Says("genji.concat", `"a" ++ "b"`,
		"|| joins two TEXTs")
	concatTypes = rules.Engine.Says("genji.concat.types", `"a" ++ 1`,
		"|| gives NULL for anything but two TEXTs")

	smallestNegated = rules.Departure.Says("genji.smallest.negated", `0 - -9223372036854775808`,
		"Subtracting the smallest INTEGER, or dividing it by -1, gives the mathematically correct result")
	smallestRounded = rules.Departure.Says("genji.smallest.rounded", `5 - -9223372036854775808`,
		"Subtracting the smallest INTEGER overflows, and is recomputed in DOUBLEs with the right sign")
	smallestWraps = rules.Departure.Says("genji.smallest.wraps", `0 - -9223372036854775808`,
		"The engine negates the smallest INTEGER, which wraps around, so the sign is wrong")
)

func bothIntegers(a, b core.Value) bool { return a.Kind() == core.KindInt && b.Kind() == core.KindInt }

// double gives the result of arithmetic on a and b, if they are numbers. exact says that it was not rounded.
func double(a, b core.Value, result float64, exact bool) dialects.Outcome {
	decided := arithmeticDoubles
	switch {
	case !a.IsNumber() || !b.IsNumber():
		return null(a, b, arithmeticTypes)
	case a.Has(core.HasNonFinite) || b.Has(core.HasNonFinite):
		decided = arithmeticNonFinite
	case math.IsInf(result, 0):
		decided = arithmeticInfinite
	case kit.IsRounded(a) || kit.IsRounded(b):
		decided = arithmeticIntRounded
	case !exact:
		decided = arithmeticRounded
	case a.Kind() != b.Kind():
		decided = arithmeticConverted
	}
	return decided.Gives(core.Float(result))
}

// null gives NULL. The reason is forNumbers, unless an operand is not a number.
func null(a, b core.Value, forNumbers *dialects.Rule) dialects.Outcome {
	switch {
	case a.IsNull() || b.IsNull():
		return arithmeticNull.Gives(core.Null())
	case !a.IsNumber() || !b.IsNumber():
		return arithmeticTypes.Gives(core.Null())
	}
	return forNumbers.Gives(core.Null())
}

// integer gives the exact INTEGER if it fits, and else the DOUBLE.
func integer(exact int64, fits bool, asDouble float64, overflow *dialects.Rule) dialects.Outcome {
	if fits {
		return arithmeticIntegers.Gives(core.Int(exact))
	}
	return overflow.Gives(core.Float(asDouble))
}

func add(a, b core.Value) dialects.Outcome {
	inDoubles, exact := kit.AddFloats(a.Float(), b.Float())
	if !bothIntegers(a, b) {
		return double(a, b, inDoubles, exact)
	}
	whole, fits := kit.AddInts(a.Int(), b.Int())
	return integer(whole, fits, inDoubles, addOverflow)
}

func (e edition) subtract(a, b core.Value) dialects.Outcome {
	inDoubles, exact := kit.AddFloats(a.Float(), -b.Float())
	if !bothIntegers(a, b) {
		return double(a, b, inDoubles, exact)
	}
	whole, fits := kit.SubtractInts(a.Int(), b.Int())
	difference := integer(whole, fits, inDoubles, subtractOverflow)
	switch {
	case b.Int() != math.MinInt64:
		return difference
	case e.shipped:
		return smallestWraps.Gives(add(a, b).Value)
	case a.Int() > 0:
		return smallestRounded.Gives(difference.Value)
	}
	return smallestNegated.Gives(difference.Value)
}

func multiply(a, b core.Value) dialects.Outcome {
	inDoubles, exact := kit.MultiplyFloats(a.Float(), b.Float())
	if !bothIntegers(a, b) {
		return double(a, b, inDoubles, exact)
	}
	whole, fits := kit.MultiplyInts(a.Int(), b.Int())
	return integer(whole, fits, inDoubles, multiplyOverflow)
}

func (e edition) divide(a, b core.Value) dialects.Outcome {
	x, y := a.Float(), b.Float()
	isSmallestNegated := a.Int() == math.MinInt64 && b.Int() == -1
	switch {
	case y == 0:
		return null(a, b, divideByZero)
	case !bothIntegers(a, b):
		quotient, exact := kit.DivideFloats(x, y)
		return double(a, b, quotient, exact)
	case isSmallestNegated && e.shipped:
		return smallestWraps.Gives(a)
	case isSmallestNegated:
		return smallestNegated.Gives(core.Float(-x))
	case a.Int()%b.Int() != 0:
		return divideIntegers.Gives(core.Int(a.Int() / b.Int()))
	}
	return arithmeticIntegers.Gives(core.Int(a.Int() / b.Int()))
}

func remainder(a, b core.Value) dialects.Outcome {
	x, y := a.Float(), b.Float()
	var o dialects.Outcome
	switch {
	case y == 0:
		return null(a, b, remainderByZero)
	case bothIntegers(a, b):
		o = remainderIntegers.Gives(core.Int(a.Int() % b.Int()))
	case !kit.IsFinite(x) || math.IsNaN(y):
		return null(a, b, remainderNaN)
	default:
		o = double(a, b, math.Mod(x, y), true)
	}
	if o.Value.Float() != 0 && (x < 0 || y < 0) && o.Rule != arithmeticIntRounded {
		o.Rule = remainderSign
	}
	return o
}

func concat(a, b core.Value) dialects.Outcome {
	if a.Kind() != core.KindString || b.Kind() != core.KindString {
		return concatTypes.Gives(core.Null())
	}
	return concatTexts.Gives(core.String(a.Text() + b.Text()))
}
