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
	orderTypes = rules.Page.Refuses("mistql.order.types", `0 < ""`,
		"A value can be compared only with another of its own type")
	orderIncomparable = rules.Page.Refuses("mistql.order.incomparable", `[] < []`,
		"Arrays, objects, regexes and functions are not Comparable")
	orderNumbers = rules.Page.Says("mistql.order.numbers", `0 < 0`,
		"Numbers are ordered as doubles, so ints past 2^53 can tie")
	orderBooleans = rules.Page.Says("mistql.order.booleans", `true < true`,
		"Booleans are Comparable, and false comes before true")
	orderStrings = rules.Page.Says("mistql.order.strings", `"" < ""`,
		"Strings are ordered character by character, with no regard to language or digits")
	orderUndefined = rules.Choice.Says("mistql.order.undefined", `1 % 0 < 1`,
		"The engine gives JavaScript's undefined for NaN and for equal infinities, so IEEE 754 decides")

	nullsCompare = rules.Departure.Says("mistql.order.null", `inf < inf`,
		"Null is Comparable, and ties with null")
	nullsRefused = rules.Departure.Refuses("mistql.order.null-refused", `inf < inf`,
		"The engine refuses to order null, even against null")
	orderByCodePoint = rules.Departure.Says("mistql.order.code-points", `"～" < "😀"`,
		"Strings are series of code points, and are ordered by them")
	orderByUTF16 = rules.Departure.Says("mistql.order.utf16", `"～" < "😀"`,
		"Strings are ordered by UTF-16 unit, so an emoji comes before U+E000 to U+FFFF")
)

func (e edition) compare(op expr.Op, a, b core.Value) dialects.Outcome {
	switch kind := a.Kind(); {
	case a.IsNumber() && b.IsNumber():
		x, y := a.Float(), b.Float()
		if difference := x - y; math.IsNaN(difference) { // The engine goes by the sign of this.
			return orderUndefined.GivesBool(kit.FloatsSatisfy(op, x, y))
		}
		return orderNumbers.GivesBool(kit.FloatsSatisfy(op, x, y))
	case kind == core.KindString && b.Kind() == kind:
		order, disputed := kit.CompareText(a.Text(), b.Text(), e.shipped)
		return e.textOrder(disputed, orderStrings).GivesBool(kit.Satisfies(op, order))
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

// order puts what MistQL refuses to compare in the order of its kinds.
func (e edition) order(a, b core.Value) int {
	switch {
	case a.IsNumber() && b.IsNumber():
		return cmp.Compare(a.Float(), b.Float())
	case a.Kind() != b.Kind():
		return cmp.Compare(a.Kind(), b.Kind())
	case a.Kind() == core.KindString:
		order, _ := kit.CompareText(a.Text(), b.Text(), e.shipped)
		return order
	}
	return kit.CompareBools(a.Bool(), b.Bool())
}

var (
	sortNoArray = rules.Engine.Refuses("mistql.sort.no-array", `sort(1)`,
		"Only an array can be sorted")
	sortTypes = rules.Page.Refuses("mistql.sort.types", `sort([0, ""])`,
		"A list can be sorted only if all its items have one Comparable type")
	sortOneType = rules.Page.Says("mistql.sort", `sort([])`,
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
	switch {
	case !first.Properties().Comparable || kit.Any(list, func(item core.Value) bool { return typeOf(item) != first }):
		return sortTypes.Refuses()
	case first == Null && list.Len() > 0 && e.shipped:
		return nullsRefused.Refuses()
	case first == Null && list.Len() > 0:
		return nullsCompare.Gives(list)
	case list.Has(core.HasNonFinite) && kit.Any(list, func(item core.Value) bool { return math.IsNaN(item.Float()) }):
		if list.Len() < shortList {
			return sortNaN.Gives(sortLikeV8(list))
		}
		return sortLongNaN.Gives(e.sorter().Sorted(list))
	}
	sorted := e.sorter().Sorted(list)
	return e.textOrder(kit.TextOrderIsDisputed(sorted), sortOneType).Gives(sorted)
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
		item, at := items[next], sort.Search(next, func(i int) bool { return less(next, i) })
		copy(items[at+1:], items[at:next])
		items[at] = item
	}
	return core.Array(items...)
}

func (e edition) sorter() kit.Sorter {
	return kit.SorterOf(e.self)
}
