package groq

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/groq/internal/constant"
)

// inspected lists the operations whose answer depends on how they are written.
var inspected = []expr.Op{
	expr.Pair, expr.Range, expr.OpenRange,
	expr.Get, expr.Slice, expr.OpenSlice,
	expr.Coalesce, expr.Call, expr.Keeps,
}

func (e edition) check(n *expr.Node) *dialects.Rule {
	switch op := n.Op(); {
	case e.shipped && op == expr.Pair:
		return pairIsNoValue
	case e.shipped && (op == expr.Range || op == expr.OpenRange):
		return rangeIsNoValue
	case readsRecordInSubscript(n):
		return getByField
	}
	return nil
}

// plan follows what the engine decides while it parses. A subscript that it cannot work out there is a
// filter, whatever its value, and a slice that it cannot fails the query, even where it would be skipped.
func plan(n *expr.Node) dialects.Plan {
	switch {
	case n.Op() == expr.Get && !constant.Is(n.Arg(1)):
		return dialects.Plan{Operation: dialects.Binary(filter)}
	case isSlice(n) && (!constant.Is(n.Arg(1)) || !constant.Is(n.Arg(2))):
		return always(sliceEnds.Refuses())
	case n.Operation() == selectName && n.Len() == 0:
		return always(selectFallback.Gives(core.Null()))
	case maySkipOperands(n) && slices.ContainsFunc(n.Args()[1:], holdsBadSlice):
		return always(sliceEnds.Refuses())
	}
	return dialects.Plan{}
}

func maySkipOperands(n *expr.Node) bool {
	return n.Op() == expr.Coalesce || n.Op() == expr.Keeps || n.Operation() == "if" || n.Operation() == selectName
}

// always is the plan that gives one outcome, whatever the values of the operands.
func always(o dialects.Outcome) dialects.Plan {
	give := func([]core.Value) dialects.Outcome { return o }
	return dialects.Plan{Operation: dialects.Variadic(give)}
}
