package kit

import (
	"cmp"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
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

// CompareItems orders two arrays by their first items that differ, and then by length.
func CompareItems(a, b core.Value, compare func(a, b core.Value) int) int {
	for i := range min(a.Len(), b.Len()) {
		if order := compare(a.Item(i), b.Item(i)); order != 0 {
			return order
		}
	}
	return cmp.Compare(a.Len(), b.Len())
}
