// Package constant knows which subscripts groq-js works out while it parses,
// for the dialect and its syntax. Any other subscript is a filter.
package constant

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
)

// Is reports whether n is only scalar literals and arithmetic.
func Is(n *expr.Node) bool {
	switch op := n.Op(); {
	case op == expr.Literal:
		return !n.Value().Has(core.HasArray | core.HasObject)
	case op == expr.Negate:
		return Is(n.Arg(0))
	case op >= expr.Add && op <= expr.Power:
		return Is(n.Arg(0)) && Is(n.Arg(1))
	}
	return false
}

// Value returns the number or the string that a constant subscript comes to, and null for any other.
func Value(n *expr.Node) core.Value {
	switch op := n.Op(); {
	case op == expr.Literal && n.Value().Kind() == core.KindString:
		return n.Value()
	case op == expr.Literal && n.Value().IsNumber():
		return finite(n.Value().Float())
	case op == expr.Negate:
		return arithmetic(expr.Multiply, Value(n.Arg(0)), core.Float(-1))
	case op >= expr.Add && op <= expr.Power:
		return arithmetic(op, Value(n.Arg(0)), Value(n.Arg(1)))
	}
	return core.Null()
}

func arithmetic(op expr.Op, a, b core.Value) core.Value {
	adds := op == expr.Add || op == expr.Concat
	switch x, y := a.Float(), b.Float(); {
	case adds && a.Kind() == core.KindString && b.Kind() == core.KindString:
		return core.String(a.Text() + b.Text())
	case !a.IsNumber() || !b.IsNumber():
		return core.Null()
	case adds:
		return finite(x + y)
	case op == expr.Subtract:
		return finite(x - y)
	case op == expr.Multiply:
		return finite(x * y)
	case op == expr.Divide:
		return finite(x / y)
	case op == expr.Remainder:
		return finite(math.Mod(x, y))
	default:
		power, _ := kit.Power(x, y)
		return finite(power)
	}
}

func finite(f float64) core.Value {
	if !kit.IsFinite(f) {
		return core.Null()
	}
	return core.Float(f)
}
