package equiv

import (
	"math"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
)

var comparisons = []expr.Op{
	expr.Equal, expr.NotEqual, expr.Is, expr.Less, expr.LessOrEqual, expr.Greater, expr.GreaterOrEqual,
}

// crossings returns, for a comparison of some arithmetic with a number, the operand at which the two meet.
// For "a - 5 > 100" that is 105.
func crossings(n *expr.Node) []core.Value {
	if !slices.Contains(comparisons, n.Op()) {
		return nil
	}
	side, bound := n.Arg(0), n.Arg(1)
	if side.Value().IsNumber() {
		side, bound = bound, side
	}
	inner, at := solve(side, bound.Value().Float())
	whole, fits := kit.Truncate(at)
	switch {
	case !bound.Value().IsNumber() || inner == side || !kit.IsFinite(at):
		return nil
	case fits && at == math.Trunc(at):
		return []core.Value{core.Int(whole)}
	}
	return []core.Value{core.Float(at)}
}

// solve undoes each of + - * and / that has a number on one side. It returns what is left, and the value it must have.
func solve(n *expr.Node, result float64) (inner *expr.Node, value float64) {
	if !n.Op().IsInfix() || n.Arg(0).Value().IsNumber() == n.Arg(1).Value().IsNumber() {
		return n, result
	}
	unknown, known := n.Arg(0), n.Arg(1).Value().Float()
	isRight := unknown.Value().IsNumber()
	if isRight {
		unknown, known = n.Arg(1), n.Arg(0).Value().Float()
	}
	switch op := n.Op(); {
	case op == expr.Add:
		return solve(unknown, result-known)
	case op == expr.Multiply:
		return solve(unknown, result/known)
	case op == expr.Subtract && isRight:
		return solve(unknown, known-result)
	case op == expr.Subtract:
		return solve(unknown, result+known)
	case op == expr.Divide && isRight:
		return solve(unknown, known/result)
	case op == expr.Divide:
		return solve(unknown, result*known)
	}
	return n, result
}
