// Package constant knows which subscripts groq-js works out while it parses,
// for the dialect and its syntax. Any other subscript is a filter.
package constant

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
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
