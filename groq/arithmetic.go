package groq

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	arithmeticDoubles = rules.Page.Says("groq.arithmetic.doubles", `0 + 0`,
		"Every number is a double, so results are rounded to 53 bits")
	arithmeticNull = rules.Page.Says("groq.arithmetic.null", `-null`,
		"Null is an unknown value, so arithmetic on it is unknown too")
	arithmeticTypes = rules.Page.Says("groq.arithmetic.types", `-""`,
		"There is no implicit conversion, and a type conflict gives null")
	arithmeticNonFinite = rules.Page.Says("groq.arithmetic.non-finite", `0 / 0`,
		"A result that would be NaN or infinity, as after dividing by zero, is null")
	addStrings = rules.Engine.Says("groq.add.strings", `"" + ""`,
		"+ joins two strings")
	addArrays = rules.Engine.Says("groq.add.arrays", `[] + []`,
		"+ joins two arrays")
	addObjects = rules.Engine.Says("groq.add.objects", `{} + {}`,
		"+ merges two objects one level deep, and the right one wins")
	divideDoubles = rules.Page.Says("groq.divide", `0 / 1`,
		"Every number is a double, so division keeps the fraction")
	remainderSign = rules.Engine.Says("groq.remainder", `0 % 1`,
		"A remainder is taken in doubles, and has the sign of the dividend even when it is zero")
	negateDouble = rules.Page.Says("groq.negate", `-(0)`,
		"Minus flips the sign of a double, so zero becomes -0.0")
	powerExact = rules.Engine.Says("groq.power", `0 ** 0`,
		"A power is a double, whatever its operands were written as")
	powerRounded = rules.Choice.Says("groq.power.rounded", `2 ** 0.1`,
		"A power is rounded to the nearest double; the engine's last bit can differ")
)

// arithmetic gives f, which was computed from a and b, if they are numbers and it is finite.
func arithmetic(a, b core.Value, f float64, usual *dialects.Rule) dialects.Outcome {
	switch {
	case a.IsNull() || b.IsNull():
		return arithmeticNull.Gives(core.Null())
	case !a.IsNumber() || !b.IsNumber():
		return arithmeticTypes.Gives(core.Null())
	case !kit.IsFinite(f):
		return arithmeticNonFinite.Gives(core.Null())
	}
	return usual.Gives(core.Float(f))
}

func (e edition) add(a, b core.Value) dialects.Outcome {
	if a.IsNumber() && isDatetime(b) {
		a, b = b, a
	}
	switch start, fromDatetime := instant(a); {
	case fromDatetime && b.IsNumber():
		return start.shift(b.Float())
	case isDatetimeAndString(a, b):
		return e.besideString(a, b, core.Null(), e.add)
	case isString(a) && isString(b):
		return addStrings.Gives(core.String(a.Text() + b.Text()))
	case a.Kind() == core.KindArray && b.Kind() == core.KindArray:
		return addArrays.Gives(kit.Concat(a, b))
	case a.Kind() == core.KindObject && b.Kind() == core.KindObject:
		return addObjects.Gives(kit.Merge(a, b, nil))
	}
	return arithmetic(a, b, a.Float()+b.Float(), arithmeticDoubles)
}

func subtract(a, b core.Value) dialects.Outcome {
	if later, ok := instant(a); ok {
		if earlier, ok := instant(b); ok {
			return dateDifference.Gives(core.Float(float64(later-earlier) / 1000))
		}
		if b.IsNumber() {
			return later.shift(-b.Float())
		}
	}
	return arithmetic(a, b, a.Float()-b.Float(), arithmeticDoubles)
}

func multiply(a, b core.Value) dialects.Outcome {
	return arithmetic(a, b, a.Float()*b.Float(), arithmeticDoubles)
}

func divide(a, b core.Value) dialects.Outcome {
	return arithmetic(a, b, a.Float()/b.Float(), divideDoubles)
}

func remainder(a, b core.Value) dialects.Outcome {
	return arithmetic(a, b, math.Mod(a.Float(), b.Float()), remainderSign)
}

func power(a, b core.Value) dialects.Outcome {
	f, exact := kit.Power(a.Float(), b.Float())
	if exact {
		return arithmetic(a, b, f, powerExact)
	}
	return arithmetic(a, b, f, powerRounded)
}

func negate(x core.Value) dialects.Outcome { return arithmetic(x, x, -x.Float(), negateDouble) }
