// Package cause finds the step of an expression that decides a difference between dialects. It only asks them.
package cause

import (
	"context"
	"math"
	"slices"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Step is a sub-expression.
type Step struct {
	Node     *expr.Node // It has no record.
	Operands []int      // Their positions among the steps.
}

// Outline lists the steps of an expression in the order of [expr.Node.Steps].
func Outline(body *expr.Node) []Step { return appendSteps(nil, body) }

func appendSteps(steps []Step, n *expr.Node) []Step {
	step := Step{Node: n}
	holdsOnlyText := n.Op() == expr.Datetime || n.Op() == expr.Regex || n.Op() == expr.Function
	for i := 0; i < n.Len() && !holdsOnlyText; i++ {
		steps = appendSteps(steps, n.Arg(i))
		step.Operands = append(step.Operands, len(steps)-1)
	}
	return append(steps, step)
}

// Case is a closed question on which some dialects disagree.
type Case struct {
	Deciding []int // For each dialect, the position of the step that [Find] found.

	steps   []Step
	input   ask.Input // The question's record.
	results ask.Table // By step.
	ranks   []int     // Of the deciding steps, by dialect.
}

// NewCase takes the results of each of a question's steps. Until [Find] has run, the whole decides.
func NewCase(question *expr.Node, results ask.Table) *Case {
	body, record, _ := question.Body()
	c := &Case{steps: Outline(body), input: ask.Input{Record: record}, results: results}
	c.Deciding = slices.Repeat([]int{len(c.steps) - 1}, len(results[0]))
	c.ranks = slices.Repeat([]int{math.MaxInt}, len(results[0]))
	return c
}

// Find follows each two dialects that disagree on a case down to the step that decides between them.
// All the descents take each step together, so that an adapter gets its questions in batches.
func Find(ctx context.Context, answerers []dialects.Answerer, cases []*Case) error {
	var open []*descent
	for _, c := range cases {
		open = appendDescents(open, c)
	}
	for len(open) > 0 {
		batches := make([]ask.Batch, len(answerers))
		for _, d := range open {
			d.prepare(batches)
		}
		err := ask.Each(ctx, answerers, func(ctx context.Context, i int) error {
			return batches[i].Ask(ctx, answerers[i])
		})
		if err != nil {
			return err
		}
		open = slices.DeleteFunc(open, func(d *descent) bool { return !d.advance() })
	}
	return nil
}

// descent goes down from a whole on which two dialects disagree, to the step that decides it. It enters an
// operand only if the two differ there, and if that has an effect, which it finds out by a [swap].
type descent struct {
	*Case
	pair [2]int // The dialects.
	at   int
	// user is the step on which an effect must show: the current one, or if that builds a container, what uses it.
	user     int
	suspects []int  // The operands at which the two differ.
	swaps    []swap // Of all the suspects together, and if there are several, of each alone.
	// withEither has, by side, a logical operator asked with true and with false on its right, if that is a suspect.
	withEither [2][]*probe
	stopped    [2]bool // Whether a side has its step already, as it short-circuits what the descent went into.
}

func appendDescents(open []*descent, c *Case) []*descent {
	whole := len(c.steps) - 1
	isOnlyForm := !DifferInValue(c.steps[whole].Node, c.results[whole]) // Else a difference of form is irrelevant.
	for b := range c.results[whole] {
		for a := range b {
			d := descent{Case: c, pair: [2]int{a, b}, at: whole, user: whole}
			switch gap := d.gapAt(whole); {
			case gap == valueGap:
				open = append(open, new(d))
			case gap == formGap && isOnlyForm:
				d.blame(d.sourceOfForm(whole), 0, 1)
			}
		}
	}
	return open
}

// blame offers a step to the dialects on some sides, which each keep the first. A failure
// explains itself, so a step that was found against one comes after all the others.
func (d *descent) blame(step int, sides ...int) {
	rank, whole := step, len(d.steps)-1
	if d.result(whole, 0).Status() != d.result(whole, 1).Status() {
		rank += len(d.steps)
	}
	for _, side := range sides {
		if dialect := d.pair[side]; !d.stopped[side] && rank < d.ranks[dialect] {
			d.Deciding[dialect], d.ranks[dialect] = step, rank
		}
	}
}

func (d *descent) result(step, side int) dialects.Result { return d.results[step][d.pair[side]] }

func (d *descent) gapAt(step int) gap {
	return gapAt(d.steps[step].Node, d.result(step, 0), d.result(step, 1))
}

// sourceOfForm follows a difference that is only one of form to where that form comes in.
func (d *descent) sourceOfForm(step int) int {
	source := step
	for _, operand := range d.steps[step].Operands {
		isPassedOn := d.result(operand, 0).Same(d.result(step, 0).Outcome)
		if d.gapAt(operand) == formGap && (source == step || isPassedOn) {
			source = operand
		}
	}
	if source == step {
		return step
	}
	return d.sourceOfForm(source)
}

// isSuspect rules out a literal that is only rounded, as the rule that goes on to use it says more. It also rules out
// a failure that the step does not share: that operand was skipped, or only failed to be converted for output.
func (d *descent) isSuspect(operand int) bool {
	if d.gapAt(operand) != valueGap || isRounded(d.steps[operand].Node, d.result(operand, 0), d.result(operand, 1)) {
		return false
	}
	for side := range d.pair {
		if own := d.result(operand, side); own.Status() == dialects.Refused {
			return failAlike(own, d.result(d.at, side))
		}
	}
	return true
}

func failAlike(a, b dialects.Result) bool {
	return a.Status() == dialects.Refused && b.Status() == dialects.Refused && a.Rule.ID == b.Rule.ID
}

func (d *descent) prepare(batches []ask.Batch) {
	const mostAlone = 8 // It keeps the work on a step with many operands linear.
	d.suspects, d.swaps = nil, nil
	for _, operand := range d.steps[d.at].Operands {
		if d.isSuspect(operand) {
			d.suspects = append(d.suspects, operand)
		}
	}
	if len(d.suspects) > 0 {
		d.swaps = append(d.swaps, d.newSwap(batches, d.suspects))
	}
	d.withEither = [2][]*probe{d.askWithEither(batches, 0), d.askWithEither(batches, 1)}
	for i := 0; len(d.suspects) > 1 && i < min(len(d.suspects), mostAlone); i++ {
		d.swaps = append(d.swaps, d.newSwap(batches, d.suspects[i:i+1]))
	}
}

// advance enters the operand that decides. If there is none, it blames the current step, and returns false.
func (d *descent) advance() bool {
	operand, found := d.decidingOperand()
	if !found {
		d.blame(d.at, 0, 1)
		return false
	}
	for side, probes := range d.withEither {
		dependsOnIt := func(p *probe) bool { return !p.result.Same(d.result(d.at, side).Outcome) }
		if operand == d.at-1 && probes != nil && !slices.ContainsFunc(probes, dependsOnIt) {
			d.blame(d.at, side)
			d.stopped[side] = true
		}
	}
	d.at = operand
	if op := d.steps[operand].Node.Op(); op != expr.Array && op != expr.Object {
		d.user = operand
	}
	return true
}

// decidingOperand returns the first of the suspects with the most effect, unless together they have none.
// A value that is only loaded must remove the difference, or else the cause is what is done with it.
func (d *descent) decidingOperand() (operand int, found bool) {
	if len(d.suspects) == 0 {
		return 0, false
	}
	together, most := d.effectOf(d.swaps[0]), noEffect
	operand = d.suspects[0]
	for i, alone := range d.swaps[1:] {
		if e := d.effectOf(alone); e > most {
			operand, most = d.suspects[i], e
		}
	}
	isLoaded := d.steps[operand].Node.Len() == 0 && d.result(operand, 0).Status() == d.result(operand, 1).Status()
	return operand, together != noEffect && (!isLoaded || max(together, most) == settles)
}
