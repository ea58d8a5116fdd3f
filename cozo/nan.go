package cozo

import "math"

// quietNaN returns the quiet NaN with no payload and the given sign.
func quietNaN(negative bool) float64 {
	if negative {
		return math.Float64frombits(0xfff8 << 48)
	}
	return math.Float64frombits(0x7ff8 << 48)
}

// nanFrom returns the NaN that amd64 makes of an operation on a and b: the
// first of them that is a NaN, or else a negative one.
func nanFrom(a, b float64) float64 {
	switch {
	case math.IsNaN(a):
		return a
	case math.IsNaN(b):
		return b
	}
	return quietNaN(true)
}
