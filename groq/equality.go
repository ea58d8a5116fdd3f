package groq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/rule"
)

var (
	eqTypes     = rule.Page.Says("groq.eq.types", "There is no implicit conversion, so values of different types are unequal")
	eqNull      = rule.Engine.Says("groq.eq.null", "Null equals null, although it stands for an unknown value")
	eqBooleans  = rule.Page.Says("groq.eq.booleans", "A boolean equals only the same boolean")
	eqNumbers   = rule.Page.Says("groq.eq.numbers", "Numbers are compared as doubles, after rounding to 53 bits")
	eqStrings   = rule.Engine.Says("groq.eq.strings", "Strings are equal only code point for code point")
	eqDatetimes = rule.Engine.Says("groq.eq.datetimes", "Datetimes are equal when they are the same instant, in any zone")
	eqComposite = rule.Engine.Says("groq.eq.composite", "Arrays, objects, pairs and ranges equal nothing, not even themselves")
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
