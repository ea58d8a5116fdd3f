package groq

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/groq/internal/double"
)

var (
	arithmeticDoubles = rules.Page.Says("groq.arithmetic.doubles", `1 + 1`,
		"Every number is a double, and so is the result of arithmetic")
	arithmeticRounded = rules.Page.Says("groq.arithmetic.rounded", `0.1 + 0.2`,
		"Every number is a double, so a result that needs more than 53 bits is rounded")
	arithmeticUnderflow = rules.Page.Says("groq.arithmetic.underflow", `1e-200 * 1e-200`,
		"The result is closer to zero than to any other double")
	arithmeticNull = rules.Page.Says("groq.arithmetic.null", `1 + null`,
		"Null is an unknown value, so arithmetic on it is unknown too")
	arithmeticTypes = rules.Page.Says("groq.arithmetic.types", `1 + "1"`,
		"There is no implicit conversion, and a type conflict gives null")
	arithmeticNonFinite = rules.Page.Notes("groq.arithmetic.non-finite", `1e308 * 10`,
		"A result that would be NaN or infinity is null")
	arithmeticByZero = rules.Page.Notes("groq.arithmetic.by-zero", `1 / 0`,
		"Dividing by zero gives null, as there is no infinity or NaN")

	divideFraction = rules.Page.Says("groq.divide", `7 / 2`,
		"Every number is a double, so division keeps the fraction")
	divideWhole = rules.Page.Says("groq.divide.whole", `4 / 2`,
		"Every number is a double, and so is a whole quotient")
	remainderDoubles = rules.Engine.Says("groq.remainder", `7.5 % 2`,
		"% gives the remainder of dividing two doubles")
	remainderSign = rules.Engine.Says("groq.remainder.sign", `-7 % 2`,
		"A remainder has the sign of the dividend")
	powerExact = rules.Engine.Says("groq.power", `2 ** 3`,
		"A power is a double, however its operands were written")
	powerRounded = rules.Choice.Says("groq.power.rounded", `2 ** 0.1`,
		"A power is rounded to the nearest double; the engine's last bit can differ")
	negateDouble = rules.Page.Says("groq.negate", `-(1)`,
		"Minus flips the sign of a double")
	negateZero = rules.Page.Says("groq.negate.zero", `-(0)`,
		"Zero is a double too, so minus flips its sign")

	addStrings = rules.Engine.Says("groq.add.strings", `"a" + "b"`,
		"+ joins two strings")
	addArrays = rules.Engine.Says("groq.add.arrays", `[1] + [2]`,
		"+ joins two arrays")
	addObjects = rules.Engine.Says("groq.add.objects", `{"a": 1} + {"b": 2}`,
		"+ merges two objects")
	addSharedKey = rules.Engine.Says("groq.add.objects.shared-key", `{"a": {"b": 1}} + {"a": {"c": 2}}`,
		"+ merges two objects one level deep, and where both have a key the right one wins")
)

func (e edition) add(a, b core.Value) dialects.Outcome {
	switch {
	case a.IsNumber() && b.IsNumber():
	case isString(a) && isString(b):
		return addStrings.Gives(core.String(a.Text() + b.Text()))
	case isArray(a) && isArray(b):
		return addArrays.Gives(kit.Concat(a, b))
	case isObject(a) && isObject(b):
		return merge(a, b)
	case isDatetime(a) && b.IsNumber():
		return instant(a).shift(b.Float())
	case a.IsNumber() && isDatetime(b):
		return instant(b).shift(a.Float())
	case isDatetimeAndString(a, b):
		return e.withString(a, b, core.Null(), e.add)
	}
	return arithmetic(expr.Add, a, b)
}

func merge(a, b core.Value) dialects.Outcome {
	merged := kit.Merge(a, b, nil)
	if merged.Len() < a.Len()+b.Len() {
		return addSharedKey.Gives(merged)
	}
	return addObjects.Gives(merged)
}

func subtract(a, b core.Value) dialects.Outcome {
	switch {
	case isDatetime(a) && isDatetime(b):
		return dateDifference.Gives(core.Float(float64(instant(a)-instant(b)) / 1000))
	case isDatetime(a) && b.IsNumber():
		return instant(a).shift(-b.Float())
	}
	return arithmetic(expr.Subtract, a, b)
}

func multiply(a, b core.Value) dialects.Outcome  { return arithmetic(expr.Multiply, a, b) }
func divide(a, b core.Value) dialects.Outcome    { return arithmetic(expr.Divide, a, b) }
func remainder(a, b core.Value) dialects.Outcome { return arithmetic(expr.Remainder, a, b) }
func power(a, b core.Value) dialects.Outcome     { return arithmetic(expr.Power, a, b) }

func arithmetic(op expr.Op, a, b core.Value) dialects.Outcome {
	if !a.IsNumber() || !b.IsNumber() {
		return noArithmetic(a, b)
	}
	x, y := a.Float(), b.Float()
	if y == 0 && (op == expr.Divide || op == expr.Remainder) {
		return arithmeticByZero.Gives(core.Null())
	}
	result, exact := double.Compute(op, x, y)
	decided := arithmeticDoubles
	switch {
	case op == expr.Power && exact:
		decided = powerExact
	case op == expr.Power:
		decided = powerRounded
	case op == expr.Remainder && (math.Signbit(x) || y < 0):
		decided = remainderSign
	case op == expr.Remainder:
		decided = remainderDoubles
	case op == expr.Divide && result != math.Trunc(result):
		decided = divideFraction
	case !exact && result == 0:
		decided = arithmeticUnderflow
	case !exact:
		decided = arithmeticRounded
	case op == expr.Divide:
		decided = divideWhole
	}
	return finite(result, decided)
}

// noArithmetic answers for operands that are not both numbers.
func noArithmetic(a, b core.Value) dialects.Outcome {
	if a.IsNull() || b.IsNull() {
		return arithmeticNull.Gives(core.Null())
	}
	return arithmeticTypes.Gives(core.Null())
}

// finite gives f by the usual rule, if GROQ has such a number.
func finite(f float64, usual *dialects.Rule) dialects.Outcome {
	if !kit.IsFinite(f) {
		return arithmeticNonFinite.Gives(core.Null())
	}
	return usual.Gives(core.Float(f))
}

func negate(x core.Value) dialects.Outcome {
	switch {
	case !x.IsNumber():
		return noArithmetic(x, x)
	case x.Float() == 0:
		return negateZero.Gives(core.Float(-x.Float()))
	}
	return negateDouble.Gives(core.Float(-x.Float()))
}
