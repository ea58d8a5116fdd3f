package dialects

import (
	"fmt"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// maxCastText bounds the text that the casts of one expression may make. Each
// cast of a container can double it, so a short expression could fill any memory.
const maxCastText = 64 << 20

// ErrTooMuchText refuses an expression whose casts make more text than the limit.
var ErrTooMuchText = fmt.Errorf("the casts in this expression make more text than the limit of %d MiB", maxCastText>>20)

// Evaluate answers n. An outcome of "error" or "unsupported" is an answer: the
// error is only for an expression past a limit of typelens itself.
func (d *Dialect) Evaluate(n *expr.Node) (Result, error) {
	if n.Depth() > core.MaxDepth {
		return Result{}, core.ErrTooDeep
	}
	return d.evaluate(n)
}

func (d *Dialect) evaluate(n *expr.Node) (Result, error) {
	if rule := d.unsupported(n); rule != nil {
		return Result{Outcome: rule.Refuses()}, nil
	}
	e := evaluation{Dialect: d}
	if d.sem.Special != nil {
		e.operand = e.node
	}
	o := e.node(n)
	switch {
	case e.castText > maxCastText:
		return Result{}, ErrTooMuchText
	case o.Status() != Answered:
		return Result{Outcome: Outcome{Rule: o.Rule}}, nil
	case o.Rule == nil:
		o.Rule = d.rules.unexplained
	}
	if d.sem.TypeName == nil {
		return Result{d.export(o), o.Value.Kind().String()}, nil
	}
	return Result{d.export(o), d.sem.TypeName(o.Value)}, nil
}

func (d *Dialect) isPlain(traits core.Traits) bool {
	return traits&^d.sem.Plain == 0 && d.sem.Plain != 0
}

func (d *Dialect) load(v core.Value) Outcome {
	switch {
	case v.Has(core.HasOpaque):
		return d.rules.noForeignType.Refuses()
	case d.sem.Load != nil:
		return d.sem.Load(v)
	case v.Has(core.HasBytes):
		return d.rules.noBytes.Refuses()
	}
	return d.rules.literal.Gives(v)
}

func (d *Dialect) export(o Outcome) Outcome {
	if d.sem.Export == nil {
		return o
	}
	exported := d.sem.Export(o.Value)
	if exported.Status() == Answered {
		exported.Rule = o.Rule
	}
	return exported
}

// evaluation is the state of one walk over a tree.
type evaluation struct {
	*Dialect
	operand  func(*expr.Node) Outcome // The method node, made once for Special.
	castText int
}

// node evaluates operands from left to right, and stops at the first that is no value.
func (e *evaluation) node(n *expr.Node) Outcome {
	op := n.Op()
	if op == expr.Literal {
		return e.load(n.Value())
	}
	if e.sem.Special != nil {
		if o, taken := e.sem.Special(n, e.operand); taken {
			return o
		}
	}
	if op == expr.Array || op == expr.Object {
		return e.container(n)
	}
	var operands [3]core.Value
	for i := range n.Len() {
		o := e.node(n.Arg(i))
		if o.Status() != Answered {
			return o
		}
		if i == 0 && op >= expr.Coalesce && op <= expr.And && e.sem.ShortCircuit != nil {
			if early, decided := e.sem.ShortCircuit(op, o.Value); decided {
				return early
			}
		}
		operands[i] = o.Value
	}
	switch {
	case op == expr.Cast:
		return e.convert(e.sem.Casts[n.Type()], operands[0])
	case op == expr.Store:
		return e.convert(e.sem.Columns[n.Type()], operands[0])
	case n.Len() == 1:
		return e.unary[op](operands[0])
	case n.Len() == 2:
		return e.binary[op](operands[0], operands[1])
	}
	return e.ternary[op](operands[0], operands[1], operands[2])
}

func (e *evaluation) convert(cast Unary, x core.Value) Outcome {
	if e.castText > maxCastText {
		return e.rules.unexplained.Refuses()
	}
	o := cast(x)
	if o.Value.Kind() == core.KindString && x.Kind() != core.KindString {
		e.castText += o.Value.Len()
	}
	return o
}

func (e *evaluation) container(n *expr.Node) Outcome {
	items := make([]core.Value, n.Len())
	for i := range items {
		o := e.node(n.Arg(i))
		if o.Status() != Answered {
			return o
		}
		items[i] = o.Value
	}
	if n.Op() == expr.Array {
		return e.rules.array.Gives(core.Array(items...))
	}
	members := make([]core.Member, len(items))
	for i, item := range items {
		members[i] = core.Member{Key: n.Key(i), Value: item}
	}
	switch object := core.Object(members...); {
	case e.sem.Object != nil:
		return e.sem.Object(object)
	case e.sem.Load != nil:
		return e.sem.Load(object)
	default:
		return e.rules.literal.Gives(object)
	}
}
