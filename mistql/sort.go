package mistql

import (
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	sortNoArray = rules.Engine.Refuses("mistql.sort.no-array", `sort("cab")`,
		"Only an array can be sorted")
	sortTypes = rules.Page.Refuses("mistql.sort.types", `sort([1, "a"])`,
		"A list can be sorted only if all its items have the same Comparable type")
	sortOneType = rules.Page.Says("mistql.sort", `sort([3, 1, 2])`,
		"Items of one Comparable type are sorted by <, and ties keep their order")
	sortReversed = rules.Engine.Says("mistql.sort.descending", `sort([1, 3, 2], desc)`,
		"Items of one Comparable type are sorted by <, and the list is then reversed")
	sortNaN = rules.Engine.Says("mistql.sort.nan", `sort([2, 1 % 0, 1])`,
		"NaN compares as equal to every number, so the result depends on the order of the input")
	sortLongNaN = rules.Choice.Says("mistql.sort.long-nan", `sort([1 % 0`+strings.Repeat(", 1", shortList-1)+`])`,
		"In a long list the engine's position for NaN follows no simple rule, so typelens puts it first")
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
