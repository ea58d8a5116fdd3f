package kit

import (
	"cmp"
	"math"
	"math/bits"
)

// AddInts returns a+b, wrapped, and whether it fits.
func AddInts(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (sum > a) == (b > 0)
}

// SubtractInts returns a-b, wrapped, and whether it fits.
func SubtractInts(a, b int64) (int64, bool) {
	difference := a - b
	return difference, (difference < a) == (b > 0)
}

// MultiplyInts returns a*b, wrapped, and whether it fits.
func MultiplyInts(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	signedHigh := int64(high) - (a>>63)&b - (b>>63)&a
	return int64(low), signedHigh == int64(low)>>63
}

// Truncate cuts off f's fraction, and reports whether the rest fits an int64.
// If not, it returns what amd64 does: the smallest int64.
func Truncate(f float64) (int64, bool) {
	if f >= math.MinInt64 && f < math.MaxInt64 {
		return int64(f), true
	}
	return math.MinInt64, false
}

// Saturate cuts off f's fraction, and stops at the ends of int64. NaN gives 0.
func Saturate(f float64) int64 {
	switch i, fits := Truncate(f); {
	case fits || f < 0:
		return i
	case f > 0:
		return math.MaxInt64
	}
	return 0
}

// IsFinite reports whether f is neither NaN nor an infinity.
func IsFinite(f float64) bool { return math.Abs(f) <= math.MaxFloat64 }

// TotalOrder compares as IEEE 754's totalOrder: -NaN, -Inf, -0, +0, +Inf, NaN.
func TotalOrder(a, b float64) int { return cmp.Compare(totalKey(a), totalKey(b)) }

func totalKey(f float64) int64 {
	key := int64(math.Float64bits(f))
	return key ^ int64(uint64(key>>63)>>1)
}
