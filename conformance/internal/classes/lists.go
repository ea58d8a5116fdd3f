package classes

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
)

// mergeListed keeps count of the values that lie between the same cuts and that each list treats alike.
// So a long list has a few classes, and not some for each item. It is for a name that is compared with no other.
func mergeListed(values, cuts []core.Value, lists [][]core.Value, count int) []core.Value {
	type item struct {
		list  int
		value core.Value
	}
	items := map[twinKey][]item{}
	for i, list := range lists {
		for _, v := range list {
			items[keyOf(v)] = append(items[keyOf(v)], item{i, v})
		}
	}
	cuts = slices.DeleteFunc(append(cuts, core.String(""), core.Bytes(nil)), func(v core.Value) bool {
		return math.IsNaN(v.Float()) || (!v.IsNumber() && v.Kind() != core.KindString && v.Kind() != core.KindBytes)
	})
	slices.SortFunc(cuts, compareRoughly)
	kept, isOrderDisputed := map[string]int{}, slices.ContainsFunc(cuts, HasDisputedOrder)
	return slices.DeleteFunc(values, func(v core.Value) bool {
		gap, isAtCut := slices.BinarySearchFunc(cuts, v, compareRoughly)
		mayBeOutputAlike := count > 1 && isAmongLargeInts(v)
		if isAtCut || mayBeOutputAlike || (isOrderDisputed && v.Kind() == core.KindString) {
			return false
		}
		var relations []string
		for _, near := range items[keyOf(v)] {
			relations = append(relations, fmt.Sprint(near.list, relation(v, near.value)))
		}
		class := fmt.Sprint(v.Kind(), gap, slices.Compact(slices.Sorted(slices.Values(relations))))
		kept[class]++
		return kept[class] > count
	})
}

// compareRoughly orders numbers as doubles, then strings, and then bytes.
func compareRoughly(a, b core.Value) int {
	rank := func(v core.Value) core.Kind { return max(v.Kind(), core.KindFloat) }
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Float(), b.Float()), strings.Compare(a.Text(), b.Text()))
}

// relation tells apart the items that one language finds equal to v and another does not.
func relation(v, item core.Value) string {
	if !IsPast53Bits(v) {
		return item.Kind().String()
	}
	return fmt.Sprint(item.Kind(), exactDigits(v) == exactDigits(item), decimalDigits(v) == decimalDigits(item))
}
