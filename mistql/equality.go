package mistql

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	eqTypes = rules.Page.Says("mistql.eq.types", `1 == "1"`,
		"Equality is strict: values of different types are never equal")
	eqNull = rules.Page.Says("mistql.eq.null", `null == null`,
		"Null is an ordinary value, and equals itself")
	eqBooleans = rules.Page.Says("mistql.eq.booleans", `true == false`,
		"A boolean equals only the same boolean")
	eqNumbers = rules.Page.Says("mistql.eq.numbers", `1 == 1.0`,
		"Every number is a double, and is compared as IEEE 754 specifies")
	eqRounded = rules.Page.Says("mistql.eq.rounded", `9007199254740993 == 9007199254740992`,
		"Numbers that round to the same double are equal")
	eqNaN = rules.Page.Says("mistql.eq.nan", `1 % 0 == 1 % 0`,
		"NaN equals nothing, not even NaN")
	eqStrings = rules.Page.Says("mistql.eq.strings", `"a" == "A"`,
		"Strings are equal only code point for code point")
	eqArrays = rules.Page.Says("mistql.eq.arrays", `["a", ["b"]] == ["a", ["b"]]`,
		"Arrays are compared deeply, item by item")
	eqArraysAsDoubles = rules.Page.Says("mistql.eq.arrays.doubles", `[9007199254740993] == [9007199254740992]`,
		"Arrays are compared deeply, and every number in them is a double")
	eqObjects = rules.Page.Says("mistql.eq.objects", `{"a": "x", "b": "y"} == {"b": "y", "a": "x"}`,
		"Objects are compared deeply, whatever the order of their keys")
	eqObjectsAsDoubles = rules.Page.Says("mistql.eq.objects.doubles", `{"a": 1, "b": 2} == {"b": 2.0, "a": 1.0}`,
		"Objects are compared deeply, whatever the order of their keys, and every number in them is a double")
	eqRegexes = rules.Page.Says("mistql.eq.regexes", `regex("a", "gi") == regex("a", "ig")`,
		"Regexes are equal when their source and their flags are")
	eqFunctions = rules.Page.Says("mistql.eq.functions", `function("sum") == function("sum")`,
		"A function equals only itself")
)

func (e edition) equal(a, b core.Value) dialects.Outcome {
	switch kind := a.Kind(); {
	case kind == core.KindString && b.Kind() == kind:
		return eqStrings.GivesBool(a.Text() == b.Text())
	case a.IsNumber() && b.IsNumber():
		return equalNumbers(a, b)
	case kind != b.Kind():
		return eqTypes.GivesBool(false)
	case kind == core.KindBool:
		return eqBooleans.GivesBool(a.Bool() == b.Bool())
	case kind == core.KindNull:
		return eqNull.GivesBool(true)
	case kind == core.KindArray:
		return e.equalContents(eqArrays, eqArraysAsDoubles, a, b)
	case kind == core.KindObject:
		return e.equalContents(eqObjects, eqObjectsAsDoubles, a, b)
	case typeOf(a) != typeOf(b):
		return eqTypes.GivesBool(false)
	case typeOf(a) == Regex:
		return eqRegexes.GivesBool(a.Opaque() == b.Opaque())
	}
	return eqFunctions.GivesBool(a.Opaque() == b.Opaque())
}

func equalNumbers(a, b core.Value) dialects.Outcome {
	x, y := a.Float(), b.Float()
	switch {
	case x == y && tieByRounding(a, b):
		return eqRounded.GivesBool(true)
	case math.IsNaN(x) || math.IsNaN(y):
		return eqNaN.GivesBool(false)
	}
	return eqNumbers.GivesBool(x == y)
}

// tieByRounding reports whether two numbers that are the same double differed as they were written.
func tieByRounding(a, b core.Value) bool {
	return a.Int() != b.Int() && (kit.IsRounded(a) || kit.IsRounded(b))
}

// equalContents mentions doubles only where they may be the reason that the two are equal.
func (e edition) equalContents(usual, withInts *dialects.Rule, a, b core.Value) dialects.Outcome {
	same := kit.EqualContents(e.self, usual, a, b, e.self.Equal)
	if same.Value.Bool() && (a.Has(core.HasInt) || b.Has(core.HasInt)) {
		return withInts.GivesBool(true)
	}
	return same
}
