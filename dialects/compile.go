package dialects

import (
	"fmt"

	"github.com/typelens/typelens/core/expr"
)

// code is a compiled expression: all that does not depend on the record is decided.
type code struct {
	dialect *Dialect
	tree    *expr.Node
	root    step
	logic   *logic // The root as tables, if it is a Program's filter.
	inputs  []input
	// readsAnyField says that the inputs may not be all that it reads: it has "@", or a Special.
	readsAnyField bool
}

// step is a compiled node: an operation on other steps, one of the inputs, or a constant.
type step struct {
	operation     Operation
	operands      []step
	input         int32      // Counted from 1, if there is no operation.
	op            expr.Op    // For the reason, if it has operands.
	buildsNothing bool       // Whether its result is a boolean, an operand or a part of one, and so is free.
	constant      Outcome    // If there is neither an operation nor an input.
	node          *expr.Node // For a [Part]. A constant has none.
}

// amended wraps s in the Then and the Caveat of a plan, if it has either.
func (s step) amended(plan *Plan) step {
	if plan.Then == nil && plan.Caveat == nil {
		return s
	}
	return step{operation: &amendment{plan.Then, plan.Caveat}, operands: []step{s}}
}

// isComputed reports whether s is more than an input or a constant.
func (s *step) isComputed() bool { return s.unwrapped().operation != nil }

// unwrapped returns the step that s amends or observes, or else s.
func (s *step) unwrapped() *step {
	switch s.operation.(type) {
	case *amendment, observed:
		return s.operands[0].unwrapped()
	}
	return s
}

// compile takes a tree that has no parameter, unless it is for [Part]s.
// If the dialect does not support it, the code gives the reason.
// Each node that has a position records its outcome there, for a trace.
func (d *Dialect) compile(n *expr.Node, positions map[*expr.Node]int) code {
	c := compiler{code: code{dialect: d, tree: n}, observed: positions}
	if rule := d.unsupported(n); rule != nil {
		c.root.constant = rule.Refuses()
	} else {
		body, _, _ := n.Body()
		c.root = c.node(body)
	}
	return c.code
}

type compiler struct {
	code
	positions map[inputKey]int
	observed  map[*expr.Node]int
	folding   budget // All the constants that are computed here share it.
}

type inputKey struct {
	op   expr.Op
	name string
}

func (c *compiler) node(n *expr.Node) step {
	if n.Op() == expr.Literal {
		return step{constant: c.dialect.load(n.Value())}
	}
	s := c.inspected(n)
	if position, isObserved := c.observed[n]; isObserved {
		return step{operation: observed{position}, operands: []step{s}}
	}
	return s
}

// inspected asks the language how n is computed.
func (c *compiler) inspected(n *expr.Node) step {
	s := c.dialect.sem
	if !c.dialect.operator(n.Op()).inspected {
		return c.planned(&Plan{Node: n})
	}
	var plan Plan
	if s.Plan != nil {
		plan = s.Plan(n)
	}
	plan.Node = n
	usual := c.planned(&plan).amended(&plan)
	if s.Special == nil {
		return usual
	}
	c.readsAnyField = true
	isUsual := plan.Operands == nil && plan.Then == nil && plan.Caveat == nil
	return step{operation: &special{c.dialect, n, usual, isUsual}}
}

// planned compiles all of a plan except its Then and its Caveat.
func (c *compiler) planned(plan *Plan) step {
	d, n := c.dialect, plan.Node
	if plan.Operation == nil {
		switch n.Op() {
		case expr.Literal:
			return c.node(n)
		case expr.Field, expr.Member, expr.Record:
			return c.input(n)
		case expr.Parameter:
			return step{node: n}
		default:
		}
	}
	s := step{operation: plan.Operation, operands: c.operands(plan), node: n}
	if n != nil {
		s.op, s.buildsNothing = n.Op(), buildsNothing(n.Op())
	}
	if s.operation == nil {
		s.operation = d.usualOperation(n)
	}
	if both, isBinary := s.operation.(Binary); isBinary && both != nil { // A function's, or a plan's.
		s.operation = &infix{both: both}
	}
	switch {
	case s.operation != nil && s.operation.takes(len(s.operands)):
		return c.unlessConstantFails(plan, s)
	case s.operation == nil: // A plan has brought in what the language lacks, or a With is not outermost.
		return step{constant: d.rules.lacks("plan", "way to compute "+n.Operation()+" here").Refuses()}
	}
	panic(fmt.Sprintf("dialects: %s has a plan whose operation does not take %d operands", d, len(s.operands)))
}

// unlessConstantFails runs a plan's constants, once, and returns the first failure in place of the usual step.
func (c *compiler) unlessConstantFails(plan *Plan, usual step) step {
	for _, n := range plan.Constants {
		constant := c.node(n)
		if n.Parameters() != nil { // It has no value yet.
			usual = step{operation: Variadic(lastOperand), operands: []step{constant, usual}}
			continue
		}
		f := frame{dialect: c.dialect, explaining: true, budget: c.folding}
		o := f.run(&constant)
		switch c.folding = f.budget; {
		case f.isSpent():
			return constant // So that each run meets the limit itself.
		case o.Status() != Answered:
			return step{constant: Outcome{Rule: o.Rule.after(plan.Folding)}}
		}
	}
	return usual
}

func (c *compiler) operands(plan *Plan) []step {
	if plan.Operands == nil && plan.Node != nil {
		steps := make([]step, plan.Node.Len())
		for i := range steps {
			steps[i] = c.node(plan.Node.Arg(i))
		}
		return steps
	}
	steps := make([]step, len(plan.Operands))
	for i := range steps {
		if operand := &plan.Operands[i]; operand.Operation == nil && operand.Operands == nil {
			steps[i] = c.node(operand.Node).amended(operand)
		} else {
			steps[i] = c.planned(operand).amended(operand)
		}
	}
	return steps
}

// input gives a field one place among the inputs, however often it is read.
func (c *compiler) input(n *expr.Node) step {
	if rule := c.dialect.lacks(n); rule != nil {
		return step{constant: rule.Refuses()}
	}
	key := inputKey{n.Op(), n.Name()}
	if c.positions[key] == 0 {
		if c.positions == nil {
			c.positions = map[inputKey]int{}
		}
		c.inputs = append(c.inputs, c.dialect.newInput(n))
		c.positions[key] = len(c.inputs)
		c.readsAnyField = c.readsAnyField || n.Op() == expr.Record
	}
	return step{input: int32(c.positions[key]), node: n}
}

// usualOperation returns nil if d has none for n.
func (d *Dialect) usualOperation(n *expr.Node) Operation {
	var conversion Unary
	switch n.Op() {
	case expr.Array, expr.Object:
		return &container{d, n}
	case expr.Call:
		return d.functions[n.Name()]
	case expr.Cast:
		conversion = d.sem.Casts[n.Type()]
	case expr.Store:
		conversion = d.sem.Columns[n.Type()]
	default:
		return d.operator(n.Op()).operation
	}
	if conversion == nil {
		return nil
	}
	return conversion
}
