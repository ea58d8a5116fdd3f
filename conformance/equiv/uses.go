package equiv

import (
	"strings"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/function"
)

// uses is a set of things that are done to a value before it is compared.
type uses uint16

const (
	usesSign       = uses(function.Sign)      // It may be negated.
	usesArithmetic = uses(function.Magnitude) // It is computed with, or rounded.
	usesLength     = uses(function.Length)    // Its length is taken, or a position in it.
	usesItems      = uses(function.Items)     // Its items are looked at.
	usesJoining    = uses(1) << (iota + 4)    // It may be joined to a string, or merged with an object.
	usesCast                                  // It is converted.
	usesTime                                  // It is read as a time, or meets one.
)

var usesByOperation = map[string]uses{
	"neg": usesSign, "+": usesArithmetic | usesJoining, "++": usesJoining,
	"-": usesArithmetic, "*": usesArithmetic, "/": usesArithmetic, "%": usesArithmetic, "**": usesArithmetic,
	"get": usesItems | usesLength, "slice..": usesItems | usesLength, "slice...": usesItems | usesLength,
	"sort": usesItems, "distinct": usesItems, "sum": usesItems, "datetime": usesTime,
}

// usesOf returns what a node does to its operands.
func usesOf(n *expr.Node) uses {
	switch op := n.Op(); {
	case op == expr.In && n.Arg(1).Op() != expr.Literal && n.Arg(1).Op() != expr.Array:
		return usesItems
	case op == expr.Cast && n.Type() == expr.TypeDatetime:
		return usesTime
	case op == expr.Cast || op == expr.Store:
		return usesCast | usesArithmetic
	case op == expr.Call && strings.Contains(n.Name(), "::"): // Only its language knows what it does.
		return usesArithmetic | usesItems
	case op == expr.Call:
		return uses(function.Lookup(n.Name()).Reads &^ function.Order)
	}
	return usesByOperation[n.Operation()]
}
