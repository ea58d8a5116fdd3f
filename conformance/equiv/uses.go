package equiv

import (
	"strings"

	"github.com/typelens/typelens/core/expr"
)

// uses is a set of things that are done to a value before it is compared.
type uses uint8

const (
	usesSign       uses = 1 << iota // It may be negated.
	usesArithmetic                  // It is computed with, or rounded.
	usesLength                      // Its length is taken, or a position in it.
	usesItems                       // Its items are looked at.
	usesJoining                     // It may be joined to a string, or merged with an object.
	usesCast                        // It is converted.
	usesTime                        // It is read as a time, or meets one.
)

var usesByOperation = map[string]uses{
	"neg": usesSign, "abs": usesSign | usesArithmetic,
	"+": usesArithmetic | usesJoining, "++": usesJoining,
	"-": usesArithmetic, "*": usesArithmetic, "/": usesArithmetic, "%": usesArithmetic, "**": usesArithmetic,
	"round": usesArithmetic, "floor": usesArithmetic, "ceil": usesArithmetic,
	"length": usesLength, "count": usesLength,
	"get": usesItems | usesLength, "slice..": usesItems | usesLength, "slice...": usesItems | usesLength,
	"sort": usesItems, "sort-desc": usesItems, "distinct": usesItems,
	"sum": usesItems, "min": usesItems, "max": usesItems, "avg": usesItems,
	"datetime": usesTime,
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
	}
	return usesByOperation[n.Operation()]
}
