package mistql

import (
	"cmp"
	"math"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	orderTypes = rules.Page.Refuses("mistql.order.types", `1 < "2"`,
		"A value can be compared only with another of its own type")
	orderNullOperand = rules.Page.Refuses("mistql.order.types.null", `null < 1`,
		"Null is a type of its own, and ordering it against another is an error")
	orderIncomparable = rules.Page.Refuses("mistql.order.incomparable", `[1] < [2]`,
		"Arrays, objects, regexes and functions are not Comparable")
	orderNumbers = rules.Page.Says("mistql.order.numbers", `1 < 1.5`,
		"Numbers are ordered as doubles")
	orderRounded = rules.Page.Says("mistql.order.rounded", `9007199254740992 < 9007199254740993`,
		"Numbers that round to the same double compare as equal")
	orderBooleans = rules.Page.Says("mistql.order.booleans", `false < true`,
		"Booleans are Comparable, and false comes before true")
	orderStrings = rules.Page.Says("mistql.order.strings", `"10" < "9"`,
		"Strings are ordered character by character, not by locale or by numeric value")
	orderUndefined = rules.Choice.Says("mistql.order.undefined", `1 % 0 < 1`,
		"The engine gives JavaScript's undefined for NaN and for equal infinities, so typelens follows IEEE 754")

	nullsCompare = rules.Departure.Says("mistql.order.null", `null <= null`,
		"Null is Comparable, and compares as equal to null")
	nullsRefused = rules.Departure.Refuses("mistql.order.null-refused", `null <= null`,
		"The engine refuses to order null, even against null")
	orderByCodePoint = rules.Departure.Says("mistql.order.code-points", `"～" < "😀"`,
		"Strings are sequences of code points, and are ordered by them")
	orderByUTF16 = rules.Departure.Says("mistql.order.utf16", `"～" < "😀"`,
		"Strings are ordered by UTF-16 code unit, so an emoji comes before U+E000 to U+FFFF")
)

func (e edition) compare(op expr.Op, a, b core.Value) dialects.Outcome {
	switch kind := a.Kind(); {
	case a.IsNumber() && b.IsNumber():
		x, y := a.Float(), b.Float()
		if x < y || x > y {
			return orderNumbers.GivesBool(kit.FloatsSatisfy(op, x, y))
		}
		return numberEdgeCase(a, b).GivesBool(kit.FloatsSatisfy(op, x, y))
	case kind == core.KindString && b.Kind() == kind:
		order, disputed := kit.CompareText(a.Text(), b.Text(), e.shipped)
		return e.textOrder(disputed, orderStrings).GivesBool(kit.Satisfies(op, order))
	case a.IsNull() != b.IsNull():
		return orderNullOperand.Refuses()
	case typeOf(a) != typeOf(b):
		return orderTypes.Refuses()
	case !typeOf(a).Properties().Comparable:
		return orderIncomparable.Refuses()
	case kind == core.KindBool:
		return orderBooleans.GivesBool(kit.Satisfies(op, e.order(a, b)))
	case e.shipped:
		return nullsRefused.Refuses()
	}
	return nullsCompare.GivesBool(kit.Satisfies(op, 0))
}

// numberEdgeCase returns the rule for two numbers of which neither is the greater.
func numberEdgeCase(a, b core.Value) *dialects.Rule {
	switch {
	case math.IsNaN(a.Float() - b.Float()): // The engine uses the sign of this difference.
		return orderUndefined
	case tieByRounding(a, b):
		return orderRounded
	}
	return orderNumbers
}

// textOrder returns the usual rule, unless the two editions order the strings differently.
func (e edition) textOrder(disputed bool, usual *dialects.Rule) *dialects.Rule {
	switch {
	case !disputed:
		return usual
	case e.shipped:
		return orderByUTF16
	}
	return orderByCodePoint
}

// typeOrder gives a place to values that MistQL refuses to compare. Regexes and functions share the last.
var typeOrder = []Type{Null, Boolean, Number, String, Array, Object}

func rank(v core.Value) int {
	if place := slices.Index(typeOrder, typeOf(v)); place >= 0 {
		return place
	}
	return len(typeOrder)
}

func (e edition) order(a, b core.Value) int {
	switch {
	case a.IsNumber() && b.IsNumber():
		return cmp.Compare(a.Float(), b.Float())
	case a.Kind() != b.Kind():
		return cmp.Compare(rank(a), rank(b))
	case a.Kind() == core.KindString:
		order, _ := kit.CompareText(a.Text(), b.Text(), e.shipped)
		return order
	}
	return kit.CompareBools(a.Bool(), b.Bool())
}
