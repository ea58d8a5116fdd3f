package groq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/rule"
)

var (
	stringTypes        = rule.Engine.Says("groq.cast.string.types", "string() gives null for null, and for an array, an object, a pair or a range")
	stringFromString   = rule.Engine.Says("groq.cast.string.string", "A string casts to itself, with no quotes added")
	stringFromBoolean  = rule.Engine.Says("groq.cast.string.boolean", `A boolean casts to "true" or "false"`)
	stringFromNumber   = rule.Engine.Says("groq.cast.string.number", "A whole number is written with no point; an exponent is used below 1e-6 and from 1e21")
	stringFromDatetime = rule.Engine.Says("groq.cast.string.datetime", "A datetime is written in UTC, with milliseconds only if it has any")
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
