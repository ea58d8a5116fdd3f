package dialects

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// Part is one operation of an expression, as the dialect arranges it. Unlike a sub-expression, its outcome
// depends only on those of its operands, so a caller can compute it once for many records.
// Which parts an expression has is the compiler's business, and may differ between releases.
type Part struct {
	Node     *expr.Node // What it computes, or nil if the dialect added it.
	Operands []Part
	// Run returns its outcome, without the notes of a full reason. It asks for the operands that it needs, in order.
	// For a field, root is the record as a literal, and for a parameter its value. It is for one goroutine at a time.
	Run func(root *expr.Node, operand func(i int) Outcome) Outcome
}

// Parts compiles an expression that may have parameters, but no "with". The whole is converted for output.
func (d *Dialect) Parts(n *expr.Node) Part {
	compiled := d.compile(n, nil)
	output := func(_ *expr.Node, operand func(int) Outcome) Outcome { return d.resultOf(n, operand(0)).Outcome }
	return Part{Operands: []Part{compiled.part(compiled.root)}, Run: output}
}

func (c *code) part(s step) Part {
	if s.operation == nil {
		return Part{Node: s.node, Run: func(root *expr.Node, _ func(int) Outcome) Outcome { return c.leafOn(&s, root) }}
	}
	if _, isFilter := s.operation.(filter); isFilter && len(s.operands) > 1 { // So that each gives only a boolean.
		first, rest := s, s
		first.operands, rest.operands = s.operands[:1], s.operands[1:]
		s = step{operation: Stepwise(untilDropped), operands: []step{first, rest}}
	}
	p := Part{Node: s.node}
	var current func(int) Outcome
	standIns := make([]step, len(s.operands))
	for i, operand := range s.operands {
		p.Operands = append(p.Operands, c.part(operand))
		standIns[i] = step{operation: Variadic(func([]core.Value) Outcome { return current(i) }), buildsNothing: true}
	}
	s.operands = standIns
	p.Run = func(_ *expr.Node, operand func(int) Outcome) Outcome {
		current = operand
		f := frame{dialect: c.dialect}
		return f.run(&s)
	}
	return p
}

func untilDropped(kept []core.Value) (o Outcome, done bool) {
	last := kept[len(kept)-1]
	return Outcome{Value: last}, !last.Bool()
}

// leafOn returns the outcome of a field, a parameter or a constant.
func (c *code) leafOn(s *step, root *expr.Node) Outcome {
	f := frame{record: root.Value()}
	switch {
	case s.input > 0:
		in := &c.inputs[s.input-1]
		value, isPresent := f.record.Field(in.name)
		return c.dialect.loadInput(&f, in, value, isPresent)
	case s.node == nil:
		return s.constant
	case root.Op() == expr.Literal:
		return c.dialect.load(root.Value())
	}
	value := c.dialect.compile(root, nil)
	return value.runOn(&f, core.Null())
}

// lastOperand gives the last of its operands, once the others have not failed.
func lastOperand(operands []core.Value) Outcome { return Outcome{Value: operands[len(operands)-1]} }
