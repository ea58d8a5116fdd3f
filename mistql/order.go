package mistql

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strings"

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
		"Numbers that round to the same double tie")
	orderBooleans = rules.Page.Says("mistql.order.booleans", `false < true`,
		"Booleans are Comparable, and false comes before true")
	orderStrings = rules.Page.Says("mistql.order.strings", `"10" < "9"`,
		"Strings are ordered character by character, with no regard to language or digits")
	orderUndefined = rules.Choice.Says("mistql.order.undefined", `1 % 0 < 1`,
		"The engine gives JavaScript's undefined for NaN and for equal infinities, so IEEE 754 decides")

	nullsCompare = rules.Departure.Says("mistql.order.null", `null <= null`,
		"Null is Comparable, and ties with null")
	nullsRefused = rules.Departure.Refuses("mistql.order.null-refused", `null <= null`,
		"The engine refuses to order null, even against null")
	orderByCodePoint = rules.Departure.Says("mistql.order.code-points", `"～" < "😀"`,
		"Strings are series of code points, and are ordered by them")
	orderByUTF16 = rules.Departure.Says("mistql.order.utf16", `"～" < "😀"`,
		"Strings are ordered by UTF-16 unit, so an emoji comes before U+E000 to U+FFFF")
)

func (e edition) compare(op expr.Op, a, b core.Value) dialects.Outcome {
	switch kind := a.Kind(); {
	case a.IsNumber() && b.IsNumber():
		return numberOrder(a, b).GivesBool(kit.FloatsSatisfy(op, a.Float(), b.Float()))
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

func numberOrder(a, b core.Value) *dialects.Rule {
	switch difference := a.Float() - b.Float(); { // The engine goes by the sign of this.
	case math.IsNaN(difference):
		return orderUndefined
	case difference == 0 && tieByRounding(a, b):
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

var (
	sortNoArray = rules.Engine.Refuses("mistql.sort.no-array", `sort("cab")`,
		"Only an array can be sorted")
	sortTypes = rules.Page.Refuses("mistql.sort.types", `sort([1, "a"])`,
		"A list can be sorted only if all its items have one Comparable type")
	sortOneType = rules.Page.Says("mistql.sort", `sort([3, 1, 2])`,
		"Items of one Comparable type are sorted by <, and ties keep their order")
	sortNaN = rules.Engine.Says("mistql.sort.nan", `sort([2, 1 % 0, 1])`,
		"NaN ties with every number, so the result depends on the order of the input")
	sortLongNaN = rules.Choice.Says("mistql.sort.long-nan", `sort([1 % 0`+strings.Repeat(", 1", shortList-1)+`])`,
		"In a long list the engine's place for NaN follows no rule, so it comes first")
)

func (e edition) sort(list core.Value) dialects.Outcome {
	if typeOf(list) != Array {
		return sortNoArray.Refuses()
	}
	first := typeOf(list.Item(0))
	isMixed := kit.Any(list, func(item core.Value) bool { return typeOf(item) != first })
	switch {
	case isMixed || !first.Properties().Comparable:
		return sortTypes.Refuses()
	case first == Null && list.Len() > 0 && e.shipped:
		return nullsRefused.Refuses()
	case first == Null && list.Len() > 0:
		return nullsCompare.Gives(list)
	case hasNaN(list) && list.Len() < shortList:
		return sortNaN.Gives(sortLikeV8(list))
	}
	sorted := kit.SorterOf(e.self).Sorted(list)
	if hasNaN(list) {
		return sortLongNaN.Gives(sorted)
	}
	return e.textOrder(kit.TextOrderIsDisputed(sorted), sortOneType).Gives(sorted)
}

func hasNaN(list core.Value) bool {
	return list.Has(core.HasNonFinite) && kit.Any(list, func(item core.Value) bool { return math.IsNaN(item.Float()) })
}

// shortList is the length from which V8's TimSort starts to merge.
const shortList = 64

// sortLikeV8 makes the comparisons that V8 makes on a short list of numbers, which
// matters once NaN makes them inconsistent: it finds the first run, then inserts by bisection.
func sortLikeV8(list core.Value) core.Value {
	items := list.AppendItems(nil)
	less := func(i, j int) bool { return items[i].Float() < items[j].Float() }
	run := min(2, len(items))
	descending := run == 2 && less(1, 0)
	for run < len(items) && less(run, run-1) == descending {
		run++
	}
	if descending {
		slices.Reverse(items[:run])
	}
	for next := run; next < len(items); next++ {
		item := items[next]
		at := sort.Search(next, func(i int) bool { return less(next, i) })
		copy(items[at+1:], items[at:next])
		items[at] = item
	}
	return core.Array(items...)
}
