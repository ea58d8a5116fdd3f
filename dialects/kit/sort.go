package kit

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

// Sorter sorts stably by a three-way comparison.
type Sorter struct {
	Compare func(a, b core.Value) int

	usual bool // Whether UsualScalars is promised of Compare, so that keys can be abbreviated.
}

// SorterOf returns the Sorter of a dialect's Order. It is faster where the dialect promises UsualScalars.
func SorterOf(s *dialects.Semantics) Sorter { return Sorter{s.Order, s.UsualScalars} }

// Sorted returns an array's items in a stable order.
func (o Sorter) Sorted(list core.Value) core.Value {
	return o.SortedBy(list, list)
}

// SortedBy returns an array's items in the stable order of their keys, which are the items of another.
func (o Sorter) SortedBy(list, keys core.Value) core.Value {
	sorted, next := o.sortKeys(keys), -1
	return list.Map(func(core.Value) core.Value {
		next++
		return list.Item(sorted[next].at)
	})
}

// FirstOfEachGroup sorts an array's keys, groups each with the neighbours that joins
// accepts beside the group's first, and returns each group's earliest item in input order.
func (o Sorter) FirstOfEachGroup(list, keys core.Value, joins func(first, next core.Value) bool) core.Value {
	sorted := o.sortKeys(keys)
	keep := make([]bool, len(sorted))
	for len(sorted) > 0 {
		first, earliest := keys.Item(sorted[0].at), sorted[0].at
		sorted = sorted[1:]
		for len(sorted) > 0 && joins(first, keys.Item(sorted[0].at)) {
			earliest, sorted = min(earliest, sorted[0].at), sorted[1:]
		}
		keep[earliest] = true
	}
	return Filter(list, func(i int, _ core.Value) bool { return keep[i] })
}

// entry is a key's position, with an abbreviation of it. Where two abbreviations differ they give the order.
type entry struct {
	abbreviation uint64
	at           int
}

// sortKeys sorts by abbreviation, which needs no calls, and asks compare only about the ties.
func (o Sorter) sortKeys(keys core.Value) []entry {
	const fewKeys = 32
	entries, abbreviate := make([]entry, keys.Len()), func(core.Value) uint64 { return 0 }
	if o.usual && len(entries) > fewKeys && !keys.Has(core.HasOpaque|core.HasNonFinite) {
		abbreviate = abbreviator(keys, o.Compare)
	}
	for i := range entries {
		entries[i] = entry{abbreviate(keys.Item(i)), i}
	}
	isAfter := func(a, b int) bool { return o.Compare(keys.Item(a), keys.Item(b)) > 0 }
	mergeSort(entries, make([]entry, len(entries)/2), isAfter)
	return entries
}

// mergeSort is stable. With a buffer it moves far less than slices.SortStableFunc, which has none.
func mergeSort(entries, buffer []entry, isAfter func(a, b int) bool) {
	const shortRun = 8
	if len(entries) <= shortRun {
		for i := 1; i < len(entries); i++ {
			for j := i; j > 0 && entries[j-1].after(entries[j], isAfter); j-- {
				entries[j-1], entries[j] = entries[j], entries[j-1]
			}
		}
		return
	}
	middle := len(entries) / 2
	mergeSort(entries[:middle], buffer, isAfter)
	mergeSort(entries[middle:], buffer, isAfter)
	left := buffer[:copy(buffer, entries[:middle])]
	next, taken := 0, 0
	for right := middle; taken < len(left) && right < len(entries); next++ {
		first, second := left[taken], entries[right]
		fromRight := 0 // As a number, so that no branch depends on the data.
		if first.after(second, isAfter) {
			fromRight = 1
		}
		entries[next] = [2]entry{first, second}[fromRight]
		taken, right = taken+1-fromRight, right+fromRight
	}
	copy(entries[next:], left[taken:])
}

func (e entry) after(other entry, isAfter func(a, b int) bool) bool {
	if e.abbreviation == other.abbreviation {
		return isAfter(e.at, other.at)
	}
	return e.abbreviation > other.abbreviation
}
