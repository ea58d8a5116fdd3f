package mistql

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	eqTypes = rules.Page.Says("mistql.eq.types", `0 == ""`,
		"Equality is strict: values of different types are never equal")
	eqNull = rules.Page.Says("mistql.eq.null", `inf == inf`,
		"Null is an ordinary value, and equals itself")
	eqBooleans = rules.Page.Says("mistql.eq.booleans", `true == true`,
		"A boolean equals only the same boolean")
	eqNumbers = rules.Page.Says("mistql.eq.numbers", `0 == 0`,
		"Every number is a double, and equal as IEEE 754 says")
	eqStrings = rules.Page.Says("mistql.eq.strings", `"" == ""`,
		"Strings are equal only code point for code point")
	eqArrays = rules.Page.Says("mistql.eq.arrays", `[] == []`,
		"Arrays are compared deeply, and every number in them is a double")
	eqObjects = rules.Page.Says("mistql.eq.objects", `{} == {}`,
		"Objects are compared deeply, whatever the order of their keys")
	eqRegexes = rules.Page.Says("mistql.eq.regexes", `regex("a") == regex("a")`,
		"Regexes are equal when their source and their flags are")
	eqFunctions = rules.Page.Says("mistql.eq.functions", `{}.toString == {}.toString`,
		"A function equals only itself")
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
		return eqArrays.GivesBool(kit.SameItems(a, b, e.isEqual))
	case kind == core.KindObject:
		return eqObjects.GivesBool(kit.SameMembers(a, b, e.isEqual))
	case typeOf(a) != typeOf(b):
		return eqTypes.GivesBool(false)
	case typeOf(a) == Regex:
		return eqRegexes.GivesBool(a.Opaque() == b.Opaque())
	}
	return eqFunctions.GivesBool(a.Opaque() == b.Opaque())
}

func (e edition) isEqual(a, b core.Value) bool { return e.self.Equal(a, b).Value.Bool() }
