package cozo

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	arithmeticTypes = rules.Engine.Refuses("cozo.arithmetic.types", `-""`,
		"Arithmetic takes Numbers only: nothing is converted, and joining is for ++")
	arithmeticNull = rules.Engine.Refuses("cozo.arithmetic.null", `-null`,
		"Null does not spread: it is no Number, so arithmetic on it is an error")
	arithmeticInts = rules.Page.Says("cozo.arithmetic.ints", `0 + 0`,
		"Two Ints give an exact 64-bit Int")
	arithmeticOverflow = rules.Engine.Says("cozo.arithmetic.overflow", `-(-9223372036854775808)`,
		"Integer overflow wraps around")
	arithmeticFloats = rules.Page.Says("cozo.arithmetic.floats", `0.0 + 0.1`,
		"Two Floats give a Float, rounded to 53 bits and infinite if need be")
	arithmeticPromoted = rules.Page.Says("cozo.arithmetic.promoted", `0 + 0.1`,
		"Beside a Float an Int is promoted, and the result is a Float")
	arithmeticNaN = rules.Choice.Says("cozo.arithmetic.nan", `0 / 0`,
		"A new NaN is negative, as on amd64, so it sorts first and differs from the literal nan")
	divideFloats = rules.Engine.Says("cozo.divide", `0 / 1`,
		"/ always gives a Float, and dividing by zero gives an infinity")
	remainderInts = rules.Engine.Says("cozo.remainder", `0 % 1`,
		"A remainder of two Ints is an Int with the sign of the dividend")
	remainderByZero = rules.Engine.Refuses("cozo.remainder.zero", `0 % 0`,
		"A remainder of an Int by the Int 0 is an error")
	remainderOverflow = rules.Engine.Refuses("cozo.remainder.overflow", `-9223372036854775808 % -1`,
		"The remainder of the smallest Int by -1 crashes the engine")
	powerExact = rules.Engine.Says("cozo.power", `0 ** 0`,
		"A power is always a Float, even of two Ints")
	powerRounded = rules.Choice.Says("cozo.power.rounded", `2 ** 0.1`,
		"A power is rounded to the nearest Float; the engine's last bit can differ")
	negateNumber = rules.Engine.Says("cozo.negate", `-(0)`,
		"Minus keeps the type, so the Int 0 stays 0 and the Float 0.0 becomes -0.0")

	floatStaysFloat = rules.Departure.Says("cozo.arithmetic.float-stays", `0 + 0.0`,
		"A Float operand promotes the Int, so the result is a Float")
	floatVanishes = rules.Departure.Says("cozo.arithmetic.float-vanishes", `0 + 0.0`,
		"The engine gives an Int when the Floats add up to 0.0, or multiply to 1.0")
)

func bothInts(a, b core.Value) bool { return a.Kind() == core.KindInt && b.Kind() == core.KindInt }

func wrapped(i int64, fits bool) dialects.Outcome {
	if fits {
		return arithmeticInts.Gives(core.Int(i))
	}
	return arithmeticOverflow.Gives(core.Int(i))
}

// floating gives f, which was computed from a and b, if they are Numbers.
func floating(a, b core.Value, f float64, usual *dialects.Rule) dialects.Outcome {
	switch {
	case a.IsNull() || b.IsNull():
		return arithmeticNull.Refuses()
	case !a.IsNumber() || !b.IsNumber():
		return arithmeticTypes.Refuses()
	case math.IsNaN(f):
		return arithmeticNaN.Gives(core.Float(nanFrom(a.Float(), b.Float())))
	case usual == arithmeticFloats && a.Kind() != b.Kind():
		return arithmeticPromoted.Gives(core.Float(f))
	}
	return usual.Gives(core.Float(f))
}

// split parts an operand as the engine does, which combines the Ints and the Floats separately.
func split(v core.Value, neutral int64) (int64, float64) {
	if v.Kind() == core.KindInt {
		return v.Int(), float64(neutral)
	}
	return neutral, v.Float()
}

// withNeutralFloats answers where the Floats among the operands come to the operator's neutral element.
func (e edition) withNeutralFloats(ints int64, promoted float64) dialects.Outcome {
	if e.shipped {
		return floatVanishes.Gives(core.Int(ints))
	}
	return floatStaysFloat.Gives(core.Float(promoted))
}

func (e edition) add(a, b core.Value) dialects.Outcome {
	if bothInts(a, b) {
		return wrapped(kit.AddInts(a.Int(), b.Int()))
	}
	intA, floatA := split(a, 0)
	intB, floatB := split(b, 0)
	if a.IsNumber() && b.IsNumber() && floatA+floatB == 0 {
		return e.withNeutralFloats(intA+intB, a.Float()+b.Float())
	}
	return floating(a, b, a.Float()+b.Float(), arithmeticFloats)
}

func (e edition) multiply(a, b core.Value) dialects.Outcome {
	if bothInts(a, b) {
		return wrapped(kit.MultiplyInts(a.Int(), b.Int()))
	}
	intA, floatA := split(a, 1)
	intB, floatB := split(b, 1)
	if floatA*floatB == 1 {
		return e.withNeutralFloats(intA*intB, a.Float()*b.Float())
	}
	return floating(a, b, a.Float()*b.Float(), arithmeticFloats)
}

func subtract(a, b core.Value) dialects.Outcome {
	if bothInts(a, b) {
		return wrapped(kit.SubtractInts(a.Int(), b.Int()))
	}
	return floating(a, b, a.Float()-b.Float(), arithmeticFloats)
}

func divide(a, b core.Value) dialects.Outcome {
	return floating(a, b, a.Float()/b.Float(), divideFloats)
}

func remainder(a, b core.Value) dialects.Outcome {
	switch {
	case !bothInts(a, b):
		return floating(a, b, math.Mod(a.Float(), b.Float()), arithmeticFloats)
	case b.Int() == 0:
		return remainderByZero.Refuses()
	case a.Int() == math.MinInt64 && b.Int() == -1:
		return remainderOverflow.Refuses()
	}
	return remainderInts.Gives(core.Int(a.Int() % b.Int()))
}

func power(a, b core.Value) dialects.Outcome {
	f, exact := kit.Power(a.Float(), b.Float())
	if exact {
		return floating(a, b, f, powerExact)
	}
	return floating(a, b, f, powerRounded)
}

func negate(x core.Value) dialects.Outcome {
	switch {
	case !x.IsNumber():
		return floating(x, x, 0, negateNumber)
	case x.Kind() == core.KindFloat:
		return negateNumber.Gives(core.Float(-x.Float()))
	case x.Int() == math.MinInt64:
		return arithmeticOverflow.Gives(x)
	}
	return negateNumber.Gives(core.Int(-x.Int()))
}

var (
	concatTypes = rules.Engine.Refuses("cozo.concat.types", `0 ++ 0`,
		"++ takes two Strings, two Lists or two Json values, and converts nothing")
	concatStrings = rules.Engine.Says("cozo.concat.strings", `"" ++ ""`,
		"++ joins two Strings")
	concatLists = rules.Engine.Says("cozo.concat.lists", `[] ++ []`,
		"++ joins two Lists")
	concatJSON = rules.Engine.Says("cozo.concat.json", `{} ++ {}`,
		"++ merges Json deeply: objects merge, arrays join, and otherwise the right one wins")
)

func concat(a, b core.Value) dialects.Outcome {
	left, leftIsJSON := asJSON(a)
	right, rightIsJSON := asJSON(b)
	switch {
	case a.Kind() == core.KindString && b.Kind() == core.KindString:
		return concatStrings.Gives(core.String(a.Text() + b.Text()))
	case a.Kind() == core.KindArray && b.Kind() == core.KindArray:
		return concatLists.Gives(kit.Concat(a, b))
	case leftIsJSON && rightIsJSON:
		return concatJSON.Gives(fromJSON(mergeJSON(left, right)))
	}
	return concatTypes.Refuses()
}

func mergeJSON(a, b core.Value) core.Value {
	switch {
	case a.Kind() == core.KindObject && b.Kind() == core.KindObject:
		return kit.Merge(a, b, mergeJSON)
	case a.Kind() == core.KindArray && b.Kind() == core.KindArray:
		return kit.Concat(a, b)
	}
	return b
}
