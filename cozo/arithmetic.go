package cozo

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	arithmeticTypes = rules.Engine.Refuses("cozo.arithmetic.types", `"1" * 2`,
		"Arithmetic takes Numbers only, and converts nothing")
	arithmeticJoins = rules.Engine.Refuses("cozo.arithmetic.joins", `"a" + "b"`,
		"+ takes Numbers only: concatenation is ++")
	arithmeticNull = rules.Engine.Refuses("cozo.arithmetic.null", `null + 1`,
		"Null does not propagate: it is not a Number, so arithmetic on it is an error")
	arithmeticInts = rules.Page.Says("cozo.arithmetic.ints", `2 + 3`,
		"Ints give an exact Int")
	arithmeticOverflow = rules.Engine.Says("cozo.arithmetic.overflow", `9223372036854775807 + 1`,
		"Integer overflow wraps around")
	arithmeticFloats = rules.Page.Says("cozo.arithmetic.floats", `1.5 + 2.5`,
		"Floats give a Float")
	arithmeticRounded = rules.Page.Says("cozo.arithmetic.rounded", `0.1 + 0.2`,
		"The exact result needs more than a Float's 53 bits, so it is rounded")
	arithmeticUnderflow = rules.Page.Says("cozo.arithmetic.underflow", `1e-200 * 1e-200`,
		"The exact result is closer to zero than to any other Float")
	arithmeticInfinite = rules.Engine.Says("cozo.arithmetic.infinite", `1e308 * 10.0`,
		"A result too large for a Float is an infinity")
	arithmeticPromoted = rules.Page.Says("cozo.arithmetic.promoted", `1 + 0.5`,
		"An Int used with a Float is promoted, and the result is a Float")
	arithmeticHugeInt = rules.Page.Says("cozo.arithmetic.promoted.rounded", `9007199254740993 / 1`,
		"An Int beyond 2^53 is rounded when it is promoted to a Float")
	arithmeticNaN = rules.Choice.Says("cozo.arithmetic.nan", `0 / 0`,
		"A new NaN is negative, as on amd64, so it sorts first and differs from the literal nan")
	arithmeticOnNaN = rules.Engine.Says("cozo.arithmetic.nan-operand", `nan + 1`,
		"Arithmetic on a NaN gives that NaN")
	divideFloats = rules.Engine.Says("cozo.divide", `4 / 2`,
		"/ always gives a Float")
	divideByZero = rules.Engine.Says("cozo.divide.zero", `1 / 0`,
		"/ works in Floats, so dividing by zero gives an infinity")
	remainderInts = rules.Engine.Says("cozo.remainder", `7 % 3`,
		"A remainder of two Ints is an Int")
	remainderSign = rules.Engine.Says("cozo.remainder.sign", `-7 % 3`,
		"A remainder has the sign of the dividend")
	remainderByZero = rules.Engine.Refuses("cozo.remainder.zero", `7 % 0`,
		"The remainder of an Int divided by the Int 0 is an error")
	remainderOverflow = rules.Engine.Refuses("cozo.remainder.overflow", `-9223372036854775808 % -1`,
		"The remainder of the smallest Int divided by -1 crashes the engine")
	powerExact = rules.Engine.Says("cozo.power", `2 ** 3`,
		"A power is always a Float")
	powerRounded = rules.Choice.Says("cozo.power.rounded", `2 ** 0.5`,
		"A power is rounded to the nearest Float; the engine's last bit can differ")
	negateNumber = rules.Engine.Says("cozo.negate", `-(7)`,
		"Minus flips the sign of a Number, and keeps its type")
	negateZero = rules.Engine.Says("cozo.negate.zero", `-(0.0)`,
		"Minus flips the sign of a Float zero, but the Int 0 stays 0")

	floatStaysFloat = rules.Departure.Says("cozo.arithmetic.float-stays", `1 + 0.0`,
		"A Float operand promotes the Int, so the result is a Float")
	floatsStayFloats = rules.Departure.Says("cozo.arithmetic.floats-stay", `1.5 + -1.5`,
		"Floats give a Float, even a whole one")
	floatVanishes = rules.Departure.Says("cozo.arithmetic.float-vanishes", `1 + 0.0`,
		"The engine gives an Int when the Floats add up to 0.0, or multiply to 1.0")
)

func wrapped(i int64, fits bool) dialects.Outcome {
	if fits {
		return arithmeticInts.Gives(core.Int(i))
	}
	return arithmeticOverflow.Gives(core.Int(i))
}

func refuseArithmetic(a, b core.Value) dialects.Outcome {
	if a.IsNull() || b.IsNull() {
		return arithmeticNull.Refuses()
	}
	return arithmeticTypes.Refuses()
}

// floating gives f, computed from a and b, if they are Numbers. The usual rule decides, except in an edge case.
func floating(a, b core.Value, f float64, usual *dialects.Rule) dialects.Outcome {
	switch {
	case !a.IsNumber() || !b.IsNumber():
		return refuseArithmetic(a, b)
	case math.IsNaN(f):
		return nanFrom(a, b)
	case usual == divideByZero || usual == powerRounded: // These are more specific than the cases below.
	case math.IsInf(f, 0) && kit.IsFinite(a.Float()) && kit.IsFinite(b.Float()) && a.Float() != 0:
		usual = arithmeticInfinite
	case kit.IsRounded(a) || kit.IsRounded(b):
		usual = arithmeticHugeInt
	case usual == arithmeticRounded && f == 0:
		usual = arithmeticUnderflow
	}
	return usual.Gives(core.Float(f))
}

// nanFrom gives the NaN that amd64 returns for an operation: the first NaN operand, or else a negative one.
func nanFrom(a, b core.Value) dialects.Outcome {
	switch {
	case isNaN(a):
		return arithmeticOnNaN.Gives(a)
	case isNaN(b):
		return arithmeticOnNaN.Gives(b)
	}
	return arithmeticNaN.Gives(core.Float(quietNaN(true)))
}

// floatRule is the usual rule for two Numbers that are not both Ints.
func floatRule(a, b core.Value, exact bool) *dialects.Rule {
	switch {
	case a.Kind() != b.Kind():
		return arithmeticPromoted
	case !exact && kit.IsFinite(a.Float()) && kit.IsFinite(b.Float()):
		return arithmeticRounded
	}
	return arithmeticFloats
}

func addFloats(a, b core.Value) dialects.Outcome {
	total, exact := kit.AddFloats(a.Float(), b.Float())
	return floating(a, b, total, floatRule(a, b, exact))
}

func multiplyFloats(a, b core.Value) dialects.Outcome {
	product, exact := kit.MultiplyFloats(a.Float(), b.Float())
	return floating(a, b, product, floatRule(a, b, exact))
}

// accumulation is + or *. The engine combines the Ints and the Floats separately, and then the two results.
type accumulation struct {
	neutral int64
	ints    func(a, b int64) (int64, bool)
	floats  dialects.Binary
}

var (
	addition       = accumulation{0, kit.AddInts, addFloats}
	multiplication = accumulation{1, kit.MultiplyInts, multiplyFloats}
)

func (e edition) accumulate(by *accumulation, operands ...core.Value) dialects.Outcome {
	ints, hasInt, fits := by.neutral, false, true
	var floats dialects.Outcome // Null until there is a Float.
	for _, x := range operands {
		switch {
		case x.Kind() == core.KindInt:
			next, nextFits := by.ints(ints, x.Int())
			ints, hasInt, fits = next, true, fits && nextFits
		case x.Kind() != core.KindFloat:
			return refuseArithmetic(x, x)
		case floats.Value.IsNull():
			floats = arithmeticFloats.Gives(x)
		default:
			floats = andThen(floats, by.floats(floats.Value, x))
		}
	}
	isNeutral := floats.Value.Float() == float64(by.neutral)
	switch {
	case floats.Value.IsNull():
		return wrapped(ints, fits)
	case isNeutral && e.shipped:
		return floatVanishes.Gives(core.Int(ints))
	case isNeutral && hasInt:
		return floatStaysFloat.Gives(by.floats(core.Int(ints), floats.Value).Value)
	case isNeutral:
		return floatsStayFloats.Gives(floats.Value)
	case !fits:
		return andThen(wrapped(ints, fits), by.floats(core.Int(ints), floats.Value))
	case hasInt:
		return andThen(floats, by.floats(core.Int(ints), floats.Value))
	}
	return floats
}

// andThen gives the next step of a computation, with the previous step's rule if that overflowed or made a NaN.
func andThen(last, next dialects.Outcome) dialects.Outcome {
	switch {
	case next.Rule == arithmeticNaN:
	case last.Rule == arithmeticNaN || last.Rule == arithmeticInfinite || last.Rule == arithmeticOverflow:
		next.Rule = last.Rule
	}
	return next
}

func (e edition) add(a, b core.Value) dialects.Outcome {
	switch {
	case bothInts(a, b):
		return wrapped(kit.AddInts(a.Int(), b.Int()))
	case a.IsNumber() && b.IsNumber():
		return e.accumulate(&addition, a, b)
	case rank(a) == rank(b) && (rank(a) == rankString || rank(a) == rankList || rank(a) == rankJSON):
		return arithmeticJoins.Refuses()
	}
	return refuseArithmetic(a, b)
}

func (e edition) multiply(a, b core.Value) dialects.Outcome {
	switch {
	case bothInts(a, b):
		return wrapped(kit.MultiplyInts(a.Int(), b.Int()))
	case a.IsNumber() && b.IsNumber():
		return e.accumulate(&multiplication, a, b)
	}
	return refuseArithmetic(a, b)
}

func subtract(a, b core.Value) dialects.Outcome {
	if bothInts(a, b) {
		return wrapped(kit.SubtractInts(a.Int(), b.Int()))
	}
	difference, exact := kit.AddFloats(a.Float(), -b.Float())
	return floating(a, b, difference, floatRule(a, b, exact))
}

func divide(a, b core.Value) dialects.Outcome {
	rule := divideFloats
	if b.Float() == 0 {
		rule = divideByZero
	}
	return floating(a, b, a.Float()/b.Float(), rule)
}

func remainder(a, b core.Value) dialects.Outcome {
	var left dialects.Outcome
	switch {
	case !bothInts(a, b):
		left = floating(a, b, math.Mod(a.Float(), b.Float()), floatRule(a, b, true))
	case b.Int() == 0:
		return remainderByZero.Refuses()
	case a.Int() == math.MinInt64 && b.Int() == -1:
		return remainderOverflow.Refuses()
	default:
		left = remainderInts.Gives(core.Int(a.Int() % b.Int()))
	}
	signsDiffer := (a.Float() < 0) != (b.Float() < 0)
	if signsDiffer && math.Abs(left.Value.Float()) > 0 && left.Rule != arithmeticHugeInt {
		left.Rule = remainderSign
	}
	return left
}

func power(a, b core.Value) dialects.Outcome {
	f, exact := kit.Power(a.Float(), b.Float())
	if exact || math.IsInf(f, 0) {
		return floating(a, b, f, powerExact)
	}
	return floating(a, b, f, powerRounded)
}

func negate(x core.Value) dialects.Outcome {
	rule := negateNumber
	if x.Float() == 0 {
		rule = negateZero
	}
	switch {
	case !x.IsNumber():
		return refuseArithmetic(x, x)
	case x.Kind() == core.KindFloat:
		return rule.Gives(core.Float(-x.Float()))
	case x.Int() == math.MinInt64:
		return arithmeticOverflow.Gives(x)
	}
	return rule.Gives(core.Int(-x.Int()))
}
