package groq

import (
	"cmp"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/groq/internal/constant"
)

// inspected lists the operations whose answer depends on how they are written.
var inspected = []expr.Op{
	expr.Array, expr.Pair, expr.Range, expr.OpenRange, expr.Get, expr.Slice, expr.OpenSlice, expr.Call,
}

var arrayIsLazy = rules.Choice.Notes("groq.array.lazy", `0 == [groq::round(1, 101)]`,
	"The engine computes an item only if something reads it, and so may not fail; typelens computes them all")

// check finds what the engine cannot parse, so it applies even to a part that would be skipped.
func (e edition) check(n *expr.Node) *dialects.Rule {
	op := n.Op()
	isSlice := op == expr.Slice || op == expr.OpenSlice
	switch {
	case e.shipped && op == expr.Pair:
		return pairIsNoValue
	case e.shipped && (op == expr.Range || op == expr.OpenRange):
		return rangeIsNoValue
	case (op == expr.Get || isSlice) && n.Arg(1).ReadsRecord(), isSlice && n.Arg(2).ReadsRecord():
		return getByField
	case isSlice && !constant.AreSliceEnds(n.Arg(1), n.Arg(2)):
		return sliceEnds
	}
	return nil
}

func (e edition) plan(n *expr.Node) dialects.Plan {
	switch {
	case n.Op() == expr.Get && !constant.Is(n.Arg(1)): // It is a filter, whatever its value.
		operands := []dialects.Plan{{Node: n.Arg(0)}, {Node: n.Arg(1), Caveat: arrayIsLazy}}
		return dialects.Plan{Operation: kit.UnlessReplaced(e.self, expr.Get, filter), Operands: operands}
	case n.Op() == expr.Array:
		return dialects.Plan{Caveat: arrayIsLazy}
	case n.Operation() == selectName && n.Len() == 0:
		return dialects.Plan{Then: selectNothing}
	}
	return dialects.Plan{}
}

// selectNothing gives a reason to the null of a select() that has no condition to take one from.
func selectNothing(o dialects.Outcome) dialects.Outcome {
	return cmp.Or(o.Rule, selectFallback).Gives(o.Value)
}
