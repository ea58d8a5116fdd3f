// Package double is GROQ's arithmetic on two numbers. The dialect answers
// with it, and the parser evaluates a constant subscript with it.
package double

import (
	"math"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
)

// Compute returns x op y for one of + - * / % **, which may not be finite, and whether it is exact.
func Compute(op expr.Op, x, y float64) (result float64, exact bool) {
	switch op {
	case expr.Add:
		return kit.AddFloats(x, y)
	case expr.Subtract:
		return kit.AddFloats(x, -y)
	case expr.Multiply:
		return kit.MultiplyFloats(x, y)
	case expr.Divide:
		return kit.DivideFloats(x, y)
	case expr.Remainder:
		return math.Mod(x, y), true
	default:
		return kit.Power(x, y)
	}
}
