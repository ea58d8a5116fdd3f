package cozo

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

var (
	fieldAbsent = rules.Engine.Notes("cozo.field.absent", `age with {"name": "Ada"}`,
		"An absent field is null, as in a nullable column")
	filterFolds = rules.Engine.Notes("cozo.filter.constants", `keeps(age > 30 && age < 1 + "a") with {"age": 7}`,
		"A filter computes its constant parts before it reads a row")
	filterDropsNots = rules.Engine.Notes("cozo.filter.double-not", `keeps(!!age == 7) with {"age": 7}`,
		"A filter drops two ! in a row, so it does not check that their operand is a Bool")
)

func absent(*expr.Node, core.Value) dialects.Outcome { return fieldAbsent.Gives(core.Null()) }

// planFilter arranges conditions as the engine does in a rule's body. It computes their
// constants, drops each !!, splits the outermost && of each, and tests first the parts that read no field.
func (e edition) planFilter(keeps *expr.Node) dialects.Plan {
	var constants []*expr.Node
	var first, later []dialects.Plan
	for _, condition := range keeps.Args() {
		constants, _ = appendConstants(constants, condition)
		for _, part := range e.conjuncts(condition) {
			if part.ReadsRecord() {
				later = append(later, e.withoutDoubleNots(part))
			} else {
				first = append(first, e.withoutDoubleNots(part))
			}
		}
	}
	return dialects.Plan{Operands: slices.Concat(first, later), Constants: constants, Folding: filterFolds}
}

func (e edition) conjuncts(condition *expr.Node) []*expr.Node {
	for e.isDoubleNot(condition) {
		condition = condition.Arg(0).Arg(0)
	}
	if condition.Op() == expr.And && !e.self.MayBeReplaced(expr.And) {
		return condition.Args()
	}
	if condition.Operation() == "cozo::and" && condition.Len() > 0 {
		if _, differs := e.self.Replacement("cozo::and", core.Bool(true), core.Bool(false)); !differs {
			return condition.Args()
		}
	}
	return []*expr.Node{condition}
}

func (e edition) isDoubleNot(n *expr.Node) bool {
	return n.Op() == expr.Not && n.Arg(0).Op() == expr.Not && !e.self.MayBeReplaced(expr.Not)
}

// isConditional reports whether n is an if() or a cond(). The engine neither folds one nor looks inside it.
func isConditional(n *expr.Node) bool {
	return n.Op() == expr.Truthy || n.Operation() == "if" || n.Operation() == "cozo::cond"
}

// appendConstants appends the largest computed parts of n that the engine folds, and reports whether it folds all of n.
func appendConstants(constants []*expr.Node, n *expr.Node) (_ []*expr.Node, isConstant bool) {
	if n.Op() == expr.Literal || isConditional(n) {
		return constants, n.Op() == expr.Literal
	}
	before := len(constants)
	isConstant = !n.ReadsRecord()
	for i := range n.Len() {
		var operandIsConstant bool
		constants, operandIsConstant = appendConstants(constants, n.Arg(i))
		isConstant = isConstant && operandIsConstant
	}
	if isConstant && n.Op() != expr.Array && n.Op() != expr.Parameter { // Those cannot fail themselves.
		return append(constants[:before], n), true
	}
	return constants, isConstant
}

// withoutDoubleNots returns the usual plan if n has no !! for the engine to drop.
func (e edition) withoutDoubleNots(n *expr.Node) dialects.Plan {
	switch {
	case isConditional(n):
		return dialects.Plan{Node: n}
	case e.isDoubleNot(n):
		operand := e.withoutDoubleNots(n.Arg(0).Arg(0))
		return dialects.Plan{Operation: dialects.Unary(droppedNots), Operands: []dialects.Plan{operand}}
	}
	operands := make([]dialects.Plan, n.Len())
	for i := range operands {
		operands[i] = e.withoutDoubleNots(n.Arg(i))
	}
	if slices.ContainsFunc(operands, func(operand dialects.Plan) bool { return operand.Operands != nil }) {
		return dialects.Plan{Node: n, Operands: operands}
	}
	return dialects.Plan{Node: n}
}

func droppedNots(x core.Value) dialects.Outcome {
	if x.Kind() == core.KindBool {
		return notBool.Gives(x)
	}
	return filterDropsNots.Gives(x)
}
