package dialects

import (
	"maps"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// Operation is a [Unary], a [Binary], a [Ternary], a [Variadic], a [Conditional] or a [Stepwise].
type Operation interface {
	takes(operands int) bool
}

// The shapes of an operation. Its operands are loaded, and none is an error.
type (
	// Unary is an operation on one value.
	Unary func(x core.Value) Outcome
	// Binary is an operation on two values.
	Binary func(a, b core.Value) Outcome
	// Ternary is an operation on three values, such as a value and the two ends of a range.
	Ternary func(x, low, high core.Value) Outcome
	// Variadic is an operation on any number of values.
	Variadic func(operands []core.Value) Outcome
	// Conditional is the test of an operation whose operands are pairs of a condition and a
	// value, and then perhaps a fallback. The result is the value of the first pair whose
	// condition passes, or the fallback, or null. Nothing else is evaluated. The last test gives the rule.
	Conditional func(condition core.Value) Outcome
	// Stepwise is an operation that may not need all its operands. It is asked after each, with the values so
	// far. Once it is done the rest are not evaluated, and so cannot fail. After the last, its outcome stands.
	Stepwise func(soFar []core.Value) (o Outcome, done bool)
)

func (f Unary) takes(operands int) bool   { return f != nil && operands == 1 }
func (f Binary) takes(operands int) bool  { return f != nil && operands == 2 }
func (f Ternary) takes(operands int) bool { return f != nil && operands == 3 }
func (f Variadic) takes(int) bool         { return f != nil }
func (f Conditional) takes(int) bool      { return f != nil }

func (f Stepwise) takes(operands int) bool { return f != nil && operands > 0 }

// isSet is false of a nil function, as well as of no operation.
func isSet(f Operation) bool { return f != nil && (f.takes(1) || f.takes(2) || f.takes(3)) }

// call applies an operation to as many of the operands as it takes.
func call(operation Operation, operands []core.Value) Outcome {
	var first [3]core.Value
	copy(first[:], operands)
	switch f := operation.(type) {
	case Unary:
		return f(first[0])
	case Conditional:
		return f(first[0])
	case Binary:
		return f(first[0], first[1])
	case Ternary:
		return f(first[0], first[1], first[2])
	case Variadic:
		return f(operands)
	case Stepwise:
		o, _ := f(operands)
		return o
	}
	return Outcome{}
}

// Plan says how a node is computed, where that depends on how it is written. The zero Plan is the usual way.
type Plan struct {
	Operation Operation // If nil, the node's usual one.
	Operands  []Plan    // If nil, the node's own.
	// Node is set in an operand, to the expression that it computes. With nothing else set, that is compiled
	// as anywhere else. An operand with an Operation needs no Node.
	Node *expr.Node
	// Then, if not nil, may amend the outcome where that is a value. Its rule is nil if no reason is wanted.
	Then func(Outcome) Outcome
	// Caveat, if not nil, is a rule whose sentence joins the reason where the outcome is an error.
	Caveat *Rule

	// Constants are parts of the node that read no field, and that the engine computes before it runs
	// anything. If one fails then so does the node, and the sentence of Folding joins the reason.
	Constants []*expr.Node
	Folding   *Rule
}

// amendment is the Then and the Caveat of a plan, as an operation on the step that the rest of the plan makes.
type amendment struct {
	then   func(Outcome) Outcome
	caveat *Rule
}

func (*amendment) takes(operands int) bool { return operands == 1 }

// Plans returns the usual plan for each node, to be the Operands of another.
func Plans(nodes ...*expr.Node) []Plan {
	plans := make([]Plan, len(nodes))
	for i, n := range nodes {
		plans[i].Node = n
	}
	return plans
}

// operator is what a dialect does for one Op.
type operator struct {
	operation Operation // Nil if it is unsupported.
	inspected bool
	direct    *step // See directStep.
}

func (d *Dialect) operator(op expr.Op) operator {
	if int(op) >= len(d.operators) {
		return operator{inspected: d.sem.inspects(op)}
	}
	return d.operators[op]
}

// available returns each operation that is set in a field of s, and those that follow from them.
func (s *Semantics) available() map[expr.Op]Operation {
	ops := map[expr.Op]Operation{
		expr.Datetime: s.Datetime, expr.Regex: s.Regex, expr.Function: s.Function,
		expr.Pair: s.Pair, expr.Range: s.Range, expr.OpenRange: s.OpenRange,
		expr.Coalesce: s.Coalesce, expr.Or: s.Or, expr.And: s.And, expr.Not: s.Not, expr.Truthy: s.Truthy,
		expr.Equal: s.Equal, expr.NotEqual: s.NotEqual, expr.Is: s.Is,
		expr.Add: s.Add, expr.Subtract: s.Subtract, expr.Multiply: s.Multiply, expr.Divide: s.Divide,
		expr.Remainder: s.Remainder, expr.Power: s.Power, expr.Negate: s.Negate, expr.Concat: s.Concat,
		expr.In: s.In, expr.InRange: s.InRange, expr.InOpenRange: s.InOpenRange,
		expr.Get: s.Get, expr.Slice: s.Slice, expr.OpenSlice: s.OpenSlice,
		expr.Sort: s.Sort, expr.Distinct: s.Distinct, expr.Sum: s.Sum,
	}
	maps.DeleteFunc(ops, func(_ expr.Op, f Operation) bool { return !isSet(f) })
	if s.NotEqual == nil && s.Equal != nil {
		ops[expr.NotEqual] = negation(s.Equal)
	}
	if compare := s.Compare; compare != nil {
		for _, op := range comparisons {
			ops[op] = Binary(func(a, b core.Value) Outcome { return compare(op, a, b) })
		}
	}
	named := maps.Clone(ops)
	for op, synonym := range s.Synonyms {
		if op.IsInfix() && synonym.IsInfix() && named[op] == nil && named[synonym] != nil {
			ops[op] = named[synonym]
		}
	}
	return ops
}

// byName returns the available operations and the functions, by [expr.Node.Operation].
func (s *Semantics) byName() map[string]Operation {
	named := cloneMap(s.Functions)
	maps.DeleteFunc(named, func(_ string, f Operation) bool { return !isSet(f) })
	for op, operation := range s.available() {
		named[op.String()] = operation
	}
	return named
}

// Binary returns what the dialect does for an operator on two values, with Synonyms and
// defaults applied, or nil. It is for a Plan that evaluates the operands in an order of its own.
func (s *Semantics) Binary(op expr.Op) Binary {
	both, _ := s.operations[op.String()].(Binary)
	return both
}

// resolveOperations decides what d does for each Op and each function.
func (d *Dialect) resolveOperations() {
	s, missing, ops := d.sem, d.sem.missing(), d.sem.available()
	switch {
	case s.Absent != nil && s.Keeps != nil:
		ops[expr.Keeps] = filter(s.Keeps)
	case s.Absent != nil && s.Truthy != nil:
		ops[expr.Keeps] = filter(s.Truthy)
	}
	d.order, s.operations = s.Order, s.byName()
	s.keepCallable(d.rules)
	d.findReplacedLogic()
	for op, operation := range ops {
		for int(op) >= len(d.operators) {
			d.operators = append(d.operators, d.operator(expr.Op(len(d.operators))))
		}
		if !d.needs(op.String(), missing) {
			d.operators[op].operation = s.compiled(op, operation, missing)
			d.operators[op].direct = d.directStep(op)
		}
	}
	d.functions = maps.Clone(s.Functions)
	maps.DeleteFunc(d.functions, func(name string, _ Operation) bool { return d.needs(name, missing) })
	d.takesShortcut = s.UsualScalars && missing&(OnEqual|OnCompare|OnOrder) == 0 &&
		d.operator(expr.Equal).direct != nil && d.operator(expr.Less).direct != nil
}

// compiled returns an operation in the form that a step has.
func (s *Semantics) compiled(op expr.Op, operation Operation, missing Foundation) Operation {
	both, isBinary := operation.(Binary)
	switch {
	case !isBinary:
		return operation
	case slices.Contains(logicalOps, op):
		return s.logical(op, both)
	case slices.Contains(comparisons, op) && missing&OnCompare == 0:
		return &infix{op: op, both: both, compare: s.Compare}
	}
	return &infix{both: both}
}

var comparisons = []expr.Op{expr.Less, expr.LessOrEqual, expr.Greater, expr.GreaterOrEqual}

// negation flips a boolean answer, and passes on any other.
func negation(test Binary) Binary {
	return func(a, b core.Value) Outcome {
		o := test(a, b)
		if o.Value.Kind() == core.KindBool {
			o.Value = core.Bool(!o.Value.Bool())
		}
		return o
	}
}
