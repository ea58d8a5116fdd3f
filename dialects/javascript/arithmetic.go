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
	resultLarge = rules.Engine.Says("javascript.arithmetic.large", `9007199254740992 + 1`,
		"Arithmetic is in doubles, so a result is rounded to 53 bits")
	resultNaN = rules.Engine.Says("javascript.arithmetic.nan", `inf - inf`,
		"Arithmetic on NaN, or that has no real result, gives NaN and is no error")
	resultInfinite = rules.Engine.Says("javascript.arithmetic.infinite", `1e308 * 10`,
		"A result beyond the largest double is an infinity, and no error")

	addJoins = rules.Engine.Says("javascript.add.strings", `"a" + "b"`,
		"+ joins two strings")
	addAsString = rules.Engine.Says("javascript.add.as-string", `1 + "1"`,
		"If one side is a string, + writes the other as a string and joins them")
	addObject = rules.Engine.Says("javascript.add.object", `[1, 2] + [3]`,
		`+ joins as strings: an array is its items with commas between them, and an object is "[object Object]"`)
	divideByZero = rules.Engine.Says("javascript.divide.zero", `1 / 0`,
		"The divisor is 0 as a number, which is no error: / gives an infinity, or NaN for 0 / 0, and % gives NaN")
	remainderUsual = rules.Engine.Says("javascript.remainder", `-5.5 % 2`,
		"% keeps fractions, and its result has the left operand's sign")
	powerOfOne = rules.Engine.Says("javascript.power.one", `1 ** inf`,
		"1 or -1 to an infinite power is NaN")
	powerOfZero = rules.Engine.Says("javascript.power.zero", `0 ** -1`,
		"The base is 0 as a number, and that to a negative power is an infinity")
	powerRounded = rules.Choice.Says("javascript.power.rounded", `2 ** 0.1`,
		"A power is rounded to the nearest double; ECMAScript leaves its last bit to the engine")
	negateUsual = rules.Engine.Says("javascript.negate", `-(0)`,
		"Minus flips a double's sign, that of zero too")
)

// calculation gives a result, and a rule if it has one to put before any other.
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
		case rule != nil:
		case !b.IsNumber() && (a.IsNumber() || (isNaN(y.Value) && !isNaN(x.Value))):
			rule = y.Rule
		case !a.IsNumber():
			rule = x.Rule
		case math.IsNaN(f):
			rule = resultNaN
		case math.IsInf(f, 0):
			rule = resultInfinite
		case math.Abs(f) >= 1<<53 && usual == inDoubles:
			rule = resultLarge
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
	addNumbers = onNumbers(inDoubles, func(x, y float64) (float64, *dialects.Rule) { return x + y, nil })
	subtract   = onNumbers(inDoubles, func(x, y float64) (float64, *dialects.Rule) { return x - y, nil })
	multiply   = onNumbers(inDoubles, func(x, y float64) (float64, *dialects.Rule) { return x * y, nil })
	divide     = onNumbers(inDoubles, dividing(func(x, y float64) float64 { return x / y }))
	remainder  = onNumbers(remainderUsual, dividing(math.Mod))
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

func dividing(calculate func(x, y float64) float64) calculation {
	return func(x, y float64) (float64, *dialects.Rule) {
		if y == 0 && !math.IsNaN(x) {
			return calculate(x, y), divideByZero
		}
		return calculate(x, y), nil
	}
}

// raise is C's pow, but that 1 to some powers is NaN.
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
