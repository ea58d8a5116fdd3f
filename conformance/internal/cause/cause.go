// Package cause finds the step of an expression that decides a difference between two dialects. It only asks them.
package cause

import (
	"context"
	"slices"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Step is a sub-expression.
type Step struct {
	Node     *expr.Node // It has no record.
	Operands []int      // Their positions among the steps.
}

// Outline lists the steps of an expression as [expr.Node.Steps] does, but only so many levels down.
func Outline(body *expr.Node, levels int) []Step { return appendSteps(nil, body, levels) }

func appendSteps(steps []Step, n *expr.Node, levels int) []Step {
	step := Step{Node: n}
	holdsOnlyText := n.Op() == expr.Datetime || n.Op() == expr.Regex || n.Op() == expr.Function
	for i := 0; i < n.Len() && levels > 0 && !holdsOnlyText; i++ {
		steps = appendSteps(steps, n.Arg(i), levels-1)
		step.Operands = append(step.Operands, len(steps)-1)
	}
	return append(steps, step)
}

// Case is an expression on which some dialects disagree.
type Case struct {
	Steps   []Step
	Record  *expr.Node          // Nil if it has none.
	Results [][]dialects.Result // By step, and then by dialect.
	Causes  []Cause             // What [Find] found.
}

// Cause is the step that decides between two dialects.
type Cause struct {
	Pair [2]int
	Step int
}

// Find gives each case a cause for each two dialects that disagree on the whole. All the
// descents take each step down together, so that an adapter gets its questions in batches.
func Find(ctx context.Context, answerers []dialects.Answerer, cases []*Case) error {
	var open []*descent
	for _, c := range cases {
		open = appendDescents(open, c)
	}
	for len(open) > 0 {
		asking := make(batch, len(answerers))
		for _, d := range open {
			d.prepare(asking)
		}
		if err := asking.ask(ctx, answerers); err != nil {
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
	// user is the step on which an effect must show: the one at hand, or if that builds a container, what uses it.
	user     int
	suspects []int  // The operands at which the two differ.
	swaps    []swap // Of all the suspects together, and if there are several, of each alone.
}

func appendDescents(open []*descent, c *Case) []*descent {
	whole := len(c.Steps) - 1
	isOnlyForm := !PartAt(c.Steps[whole].Node, c.Results[whole]) // Else a form is beside the point.
	for b := range c.Results[whole] {
		for a := range b {
			d := descent{Case: c, pair: [2]int{a, b}, at: whole, user: whole}
			switch gap := d.gapAt(whole); {
			case gap == realGap:
				open = append(open, new(d))
			case gap == formGap && isOnlyForm:
				d.blame(d.sourceOfForm(whole))
			}
		}
	}
	return open
}

func (d *descent) blame(step int) { d.Causes = append(d.Causes, Cause{d.pair, step}) }

func (d *descent) result(step, side int) dialects.Result { return d.Results[step][d.pair[side]] }

func (d *descent) gapAt(step int) gap {
	return gapAt(d.Steps[step].Node, d.result(step, 0), d.result(step, 1))
}

// sourceOfForm follows a difference that is only one of form to where that form comes in.
func (d *descent) sourceOfForm(step int) int {
	source := step
	for _, operand := range d.Steps[step].Operands {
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

// isSuspect passes over a literal that is only rounded, as the rule that goes on to use it says more. It also
// passes over a failure that the step does not share: that operand was skipped, or only could not leave the language.
func (d *descent) isSuspect(operand int) bool {
	if d.gapAt(operand) != realGap || IsRounded(d.Steps[operand].Node, d.result(operand, 0), d.result(operand, 1)) {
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

func (d *descent) prepare(asking batch) {
	const mostAlone = 8 // It keeps the work on a step with many operands linear.
	d.suspects, d.swaps = nil, nil
	for _, operand := range d.Steps[d.at].Operands {
		if d.isSuspect(operand) {
			d.suspects = append(d.suspects, operand)
		}
	}
	if len(d.suspects) > 0 {
		d.swaps = append(d.swaps, d.newSwap(asking, d.suspects))
	}
	for i := 0; len(d.suspects) > 1 && i < min(len(d.suspects), mostAlone); i++ {
		d.swaps = append(d.swaps, d.newSwap(asking, d.suspects[i:i+1]))
	}
}

// advance enters the operand that decides. If there is none, it blames the step at hand, and returns false.
func (d *descent) advance() bool {
	operand, found := d.decidingOperand()
	if !found {
		d.blame(d.at)
		return false
	}
	d.at = operand
	if op := d.Steps[operand].Node.Op(); op != expr.Array && op != expr.Object {
		d.user = operand
	}
	return true
}

// decidingOperand returns the first of the suspects with the most effect, unless together they have none.
// A value that is only read in must settle the difference, or else it is what is done with it that parts the two.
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
	isReadIn := d.Steps[operand].Node.Len() == 0 && d.result(operand, 0).Status() == d.result(operand, 1).Status()
	return operand, together != noEffect && (!isReadIn || max(together, most) == settles)
}
