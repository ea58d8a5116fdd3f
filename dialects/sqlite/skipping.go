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

// parsed is what SQLite's parser notes of an expression.
type parsed struct {
	hasSubquery bool
	hasCall     bool // Of a function or of ->>, outside any subquery.
	isZero      bool // Whether it is replaced by 0, as is an AND with a 0 and no call.
}

func parsedOf(n *expr.Node) (p parsed) {
	operands := n.Args()
	switch {
	case isSubquery(n):
		return parsed{hasSubquery: true}
	case n.Op() == expr.In:
		operands = append(operands[:1], itemsOf(n.Arg(1))...)
		p.hasSubquery = len(operands) == 1
	}
	p.hasCall = isCall(n)
	hasZero := false
	for _, operand := range operands {
		inner := parsedOf(operand)
		p.hasSubquery = p.hasSubquery || inner.hasSubquery
		p.hasCall = p.hasCall || inner.hasCall
		hasZero = hasZero || inner.isZero
	}
	truth, known := constantTruth(n)
	isZero := known && !truth && n.Value().Kind() != core.KindBool // To the parser, FALSE is still a name.
	if isZero || (n.Op() == expr.And && hasZero && !p.hasCall) {
		return parsed{isZero: true}
	}
	return p
}

func hasSubquery(n *expr.Node) bool { return parsedOf(n).hasSubquery }

func isCall(n *expr.Node) bool {
	switch n.Op() {
	case expr.Literal:
		return isContainer(n.Value()) || (n.Value().Kind() == core.KindString && !isPrintable(n.Value().Text()))
	case expr.Call:
		return n.Name() != "defined"
	case expr.Field, expr.Member, expr.Get, expr.Array, expr.Object, expr.Coalesce, expr.Power:
		return true
	default:
		return false
	}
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
func (e engine) reduced(n *expr.Node) *expr.Node {
	if (n.Op() != expr.And && n.Op() != expr.Or) || e.self.MayBeReplaced(n.Op()) {
		return n
	}
	sides := [...]*expr.Node{e.reduced(n.Arg(0)), e.reduced(n.Arg(1))}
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

// planInfix postpones an operand that has a subquery, and skips it if the other is NULL.
func (e engine) planInfix(op expr.Op, operation dialects.Binary, left, right *expr.Node) dialects.Plan {
	plan := dialects.Plan{Operation: operation, Operands: dialects.Plans(left, right)}
	inRight := hasSubquery(right)
	if op == expr.Is || (!inRight && !hasSubquery(left)) {
		return plan
	}
	at := 0 // Of the left operand.
	if !inRight {
		slices.Reverse(plan.Operands)
		at = 1
	}
	plan.Operation = dialects.Stepwise(func(soFar []core.Value) (dialects.Outcome, bool) {
		switch {
		case len(soFar) == 2:
			return operation(soFar[at], soFar[1-at]), true
		case !soFar[0].IsNull():
			return dialects.Outcome{}, false
		}
		_, differs := e.self.Replacement(op.String(), core.Null(), core.Null())
		return skipSubquery.Gives(core.Null()), !differs
	})
	return plan
}

// planTerms appends the terms of a WHERE, which are tested in turn.
func (e engine) planTerms(terms []dialects.Plan, n *expr.Node) []dialects.Plan {
	if n.Op() == expr.And && !parsedOf(n).isZero && !e.self.MayBeReplaced(expr.And) {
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
	case op == expr.Not && !e.self.MayBeReplaced(op):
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
	if !canFail(n) || e.self.MayBeReplaced(n.Op()) {
		return dialects.Plan{}
	}
	both := e.self.Binary(n.Op())
	if side := e.reduced(n); side != n {
		return e.planReduced(n, side, both, wanted)
	}
	sides := []dialects.Plan{e.planCondition(n.Arg(0), wanted), e.planCondition(n.Arg(1), wanted)}
	inLeft, inRight := hasSubquery(n.Arg(0)), hasSubquery(n.Arg(1))
	if inLeft && !inRight {
		slices.Reverse(sides)
	}
	if wanted == forValue && !inLeft && !inRight {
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

// planReduced evaluates only one side. All the fields of n are still its operands, so that each is loaded.
func (e engine) planReduced(n, side *expr.Node, both dialects.Binary, wanted demand) dialects.Plan {
	_, isConstant := constantTruth(side)
	alone := func(soFar []core.Value) (dialects.Outcome, bool) {
		o := both(soFar[0], soFar[0])
		if isConstant {
			o.Rule = skipConstant
		}
		return o, true
	}
	operands := []dialects.Plan{e.planCondition(side, wanted)}
	for _, step := range n.Steps() {
		if isField(step) || step.Op() == expr.Record {
			operands = append(operands, dialects.Plan{Node: step})
		}
	}
	return dialects.Plan{Operation: dialects.Stepwise(alone), Operands: operands}
}

// planBetween skips the high end only in a condition.
func (e engine) planBetween(n *expr.Node, wanted demand) dialects.Plan {
	if (wanted == forValue && !hasCast(n)) || e.self.Binary(expr.LessOrEqual) == nil {
		return dialects.Plan{}
	}
	atLeast := e.infix(expr.GreaterOrEqual, n.Arg(0), n.Arg(1))
	atMost := e.infix(expr.LessOrEqual, n.Arg(0), n.Arg(2))
	return dialects.Plan{Operation: dialects.Stepwise(func(soFar []core.Value) (dialects.Outcome, bool) {
		if len(soFar) == 1 || (len(soFar) == 2 && wanted == forValue) {
			return dialects.Outcome{}, false
		}
		if o, differs := e.self.Replacement("in..", soFar[0], soFar[1], soFar[len(soFar)-1]); differs {
			return o, false // So it is given both ends in the end.
		}
		low := atLeast(soFar[0], soFar[1])
		if len(soFar) == 3 {
			return withinEnds(low, atMost(soFar[0], soFar[2])), true
		}
		_, settled := e.settles(expr.And, low.Value, wanted)
		return withinEnds(low, low), settled
	})}
}
