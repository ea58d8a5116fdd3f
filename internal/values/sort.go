package values

import (
	"math"

	"github.com/typelens/typelens/core"
)

// Order is a dialect's three-way comparison.
type Order struct {
	Compare func(a, b core.Value) int
	// Usual lets a sort take three things on trust: numbers whose doubles differ are in their usual
	// order, as are strings that first differ below U+E000, and two other types' order does not depend on their values.
	Usual bool
}

// Sorted returns an array's items in a stable order.
func (o Order) Sorted(list core.Value) core.Value {
	return o.SortedBy(list, list)
}

// SortedBy returns an array's items in the stable order of their keys, which are the items of another.
func (o Order) SortedBy(list, keys core.Value) core.Value {
	sorted, next := o.sortKeys(keys), -1
	return list.Map(func(core.Value) core.Value {
		next++
		return list.Item(sorted[next].at)
	})
}

// FirstOfEachGroup sorts an array's keys, groups each with the neighbours that joins
// accepts beside the group's first, and returns each group's earliest item in input order.
func (o Order) FirstOfEachGroup(list, keys core.Value, joins func(first, next core.Value) bool) core.Value {
	sorted := o.sortKeys(keys)
	keep := make([]bool, len(sorted))
	for len(sorted) > 0 {
		first, earliest := keys.Item(sorted[0].at), sorted[0].at
		for sorted = sorted[1:]; len(sorted) > 0 && joins(first, keys.Item(sorted[0].at)); sorted = sorted[1:] {
			earliest = min(earliest, sorted[0].at)
		}
		keep[earliest] = true
	}
	return Filter(list, func(i int, _ core.Value) bool { return keep[i] })
}

// TextOrderIsDisputed reports whether code points and UTF-16 units would sort
// the strings of an array differently, given the array sorted by either.
func TextOrderIsDisputed(sorted core.Value) bool {
	for i := 1; i < sorted.Len() && sorted.Has(core.HasAstral); i++ {
		if _, disputed := CompareText(sorted.Item(i-1).Text(), sorted.Item(i).Text(), false); disputed {
			return true
		}
	}
	return false
}

// entry is a key's position, with an abbreviation of it. Where two abbreviations differ they give the order.
type entry struct {
	abbreviation uint64
	at           int
}

// sortKeys sorts by abbreviation, which needs no calls, and asks compare only about the ties.
func (o Order) sortKeys(keys core.Value) []entry {
	const fewKeys = 32
	entries, abbreviate := make([]entry, keys.Len()), func(core.Value) uint64 { return 0 }
	if o.Usual && len(entries) > fewKeys && !keys.Has(core.HasOpaque|core.HasNonFinite) {
		abbreviate = abbreviator(keys, o.Compare)
	}
	for i := range entries {
		entries[i] = entry{abbreviate(keys.Item(i)), i}
	}
	mergeSort(entries, make([]entry, len(entries)/2), func(a, b int) bool { return o.Compare(keys.Item(a), keys.Item(b)) > 0 })
	return entries
}

// abbreviator returns a function that packs a key's type's rank, and the start of its value, into a word.
func abbreviator(keys core.Value, compare func(a, b core.Value) int) func(core.Value) uint64 {
	const rankBits = 3
	var samples [core.KindOpaque]core.Value
	shared, sawString := "", false // What all the strings start with.
	for key := range keys.Items() {
		if samples[key.Kind()] = key; key.Kind() == core.KindString {
			if !sawString {
				shared, sawString = key.Text(), true
			}
			shared = shared[:sharedPrefix(shared, key.Text())]
		}
	}
	var ranks [core.KindOpaque]uint64
	for kind, sample := range samples {
		for otherKind, other := range samples {
			isPresent := other.Kind() == core.Kind(otherKind)
			if isPresent && otherKind != kind && (!sample.IsNumber() || !other.IsNumber()) && compare(other, sample) < 0 {
				ranks[kind] += 1 << (64 - rankBits)
			}
		}
	}
	return func(key core.Value) uint64 {
		switch {
		case key.IsNumber():
			bits := math.Float64bits(key.Float() + 0) // The sum makes -0.0 into 0.0.
			return ranks[key.Kind()] | (bits^(uint64(int64(bits)>>63)|1<<63))>>rankBits
		case key.Kind() == core.KindString:
			return ranks[core.KindString] | abbreviateText(key.Text()[len(shared):])>>rankBits
		}
		return ranks[key.Kind()]
	}
}

// abbreviateText packs the first eight bytes, and stops at one where the orders of strings may part.
func abbreviateText(text string) (word uint64) {
	for i := range min(len(text), 8) {
		if word |= uint64(min(text[i], firstDisputedByte)) << (56 - 8*i); text[i] >= firstDisputedByte {
			break
		}
	}
	return word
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
