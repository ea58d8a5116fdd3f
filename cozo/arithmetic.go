package cozo

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/number"
	"github.com/typelens/typelens/internal/rule"
	"github.com/typelens/typelens/internal/values"
)

var (
	arithmeticTypes    = rule.Engine.Refuses("cozo.arithmetic.types", "Arithmetic takes Numbers only: nothing is converted, and joining is for ++")
	arithmeticNull     = rule.Engine.Refuses("cozo.arithmetic.null", "Null does not spread: it is no Number, so arithmetic on it is an error")
	arithmeticInts     = rule.Page.Says("cozo.arithmetic.ints", "Two Ints give an exact 64-bit Int")
	arithmeticOverflow = rule.Engine.Says("cozo.arithmetic.overflow", "Integer overflow wraps around")
	arithmeticFloats   = rule.Page.Says("cozo.arithmetic.floats", "Two Floats give a Float, rounded to 53 bits and infinite if need be")
	arithmeticPromoted = rule.Page.Says("cozo.arithmetic.promoted", "Beside a Float an Int is promoted, and the result is a Float")
	arithmeticNaN      = rule.Choice.Says("cozo.arithmetic.nan", "A new NaN is negative, as on amd64, so it sorts first and differs from the literal nan")
	divideFloats       = rule.Engine.Says("cozo.divide", "/ always gives a Float, and dividing by zero gives an infinity")
	remainderInts      = rule.Engine.Says("cozo.remainder", "A remainder of two Ints is an Int with the sign of the dividend")
	remainderByZero    = rule.Engine.Refuses("cozo.remainder.zero", "A remainder of an Int by the Int 0 is an error")
	remainderOverflow  = rule.Engine.Refuses("cozo.remainder.overflow", "The remainder of the smallest Int by -1 crashes the engine")
	powerExact         = rule.Engine.Says("cozo.power", "A power is always a Float, even of two Ints")
	powerRounded       = rule.Choice.Says("cozo.power.rounded", "A power is rounded to the nearest Float; the engine's last bit can differ")
	negateNumber       = rule.Engine.Says("cozo.negate", "Minus keeps the type, so the Int 0 stays 0 and the Float 0.0 becomes -0.0")

	floatStaysFloat = rule.Departure.Says("cozo.arithmetic.float-stays", "A Float operand promotes the Int, so the result is a Float")
	floatVanishes   = rule.Departure.Says("cozo.arithmetic.float-vanishes", "The engine gives an Int when the Floats add up to 0.0, or multiply to 1.0")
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
		return arithmeticNaN.Gives(core.Float(number.NaNFrom(a.Float(), b.Float())))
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
		return wrapped(number.Add(a.Int(), b.Int()))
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
		return wrapped(number.Multiply(a.Int(), b.Int()))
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
		return wrapped(number.Subtract(a.Int(), b.Int()))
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
	f, exact := number.Power(a.Float(), b.Float())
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
	concatTypes   = rule.Engine.Refuses("cozo.concat.types", "++ takes two Strings, two Lists or two Json values, and converts nothing")
	concatStrings = rule.Engine.Says("cozo.concat.strings", "++ joins two Strings")
	concatLists   = rule.Engine.Says("cozo.concat.lists", "++ joins two Lists")
	concatJSON    = rule.Engine.Says("cozo.concat.json", "++ merges Json deeply: objects merge, arrays join, and otherwise the right one wins")
)

func concat(a, b core.Value) dialects.Outcome {
	left, leftIsJSON := asJSON(a)
	right, rightIsJSON := asJSON(b)
	switch {
	case a.Kind() == core.KindString && b.Kind() == core.KindString:
		return concatStrings.Gives(core.String(a.Text() + b.Text()))
	case a.Kind() == core.KindArray && b.Kind() == core.KindArray:
		return concatLists.Gives(values.Concat(a, b))
	case leftIsJSON && rightIsJSON:
		return concatJSON.Gives(fromJSON(mergeJSON(left, right)))
	}
	return concatTypes.Refuses()
}

func mergeJSON(a, b core.Value) core.Value {
	switch {
	case a.Kind() == core.KindObject && b.Kind() == core.KindObject:
		return values.Merge(a, b, mergeJSON)
	case a.Kind() == core.KindArray && b.Kind() == core.KindArray:
		return values.Concat(a, b)
	}
	return b
}
