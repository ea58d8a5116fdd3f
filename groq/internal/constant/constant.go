// Package constant knows which subscripts groq-js evaluates while it parses,
// for the dialect and its syntax. Any other subscript is a filter.
package constant

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/groq/internal/double"
)

// Is reports whether n is only scalar literals, parameters and arithmetic.
func Is(n *expr.Node) bool {
	switch op := n.Op(); {
	case op == expr.Literal:
		return !n.Value().Has(core.HasArray | core.HasObject)
	case op == expr.Negate:
		return Is(n.Arg(0))
	case isArithmetic(op):
		return Is(n.Arg(0)) && Is(n.Arg(1))
	default:
		return op == expr.Parameter
	}
}

// IsUnbound reports whether n is a constant whose value depends on an unbound parameter.
func IsUnbound(n *expr.Node) bool { return Is(n) && len(n.Parameters()) > 0 }

// AreSliceEnds reports whether both are constant numbers, or may be once their parameters are bound.
func AreSliceEnds(low, high *expr.Node) bool {
	return (Value(low).IsNumber() || IsUnbound(low)) && (Value(high).IsNumber() || IsUnbound(high))
}

// Value returns the number or the string that a constant subscript evaluates to, and null for any other.
func Value(n *expr.Node) core.Value {
	switch op := n.Op(); {
	case op == expr.Literal && n.Value().Kind() == core.KindString:
		return n.Value()
	case op == expr.Literal && n.Value().IsNumber():
		return finite(n.Value().Float())
	case op == expr.Negate:
		return compute(expr.Multiply, Value(n.Arg(0)), core.Float(-1))
	case op == expr.Concat:
		return compute(expr.Add, Value(n.Arg(0)), Value(n.Arg(1)))
	case isArithmetic(op):
		return compute(op, Value(n.Arg(0)), Value(n.Arg(1)))
	}
	return core.Null()
}

func isArithmetic(op expr.Op) bool {
	switch op {
	case expr.Add, expr.Subtract, expr.Concat, expr.Multiply, expr.Divide, expr.Remainder, expr.Power:
		return true
	default:
		return false
	}
}

func compute(op expr.Op, a, b core.Value) core.Value {
	switch {
	case op == expr.Add && a.Kind() == core.KindString && b.Kind() == core.KindString:
		return core.String(a.Text() + b.Text())
	case !a.IsNumber() || !b.IsNumber():
		return core.Null()
	}
	result, _ := double.Compute(op, a.Float(), b.Float())
	return finite(result)
}

func finite(f float64) core.Value {
	if !kit.IsFinite(f) {
		return core.Null()
	}
	return core.Float(f)
}
