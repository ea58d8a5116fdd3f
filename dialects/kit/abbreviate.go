package kit

import (
	"math"
	"slices"

	"github.com/typelens/typelens/core"
)

// rankBits of an abbreviation hold the place of a key's kind, and the others the start of its value.
const rankBits = 3

// abbreviator returns a function that packs each of the keys into a word, in an order that never contradicts compare's.
func abbreviator(keys core.Value, compare func(a, b core.Value) int) func(core.Value) uint64 {
	ranks, shared := rankKinds(keys, compare), sharedByStrings(keys)
	return func(key core.Value) uint64 {
		word := uint64(ranks[key.Kind()]) << (64 - rankBits)
		switch {
		case key.IsNumber():
			bits := math.Float64bits(key.Float() + 0) // The sum makes -0.0 into 0.0.
			return word | (bits^(uint64(int64(bits)>>63)|1<<63))>>rankBits
		case key.Kind() == core.KindString:
			return word | abbreviateText(key.Text()[shared:])>>rankBits
		}
		return word
	}
}

// rankKinds counts, for each kind among the keys, the kinds that come before it. Ints and floats are one.
func rankKinds(keys core.Value, compare func(a, b core.Value) int) *[256]uint8 {
	var seen [256]bool
	var samples []core.Value
	for key := range keys.Items() {
		if !seen[key.Kind()] {
			seen[key.Kind()], samples = true, append(samples, key)
		}
	}
	var ranks [256]uint8
	for _, sample := range samples {
		earlier := slices.DeleteFunc(slices.Clone(samples), func(other core.Value) bool {
			return (sample.IsNumber() && other.IsNumber()) || compare(other, sample) >= 0
		})
		ranks[sample.Kind()] = uint8(len(earlier))
	}
	return &ranks
}

// sharedByStrings counts the bytes that all the strings among the keys start with.
func sharedByStrings(keys core.Value) int {
	shared, isFirst := "", true
	for i := 0; i < keys.Len() && keys.Has(core.HasString); i++ {
		if key := keys.Item(i); key.Kind() == core.KindString {
			if isFirst {
				shared, isFirst = key.Text(), false
			}
			shared = shared[:sharedPrefix(shared, key.Text())]
		}
	}
	return len(shared)
}

// abbreviateText packs the first eight bytes, and stops at one where the orders of strings may differ.
func abbreviateText(text string) (word uint64) {
	for i := range min(len(text), 8) {
		word |= uint64(min(text[i], firstDisputedByte)) << (56 - 8*i)
		if text[i] >= firstDisputedByte {
			break
		}
	}
	return word
}
