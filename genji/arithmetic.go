package genji

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	arithmeticNull = rules.Engine.Says("genji.arithmetic.null", `null + 0`,
		"NULL is the absence of data, so arithmetic on it gives NULL")
	arithmeticTypes = rules.Page.Says("genji.arithmetic.types", `0 + ""`,
		"Nothing is converted to a number, so arithmetic on any other type gives NULL")
	arithmeticIntegers = rules.Page.Says("genji.arithmetic.integers", `0 + 0`,
		"Two INTEGERs give an exact 64-bit INTEGER")
	arithmeticDoubles = rules.Page.Says("genji.arithmetic.doubles", `0.0 + 0.0`,
		"Two DOUBLEs give a DOUBLE, rounded to 53 bits and infinite if need be")
	arithmeticConverted = rules.Page.Says("genji.arithmetic.converted", `0 + 0.0`,
		"Beside a DOUBLE an INTEGER is converted, and the result is a DOUBLE")
	addOverflow = rules.Engine.Says("genji.add.overflow", `1 + 9223372036854775807`,
		"A sum that overflows an INTEGER is redone in DOUBLEs")
	subtractOverflow = rules.Engine.Says("genji.subtract.overflow", `9223372036854775807 - -1`,
		"A difference that overflows an INTEGER is redone in DOUBLEs")
	multiplyOverflow = rules.Engine.Says("genji.multiply.overflow", `2 * 9223372036854775807`,
		"A product that overflows an INTEGER is redone in DOUBLEs")
	divideIntegers = rules.Engine.Says("genji.divide.integers", `0 / 1`,
		"Dividing two INTEGERs cuts off the fraction, towards zero")
	divideByZero = rules.Engine.Says("genji.divide.zero", `0 / 0`,
		"Dividing by zero gives NULL")
	remainderIntegers = rules.Engine.Says("genji.remainder", `0 % 1`,
		"A remainder of two INTEGERs is an INTEGER with the sign of the dividend")
	remainderNaN = rules.Engine.Says("genji.remainder.nan", `0 % 0`,
		"A remainder by zero, or one that would be NaN, gives NULL")
	concatTexts = rules.Engine.Says("genji.concat", `"" ++ ""`,
		"|| joins two TEXTs")
	concatTypes = rules.Engine.Says("genji.concat.types", `0 ++ 0`,
		"|| gives NULL for anything but two TEXTs, even for two ARRAYs")

	smallestNegated = rules.Departure.Says("genji.smallest.negated", `0 - -9223372036854775808`,
		"Subtracting the smallest INTEGER, or dividing it by -1, gives the true result")
	smallestWraps = rules.Departure.Says("genji.smallest.wraps", `0 - -9223372036854775808`,
		"The engine negates the smallest INTEGER, which wraps, so the sign is wrong")
)

func bothIntegers(a, b core.Value) bool { return a.Kind() == core.KindInt && b.Kind() == core.KindInt }

// double gives v, which was computed from a and b, if they are numbers.
func double(a, b, v core.Value, usual *dialects.Rule) dialects.Outcome {
	switch {
	case a.IsNull() || b.IsNull():
		return arithmeticNull.Gives(core.Null())
	case !a.IsNumber() || !b.IsNumber():
		return arithmeticTypes.Gives(core.Null())
	case usual == arithmeticDoubles && a.Kind() != b.Kind():
		return arithmeticConverted.Gives(v)
	}
	return usual.Gives(v)
}

// promoted gives the exact INTEGER if a and b are INTEGERs and it fits, and else f.
func promoted(a, b core.Value, exact func(a, b int64) (int64, bool), f float64, overflow *dialects.Rule) dialects.Outcome {
	if !bothIntegers(a, b) {
		return double(a, b, core.Float(f), arithmeticDoubles)
	}
	if i, fits := exact(a.Int(), b.Int()); fits {
		return arithmeticIntegers.Gives(core.Int(i))
	}
	return overflow.Gives(core.Float(f))
}

func add(a, b core.Value) dialects.Outcome {
	return promoted(a, b, kit.AddInts, a.Float()+b.Float(), addOverflow)
}

func (e edition) subtract(a, b core.Value) dialects.Outcome {
	difference := promoted(a, b, kit.SubtractInts, a.Float()-b.Float(), subtractOverflow)
	switch {
	case !bothIntegers(a, b) || b.Int() != math.MinInt64:
		return difference
	case e.shipped:
		return smallestWraps.Gives(add(a, b).Value)
	}
	return smallestNegated.Gives(difference.Value)
}

func multiply(a, b core.Value) dialects.Outcome {
	return promoted(a, b, kit.MultiplyInts, a.Float()*b.Float(), multiplyOverflow)
}

func (e edition) divide(a, b core.Value) dialects.Outcome {
	switch {
	case b.Float() == 0:
		return double(a, b, core.Null(), divideByZero)
	case !bothIntegers(a, b):
		return double(a, b, core.Float(a.Float()/b.Float()), arithmeticDoubles)
	case a.Int() != math.MinInt64 || b.Int() != -1:
		return divideIntegers.Gives(core.Int(a.Int() / b.Int()))
	case e.shipped:
		return smallestWraps.Gives(a)
	}
	return smallestNegated.Gives(core.Float(-a.Float()))
}

func remainder(a, b core.Value) dialects.Outcome {
	if bothIntegers(a, b) && b.Int() != 0 {
		return remainderIntegers.Gives(core.Int(a.Int() % b.Int()))
	}
	if f := math.Mod(a.Float(), b.Float()); !math.IsNaN(f) {
		return double(a, b, core.Float(f), arithmeticDoubles)
	}
	return double(a, b, core.Null(), remainderNaN)
}

func concat(a, b core.Value) dialects.Outcome {
	if a.Kind() != core.KindString || b.Kind() != core.KindString {
		return concatTypes.Gives(core.Null())
	}
	return concatTexts.Gives(core.String(a.Text() + b.Text()))
}
