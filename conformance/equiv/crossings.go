package equiv

import (
	"math"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/function"
)

var comparisons = []expr.Op{
	expr.Equal, expr.NotEqual, expr.Is, expr.Less, expr.LessOrEqual, expr.Greater, expr.GreaterOrEqual,
	expr.In, expr.InRange, expr.InOpenRange,
}

// crossings returns, for a comparison of some arithmetic with numbers, the operands at which it meets them.
// For "a - 5 > 100" that is 105.
func crossings(n *expr.Node) (found []core.Value) {
	if !slices.Contains(comparisons, n.Op()) {
		return nil
	}
	var bounds hintSet
	for _, arg := range n.Args() {
		bounds.noteValue(arg.Value())
	}
	for _, side := range n.Args() {
		for _, bound := range bounds.constants {
			if inner, at := solve(side, bound.Float()); bound.IsNumber() && inner != side && kit.IsFinite(at) {
				found = append(found, number(at))
			}
		}
	}
	return found
}

// number returns an int if it can.
func number(f float64) core.Value {
	if whole, fits := kit.Truncate(f); fits && f == math.Trunc(f) {
		return core.Int(whole)
	}
	return core.Float(f)
}

// solve undoes each of + - * and / that has a number on one side, and passes
// through what leaves a count as it is. It returns what is left, and the value it must have.
func solve(n *expr.Node, result float64) (inner *expr.Node, value float64) {
	if f := function.Lookup(n.Operation()); f != nil && f.Reads&function.Magnitude != 0 {
		return solve(n.Arg(0), result)
	}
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
