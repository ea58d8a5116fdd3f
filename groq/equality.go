package groq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

var (
	eqTypes = rules.Page.Says("groq.eq.types", `0 == ""`,
		"There is no implicit conversion, so values of different types are unequal")
	eqNull = rules.Engine.Says("groq.eq.null", `inf == inf`,
		"Null equals null, although it stands for an unknown value")
	eqBooleans = rules.Page.Says("groq.eq.booleans", `true == true`,
		"A boolean equals only the same boolean")
	eqNumbers = rules.Page.Says("groq.eq.numbers", `0 == 0`,
		"Numbers are compared as doubles, after rounding to 53 bits")
	eqStrings = rules.Engine.Says("groq.eq.strings", `"" == ""`,
		"Strings are equal only code point for code point")
	eqDatetimes = rules.Engine.Says("groq.eq.datetimes", `datetime("2020-01-01T00:00:00Z") == datetime("2020-01-01T00…`,
		"Datetimes are equal when they are the same instant, in any zone")
	eqComposite = rules.Engine.Says("groq.eq.composite", `[] == []`,
		"Arrays, objects, pairs and ranges equal nothing, not even themselves")
)

func (e edition) equal(a, b core.Value) dialects.Outcome {
	switch kind := a.Kind(); {
	case a.IsNumber() && b.IsNumber():
		return eqNumbers.GivesBool(a.Float() == b.Float())
	case kind != b.Kind() && isDatetimeAndString(a, b):
		return e.besideString(a, b, core.Bool(false), e.equal)
	case kind != b.Kind():
		return eqTypes.GivesBool(false)
	case kind == core.KindString:
		return eqStrings.GivesBool(a.Text() == b.Text())
	case kind == core.KindBool:
		return eqBooleans.GivesBool(a.Bool() == b.Bool())
	case kind == core.KindNull:
		return eqNull.GivesBool(true)
	case isDatetime(a) && isDatetime(b):
		return eqDatetimes.GivesBool(a.Opaque() == b.Opaque())
	}
	return eqComposite.GivesBool(false)
}
