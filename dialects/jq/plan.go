package jq

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

var (
	eqShared = rules.Engine.Says("jq.eq.shared", `a[0 ... 1] == a[1 ... 2] with {"a": [1, 2]}`,
		"Without reading it, jq finds a container equal to itself, and two slices of it equal if their lengths match")
	mayBeShared = rules.Choice.Notes("jq.eq.may-be-shared", `[a] == [a] with {"a": [nan]}`,
		"jq does not look inside containers that share memory, whereas typelens compares their contents")
)

// plan has jq's order of evaluation, which decides the error that is reported: the last operand of an operator
// goes first, as does a subscript.
func (e engine) plan(n *expr.Node) dialects.Plan {
	operands := dialects.Plans(n.Args()...)
	op := n.Op()
	isEquality := op == expr.Equal || op == expr.NotEqual || op == expr.Is
	areShared := isEquality && isSamePlace(unsliced(n.Arg(0)), unsliced(n.Arg(1)))
	if !areShared && (isEquality || op == expr.In || op == expr.Subtract || op == expr.Distinct) {
		noteSharing(n, operands)
	}
	switch op {
	case expr.Distinct:
		return dialects.Plan{Operands: operands}
	case expr.OpenSlice:
		sliceLast := func(low, high, x core.Value) dialects.Outcome { return e.self.OpenSlice(x, low, high) }
		return dialects.Plan{Operation: dialects.Ternary(sliceLast), Operands: append(operands[1:], operands[0])}
	case expr.In:
		slices.Reverse(operands)
		return dialects.Plan{Operation: dialects.Stepwise(e.listFirst), Operands: operands}
	case expr.And, expr.Or, expr.Coalesce:
		return dialects.Plan{}
	default:
	}
	operator := e.self.Binary(op)
	if operator == nil {
		return dialects.Plan{}
	}
	slices.Reverse(operands)
	rightFirst := func(b, a core.Value) dialects.Outcome {
		if areShared && isContainer(a) && a.Kind() == b.Kind() && a.Len() == b.Len() && !isEqual(a, b) {
			if o, differs := e.self.Replacement(op.String(), a, b); !differs && o.Status() == dialects.Answered {
				return eqShared.GivesBool(op != expr.NotEqual)
			}
		}
		return operator(a, b)
	}
	return dialects.Plan{Operation: dialects.Binary(rightFirst), Operands: operands}
}

// listFirst is IN, which evaluates what it looks for only when there is a value to compare with it.
func (e engine) listFirst(soFar []core.Value) (o dialects.Outcome, done bool) {
	list := soFar[0]
	switch {
	case len(soFar) == 2:
		return e.self.In(soFar[1], list), true
	case isContainer(list) && list.Len() > 0:
		return o, false
	}
	_, differs := e.self.Replacement("in", core.Null(), list)
	return e.in(core.Null(), list), !differs
}

func unsliced(n *expr.Node) *expr.Node {
	for n.Op() == expr.OpenSlice {
		n = n.Arg(0)
	}
	return n
}

func isField(n *expr.Node) bool { return n.Op() == expr.Field || n.Op() == expr.Member }

// isSamePlace reports whether two nodes are one path of constant keys and indexes into the record.
func isSamePlace(a, b *expr.Node) bool {
	switch {
	case isField(a) && isField(b):
		return a.Name() == b.Name()
	case a.Op() == expr.Get && b.Op() == expr.Get:
		key := a.Arg(1).Value()
		isStep := key.IsNumber() || key.Kind() == core.KindString
		return isStep && core.Identical(key, b.Arg(1).Value()) && isSamePlace(a.Arg(0), b.Arg(0))
	}
	return a.Op() == expr.Record && b.Op() == expr.Record
}

// noteSharing is for a node that tests equality. If it reads a part of the record twice, then jq may meet the
// same memory on both sides. That changes the answer only for a container with a NaN, or for two slices.
func noteSharing(n *expr.Node, operands []dialects.Plan) {
	uses := map[expr.Op]int{}
	countOps(n, uses)
	reads := uses[expr.Field] + uses[expr.Member] + uses[expr.Record]
	if reads < 2 || (reads == len(n.Fields()) && uses[expr.Record] == 0) {
		return
	}
	for i := range operands {
		operands[i].Then = func(o dialects.Outcome) dialects.Outcome {
			if isContainer(o.Value) && (uses[expr.OpenSlice] > 1 || holdsNaN(o.Value)) {
				o.Rule = mayBeShared
			}
			return o
		}
	}
}

func countOps(n *expr.Node, uses map[expr.Op]int) {
	if n.ReadsRecord() {
		uses[n.Op()]++
		for i := range n.Len() {
			countOps(n.Arg(i), uses)
		}
	}
}
