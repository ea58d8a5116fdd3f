package cozo

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	logicTypes = rules.Engine.Refuses("cozo.logic.types", `!0`,
		"A condition must be a Bool: nothing else is truthy or falsy")
	logicNull = rules.Engine.Refuses("cozo.logic.null", `!null`,
		"A condition must be a Bool, and null is neither true nor false")
	truthyBool = rules.Engine.Says("cozo.truthy", `truthy(true)`,
		"A Bool is used directly as a condition")
	notBool = rules.Engine.Says("cozo.not", `!true`,
		"! turns true into false, and false into true")
	andBools = rules.Engine.Says("cozo.and", `true && false`,
		"&& is true only if all of its operands are")
	andUnchecked = rules.Engine.Says("cozo.and.unchecked", `false && 0`,
		"After a false operand, && does not check that the next is a Bool")
	orBools = rules.Engine.Says("cozo.or", `false || true`,
		"|| is true if any of its operands is")
	orUnchecked = rules.Engine.Says("cozo.or.unchecked", `true || 0`,
		"After a true operand, || does not check that the next is a Bool")
	coalesceFirst = rules.Engine.Says("cozo.coalesce", `null ?? 7`,
		"~ gives its left operand, or the right one if that is null")

	andEager = rules.Engine.Notes("cozo.and.eager", `null != null && null > "a"`,
		"&& evaluates its right side even after false")
	orEager = rules.Engine.Notes("cozo.or.eager", `null == null || null > "a"`,
		"|| evaluates its right side even after true")
	coalesceEager = rules.Engine.Notes("cozo.coalesce.eager", `7 ?? 1 + null`,
		"~ evaluates its right side even where the left is not null")

	branchTaken = rules.Engine.Says("cozo.if.true", `if(true, 1, 1 + null)`,
		"A true condition picks the value after it, and no other is evaluated")
	branchPassed = rules.Engine.Says("cozo.if.false", `if(false, 1 + null, 2)`,
		"With no true condition, the result is the other branch, or null if there is none")
	condOdd = rules.Engine.Refuses("cozo.cond.odd", `cozo::cond(false, 1, 2)`,
		"cond() has no default: a last value with no condition gets the condition null, which is not a Bool")
)

func truthy(x core.Value) dialects.Outcome {
	switch x.Kind() {
	case core.KindBool:
		return truthyBool.Gives(x)
	case core.KindNull:
		return logicNull.Refuses()
	default:
		return logicTypes.Refuses()
	}
}

// condition tests x. The reason is the operator's rule, unless the test fails.
func (e edition) condition(x core.Value, operator *dialects.Rule) dialects.Outcome {
	truth := e.self.Truthy(x)
	if truth.Status() == dialects.Answered {
		truth.Rule = operator
	}
	return truth
}

func (e edition) not(x core.Value) dialects.Outcome { return kit.Negated(e.condition(x, notBool)) }

// connective is && or ||.
type connective struct {
	decisive         bool // The truth of an operand that decides the result.
	usual, unchecked *dialects.Rule
}

var (
	conjunction = connective{false, andBools, andUnchecked}
	disjunction = connective{true, orBools, orUnchecked}
)

// connect tests operands in turn, up to the first that decides.
func (e edition) connect(by *connective, operands ...core.Value) dialects.Outcome {
	for i, x := range operands {
		truth := e.condition(x, by.usual)
		switch {
		case truth.Status() != dialects.Answered:
			return truth
		case truth.Value.Bool() != by.decisive:
		case slices.ContainsFunc(operands[i+1:], isNonBool):
			return by.unchecked.GivesBool(by.decisive)
		default:
			return truth
		}
	}
	return by.usual.GivesBool(!by.decisive)
}

func isNonBool(x core.Value) bool { return x.Kind() != core.KindBool }

func (e edition) and(a, b core.Value) dialects.Outcome { return e.connect(&conjunction, a, b) }

func (e edition) or(a, b core.Value) dialects.Outcome { return e.connect(&disjunction, a, b) }

func coalesce(a, b core.Value) dialects.Outcome {
	if a.IsNull() {
		return coalesceFirst.Gives(b)
	}
	return coalesceFirst.Gives(a)
}

// eager explains the failure of a right operand that was not needed, given the left one.
func eager(op expr.Op, left core.Value) *dialects.Rule {
	switch {
	case op == expr.And && left.Kind() == core.KindBool && !left.Bool():
		return andEager
	case op == expr.Or && left.Bool():
		return orEager
	case op == expr.Coalesce && !left.IsNull():
		return coalesceEager
	}
	return nil
}

// branch tests a condition of if() or cond().
func (e edition) branch(x core.Value) dialects.Outcome {
	truth := e.condition(x, branchPassed)
	if truth.Value.Bool() {
		truth.Rule = branchTaken
	}
	return truth
}

// planCond gives a failing condition to a last value that has none.
func (e edition) planCond(n *expr.Node) dialects.Plan {
	if _, takesPairs := e.self.Functions[n.Name()].(dialects.Conditional); !takesPairs || n.Len()%2 == 0 {
		return dialects.Plan{}
	}
	fails := dialects.Variadic(func([]core.Value) dialects.Outcome { return condOdd.Refuses() })
	operands := slices.Insert(dialects.Plans(n.Args()...), n.Len()-1, dialects.Plan{Operation: fails})
	return dialects.Plan{Operands: operands}
}
