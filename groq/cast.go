package groq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/jsontext"
)

var (
	stringTypes = rules.Engine.Says("groq.cast.string.types", `[] as string`,
		"string() gives null for null, and for an array, an object, a pair or a range")
	stringFromString = rules.Engine.Says("groq.cast.string.string", `"" as string`,
		"A string casts to itself, with no quotes added")
	stringFromBoolean = rules.Engine.Says("groq.cast.string.boolean", `true as string`,
		`A boolean casts to "true" or "false"`)
	stringFromNumber = rules.Engine.Says("groq.cast.string.number", `0 as string`,
		"A whole number is written with no point; an exponent is used below 1e-6 and from 1e21")
	stringFromDatetime = rules.Engine.Says("groq.cast.string.datetime", `datetime("2020-01-01T00:00:00Z") as string`,
		"A datetime is written in UTC, with milliseconds only if it has any")
)

func toString(x core.Value) dialects.Outcome {
	switch {
	case isString(x):
		return stringFromString.Gives(x)
	case x.IsNumber():
		return stringFromNumber.Gives(core.String(string(jsontext.AppendJavaScript(nil, x.Float()))))
	case x.Kind() == core.KindBool:
		return stringFromBoolean.Gives(core.String(x.String()))
	case isDatetime(x):
		return stringFromDatetime.Gives(core.String(x.Opaque().String()))
	}
	return stringTypes.Gives(core.Null())
}
