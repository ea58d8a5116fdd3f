package core

import "math"

// Identical reports whether a and b are the same value, which is how outcomes
// are compared. It is not any language's equality: 1 differs from 1.0, and 0.0 from
// -0.0; NaN is identical to NaN; and the order of different keys is ignored.
func Identical(a, b Value) bool { return same(a, b, false) }

// Equivalent is like [Identical], but lets an int stand for the float that is
// exactly the same number. The int 0 stands for 0.0, and not for -0.0.
func Equivalent(a, b Value) bool { return same(a, b, true) }

func same(a, b Value, intsAsFloats bool) bool {
	if a.Kind() != b.Kind() {
		return intsAsFloats && (isExactly(a, b) || isExactly(b, a))
	}
	if a.Len() != b.Len() {
		return false
	}
	switch a.Kind() {
	case KindFloat:
		return a.word == b.word || (math.IsNaN(a.Float()) && math.IsNaN(b.Float()))
	case KindString, KindBytes:
		return a.Text() == b.Text()
	case KindArray:
		for i := range a.Len() {
			if !same(a.Item(i), b.Item(i), intsAsFloats) {
				return false
			}
		}
		return true
	case KindObject:
		for i := range a.Len() {
			keyA, valueA := a.SortedMember(i)
			keyB, valueB := b.SortedMember(i)
			if keyA != keyB || !same(valueA, valueB, intsAsFloats) {
				return false
			}
		}
		return true
	case KindOpaque:
		return a.Opaque() == b.Opaque()
	default:
		return a.word == b.word
	}
}

// isExactly reports whether i is an int, and f the float that holds it with nothing lost.
func isExactly(i, f Value) bool {
	return i.Kind() == KindInt && f.Kind() == KindFloat &&
		math.Float64bits(i.Float()) == f.word && f.Float() < 1<<63 && int64(f.Float()) == i.Int()
}
