package cozo

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	eqTypes = rules.Engine.Says("cozo.eq.types", `1 == "1"`,
		"Values of different types are unequal")
	eqNull = rules.Engine.Says("cozo.eq.null", `null == null`,
		"Null is an ordinary value, and equals itself")
	eqBools = rules.Page.Says("cozo.eq.bools", `true == false`,
		"A Bool equals only the same Bool")
	eqInts = rules.Page.Says("cozo.eq.ints", `9007199254740993 == 9007199254740992`,
		"Two Ints are compared exactly")
	eqIntFloat = rules.Page.Says("cozo.eq.int-float", `1 == 1.0`,
		"An Int compared with a Float is promoted to a Float")
	eqHugeInt = rules.Page.Says("cozo.eq.int-float.rounded", `9007199254740993 == 9007199254740992.0`,
		"An Int compared with a Float is promoted, which rounds it if it is beyond 2^53")
	eqFloats = rules.Engine.Says("cozo.eq.floats", `1.5 == 1.5`,
		"Two Floats are equal only if they are identical")
	eqZeros = rules.Engine.Says("cozo.eq.floats.zeros", `0.0 == -0.0`,
		"Floats are compared bit for bit, so -0.0 differs from 0.0")
	eqNaN = rules.Engine.Says("cozo.eq.floats.nan", `nan == nan`,
		"Floats are compared bit for bit, so a NaN equals a NaN of the same sign")
	eqStrings = rules.Page.Says("cozo.eq.strings", `"a" == "A"`,
		"Two Strings, or two Bytes, are equal only byte for byte")
	eqLists = rules.Engine.Says("cozo.eq.lists", `[1, "a"] == [1, "a"]`,
		"Lists are compared item by item")
	eqJSON = rules.Engine.Says("cozo.eq.json", `{"a": 1, "b": 2} == {"b": 2, "a": 1}`,
		"Json is compared deeply, whatever the order of its keys")
	eqUnpromoted = rules.Engine.Says("cozo.eq.unpromoted", `[1] == [1.0]`,
		"Inside a List or Json nothing is promoted, so an Int never equals a Float")
	eqJSONZeros = rules.Engine.Says("cozo.eq.json.zeros", `{"a": 0.0} == {"a": -0.0}`,
		"Inside Json, and only there, -0.0 equals 0.0")
)

func (e edition) equal(a, b core.Value) dialects.Outcome {
	if a.Kind() != b.Kind() {
		return equalAcrossKinds(a, b)
	}
	switch a.Kind() {
	case core.KindString, core.KindBytes:
		return eqStrings.GivesBool(a.Text() == b.Text())
	case core.KindInt:
		return eqInts.GivesBool(a.Int() == b.Int())
	case core.KindFloat:
		return equalFloats(a, b)
	case core.KindBool:
		return eqBools.GivesBool(a.Bool() == b.Bool())
	case core.KindNull:
		return eqNull.GivesBool(true)
	case core.KindArray:
		return e.equalContents(eqLists, a, b)
	default:
		left, _ := asJSON(a)
		right, _ := asJSON(b)
		return e.equalContents(eqJSON, left, right)
	}
}

func equalAcrossKinds(a, b core.Value) dialects.Outcome {
	switch {
	case rank(a) != rank(b):
		return eqTypes.GivesBool(false)
	case rank(a) == rankJSON:
		return eqJSON.GivesBool(false)
	case a.Float() == b.Float() && (kit.IsRounded(a) || kit.IsRounded(b)):
		return eqHugeInt.GivesBool(true)
	}
	return eqIntFloat.GivesBool(a.Float() == b.Float())
}

func equalFloats(a, b core.Value) dialects.Outcome {
	switch {
	case areOppositeZeros(a, b):
		return eqZeros.GivesBool(false)
	case isNaN(a) && isNaN(b):
		return eqNaN.GivesBool(kit.TotalOrder(a.Float(), b.Float()) == 0)
	}
	return eqFloats.GivesBool(a.Float() == b.Float())
}

// sameItem is equality inside a List, where nothing is promoted.
func (e edition) sameItem(a, b core.Value) dialects.Outcome {
	same := e.self.Equal(a, b)
	if same.Value.Bool() && isIntAndFloat(a, b) {
		return eqUnpromoted.GivesBool(false)
	}
	return same
}

// equalContents compares two Lists, or two arrays or objects of Json, as the usual rule says.
// That rule also decides, unless an edge case among their items did.
func (e edition) equalContents(usual *dialects.Rule, a, b core.Value) dialects.Outcome {
	var edge dialects.Outcome
	all := kit.EqualContents(e.self, usual, a, b, func(x, y core.Value) (same dialects.Outcome) {
		switch kind := x.Kind(); {
		case kind != y.Kind():
			same = e.sameItem(x, y)
		case usual == eqJSON && kind == core.KindArray: // It is not a List.
			same = e.equalContents(eqJSON, x, y)
		case usual == eqJSON && kind == core.KindFloat && areOppositeZeros(x, y):
			same = eqJSONZeros.GivesBool(true)
		default:
			same = e.self.Equal(x, y)
		}
		if isEqualityEdgeCase(same.Rule) {
			edge = same
		}
		return same
	})
	if edge.Rule != nil && edge.Same(all) {
		return edge
	}
	return all
}

func isEqualityEdgeCase(rule *dialects.Rule) bool {
	return rule == eqUnpromoted || rule == eqZeros || rule == eqNaN || rule == eqJSONZeros
}
