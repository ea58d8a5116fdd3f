package cozo

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	eqTypes = rules.Engine.Says("cozo.eq.types", `0 == ""`,
		"Values of different types are unequal; only an Int and a Float can meet")
	eqNull = rules.Engine.Says("cozo.eq.null", `null == null`,
		"Null is an ordinary value, and equals itself")
	eqBools = rules.Page.Says("cozo.eq.bools", `true == true`,
		"A Bool equals only the same Bool")
	eqInts = rules.Page.Says("cozo.eq.ints", `0 == 0`,
		"Two Ints are compared exactly, in all 64 bits")
	eqIntFloat = rules.Page.Says("cozo.eq.int-float", `0 == 0.0`,
		"An Int is promoted to a Float to meet one, which rounds it past 2^53")
	eqFloats = rules.Engine.Says("cozo.eq.floats", `0.0 == 0.0`,
		"Floats are equal only bit for bit: NaN equals NaN, and -0.0 differs from 0.0")
	eqStrings = rules.Page.Says("cozo.eq.strings", `"" == ""`,
		"Strings and Bytes are equal only byte for byte")
	eqLists = rules.Engine.Says("cozo.eq.lists", `[] == []`,
		"Lists are compared item by item, and there an Int never equals a Float")
	eqJSON = rules.Engine.Says("cozo.eq.json", `{} == {}`,
		"Json is compared deeply, in any order of keys, and there an Int never equals a Float")
)

func equal(a, b core.Value) dialects.Outcome {
	switch kind := a.Kind(); {
	case kind != b.Kind() && a.IsNumber() && b.IsNumber():
		return eqIntFloat.GivesBool(a.Float() == b.Float())
	case kind != b.Kind():
		return eqTypes.GivesBool(false)
	case kind == core.KindInt:
		return eqInts.GivesBool(a.Int() == b.Int())
	case kind == core.KindFloat:
		return eqFloats.GivesBool(kit.TotalOrder(a.Float(), b.Float()) == 0)
	case kind == core.KindString || kind == core.KindBytes:
		return eqStrings.GivesBool(a.Text() == b.Text())
	case kind == core.KindBool:
		return eqBools.GivesBool(a.Bool() == b.Bool())
	case kind == core.KindNull:
		return eqNull.GivesBool(true)
	case kind == core.KindArray:
		return eqLists.GivesBool(kit.SameItems(a, b, isSameValue))
	}
	left, _ := asJSON(a)
	right, _ := asJSON(b)
	return eqJSON.GivesBool(isSameJSON(left, right))
}

// isSameValue is equality with no promotion, as inside a List.
func isSameValue(a, b core.Value) bool { return a.Kind() == b.Kind() && equal(a, b).Value.Bool() }

// isSameJSON is equality inside Json, where -0.0 does equal 0.0.
func isSameJSON(a, b core.Value) bool {
	switch kind := a.Kind(); {
	case kind != b.Kind():
		return false
	case kind == core.KindString:
		return a.Text() == b.Text()
	case kind == core.KindFloat:
		return a.Float() == b.Float()
	case kind == core.KindArray:
		return kit.SameItems(a, b, isSameJSON)
	case kind == core.KindObject:
		return kit.SameMembers(a, b, isSameJSON)
	}
	return a.Int() == b.Int() && a.Bool() == b.Bool()
}
