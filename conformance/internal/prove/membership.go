package prove

import (
	"maps"
	"slices"

	"github.com/typelens/typelens/conformance/internal/classes"
	"github.com/typelens/typelens/conformance/internal/diagram"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// namesInList returns the paths among the items of "x in [...]", if it has several and the other items are literals.
func (e *evaluation) namesInList(n *expr.Node) []*expr.Node {
	if n == nil || n.Op() != expr.In || n.Arg(1).Op() != expr.Array {
		return nil
	}
	items := slices.DeleteFunc(n.Arg(1).Args(), func(item *expr.Node) bool { return item.Op() == expr.Literal })
	isComputed := func(item *expr.Node) bool { return e.Position(item) == classes.NoName || item == n.Arg(0) }
	if len(items) < 2 || slices.ContainsFunc(items, isComputed) {
		return nil
	}
	return items
}

// membership is the diagram of such a test, without a list for each combination of the items' values.
// "in" only looks for an equal item or a null. So for one x, two values are interchangeable if it answers alike
// with either in every place of the list, and the first of them can stand for both.
func (e *evaluation) membership(in dialects.Part, items []*expr.Node) diagram.Node {
	x, given := in.Node.Arg(0), map[*expr.Node]diagram.Node{}
	for _, n := range append(items, x) {
		part, isFound := find(in, n)
		switch {
		case isFound:
			given[n] = e.diagramOf(part, nil)
		case n.Op() == expr.Literal:
			given[n] = diagram.Leaf(0)
		default: // The dialect has rewritten it.
			return e.apply(in, nil)
		}
	}
	standIns := maps.Clone(given)
	for _, item := range items {
		everywhere := maps.Clone(given)
		for _, other := range items {
			everywhere[other] = given[item]
		}
		standIns[item] = e.firstAlike(given[item], given[x], e.apply(in, everywhere))
	}
	return e.apply(in, standIns)
}

// firstAlike replaces each value of an item by the first that gave the same answer for the same wanted value.
func (e *evaluation) firstAlike(item, wanted, answers diagram.Node) diagram.Node {
	pairs := 0
	situations := e.store.Combine(wanted, answers, func(_, _ int) int { pairs++; return pairs })
	type likeness struct {
		situation, obstacle int
		status              dialects.Status
		isNull              bool
	}
	firsts := map[likeness]int{}
	return e.store.Combine(item, situations, func(value, situation int) int {
		s := e.states[value]
		key := likeness{situation, s.obstacle, s.outcome.Status(), s.outcome.Value.IsNull()}
		if _, isKnown := firsts[key]; !isKnown {
			firsts[key] = value
		}
		return firsts[key]
	})
}

// find returns the outermost part that computes a node.
func find(within dialects.Part, n *expr.Node) (dialects.Part, bool) {
	if within.Node == n {
		return within, true
	}
	for _, operand := range within.Operands {
		if part, isFound := find(operand, n); isFound {
			return part, true
		}
	}
	return dialects.Part{}, false
}
