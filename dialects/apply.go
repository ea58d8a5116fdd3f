package dialects

import (
	"fmt"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// Equal returns a == b, which in some languages can be null.
func (d *Dialect) Equal(a, b core.Value) (equal core.Value, err error) {
	equal, _, err = d.relate(expr.Equal, a, b)
	return
}

// Less returns a < b, which in some languages can be null or an error.
func (d *Dialect) Less(a, b core.Value) (less core.Value, err error) {
	less, _, err = d.relate(expr.Less, a, b)
	return
}

// Compare is the order of the language's sort, in the form that
// [slices.SortStableFunc] takes. It has no error to return, so values that the
// language refuses to sort still get a place; Apply(expr.Sort, list) reports those.
func (d *Dialect) Compare(a, b core.Value) (order int) {
	_, order, _ = d.relate(expr.Sort, a, b)
	return
}

// relatePlainly is relate with no shortcut.
func (d *Dialect) relatePlainly(op expr.Op, a, b core.Value) (answer core.Value, order int, err error) {
	switch {
	case op != expr.Sort:
		answer, err = d.Apply(op, a, b)
	case d.order != nil && max(a.Depth(), b.Depth()) <= core.MaxDepth:
		order = d.order(d.loadQuickly(a).Value, d.loadQuickly(b).Value)
	}
	return answer, order, err
}

// Cast returns "x as t". Like every result it is converted for output, so a datetime is text
// by then. To compare two as the language does, ask it in one expression, with [Dialect.Compile].
func (d *Dialect) Cast(x core.Value, t expr.Type) (core.Value, error) {
	return d.valueOf(expr.NewCast(expr.NewLiteral(x), t))
}

// Store returns what a column of type t gives back after x is written to it.
func (d *Dialect) Store(x core.Value, t expr.Type) (core.Value, error) {
	return d.valueOf(expr.NewStore(expr.NewLiteral(x), t))
}

// Apply returns the result of any other operation, such as expr.Add or
// expr.Sort. Comparisons and arithmetic on scalars do not allocate.
func (d *Dialect) Apply(op expr.Op, operands ...core.Value) (core.Value, error) {
	if !op.Takes(len(operands)) {
		return core.Null(), fmt.Errorf("%v cannot be applied to %d operands", op, len(operands))
	}
	if direct := d.operator(op).direct; direct != nil {
		if v, ok := d.runOnValues(direct, operands); ok {
			return v, nil
		}
	}
	args := make([]*expr.Node, len(operands))
	for i, operand := range operands {
		args[i] = expr.NewLiteral(operand)
	}
	return d.valueOf(expr.New(op, args...))
}

// directStep returns op on the first inputs, if op compiles to that whatever its operands are. Then no tree is needed.
func (d *Dialect) directStep(op expr.Op) *step {
	operator := d.operator(op)
	for count := range len(firstInputs) + 1 {
		if op.Takes(count) && operator.operation != nil && !operator.inspected && !d.operator(expr.Literal).inspected {
			return &step{operation: operator.operation, operands: firstInputs[:count]}
		}
	}
	return nil
}

var firstInputs = []step{{input: 1}, {input: 2}, {input: 3}}

// runOnValues runs a direct step with the operands as its inputs, and reports whether that
// gave a value. Any other outcome needs a tree after all, for the error to show.
func (d *Dialect) runOnValues(direct *step, operands []core.Value) (core.Value, bool) {
	var f frame
	for i, operand := range operands {
		if operand.Depth() > core.MaxDepth {
			return core.Null(), false
		}
		if hasOnly(operand, d.sem.Plain) {
			f.few[i].Value = operand
		} else if f.few[i] = d.load(operand); f.few[i].Status() != Answered {
			return core.Null(), false
		}
	}
	o := f.run(direct)
	if o.Status() == Answered {
		o = d.export(o)
	}
	return o.Value, o.Status() == Answered
}
