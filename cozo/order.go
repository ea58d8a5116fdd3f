package cozo

import (
	"cmp"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	orderTypes = rules.Engine.Refuses("cozo.order.types", `1 < "a"`,
		"< refuses two different types, although sort orders them")
	orderNullOperand = rules.Engine.Refuses("cozo.order.types.null", `null < 1`,
		"Null is a type of its own, and ordering it against another is an error")
	orderJSON = rules.Engine.Refuses("cozo.order.json", `{"a": 1} < {"a": 2}`,
		"< refuses Json, although sort orders it by its text")
	orderNull = rules.Engine.Says("cozo.order.null", `null <= null`,
		"Null is an ordinary value, and compares as equal to itself")
	orderBools = rules.Page.Says("cozo.order.bools", `false < true`,
		"False comes before true")
	orderInts = rules.Page.Says("cozo.order.ints", `9007199254740992 < 9007199254740993`,
		"Two Ints are ordered exactly")
	orderIntFloat = rules.Page.Says("cozo.order.int-float", `1 < 1.5`,
		"An Int compared with a Float is promoted to a Float")
	orderHugeInt = rules.Page.Says("cozo.order.int-float.rounded", `9007199254740993 > 9007199254740992.0`,
		"An Int compared with a Float is promoted, and beyond 2^53 the rounding makes them equal")
	orderIntNaN = rules.Engine.Says("cozo.order.int-nan", `1 < nan`,
		"An Int is neither less nor greater than NaN, although a Float is one or the other")
	orderFloats = rules.Engine.Says("cozo.order.floats", `1.5 < 2.5`,
		"Two Floats are ordered by their values")
	orderZeros = rules.Engine.Says("cozo.order.floats.zeros", `-0.0 < 0.0`,
		"Floats have a total order, in which -0.0 is less than 0.0")
	orderNaN = rules.Engine.Says("cozo.order.floats.nan", `inf < nan`,
		"Floats have a total order, in which a NaN lies beyond the infinity of its sign")
	orderStrings = rules.Page.Says("cozo.order.strings", `"Z" < "a"`,
		"Strings and Bytes are ordered by their bytes, which for UTF-8 is by code point")
	orderLists = rules.Page.Says("cozo.order.lists", `[1, 2] < [1, 3]`,
		"Lists are ordered by their first items that differ, and then by length")
	orderListTypes = rules.Page.Says("cozo.order.lists.types", `[1] < ["a"]`,
		"Inside Lists, < accepts items of any types, and orders them as sort does")
	orderTie = rules.Page.Says("cozo.order.int-first", `sort([1.0, 1])`,
		"In sort order, which List comparison also uses, an Int is less than the Float that it is promoted to")
)

func compare(op expr.Op, a, b core.Value) dialects.Outcome {
	switch {
	case bothInts(a, b):
		return orderInts.GivesBool(kit.Satisfies(op, cmp.Compare(a.Int(), b.Int())))
	case a.IsNull() != b.IsNull():
		return orderNullOperand.Refuses()
	case rank(a) != rank(b):
		return orderTypes.Refuses()
	}
	switch rank(a) {
	case rankNumber:
		return compareNumbers(op, a, b)
	case rankString, rankBytes:
		return orderStrings.GivesBool(kit.Satisfies(op, strings.Compare(a.Text(), b.Text())))
	case rankBool:
		return orderBools.GivesBool(kit.Satisfies(op, order(a, b)))
	case rankNull:
		return orderNull.GivesBool(kit.Satisfies(op, 0))
	case rankList:
		return compareLists(op, a, b)
	}
	return orderJSON.Refuses()
}

// compareNumbers takes two that are not both Ints.
func compareNumbers(op expr.Op, a, b core.Value) dialects.Outcome {
	x, y := a.Float(), b.Float()
	if a.Kind() == b.Kind() {
		return cmp.Or(numberEdgeCase(a, b), orderFloats).GivesBool(kit.Satisfies(op, kit.TotalOrder(x, y)))
	}
	rule := orderIntFloat
	switch {
	case isNaN(a) || isNaN(b):
		rule = orderIntNaN
	case x == y && (kit.IsRounded(a) || kit.IsRounded(b)):
		rule = orderHugeInt
	}
	return rule.GivesBool(kit.FloatsSatisfy(op, x, y))
}

// numberEdgeCase returns the rule that orders two Numbers in a sort, or nil if their values are enough.
func numberEdgeCase(a, b core.Value) *dialects.Rule {
	switch {
	case isNaN(a) || isNaN(b):
		return orderNaN
	case a.Float() != b.Float():
		return nil
	case areOppositeZeros(a, b):
		return orderZeros
	case a.Kind() != b.Kind():
		return orderTie
	}
	return nil
}

func compareLists(op expr.Op, a, b core.Value) dialects.Outcome {
	x, y, byItems := firstDifference(a, b)
	rule := orderLists
	switch {
	case rank(x) != rank(y) || rank(x) == rankJSON:
		rule = orderListTypes
	case x.IsNumber():
		rule = cmp.Or(numberEdgeCase(x, y), orderLists)
	}
	return rule.GivesBool(kit.Satisfies(op, byItems))
}

// firstDifference orders a and b, and returns the innermost parts of them that decide it.
func firstDifference(a, b core.Value) (x, y core.Value, sign int) {
	if a.Kind() != core.KindArray || b.Kind() != core.KindArray {
		return a, b, order(a, b)
	}
	for i := range min(a.Len(), b.Len()) {
		x, y, sign = firstDifference(a.Item(i), b.Item(i))
		if sign != 0 {
			return x, y, sign
		}
	}
	return a, b, cmp.Compare(a.Len(), b.Len())
}

func order(a, b core.Value) int {
	if bothInts(a, b) {
		return cmp.Compare(a.Int(), b.Int())
	}
	if rank(a) != rank(b) {
		return cmp.Compare(rank(a), rank(b))
	}
	switch rank(a) {
	case rankNumber:
		floatLast := kit.CompareBools(a.Kind() == core.KindFloat, b.Kind() == core.KindFloat)
		return cmp.Or(kit.TotalOrder(a.Float(), b.Float()), floatLast)
	case rankString, rankBytes:
		return strings.Compare(a.Text(), b.Text())
	case rankList:
		return kit.CompareItems(a, b, order)
	case rankJSON:
		return strings.Compare(textOf(a), textOf(b))
	}
	return kit.CompareBools(a.Bool(), b.Bool())
}
