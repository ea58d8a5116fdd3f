// Package double is GROQ's arithmetic on two numbers. The dialect answers
// with it, and the parser works out a constant subscript with it.
package double

import (
	"math"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
)

// Compute returns x op y for one of + - * / % **, which may not be finite, and whether it is the true result.
func Compute(op expr.Op, x, y float64) (result float64, exact bool) {
	switch op {
	case expr.Add:
		return add(x, y)
	case expr.Subtract:
		return add(x, -y)
	case expr.Multiply:
		product := x * y
		underflows := product == 0 && x != 0 && y != 0
		return product, !underflows && math.FMA(x, y, -product) == 0
	case expr.Divide:
		quotient := x / y
		return quotient, math.FMA(quotient, y, -x) == 0
	case expr.Remainder:
		return math.Mod(x, y), true
	default:
		return kit.Power(x, y)
	}
}

// add checks both ways round, since taking the larger operand from a sum is always exact.
func add(x, y float64) (sum float64, exact bool) {
	sum = x + y
	return sum, sum-x == y && sum-y == x
}
