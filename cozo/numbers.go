package cozo

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects/kit"
)

// quietNaN returns the quiet NaN with no payload and the given sign.
func quietNaN(negative bool) float64 {
	if negative {
		return math.Float64frombits(0xfff8 << 48)
	}
	return math.Float64frombits(0x7ff8 << 48)
}

func isNaN(x core.Value) bool { return math.IsNaN(x.Float()) }

func bothInts(a, b core.Value) bool { return a.Kind() == core.KindInt && b.Kind() == core.KindInt }

func isIntAndFloat(a, b core.Value) bool { return a.Kind() != b.Kind() && a.IsNumber() && b.IsNumber() }

// areOppositeZeros reports whether two Numbers are 0.0 and -0.0.
func areOppositeZeros(a, b core.Value) bool {
	return a.Float() == 0 && b.Float() == 0 && math.Signbit(a.Float()) != math.Signbit(b.Float())
}

func isBeyondInts(f float64) bool { return f >= 0x1p63 || f < -0x1p63 }

// wholeNumber reads an Int, or a Float with no fraction.
func wholeNumber(x core.Value) (int64, bool) {
	if x.Kind() == core.KindFloat {
		return kit.Saturate(x.Float()), x.Float() == math.Trunc(x.Float())
	}
	return x.Int(), x.Kind() == core.KindInt
}
