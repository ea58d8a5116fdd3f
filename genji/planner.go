package genji

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// The engine's planner splits a WHERE clause, and computes its constants before it reads a row. Parentheses or a
// parameter hide a constant from it, and a tree keeps neither. So a filter runs as written, as it does in the
// engine when they are hidden, and the outcome is marked as a choice wherever the planner could give another.
var (
	plannerSkips = rules.Choice.Notes("genji.planner.skips", `keeps(floor(a) > 0 && 1 == 0) with {}`,
		"The engine's planner may see that a condition is never true, and then keeps no row and does not fail. "+
			"typelens evaluates the conditions in order")
	plannerCrashes = rules.Choice.Says("genji.planner.crashes", `keeps(1 == 1 && a && 2 == 2) with {}`,
		"The engine's planner can crash if the last condition and another are true constants. "+
			"typelens evaluates the conditions in order")
	plannerFails = rules.Choice.Says("genji.planner.empty-array", `keeps(a && []) with {}`,
		"The engine's planner can fail on an empty ARRAY as a condition, even one that is never reached. "+
			"typelens evaluates the conditions in order")
)

// markPlanned marks a filter's outcome as a choice, where the planner could give another.
func (e edition) markPlanned(filter *expr.Node, plan dialects.Plan) dialects.Plan {
	conditions := splitConditions(filter)
	var choice *dialects.Rule
	switch last := len(conditions) - 1; {
	case slices.ContainsFunc(conditions, e.failsWhenPlanned):
		choice = plannerFails
	case last > 0 && e.isAlwaysTrue(conditions[last]) && slices.ContainsFunc(conditions[:last], e.isAlwaysTrue):
		choice = plannerCrashes
	}
	if choice != nil {
		plan.Then = func(o dialects.Outcome) dialects.Outcome { return choice.Gives(o.Value) }
	}
	if slices.ContainsFunc(conditions, isInEmptyArray) || slices.ContainsFunc(conditions[1:], e.isAlwaysFalse) {
		plan.Caveat = plannerSkips
	}
	return plan
}

// splitConditions returns the operands of the outermost ANDs. An AND on the right is in parentheses, so stays whole.
func splitConditions(filter *expr.Node) []*expr.Node {
	first := filter.Arg(0)
	var chained []*expr.Node
	for ; first.Op() == expr.And || first.Op() == expr.Truthy; first = first.Arg(0) {
		if first.Op() == expr.Truthy { // It is written as x AND true.
			chained = append(chained, expr.NewLiteral(core.Bool(true)))
		} else {
			chained = append(chained, first.Arg(1))
		}
	}
	slices.Reverse(chained)
	return slices.Concat([]*expr.Node{first}, chained, filter.Args()[1:])
}

func (e edition) isAlwaysTrue(n *expr.Node) bool  { return e.foldsTo(n, "true") }
func (e edition) isAlwaysFalse(n *expr.Node) bool { return e.foldsTo(n, "false") }

// failsWhenPlanned reports whether the planner tests the truthiness of an empty ARRAY in a condition.
func (e edition) failsWhenPlanned(condition *expr.Node) bool {
	return e.foldsTo(condition, "error") || e.hasFailingPart(condition)
}

func (e edition) hasFailingPart(n *expr.Node) bool {
	asksTruth := n.Op() == expr.And || n.Op() == expr.Or || n.Op() == expr.Truthy
	mayFail := asksTruth && slices.ContainsFunc(n.Args(), isEmptyArray)
	return (mayFail && e.foldsTo(n, "error")) || slices.ContainsFunc(n.Args(), e.hasFailingPart)
}

// foldsTo reports whether the planner folds n to a constant whose truthiness is that outcome.
func (e edition) foldsTo(n *expr.Node, outcome string) bool {
	if n.ReadsRecord() || !isFolded(n) {
		return false
	}
	result, err := e.constants().Evaluate(expr.New(expr.Truthy, n))
	return err == nil && result.String() == outcome
}

// isFolded reports whether the planner computes n: it is made of literals, and of infix operators other than ||.
func isFolded(n *expr.Node) bool {
	switch op := n.Op(); {
	case op == expr.Not && n.Arg(0).Op() == expr.Is: // IS NOT
	case op == expr.Call && slices.Contains(infixFunctions, n.Name()):
	case op == expr.Literal, op == expr.Array, op == expr.Object, op == expr.InRange, op == expr.Truthy:
	case op == expr.Concat || !op.IsInfix():
		return false
	}
	return !slices.ContainsFunc(n.Args(), func(operand *expr.Node) bool { return !isFolded(operand) })
}

var infixFunctions = []string{"defined", "genji::bit_and", "genji::bit_or", "genji::bit_xor"}

func isInEmptyArray(n *expr.Node) bool { return n.Op() == expr.In && isEmptyArray(n.Arg(1)) }
func isEmptyArray(n *expr.Node) bool   { return core.Identical(n.Value(), core.Array()) }
