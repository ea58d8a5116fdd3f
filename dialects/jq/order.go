package jq

import (
	"cmp"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	orderTypes = rules.Engine.Says("jq.order.types", `null < false`,
		"Different types are in the order null, booleans, numbers, strings, arrays, objects")
	orderNaN = rules.Engine.Says("jq.order.nan", `nan < nan`,
		"NaN is less than every number, itself included")
	orderWithin = [...]*dialects.Rule{
		classNull:    rules.Engine.Says("jq.order.null", `null <= null`, "null compares as equal to null"),
		classBoolean: rules.Engine.Says("jq.order.booleans", `false < true`, "false is less than true"),
		classNumber:  rules.Engine.Says("jq.order.numbers", `1 < 1.5`, "Numbers are ordered by value"),
		classString:  rules.Engine.Says("jq.order.strings", `"～" < "😀"`, "Strings are ordered by code point"),
		classArray: rules.Engine.Says("jq.order.arrays", `[1, 9] < [2]`,
			"Arrays are ordered by their first items that differ, and then by length"),
		classObject: rules.Engine.Says("jq.order.objects", `{"a": 9} < {"b": 1}`,
			"Objects are ordered by their sorted keys, and then by their values"),
	}

	sortUsual = rules.Engine.Says("jq.sort", `sort(["a", 1, true, null])`,
		"sort puts null first, then booleans, numbers, strings, arrays and objects, and ties keep their order")
	sortNoArray = rules.Engine.Refuses("jq.sort.no-array", `sort(1)`,
		"Only an array can be sorted")
	sortUnsettled = rules.Choice.Says("jq.sort.unsettled", `sort([[nan, 2], [nan, 1]])`,
		"jq's comparisons of these items contradict each other, so their order depends on its C library; "+
			"typelens sorts stably, with NaNs as ties")
)

// ordering is jq's order of values, with options for the two cases in which that order is inconsistent.
type ordering struct {
	betweenNaNs int
	onlyDoubles bool // Otherwise two literals can differ, and yet both equal one double.
}

var (
	operatorOrder = ordering{betweenNaNs: -1}
	sortOrder     = ordering{}
	coarseOrder   = ordering{onlyDoubles: true}
)

func (o ordering) of(a, b core.Value) int {
	if classOf(a) != classOf(b) {
		return cmp.Compare(classOf(a), classOf(b))
	}
	switch classOf(a) {
	case classNumber:
		return o.ofNumbers(a, b)
	case classString:
		return strings.Compare(a.Text(), b.Text())
	case classArray:
		return kit.CompareItems(a, b, o.of)
	case classObject:
		return o.ofObjects(a, b)
	default:
		return kit.CompareBools(a.Bool(), b.Bool())
	}
}

func (o ordering) ofNumbers(a, b core.Value) int {
	switch {
	case isNaN(a) && isNaN(b):
		return o.betweenNaNs
	case isNaN(a) || isNaN(b) || o.onlyDoubles:
		return cmp.Compare(floatOf(a), floatOf(b))
	}
	return compareNumbers(a, b)
}

func (o ordering) ofObjects(a, b core.Value) int {
	byValues := 0
	for i := range min(a.Len(), b.Len()) {
		keyA, valueA := a.SortedMember(i)
		keyB, valueB := b.SortedMember(i)
		if keyA != keyB {
			return strings.Compare(keyA, keyB)
		}
		if byValues == 0 {
			byValues = o.of(valueA, valueB)
		}
	}
	return cmp.Or(cmp.Compare(a.Len(), b.Len()), byValues)
}

func compare(op expr.Op, a, b core.Value) dialects.Outcome {
	rule := orderWithin[classOf(a)]
	switch {
	case classOf(a) != classOf(b):
		rule = orderTypes
	case isNaN(a) || isNaN(b) || areOrderedByNaNs(a, b):
		rule = orderNaN
	case classOf(a) == classNumber:
		rule = ruleForNumbers(a, b, rule)
	}
	return rule.GivesBool(kit.Satisfies(op, operatorOrder.of(a, b)))
}

// areOrderedByNaNs reports whether two NaNs decide the order of two values, so that each is less than the other.
func areOrderedByNaNs(a, b core.Value) bool {
	return holdsNaN(a) && operatorOrder.of(a, b) < 0 && operatorOrder.of(b, a) < 0
}

func (e engine) sort(list core.Value) dialects.Outcome {
	if list.Kind() != core.KindArray {
		return sortNoArray.Refuses()
	}
	sorted := kit.SorterOf(e.self).Sorted(list)
	for i := 1; i < sorted.Len(); i++ {
		a, b := sorted.Item(i-1), sorted.Item(i)
		if areOrderedByNaNs(a, b) && !core.Identical(a, b) {
			return sortUnsettled.Gives(sorted)
		}
	}
	if hasIntransitiveTie(list) {
		return sortUnsettled.Gives(sorted)
	}
	return sortUsual.Gives(sorted)
}

// hasIntransitiveTie reports whether a list holds two literals that differ, and a double that equals both.
func hasIntransitiveTie(list core.Value) bool {
	const numbers = core.HasInt | core.HasFloat | core.HasOpaque
	doubles, literals := map[float64]bool{}, map[float64]core.Value{}
	kit.AnyPart(list, core.HasOpaque|core.HasNonFinite, func(number core.Value) bool {
		if !isContainer(number) && !isLiteral(number) {
			doubles[floatOf(number)] = true
		}
		return false
	})
	return len(doubles) > 0 && kit.AnyPart(list, numbers, func(number core.Value) bool {
		f := floatOf(number)
		if isContainer(number) || !isLiteral(number) || !doubles[f] {
			return false
		}
		earlier, seen := literals[f]
		literals[f] = number
		return seen && compareNumbers(earlier, number) != 0
	})
}
