package conformance

import (
	"context"
	"slices"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// outline is a trace, with the shape of its expression.
type outline struct {
	trace    []Row
	nodes    []*expr.Node // Each step without the record.
	operands [][]int      // The positions of each step's operands.
}

func outlineOf(trace []Row) *outline {
	o := &outline{trace: trace}
	body, _, _ := trace[len(trace)-1].Tree.Body()
	o.nodes = body.Steps()
	o.operands = make([][]int, len(o.nodes))
	var unused []int
	for at, n := range o.nodes {
		if first := len(unused) - n.Len(); n.Len() > 0 && at > 0 && o.nodes[at-1] == n.Arg(n.Len()-1) {
			o.operands[at], unused = slices.Clone(unused[first:]), unused[:first]
		}
		unused = append(unused, at)
	}
	return o
}

// descent goes down from a whole on which two dialects disagree, to the step that decides it. It enters an
// operand only if the two differ there, and if that has an effect, which it finds out by a [swap].
type descent struct {
	*outline
	pair [2]int // The dialects.
	at   int
	// user is the step on which an effect must show: the one at hand, or if that builds a container, what uses it.
	user     int
	suspects []int  // The operands at which the two differ.
	swaps    []swap // Of all the suspects together, and if there are several, of each alone.
}

// markCauses marks, in each trace, the step that decides between each two dialects that disagree on the whole.
// All the descents take each step down together, so that an adapter gets its questions in batches.
func markCauses(ctx context.Context, answerers []dialects.Answerer, traces [][]Row) error {
	var open []*descent
	for _, trace := range traces {
		open = appendDescents(open, trace)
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

func appendDescents(open []*descent, trace []Row) []*descent {
	last := len(trace) - 1
	if last == 0 || trace[last].Verdict() != Disagree {
		return open
	}
	o := outlineOf(trace)
	for b := range trace[last].Results {
		for a := range b {
			d := descent{outline: o, pair: [2]int{a, b}, at: last, user: last}
			switch d.gapAt(last) {
			case realGap:
				open = append(open, new(d))
			case formGap:
				trace[d.sourceOfForm(last)].isCause = true
			case noGap:
			}
		}
	}
	return open
}

func (d *descent) result(step, side int) dialects.Result { return d.trace[step].Results[d.pair[side]] }

func (d *descent) gapAt(step int) gap {
	return gapAt(d.nodes[step], d.result(step, 0), d.result(step, 1))
}

// sourceOfForm follows a difference that is only one of form to where that form comes in.
func (d *descent) sourceOfForm(step int) int {
	source := step
	for _, operand := range d.operands[step] {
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
	if d.gapAt(operand) != realGap || isRounded(d.nodes[operand], d.result(operand, 0), d.result(operand, 1)) {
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
	for _, operand := range d.operands[d.at] {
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

// advance enters the operand that decides. If there is none, it marks the step at hand, and returns false.
func (d *descent) advance() bool {
	operand, found := d.decidingOperand()
	if !found {
		d.trace[d.at].isCause = true
		return false
	}
	d.at = operand
	if op := d.nodes[operand].Op(); op != expr.Array && op != expr.Object {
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
	isReadIn := d.nodes[operand].Len() == 0 && d.result(operand, 0).Status() == d.result(operand, 1).Status()
	return operand, together != noEffect && (!isReadIn || max(together, most) == settles)
}
