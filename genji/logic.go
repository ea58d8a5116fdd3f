package genji

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	truthyNull = rules.Engine.Says("genji.truthy.null", `!null`,
		"NULL is falsy, so NOT NULL is true: there is no three-valued logic")
	truthyBool = rules.Engine.Says("genji.truthy.bool", `!true`,
		"A BOOL is its own truth")
	truthyNumber = rules.Engine.Says("genji.truthy.number", `!0`,
		"A number is falsy only if it is zero, so NaN is truthy")
	truthyBlob = rules.Engine.Says("genji.truthy.blob", `!bytes("")`,
		"Every BLOB is truthy, even an empty one")
	truthyEmpty = rules.Engine.Says("genji.truthy.empty", `!""`,
		"A TEXT or a DOCUMENT is falsy only if it is empty, and an ARRAY with items is truthy")
	andBool = rules.Engine.Says("genji.and", `0 && 0`,
		"AND stops at a falsy operand, NULL included, and always gives a BOOL")
	orBool = rules.Engine.Says("genji.or", `0 || 0`,
		"OR stops at a truthy operand, and always gives a BOOL, never NULL")

	emptyArrayFalsy = rules.Departure.Says("genji.truthy.empty-array", `![]`,
		"The empty ARRAY is falsy, like every other empty value")
	emptyArrayRefused = rules.Departure.Refuses("genji.truthy.empty-array-refused", `![]`,
		"The engine fails on the empty ARRAY, because it looks for a first item")
)

func (e edition) truthy(x core.Value) dialects.Outcome {
	switch kind := x.Kind(); {
	case kind == core.KindNull:
		return truthyNull.GivesBool(false)
	case kind == core.KindBool:
		return truthyBool.Gives(x)
	case x.IsNumber():
		return truthyNumber.GivesBool(x.Float() != 0)
	case kind == core.KindBytes:
		return truthyBlob.GivesBool(true)
	case kind != core.KindArray || x.Len() > 0:
		return truthyEmpty.GivesBool(x.Len() > 0)
	case e.shipped:
		return emptyArrayRefused.Refuses()
	}
	return emptyArrayFalsy.GivesBool(false)
}

func (e edition) not(x core.Value) dialects.Outcome { return kit.Negated(e.self.Truthy(x)) }

// operand gives the truth of x by the operator's rule, unless it is refused or a departure decides it.
func (e edition) operand(x core.Value, operator *dialects.Rule) dialects.Outcome {
	truth := e.self.Truthy(x)
	if truth.Status() == dialects.Answered {
		truth.Rule = kit.DepartureOr(operator, truth)
	}
	return truth
}

func (e edition) shortCircuit(op expr.Op, left core.Value) (dialects.Outcome, bool) {
	if op == expr.And {
		truth := e.operand(left, andBool)
		return truth, !truth.Value.Bool()
	}
	truth := e.operand(left, orBool)
	return truth, op == expr.Or && (truth.Value.Bool() || truth.Status() != dialects.Answered)
}

func (e edition) and(a, b core.Value) dialects.Outcome {
	if early, decided := e.shortCircuit(expr.And, a); decided {
		return early
	}
	return e.operand(b, andBool)
}

func (e edition) or(a, b core.Value) dialects.Outcome {
	left, decided := e.shortCircuit(expr.Or, a)
	if decided {
		return left
	}
	return e.operand(b, left.Rule)
}
