package groq

import (
	"math"
	"math/big"
	"strconv"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

// selectName is select() with any arms but those of "if": conditions and values in turn, and then perhaps a fallback.
const selectName = "groq::select"

func (e edition) functions() map[string]dialects.Operation {
	return map[string]dialects.Operation{
		"defined":   dialects.Unary(defined),
		"if":        dialects.Conditional(e.passes),
		"length":    dialects.Unary(length),
		"count":     dialects.Unary(count),
		"min":       dialects.Unary(least),
		"max":       dialects.Unary(greatest),
		"avg":       dialects.Unary(average),
		"sort-desc": dialects.Unary(e.sortDown),
		"round":     dialects.Unary(round),

		selectName:                dialects.Conditional(e.passes),
		"groq::round":             dialects.Binary(roundTo),
		"groq::array::compact":    dialects.Unary(compact),
		"groq::array::intersects": dialects.Binary(e.intersects),
	}
}

var (
	definedValue = rules.Engine.Says("groq.defined", `defined(false)`,
		"defined() is true for every value except null")
	definedNull = rules.Engine.Says("groq.defined.null", `defined(null)`,
		"defined() is false for null")

	selectChosen = rules.Engine.Says("groq.select", `if(true, 1, 2)`,
		"select() gives the value of its first condition that is true")
	selectFallback = rules.Engine.Says("groq.select.fallback", `if(false, 1, 2)`,
		"No condition is true, so select() gives its fallback, or null if it has none")
	selectNoBoolean = rules.Engine.Says("groq.select.no-boolean", `if(1, 1, 2)`,
		"Only the boolean true satisfies a condition, so select() gives its fallback, or null if it has none")
)

func defined(x core.Value) dialects.Outcome {
	if x.IsNull() {
		return definedNull.GivesBool(false)
	}
	return definedValue.GivesBool(true)
}

// passes tests one condition of select().
func (e edition) passes(condition core.Value) dialects.Outcome {
	test := e.self.Truthy(condition)
	switch test.Rule {
	case truthyBoolean:
		test.Rule = selectFallback
		if condition.Bool() {
			test.Rule = selectChosen
		}
	case truthyNull, truthyOnlyTrue:
		test.Rule = selectNoBoolean
	}
	return test
}

var (
	lengthOfString = rules.Engine.Says("groq.length.string", `length("é😀")`,
		"length() counts a string's code points")
	lengthOfArray = rules.Engine.Says("groq.length.array", `length([1, 2])`,
		"length() counts an array's items")
	lengthTypes = rules.Page.Says("groq.length.types", `length({"a": 1})`,
		"length() of anything but a string or an array is a type conflict, which gives null")
)

func length(x core.Value) dialects.Outcome {
	switch {
	case isString(x):
		return lengthOfString.Gives(number(utf8.RuneCountInString(x.Text())))
	case isArray(x):
		return lengthOfArray.Gives(number(x.Len()))
	}
	return lengthTypes.Gives(core.Null())
}

func number(n int) core.Value { return core.Float(float64(n)) }

var (
	roundNearest = rules.Engine.Says("groq.round", `round(1.7)`,
		"round() gives the nearest whole number, as a double")
	roundHalf = rules.Engine.Says("groq.round.half", `round(-2.5)`,
		"round() rounds an exact half away from zero")
	roundToZero = rules.Engine.Says("groq.round.negative-zero", `round(-0.2)`,
		"round() keeps the sign of a negative number that it rounds to zero")
	roundTypes = rules.Page.Says("groq.round.types", `round("1.5")`,
		"round() of a non-number is a type conflict, which gives null")
	roundDigits = rules.Engine.Says("groq.round.digits", `groq::round(3.14159, 2)`,
		"round() rounds the double's exact value to that many decimal places")
	roundBadDigits = rules.Engine.Says("groq.round.digits.invalid", `groq::round(15, -1)`,
		"round() gives null unless the number of digits is a non-negative whole number")
	roundManyDigits = rules.Engine.Refuses("groq.round.digits.too-many", `groq::round(1, 101)`,
		"The engine rounds with JavaScript's toFixed, which refuses more than 100 digits")
)

func round(x core.Value) dialects.Outcome { return roundTo(x, number(0)) }

func roundTo(x, digits core.Value) dialects.Outcome {
	const mostDigits = 100
	f, places := x.Float(), digits.Float()
	switch {
	case !x.IsNumber():
		return roundTypes.Gives(core.Null())
	case !digits.IsNumber() || places < 0 || places != math.Trunc(places):
		return roundBadDigits.Gives(core.Null())
	case places > mostDigits:
		return roundManyDigits.Refuses()
	}
	rounded, decided := math.Round(f), roundNearest
	if places > 0 {
		rounded, decided = toFixed(f, int(places)), roundDigits
	}
	switch {
	case isHalfway(f, int(places)):
		decided = roundHalf
	case rounded == 0 && f < 0:
		decided = roundToZero
	}
	return decided.Gives(core.Float(rounded))
}

// toFixed rounds as JavaScript's does. strconv would round a half to the even digit.
func toFixed(f float64, places int) float64 {
	rounded, _ := strconv.ParseFloat(new(big.Rat).SetFloat64(f).FloatString(places), 64)
	return rounded
}

// isHalfway reports whether f times 10^places ends in .5. That holds exactly when f times 2^places does.
func isHalfway(f float64, places int) bool {
	_, fraction := math.Modf(math.Ldexp(f, places))
	return math.Abs(fraction) == 0.5
}
