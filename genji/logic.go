package genji

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	truthyNull = rules.Engine.Says("genji.truthy.null", `truthy(null)`,
		"NULL is falsy")
	truthyBool = rules.Engine.Says("genji.truthy.bool", `!true`,
		"True is truthy, and false is falsy")
	truthyNumber = rules.Engine.Says("genji.truthy.number", `truthy(0)`,
		"A number is falsy only if it is zero")
	truthyNaN = rules.Engine.Says("genji.truthy.nan", `truthy(nan)`,
		"NaN is not zero, so it is truthy")
	truthyBlob = rules.Engine.Says("genji.truthy.blob", `truthy(bytes(""))`,
		"Every BLOB is truthy, whatever its length")
	truthyEmpty = rules.Engine.Says("genji.truthy.empty", `truthy("")`,
		"A TEXT or a DOCUMENT is falsy only if it is empty")
	truthyArray = rules.Engine.Says("genji.truthy.array", `truthy([false])`,
		"An ARRAY with items is truthy, whatever they are")

	emptyArrayFalsy = rules.Departure.Says("genji.truthy.empty-array", `truthy([])`,
		"The empty ARRAY is falsy, like an empty TEXT or DOCUMENT")
	emptyArrayRefused = rules.Departure.Refuses("genji.truthy.empty-array-refused", `truthy([])`,
		"The engine fails on an empty ARRAY that the query makes, because it looks for a first item")
)

func (e edition) truthy(x core.Value) dialects.Outcome {
	switch kind := x.Kind(); {
	case kind == core.KindBool:
		return truthyBool.Gives(x)
	case kind == core.KindNull:
		return truthyNull.GivesBool(false)
	case math.IsNaN(x.Float()):
		return truthyNaN.GivesBool(true)
	case x.IsNumber():
		return truthyNumber.GivesBool(x.Float() != 0)
	case kind == core.KindBytes:
		return truthyBlob.GivesBool(true)
	case kind != core.KindArray:
		return truthyEmpty.GivesBool(x.Len() > 0)
	case x.Len() > 0:
		return truthyArray.GivesBool(true)
	case e.shipped:
		return emptyArrayRefused.Refuses()
	}
	return emptyArrayFalsy.GivesBool(false)
}

var (
	notNull = rules.Engine.Says("genji.not.null", `!null`,
		"NULL is falsy, so NOT NULL is true: there is no three-valued logic")
	andBool = rules.Engine.Says("genji.and", `1 && "a"`,
		"AND gives true if both sides are truthy, and stops with false at a falsy one")
	andNull = rules.Engine.Says("genji.and.null", `true && null`,
		"NULL is falsy, so AND gives false and not NULL")
	orBool = rules.Engine.Says("genji.or", `0 || "a"`,
		"OR stops with true at a truthy side, and gives false if neither is truthy")
	orNull = rules.Engine.Says("genji.or.null", `false || null`,
		"NULL is falsy, so OR gives false and not NULL")
)

func not(s *dialects.Semantics) dialects.Unary {
	negate := kit.Not(s)
	return func(x core.Value) dialects.Outcome {
		o := negate(x)
		if o.Rule != nil && o.Rule.ID == truthyNull.ID {
			o.Rule = notNull
		}
		return o
	}
}

// operand tests x for AND or OR. The reason is the operator's, unless the test fails or a departure decides it.
func (e edition) operand(x core.Value, usual, forNull *dialects.Rule) dialects.Outcome {
	truth := e.self.Truthy(x)
	switch {
	case truth.Rule == truthyNull:
		return forNull.Gives(truth.Value)
	case truth.Status() == dialects.Answered && truth.Rule != emptyArrayFalsy:
		return usual.Gives(truth.Value)
	}
	return truth
}

func (e edition) shortCircuit(op expr.Op, left core.Value) (dialects.Outcome, bool) {
	if op == expr.And {
		truth := e.operand(left, andBool, andNull)
		return truth, !truth.Value.Bool()
	}
	truth := e.operand(left, orBool, orNull)
	return truth, op == expr.Or && (truth.Value.Bool() || truth.Status() != dialects.Answered)
}

func (e edition) and(a, b core.Value) dialects.Outcome {
	left := e.operand(a, andBool, andNull)
	if !left.Value.Bool() {
		return left
	}
	return e.operand(b, andBool, andNull)
}

func (e edition) or(a, b core.Value) dialects.Outcome {
	left, decided := e.shortCircuit(expr.Or, a)
	if decided {
		return left
	}
	right := e.operand(b, orBool, orNull)
	isLeftNotable := left.Rule == emptyArrayFalsy || (a.IsNull() && !right.Value.Bool())
	if isLeftNotable && right.Status() == dialects.Answered {
		right.Rule = kit.DepartureOr(left.Rule, right)
	}
	return right
}
