package cause

import (
	"context"
	"errors"
	"slices"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/parallel"
)

// swap asks each of two dialects a step again, with the other's values in place of some operands.
type swap struct {
	sides [2]struct {
		step   *probe   // Nil if there is no such question, as where the other has failed on all of them.
		values []*probe // Each of those values alone, since a dialect may be unable to hold it.
	}
	isPartial bool // Whether a dialect has no value to give for some operand: it fails, or the notation has none.
}

// probe is a question for one dialect. It has no result if it was past a limit.
type probe struct {
	tree   *expr.Node
	result *dialects.Result
}

// effect is what a swap does.
type effect uint8

const (
	noEffect   effect = iota // One dialect has the other's operands, and still gives what it gave.
	someEffect               // Or none that could be ruled out.
	obstructs                // An operand has no value to swap, which is a difference in itself.
	settles                  // One dialect now gives what the other gave.
)

func (d *descent) newSwap(asking batch, operands []int) (s swap) {
	for side, dialect := range d.pair {
		asked, literals := &s.sides[side], map[int]*expr.Node{}
		for _, operand := range operands {
			other := d.result(operand, 1-side)
			if other.Status() != dialects.Answered || other.Value.Has(core.HasOpaque) {
				s.isPartial = true
				continue
			}
			literals[operand] = expr.NewLiteral(other.Value)
			asked.values = append(asked.values, asking.add(dialect, literals[operand]))
		}
		if len(literals) > 0 {
			asked.step = asking.add(dialect, d.closed(d.replaced(d.user, literals)))
		}
	}
	return s
}

// replaced returns a step with literals for some operands of the step at hand, which is that one or inside it.
func (d *descent) replaced(step int, literals map[int]*expr.Node) *expr.Node {
	args, operands := d.Steps[step].Node.Args(), d.Steps[step].Operands
	if step != d.at {
		i, _ := slices.BinarySearch(operands, d.at) // A step comes straight after all that is inside it.
		args[i] = d.replaced(operands[i], literals)
	}
	for i, operand := range operands {
		if literals[operand] != nil {
			args[i] = literals[operand]
		}
	}
	return d.Steps[step].Node.WithArgs(args...)
}

// closed gives n the record, if it reads one.
func (c *Case) closed(n *expr.Node) *expr.Node {
	if c.Record != nil && n.ReadsRecord() {
		return expr.NewWith(n, c.Record)
	}
	return n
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
		now, own, other := *asked.step.result, d.result(d.user, side), d.result(d.user, 1-side)
		isUnchanged := failAlike(now, own) || (now.Status() == dialects.Answered && !Disagree(now, own))
		switch {
		case gapAt(d.Steps[d.user].Node, now, other) != realGap:
			return settles
		case isUnchanged && !s.isPartial && !slices.ContainsFunc(asked.values, (*probe).isLost):
			found = noEffect
		}
	}
	return found
}

func (p *probe) wasAsked() bool { return p != nil && p.result != nil && p.result.CanAsk() }

// isLost reports whether the dialect did not take in a literal as the value that it is.
func (p *probe) isLost() bool {
	written := dialects.Result{Outcome: dialects.Outcome{Value: p.tree.Value()}}
	return !p.wasAsked() || gapAt(p.tree, *p.result, written) == realGap
}

// batch has the probes that are waiting for each dialect.
type batch [][]*probe

func (b batch) add(dialect int, tree *expr.Node) *probe {
	p := &probe{tree: tree}
	if tree.Depth() <= core.MaxDepth {
		b[dialect] = append(b[dialect], p)
	}
	return p
}

func (b batch) ask(ctx context.Context, answerers []dialects.Answerer) error {
	return parallel.All(ctx, len(b), func(ctx context.Context, i int) error { return askAll(ctx, answerers[i], b[i]) })
}

func askAll(ctx context.Context, a dialects.Answerer, probes []*probe) error {
	if len(probes) == 0 {
		return nil
	}
	questions := make([]dialects.Question, len(probes))
	for i, p := range probes {
		questions[i].Tree = p.tree
	}
	results, err := a.Answer(ctx, questions)
	for i := 0; err == nil && i < min(len(results), len(probes)); i++ {
		results[i].Rule = outcome.RuleOf(results[i].Outcome)
		probes[i].result = &results[i]
	}
	half := len(probes) / 2
	switch {
	case !errors.Is(err, dialects.ErrTooMuchText):
		return err
	case half == 0: // The user did not ask it, so it must not fail what they did ask.
		return nil
	}
	return errors.Join(askAll(ctx, a, probes[:half]), askAll(ctx, a, probes[half:]))
}
