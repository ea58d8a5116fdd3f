package kit

import (
	"math"

	"github.com/typelens/typelens/core"
)

// IsRounded reports whether v is an int that no float equals, which takes one past 2^53.
func IsRounded(v core.Value) bool {
	whole := v.Int()
	held, fits := Truncate(float64(whole))
	return !fits || held != whole
}

// AddFloats returns x+y, and whether that is the exact sum.
func AddFloats(x, y float64) (sum float64, exact bool) {
	sum = x + y
	return sum, sum-x == y && sum-y == x // Taking the larger term from a sum is exact, and so shows what was lost.
}

// MultiplyFloats returns x*y, and whether that is the exact product. It can miss a loss below the least float.
func MultiplyFloats(x, y float64) (product float64, exact bool) {
	product = float64(x * y) // The conversion keeps a processor from fusing it with what follows.
	underflows := product == 0 && x != 0 && y != 0
	return product, !underflows && math.FMA(x, y, -product) == 0
}

// DivideFloats returns x/y, and whether that is the exact quotient. It can miss a loss below the least float.
func DivideFloats(x, y float64) (quotient float64, exact bool) {
	quotient = x / y
	return quotient, math.FMA(quotient, y, -x) == 0
}
