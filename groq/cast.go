package groq

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	stringFromNull = rules.Engine.Says("groq.cast.string.null", `null as string`,
		"Null is an unknown value, so string() of it is null too")
	stringTypes = rules.Engine.Says("groq.cast.string.types", `[1] as string`,
		"string() gives null for a composite value, such as an array or an object")
	stringFromString = rules.Engine.Says("groq.cast.string.string", `"a" as string`,
		"A string casts to itself, with no quotes added")
	stringFromBoolean = rules.Engine.Says("groq.cast.string.boolean", `true as string`,
		`A boolean casts to "true" or "false"`)
	stringFromNumber = rules.Engine.Says("groq.cast.string.number", `1.50 as string`,
		"A number is written with the fewest digits that round-trip")
	stringFromWhole = rules.Engine.Says("groq.cast.string.whole", `1.0 as string`,
		"A whole number is written with no decimal point")
	stringFromLong = rules.Engine.Says("groq.cast.string.long", `4611686018427387904 as string`,
		"A whole number beyond 2^53 is written with the fewest digits that round-trip, and then zeros")
	stringFromNegativeZero = rules.Engine.Says("groq.cast.string.negative-zero", `-0.0 as string`,
		"Negative zero is written with no sign")
	stringWithExponent = rules.Engine.Says("groq.cast.string.exponent", `1e21 as string`,
		"A number whose magnitude is below 1e-6, or 1e21 or more, is written with an exponent")
	stringFromDatetime = rules.Engine.Says("groq.cast.string.datetime",
		`datetime("2020-01-01T14:00:00+02:00") as string`,
		"A datetime is written in UTC, with milliseconds only if it has any")
)

func toString(x core.Value) dialects.Outcome {
	switch {
	case isString(x):
		return stringFromString.Gives(x)
	case x.IsNumber():
		text := kit.AppendJavaScriptNumber(nil, x.Float())
		return numberFormatRule(x.Float()).Gives(core.String(string(text)))
	case isBoolean(x):
		return stringFromBoolean.Gives(core.String(x.String()))
	case isDatetime(x):
		return stringFromDatetime.Gives(core.String(instant(x).String()))
	case x.IsNull():
		return stringFromNull.Gives(x)
	}
	return stringTypes.Gives(core.Null())
}

// numberFormatRule returns the rule by which f is written.
func numberFormatRule(f float64) *dialects.Rule {
	switch size := math.Abs(f); {
	case size == 0 && math.Signbit(f):
		return stringFromNegativeZero
	case size >= 1e21 || (size > 0 && size < 1e-6):
		return stringWithExponent
	case size > 1<<53:
		return stringFromLong
	case size == math.Trunc(size):
		return stringFromWhole
	}
	return stringFromNumber
}
