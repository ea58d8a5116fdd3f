package javascript

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	inDoubles = rules.Engine.Says("javascript.arithmetic", `1 / 2`,
		"Arithmetic is in doubles")
	resultRounded = rules.Engine.Says("javascript.arithmetic.rounded", `9007199254740992 + 1`,
		"Arithmetic is in doubles, so a result that needs more than 53 bits is rounded")
	operandInfinite = rules.Engine.Says("javascript.arithmetic.on-infinity", `inf + 1`,
		"An infinity is a double like any other, so arithmetic on it can give an infinity")
	resultNaN = rules.Engine.Says("javascript.arithmetic.nan", `inf - inf`,
		"Arithmetic on NaN, or with no real result, gives NaN rather than an error")
	resultInfinite = rules.Engine.Says("javascript.arithmetic.infinite", `1e308 * 10`,
		"A result beyond the largest double is an infinity, not an error")

	addJoins = rules.Engine.Says("javascript.add.strings", `"a" + "b"`,
		"+ joins two strings")
	addAsString = rules.Engine.Says("javascript.add.as-string", `1 + "1"`,
		"If one side is a string, + converts the other to a string and joins them")
	addObject = rules.Engine.Says("javascript.add.object", `[1, 2] + [3]`,
		`+ joins as strings: an array is its items with commas between them, and an object is "[object Object]"`)
	divideByZero = rules.Engine.Says("javascript.divide.zero", `1 / 0`,
		"The divisor is 0 as a number, which is not an error: / gives an infinity, or NaN for 0 / 0, and % gives NaN")
	remainderUsual = rules.Engine.Says("javascript.remainder", `-5.5 % 2`,
		"% keeps fractions, and its result has the left operand's sign")
	powerOfOne = rules.Engine.Says("javascript.power.one", `1 ** inf`,
		"1 or -1 to an infinite power is NaN")
	powerOfZero = rules.Engine.Says("javascript.power.zero", `0 ** -1`,
		"The base is 0 as a number, and that to a negative power is an infinity")
	powerRounded = rules.Choice.Says("javascript.power.rounded", `2 ** 0.1`,
		"A power is rounded to the nearest double; ECMAScript leaves its last bit to the engine")
	negateUsual = rules.Engine.Says("javascript.negate", `-(0)`,
		"Minus flips the sign of a double, even of zero")
)

// calculation gives a result, and optionally a rule that takes priority as the reason.
type calculation func(x, y float64) (float64, *dialects.Rule)

// onNumbers converts both operands to numbers first. That is the reason, unless the calculation has a better one.
func onNumbers(usual *dialects.Rule, calculate calculation) dialects.Binary {
	return func(a, b core.Value) dialects.Outcome {
		x, y := toNumber(a), toNumber(b)
		if x.Status() != dialects.Answered || y.Status() != dialects.Answered {
			return noPrimitive.Refuses()
		}
		f, rule := calculate(x.Value.Float(), y.Value.Float())
		switch {
		case rule != nil && (rule != resultRounded || (a.IsNumber() && b.IsNumber())):
		case !b.IsNumber() && (a.IsNumber() || (isNaN(y.Value) && !isNaN(x.Value))):
			rule = y.Rule
		case !a.IsNumber():
			rule = x.Rule
		case math.IsNaN(f):
			rule = resultNaN
		case math.IsInf(f, 0) && (math.IsInf(a.Float(), 0) || math.IsInf(b.Float(), 0)):
			rule = operandInfinite
		case math.IsInf(f, 0):
			rule = resultInfinite
		default:
			rule = usual
		}
		return rule.Gives(core.Float(f))
	}
}

// onNumber is the same for one operand.
func onNumber(calculate func(float64) float64, usual *dialects.Rule) dialects.Unary {
	return func(a core.Value) dialects.Outcome {
		x := toNumber(a)
		if x.Status() != dialects.Answered {
			return x
		}
		f := calculate(x.Value.Float())
		if !a.IsNumber() && (math.Abs(f) == math.Abs(x.Value.Float()) || math.IsNaN(f)) {
			return x.Rule.Gives(core.Float(f))
		}
		return usual.Gives(core.Float(f))
	}
}

var (
	addNumbers = onNumbers(inDoubles, rounding(kit.AddFloats))
	subtract   = onNumbers(inDoubles, rounding(func(x, y float64) (float64, bool) { return kit.AddFloats(x, -y) }))
	multiply   = onNumbers(inDoubles, rounding(kit.MultiplyFloats))
	divide     = onNumbers(inDoubles, dividing(rounding(kit.DivideFloats)))
	remainder  = onNumbers(remainderUsual, dividing(modulo))
	power      = onNumbers(inDoubles, raise)
	negate     = onNumber(func(x float64) float64 { return -x }, negateUsual)
)

func add(a, b core.Value) dialects.Outcome {
	left, right := toPrimitive(a), toPrimitive(b)
	rule := addAsString
	switch {
	case left.Status() != dialects.Answered || right.Status() != dialects.Answered:
		return noPrimitive.Refuses()
	case classOf(left.Value) != classString && classOf(right.Value) != classString:
		return addNumbers(left.Value, right.Value)
	case classOf(a) == classObject || classOf(b) == classObject:
		rule = addObject
	case classOf(a) == classOf(b):
		rule = addJoins
	}
	return rule.Gives(newString(textOf(toString(left.Value).Value) + textOf(toString(right.Value).Value)))
}

// rounding gives the rule resultRounded where a finite result of finite operands is not exact.
func rounding(calculate func(x, y float64) (result float64, exact bool)) calculation {
	return func(x, y float64) (float64, *dialects.Rule) {
		f, exact := calculate(x, y)
		if !exact && kit.IsFinite(f) && kit.IsFinite(y) {
			return f, resultRounded
		}
		return f, nil
	}
}

func modulo(x, y float64) (float64, *dialects.Rule) { return math.Mod(x, y), nil }

func dividing(calculate calculation) calculation {
	return func(x, y float64) (float64, *dialects.Rule) {
		f, rule := calculate(x, y)
		if y == 0 && !math.IsNaN(x) {
			rule = divideByZero
		}
		return f, rule
	}
}

// raise is C's pow, except that 1 to some powers is NaN.
func raise(x, y float64) (float64, *dialects.Rule) {
	switch {
	case math.IsNaN(y):
		return y, nil
	case math.Abs(x) == 1 && math.IsInf(y, 0):
		return math.NaN(), powerOfOne
	case x == 0 && y < 0:
		return math.Pow(x, y), powerOfZero
	}
	f, exact := kit.Power(x, y)
	if !exact {
		return f, powerRounded
	}
	return f, nil
}
