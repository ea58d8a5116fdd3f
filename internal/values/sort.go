package values

import (
	"github.com/typelens/typelens/core"
)

// Sorted returns an array's items in a stable order.
func Sorted(list core.Value, compare func(a, b core.Value) int) core.Value {
	items := list.AppendItems(make([]core.Value, 0, list.Len()))
	sortStable(items, compare)
	return core.Array(items...)
}

// sortStable is a merge sort. With a buffer it moves far less than slices.SortStableFunc, which has none.
func sortStable[T any](items []T, compare func(a, b T) int) {
	mergeSort(items, make([]T, len(items)/2), compare)
}

func mergeSort[T any](items, buffer []T, compare func(a, b T) int) {
	const shortRun = 6
	if len(items) <= shortRun {
		for i := 1; i < len(items); i++ {
			for j := i; j > 0 && compare(items[j-1], items[j]) > 0; j-- {
				items[j-1], items[j] = items[j], items[j-1]
			}
		}
		return
	}
	middle := len(items) / 2
	mergeSort(items[:middle], buffer, compare)
	mergeSort(items[middle:], buffer, compare)
	left := buffer[:copy(buffer, items[:middle])]
	next := 0
	for right := middle; len(left) > 0 && right < len(items); next++ {
		if compare(left[0], items[right]) <= 0 {
			items[next], left = left[0], left[1:]
		} else {
			items[next] = items[right]
			right++
		}
	}
	copy(items[next:], left)
}

// keyed is a sort key, with the position of the item that it stands for.
type keyed struct {
	key core.Value
	at  int
}

func sortedKeys(keys core.Value, compare func(a, b core.Value) int) []keyed {
	sorted := make([]keyed, keys.Len())
	for i := range sorted {
		sorted[i] = keyed{keys.Item(i), i}
	}
	sortStable(sorted, func(a, b keyed) int { return compare(a.key, b.key) })
	return sorted
}

// SortedBy returns an array's items in the stable order of their keys, which are the items of another.
func SortedBy(list, keys core.Value, compare func(a, b core.Value) int) core.Value {
	items := make([]core.Value, list.Len())
	for i, k := range sortedKeys(keys, compare) {
		items[i] = list.Item(k.at)
	}
	return core.Array(items...)
}

// FirstOfEachGroup sorts an array's keys, groups each with the neighbours that joins
// accepts beside the group's first, and returns each group's earliest item in input order.
func FirstOfEachGroup(list, keys core.Value, compare func(a, b core.Value) int, joins func(first, next core.Value) bool) core.Value {
	sorted := sortedKeys(keys, compare)
	keep := make([]bool, len(sorted))
	for start, end := 0, 0; start < len(sorted); start = end {
		earliest := sorted[start].at
		for end = start + 1; end < len(sorted) && joins(sorted[start].key, sorted[end].key); end++ {
			earliest = min(earliest, sorted[end].at)
		}
		keep[earliest] = true
	}
	return Filter(list, func(i int, _ core.Value) bool { return keep[i] })
}

// TextOrderIsDisputed reports whether code points and UTF-16 units would sort
// the strings of an array differently, given the array sorted by either.
func TextOrderIsDisputed(sorted core.Value) bool {
	for i := 1; i < sorted.Len() && sorted.Has(core.HasString); i++ {
		if _, disputed := CompareText(sorted.Item(i-1).Text(), sorted.Item(i).Text(), false); disputed {
			return true
		}
	}
	return false
}
