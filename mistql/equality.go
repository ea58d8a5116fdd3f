package mistql

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/rule"
	"github.com/typelens/typelens/internal/values"
)

var (
	eqTypes     = rule.Page.Says("mistql.eq.types", "Equality is strict: values of different types are never equal")
	eqNull      = rule.Page.Says("mistql.eq.null", "Null is an ordinary value, and equals itself")
	eqBooleans  = rule.Page.Says("mistql.eq.booleans", "A boolean equals only the same boolean")
	eqNumbers   = rule.Page.Says("mistql.eq.numbers", "Every number is a double, and equal as IEEE 754 says")
	eqStrings   = rule.Page.Says("mistql.eq.strings", "Strings are equal only code point for code point")
	eqArrays    = rule.Page.Says("mistql.eq.arrays", "Arrays are compared deeply, and every number in them is a double")
	eqObjects   = rule.Page.Says("mistql.eq.objects", "Objects are compared deeply, whatever the order of their keys")
	eqRegexes   = rule.Page.Says("mistql.eq.regexes", "Regexes are equal when their source and their flags are")
	eqFunctions = rule.Page.Says("mistql.eq.functions", "A function equals only itself")
)

func (e edition) equal(a, b core.Value) dialects.Outcome {
	switch kind := a.Kind(); {
	case a.IsNumber() && b.IsNumber():
		return eqNumbers.GivesBool(a.Float() == b.Float())
	case kind != b.Kind():
		return eqTypes.GivesBool(false)
	case kind == core.KindString:
		return eqStrings.GivesBool(a.Text() == b.Text())
	case kind == core.KindBool:
		return eqBooleans.GivesBool(a.Bool() == b.Bool())
	case kind == core.KindNull:
		return eqNull.GivesBool(true)
	case kind == core.KindArray:
		return eqArrays.GivesBool(values.SameItems(a, b, e.isEqual))
	case kind == core.KindObject:
		return eqObjects.GivesBool(values.SameMembers(a, b, e.isEqual))
	case typeOf(a) != typeOf(b):
		return eqTypes.GivesBool(false)
	case typeOf(a) == Regex:
		return eqRegexes.GivesBool(a.Opaque() == b.Opaque())
	}
	return eqFunctions.GivesBool(a.Opaque() == b.Opaque())
}

func (e edition) isEqual(a, b core.Value) bool { return e.self.Equal(a, b).Value.Bool() }
