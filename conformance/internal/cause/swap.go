package cause

import (
	"slices"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// swap asks each of two dialects a step again, with the other's values in place of some operands.
type swap struct {
	sides [2]struct {
		step   *probe   // Nil if there is no such question, as where the other has failed on all of them.
		values []*probe // Each of those values alone, since a dialect may be unable to hold it.
	}
	isPartial bool // Whether a dialect has no value to give for some operand: it fails, or the notation has none.
}

// probe is a question for one dialect.
type probe struct {
	tree   *expr.Node
	result dialects.Result
}

// effect is what a swap does.
type effect uint8

const (
	noEffect   effect = iota // One dialect has the other's operands, and still gives what it gave.
	someEffect               // Or none that could be ruled out.
	obstructs                // An operand has no value to swap, which is a difference in itself.
	settles                  // One dialect now gives what the other gave.
)

func (d *descent) newSwap(batches []ask.Batch, operands []int) (s swap) {
	for side, dialect := range d.pair {
		asked, literals := &s.sides[side], map[int]*expr.Node{}
		for _, operand := range operands {
			other := d.result(operand, 1-side)
			if other.Status() != dialects.Answered || other.Value.Has(core.HasOpaque) {
				s.isPartial = true
				continue
			}
			literals[operand] = expr.NewLiteral(other.Value)
			asked.values = append(asked.values, newProbe(&batches[dialect], literals[operand]))
		}
		if len(literals) > 0 {
			asked.step = newProbe(&batches[dialect], d.input.Close(d.replaced(d.user, literals)))
		}
	}
	return s
}

// askWithEither is for a logical operator whose right operand is a suspect, to see if one side's value depends on that.
func (d *descent) askWithEither(batches []ask.Batch, side int) (probes []*probe) {
	op, right := d.steps[d.at].Node.Op(), d.at-1
	isLogical := op == expr.And || op == expr.Or || op == expr.Coalesce
	if !isLogical || !slices.Contains(d.suspects, right) || d.result(d.at, side).Status() != dialects.Answered {
		return nil
	}
	for _, value := range []bool{true, false} {
		asked := d.replaced(d.at, map[int]*expr.Node{right: expr.NewLiteral(core.Bool(value))})
		probes = append(probes, newProbe(&batches[d.pair[side]], d.input.Close(asked)))
	}
	return probes
}

// replaced returns a step with literals for some operands of the current step, which is that one or inside it.
func (d *descent) replaced(step int, literals map[int]*expr.Node) *expr.Node {
	args, operands := d.steps[step].Node.Args(), d.steps[step].Operands
	if step != d.at {
		i, _ := slices.BinarySearch(operands, d.at) // A step comes straight after all that is inside it.
		args[i] = d.replaced(operands[i], literals)
	}
	for i, operand := range operands {
		if literals[operand] != nil {
			args[i] = literals[operand]
		}
	}
	return d.steps[step].Node.WithArgs(args...)
}

func (d *descent) effectOf(s swap) effect {
	found := someEffect
	if s.isPartial {
		found = obstructs
	}
	for side, asked := range s.sides {
		if !asked.step.wasAsked() {
			continue
		}
		now, own, other := asked.step.result, d.result(d.user, side), d.result(d.user, 1-side)
		isUnchanged := failAlike(now, own) || (now.Status() == dialects.Answered && !outcome.Disagree(now, own))
		switch {
		case gapAt(d.steps[d.user].Node, now, other) != valueGap:
			return settles
		case isUnchanged && !s.isPartial && !slices.ContainsFunc(asked.values, (*probe).isLost):
			found = noEffect
		}
	}
	return found
}

func (p *probe) wasAsked() bool { return p != nil && p.result.CanAsk() }

// isLost reports whether the dialect did not load a literal as the value that it is.
func (p *probe) isLost() bool {
	written := dialects.Result{Outcome: dialects.Outcome{Value: p.tree.Value()}}
	return !p.wasAsked() || gapAt(p.tree, p.result, written) == valueGap
}

func newProbe(batch *ask.Batch, tree *expr.Node) *probe {
	p := &probe{tree: tree}
	batch.Add(tree, &p.result)
	return p
}
