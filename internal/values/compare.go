// Package values has the walks over strings, arrays and objects that dialects
// share. Each takes the dialect's opinion as an argument.
package values

import (
	"cmp"
	"math/bits"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/jsontext"
)

// Satisfies reports whether the result of a three-way comparison makes one of < <= > >= true.
func Satisfies(op expr.Op, order int) bool {
	switch op {
	case expr.Less:
		return order < 0
	case expr.LessOrEqual:
		return order <= 0
	case expr.Greater:
		return order > 0
	default:
		return order >= 0
	}
}

// FloatsSatisfy reports whether one of < <= > >= holds as IEEE 754 says: never with NaN.
func FloatsSatisfy(op expr.Op, a, b float64) bool {
	switch op {
	case expr.Less:
		return a < b
	case expr.LessOrEqual:
		return a <= b
	case expr.Greater:
		return a > b
	default:
		return a >= b
	}
}

// CompareBools puts false before true.
func CompareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}

// firstDisputedByte starts U+E000 in UTF-8. The orders of strings part in one place: a
// surrogate pair, whose UTF-8 starts at 0xF0, comes before U+E000 to U+FFFF in UTF-16.
const firstDisputedByte = 0xee

// CompareText orders two strings by code point, or by UTF-16 unit as JavaScript
// does. It also reports whether the other order would disagree.
func CompareText(a, b string, byUTF16 bool) (order int, disputed bool) {
	at := sharedPrefix(a, b)
	if at == len(a) || at == len(b) {
		return cmp.Compare(len(a), len(b)), false
	}
	x, y := a[at], b[at]
	disputed = min(x, y) >= firstDisputedByte && (x >= 0xf0) != (y >= 0xf0)
	if (x < y) != (disputed && byUTF16) {
		return -1, disputed
	}
	return 1, disputed
}

// sharedPrefix counts the bytes that a and b both start with.
func sharedPrefix(a, b string) (count int) {
	for shorter := min(len(a), len(b)); count+8 <= shorter; count += 8 {
		if difference := jsontext.Word(a[count:]) ^ jsontext.Word(b[count:]); difference != 0 {
			return count + bits.TrailingZeros64(difference)/8
		}
	}
	for count < len(a) && count < len(b) && a[count] == b[count] {
		count++
	}
	return count
}

// SameItems reports whether two arrays have the same length, and items that are pairwise the same.
func SameItems(a, b core.Value, same func(a, b core.Value) bool) bool {
	if a.Len() != b.Len() {
		return false
	}
	for i := range a.Len() {
		if !same(a.Item(i), b.Item(i)) {
			return false
		}
	}
	return true
}

// SameMembers reports whether two objects have the same keys, in any order, with the same values.
func SameMembers(a, b core.Value, same func(a, b core.Value) bool) bool {
	if a.Len() != b.Len() {
		return false
	}
	for i := range a.Len() {
		keyA, valueA := a.SortedMember(i)
		keyB, valueB := b.SortedMember(i)
		if keyA != keyB || !same(valueA, valueB) {
			return false
		}
	}
	return true
}

// CompareItems orders two arrays by their first items that differ, and then by length.
func CompareItems(a, b core.Value, compare func(a, b core.Value) int) int {
	for i := range min(a.Len(), b.Len()) {
		if order := compare(a.Item(i), b.Item(i)); order != 0 {
			return order
		}
	}
	return cmp.Compare(a.Len(), b.Len())
}

// Any reports whether test holds for some item of an array.
func Any(list core.Value, test func(item core.Value) bool) bool {
	for i := range list.Len() {
		if test(list.Item(i)) {
			return true
		}
	}
	return false
}

// Total adds an array's numbers as floats, from left to right and starting at 0. It skips any other item.
func Total(list core.Value) float64 {
	total := 0.0
	for item := range list.Items() {
		total += item.Float()
	}
	return total
}
