package sqlite

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	truthyNull = rules.Engine.Says("sqlite.truthy.null", `truthy(null)`,
		"NULL is not true")
	truthyNumber = rules.Engine.Says("sqlite.truthy.number", `truthy(0.5)`,
		"A number is true unless it is zero")
	truthyText = rules.Engine.Says("sqlite.truthy.text", `truthy("true")`,
		"A TEXT or a BLOB is true only if it starts with a number that is not zero")
	notNull = rules.Engine.Says("sqlite.not.null", `!null`,
		"NULL is unknown, so NOT NULL is too")
	andTruth = rules.Engine.Says("sqlite.and", `2 && 0`,
		"AND is false if either side is zero as a number, and true if neither is")
	orTruth = rules.Engine.Says("sqlite.or", `0 || 2`,
		"OR is true if either side is not zero as a number, and false if both are")
	logicNull = rules.Engine.Says("sqlite.logic.null", `1 && null`,
		"AND and OR give NULL if one side is NULL and the other does not settle it")
	coalesceFirst = rules.Engine.Says("sqlite.coalesce", `null ?? 0`,
		"coalesce gives its first operand, unless that is NULL, and only then evaluates the second")
)

func truthy(x core.Value) dialects.Outcome {
	switch classOf(x) {
	case classNull:
		return truthyNull.GivesBool(false)
	case classNumber:
		return truthyNumber.GivesBool(realOf(x) != 0)
	default:
		return truthyText.GivesBool(realOf(x) != 0)
	}
}

func (e engine) not() dialects.Unary {
	negate := kit.Not(e.self)
	return func(x core.Value) dialects.Outcome {
		if x.IsNull() {
			return notNull.Gives(x)
		}
		return negate(x)
	}
}

func (e engine) and(a, b core.Value) dialects.Outcome { return e.connect(expr.And, a, b) }
func (e engine) or(a, b core.Value) dialects.Outcome  { return e.connect(expr.Or, a, b) }

func (e engine) connect(op expr.Op, a, b core.Value) dialects.Outcome {
	for _, side := range [...]core.Value{a, b} {
		if o, settled := e.shortCircuit(op, side); settled {
			return o
		}
	}
	if a.IsNull() || b.IsNull() {
		return logicNull.Gives(core.Null())
	}
	return connectiveRule(op).GivesBool(op == expr.And)
}

func connectiveRule(op expr.Op) *dialects.Rule {
	if op == expr.And {
		return andTruth
	}
	return orTruth
}

// shortCircuit answers if one side settles it. Where the other side of AND or OR can fail, a plan takes over.
func (e engine) shortCircuit(op expr.Op, side core.Value) (dialects.Outcome, bool) {
	if op == expr.Coalesce || side.IsNull() {
		return coalesce(side, core.Null()), !side.IsNull()
	}
	truth := e.self.Truthy(side)
	if truth.Status() != dialects.Answered {
		return truth, true
	}
	return connectiveRule(op).Gives(truth.Value), truth.Value.Bool() == (op == expr.Or)
}

func coalesce(a, b core.Value) dialects.Outcome {
	if a.IsNull() {
		a = b
	}
	return coalesceFirst.Gives(plain(a))
}
