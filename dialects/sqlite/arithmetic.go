package sqlite

import (
	"math"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	mathNull = rules.Engine.Says("sqlite.math.null", `null + 1`,
		"Arithmetic on NULL gives NULL")
	mathIntegers = rules.Engine.Says("sqlite.math.integers", `9007199254740992 + 1`,
		"Two INTEGERs give an exact 64-bit INTEGER")
	mathOverflow = rules.Engine.Says("sqlite.math.overflow", `9223372036854775807 + 1`,
		"Where an INTEGER would overflow, the operation is done on REALs instead")
	mathReals = rules.Engine.Says("sqlite.math.reals", `0.1 + 0.2`,
		"With a REAL operand, the result is the nearest REAL")
	mathInfinite = rules.Engine.Says("sqlite.math.infinite", `1e308 * 10`,
		"A result beyond the largest REAL is infinite")
	mathOnInfinity = rules.Engine.Says("sqlite.math.on-infinity", `inf + 1`,
		"An infinity is a REAL like any other, and arithmetic on one can give one")
	mathNaN = rules.Engine.Says("sqlite.math.nan", `inf - inf`,
		"A result that would be NaN is NULL")
	mathText = rules.Engine.Says("sqlite.math.text", `"12abc" + 1`,
		"In arithmetic a TEXT or a BLOB is the number that it starts with, or else 0")
	divideIntegers = rules.Engine.Says("sqlite.divide.integers", `7 / 2`,
		"Dividing two INTEGERs truncates any fraction")
	divideZero = rules.Engine.Says("sqlite.divide.zero", `1 / 0`,
		"Dividing by what counts as zero gives NULL")
	remainderIntegers = rules.Engine.Says("sqlite.remainder", `-7 % 2`,
		"A remainder has the sign of the left operand")
	remainderReals = rules.Engine.Says("sqlite.remainder.reals", `7.5 % 2.9`,
		"% casts both operands to INTEGER first, and gives a REAL if either was one")
	remainderZero = rules.Engine.Says("sqlite.remainder.zero", `1 % 0.5`,
		"% gives NULL if its right operand is 0 once it is cast to INTEGER")
	negateNumber = rules.Engine.Says("sqlite.negate", `-(1)`,
		"A minus changes a number's sign")
	negateZero = rules.Engine.Says("sqlite.negate.zero", `-(0.0 + 0)`,
		"-x is 0 - x, so it never gives -0.0, unless x is a literal")
	powerExact = rules.Engine.Says("sqlite.power", `2 ** 3`,
		"pow works on REALs, and gives a REAL")
	powerRounded = rules.Choice.Says("sqlite.power.rounded", `2 ** 0.5`,
		"pow gives the nearest REAL here; the engine's last digit depends on its C library")
	concatTexts = rules.Engine.Says("sqlite.concat", `"a" ++ 1`,
		"|| casts both operands to TEXT, and joins them")
	concatNull = rules.Engine.Says("sqlite.concat.null", `"a" ++ null`,
		"Joining with NULL gives NULL")
)

var (
	add      = arithmetic(mathIntegers, kit.AddInts, func(x, y float64) float64 { return x + y })
	subtract = arithmetic(mathIntegers, kit.SubtractInts, func(x, y float64) float64 { return x - y })
	multiply = arithmetic(mathIntegers, kit.MultiplyInts, func(x, y float64) float64 { return x * y })
	quotient = arithmetic(divideIntegers, divideInts, func(x, y float64) float64 { return x / y })
)

func divideInts(x, y int64) (int64, bool) { return x / y, x != math.MinInt64 || y != -1 }

func arithmetic(
	exact *dialects.Rule, onIntegers func(x, y int64) (int64, bool), onReals func(x, y float64) float64,
) dialects.Binary {
	return func(a, b core.Value) dialects.Outcome {
		if a.IsNull() || b.IsNull() {
			return mathNull.Gives(core.Null())
		}
		rule := mathReals
		if x, y := numberOf(a), numberOf(b); x.Kind() == core.KindInt && y.Kind() == core.KindInt {
			if result, fits := onIntegers(x.Int(), y.Int()); fits {
				return textOr(exact, a, b).Gives(core.Int(result))
			}
			rule = mathOverflow
		}
		return realResult(textOr(rule, a, b), onReals(realOf(a), realOf(b)), a, b)
	}
}

// textOr returns the usual rule, unless an operand had to be read as a number.
func textOr(usual *dialects.Rule, a, b core.Value) *dialects.Rule {
	if classOf(a) != classNumber || classOf(b) != classNumber {
		return mathText
	}
	return usual
}

func realResult(rule *dialects.Rule, f float64, operands ...core.Value) dialects.Outcome {
	switch {
	case math.IsNaN(f):
		return mathNaN.Gives(core.Null())
	case math.IsInf(f, 0) && slices.ContainsFunc(operands, isInfinite):
		rule = mathOnInfinity
	case math.IsInf(f, 0):
		rule = mathInfinite
	}
	return rule.Gives(core.Float(f))
}

func isInfinite(v core.Value) bool { return math.IsInf(realOf(v), 0) }

func divide(a, b core.Value) dialects.Outcome {
	if !a.IsNull() && !b.IsNull() && realOf(b) == 0 {
		return divideZero.Gives(core.Null())
	}
	return quotient(a, b)
}

func remainder(a, b core.Value) dialects.Outcome {
	switch {
	case a.IsNull() || b.IsNull():
		return mathNull.Gives(core.Null())
	case integerOf(b) == 0:
		return remainderZero.Gives(core.Null())
	}
	result := integerOf(a) % integerOf(b)
	if numberOf(a).Kind() == core.KindInt && numberOf(b).Kind() == core.KindInt {
		return textOr(remainderIntegers, a, b).Gives(core.Int(result))
	}
	return remainderReals.Gives(core.Float(float64(result)))
}

func negate(x core.Value) dialects.Outcome {
	o := subtract(core.Int(0), x)
	switch {
	case (o.Rule == mathReals || o.Rule == mathIntegers) && o.Value.Float() == 0:
		o.Rule = negateZero
	case o.Rule == mathReals || o.Rule == mathIntegers || (o.Rule == mathOnInfinity && x.IsNumber()):
		o.Rule = negateNumber
	}
	return o
}

// negateLiteral is a minus before a REAL that is written out, which the two make one literal of.
func negateLiteral(x core.Value) dialects.Outcome { return negateNumber.Gives(core.Float(-x.Float())) }

func power(a, b core.Value) dialects.Outcome {
	a, b = numberIfAllText(a), numberIfAllText(b)
	if !a.IsNumber() || !b.IsNumber() {
		return mathNotNumber.Gives(core.Null())
	}
	f, exact := kit.Power(a.Float(), b.Float())
	if exact {
		return realResult(powerExact, f, a, b)
	}
	return realResult(powerRounded, f, a, b)
}

func concat(a, b core.Value) dialects.Outcome {
	if a.IsNull() || b.IsNull() {
		return concatNull.Gives(core.Null())
	}
	left, right := textOf(a), textOf(b)
	if len(left)+len(right) > maxText {
		return tooLong.Refuses()
	}
	return concatTexts.Gives(newText(left + right))
}
