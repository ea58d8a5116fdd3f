package sqlite

import (
	"math"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// SQLite skips an operand in some places, and not in others. That shows only where the operand would fail.

var (
	skipConstant = rules.Engine.Says("sqlite.skip.constant", `abs(-9223372036854775808) && false`,
		"Beside a literal, AND and OR are reduced to the side that decides, and the other is not evaluated")
	skipSubquery = rules.Engine.Says("sqlite.skip.subquery", `sum("abc") + null`,
		"With a NULL operand the result is NULL, and a subquery in the other is not run")
	skipUnknown = rules.Engine.Notes("sqlite.skip.unknown", `keeps(!(null || sum("abc"))) with {}`,
		"A condition is not evaluated further once a NULL keeps it from passing")
)

// demand is what the place of an expression needs to know of it.
type demand int

const (
	forValue demand = iota
	forTrue         // Only whether it is true, as in WHERE.
	forFalse        // Only whether it is false, as in WHERE NOT.
)

func anyPart(n *expr.Node, is func(*expr.Node) bool) bool {
	for i := range n.Len() {
		if anyPart(n.Arg(i), is) {
			return true
		}
	}
	return is(n)
}

func isAggregate(n *expr.Node) bool { return aggregates[n.Operation()] != "" }

func canFail(n *expr.Node) bool {
	return anyPart(n, func(n *expr.Node) bool {
		switch n.Op() {
		case expr.Get:
			return !continuesPath(n)
		case expr.Literal:
			return isContainer(n.Value()) && n.Value().Has(core.HasBytes)
		case expr.In:
			return n.Arg(1).Value().Kind() != core.KindArray
		default:
			return n.Op() == expr.Array || n.Op() == expr.Object || n.Operation() == "abs" || isAggregate(n)
		}
	})
}

func isSubquery(n *expr.Node) bool {
	return isAggregate(n) || n.Op() == expr.Store || n.Op() == expr.Keeps || n.Operation() == "floor"
}

func hasSubquery(n *expr.Node) bool {
	if isSubquery(n) || (n.Op() == expr.In && itemsOf(n.Arg(1)) == nil) {
		return true
	}
	return !isParsedAsZero(n) && slices.ContainsFunc(n.Args(), hasSubquery)
}

// callsFunction reports whether the SQL of n calls a function, or ->>, outside any subquery.
func callsFunction(n *expr.Node) bool {
	switch op := n.Op(); {
	case op == expr.Literal:
		return isContainer(n.Value()) || (n.Value().Kind() == core.KindString && !isPrintable(n.Value().Text()))
	case isSubquery(n):
		return false
	case op == expr.In:
		return callsFunction(n.Arg(0)) || slices.ContainsFunc(itemsOf(n.Arg(1)), callsFunction)
	case op == expr.Call && n.Name() != "defined", isField(n):
		return true
	}
	isCall := slices.Contains([]expr.Op{expr.Get, expr.Array, expr.Object, expr.Coalesce, expr.Power}, n.Op())
	return isCall || slices.ContainsFunc(n.Args(), callsFunction)
}

// isParsedAsZero reports whether n is an AND that the parser replaces by 0: one with a 0 in it, and no function.
func isParsedAsZero(n *expr.Node) bool {
	var hasZero func(n *expr.Node) bool
	hasZero = func(n *expr.Node) bool {
		if n.Op() == expr.And {
			return hasZero(n.Arg(0)) || hasZero(n.Arg(1))
		}
		truth, known := constantTruth(n)
		return known && !truth && n.Value().Kind() != core.KindBool // To the parser, FALSE is still a name.
	}
	return n.Op() == expr.And && hasZero(n) && !callsFunction(n)
}

func isWrittenAsNull(n *expr.Node) bool {
	return n.Op() == expr.Literal && (n.Value().IsNull() || isNaN(n.Value()))
}

// constantTruth returns whether SQLite knows n to be true or false before it runs anything, and which.
func constantTruth(n *expr.Node) (truth, known bool) {
	isNullTest := n.Op() == expr.Is && isWrittenAsNull(n.Arg(1))
	if isNullTest || n.Operation() == "defined" {
		x := n.Arg(0)
		for x.Op() == expr.Negate {
			x = x.Arg(0)
		}
		v := x.Value()
		isToken := (v.IsNumber() && !isNaN(v)) || v.Kind() == core.KindBytes ||
			(v.Kind() == core.KindString && isPrintable(v.Text()))
		return !isNullTest, isToken
	}
	v := plain(n.Value())
	return v.Int() != 0, v.Kind() == core.KindInt && v.Int() >= 0 && v.Int() <= math.MaxInt32
}

// reduced returns what is left of AND and OR once each that has a constant side is replaced by the side that decides.
func reduced(n *expr.Node) *expr.Node {
	if n.Op() != expr.And && n.Op() != expr.Or {
		return n
	}
	sides := [...]*expr.Node{reduced(n.Arg(0)), reduced(n.Arg(1))}
	for i, side := range sides {
		switch truth, known := constantTruth(side); {
		case known && truth == (n.Op() == expr.Or):
			return side
		case known:
			return sides[1-i]
		}
	}
	return n
}

// planInfix puts off an operand that has a subquery, and skips it if the other is NULL.
func planInfix(op expr.Op, operation dialects.Binary, left, right *expr.Node) dialects.Plan {
	plan := dialects.Plan{Operation: operation, Operands: dialects.Plans(left, right)}
	if op == expr.Is || (!hasSubquery(left) && !hasSubquery(right)) {
		return plan
	}
	at := 0 // Of the left operand.
	if !hasSubquery(right) {
		slices.Reverse(plan.Operands)
		at = 1
	}
	plan.Operation = dialects.Stepwise(func(soFar []core.Value) (dialects.Outcome, bool) {
		if len(soFar) == 1 {
			return skipSubquery.Gives(core.Null()), soFar[0].IsNull()
		}
		return operation(soFar[at], soFar[1-at]), true
	})
	return plan
}

// planTerms appends the terms of a WHERE, which are tried in turn.
func (e engine) planTerms(terms []dialects.Plan, n *expr.Node) []dialects.Plan {
	if n.Op() == expr.And && !isParsedAsZero(n) {
		return e.planTerms(e.planTerms(terms, n.Arg(0)), n.Arg(1))
	}
	return append(terms, e.planCondition(n, forTrue))
}

func (e engine) planCondition(n *expr.Node, wanted demand) (plan dialects.Plan) {
	switch op := n.Op(); {
	case wanted == forValue || !canFail(n):
	case op == expr.And || op == expr.Or:
		plan = e.planConnective(n, wanted)
	case op == expr.InRange:
		plan = e.planBetween(n, wanted)
	case op == expr.Truthy:
		plan.Operands = []dialects.Plan{e.planCondition(n.Arg(0), forTrue)}
	case op == expr.Not:
		plan.Operands = []dialects.Plan{e.planCondition(n.Arg(0), forTrue+forFalse-wanted)}
	}
	plan.Node = n
	return plan
}

// settles answers AND or OR from the side that is evaluated first, if that is all that is wanted.
func (e engine) settles(op expr.Op, side core.Value, wanted demand) (dialects.Outcome, bool) {
	if side.IsNull() {
		return skipUnknown.Gives(side), wanted != forValue && (wanted == forTrue) == (op == expr.And)
	}
	return e.shortCircuit(op, side)
}

// planConnective evaluates both sides for a value, unless one has a subquery. In a condition it stops when it can.
func (e engine) planConnective(n *expr.Node, wanted demand) dialects.Plan {
	if !canFail(n) {
		return dialects.Plan{}
	}
	both := map[expr.Op]dialects.Binary{expr.And: e.self.And, expr.Or: e.self.Or}[n.Op()]
	if side := reduced(n); side != n {
		_, isConstant := constantTruth(side)
		alone := func(x core.Value) dialects.Outcome {
			if isConstant {
				return skipConstant.Gives(both(x, x).Value)
			}
			return both(x, x)
		}
		return dialects.Plan{Operation: dialects.Unary(alone), Operands: []dialects.Plan{e.planCondition(side, wanted)}}
	}
	sides := []dialects.Plan{e.planCondition(n.Arg(0), wanted), e.planCondition(n.Arg(1), wanted)}
	if hasSubquery(n.Arg(0)) && !hasSubquery(n.Arg(1)) {
		slices.Reverse(sides)
	}
	if wanted == forValue && !hasSubquery(n) {
		return dialects.Plan{Operation: both, Operands: sides}
	}
	inTurn := func(soFar []core.Value) (dialects.Outcome, bool) {
		if len(soFar) == 1 {
			return e.settles(n.Op(), soFar[0], wanted)
		}
		return both(soFar[0], soFar[1]), true
	}
	return dialects.Plan{Operation: dialects.Stepwise(inTurn), Operands: sides}
}

// planBetween skips the high end only in a condition.
func (e engine) planBetween(n *expr.Node, wanted demand) dialects.Plan {
	if wanted == forValue && !hasCast(n) {
		return dialects.Plan{}
	}
	atLeast := e.infix(expr.GreaterOrEqual, n.Arg(0), n.Arg(1))
	atMost := e.infix(expr.LessOrEqual, n.Arg(0), n.Arg(2))
	return dialects.Plan{Operation: dialects.Stepwise(func(soFar []core.Value) (dialects.Outcome, bool) {
		switch {
		case len(soFar) == 3:
			return withinEnds(atLeast(soFar[0], soFar[1]), atMost(soFar[0], soFar[2])), true
		case len(soFar) == 1 || wanted == forValue:
			return dialects.Outcome{}, false
		}
		low := atLeast(soFar[0], soFar[1])
		_, settled := e.settles(expr.And, low.Value, wanted)
		return withinEnds(low, low), settled
	})}
}
