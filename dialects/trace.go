package dialects

import (
	"context"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// observed wraps the step of a sub-expression, to record its outcome. Only code that is compiled for a trace has any.
type observed struct{ position int } // Among the [expr.Node.Steps] of the whole.

func (observed) takes(operands int) bool { return operands == 1 }

func (f *frame) runObserved(o observed, operand *step) Outcome {
	outcome := f.run(operand)
	if f.trace != nil {
		f.trace[o.position] = outcome
	}
	return outcome
}

// notRun is the outcome of a step that a run did not reach.
var notRun = Outcome{Rule: &Rule{ID: "typelens.not-run", Reason: "The step was not evaluated", Status: NotAsked}}

func positionsOf(steps []*expr.Node) map[*expr.Node]int {
	positions := make(map[*expr.Node]int, len(steps))
	for i, n := range steps {
		positions[n] = i
	}
	return positions
}

// Trace returns what [Dialect.Evaluate] gives for each of n's [expr.Node.Steps]. One run records the steps that it
// reaches, and only those that it skips are run by themselves. The error is Evaluate's for the whole.
func (d *Dialect) Trace(ctx context.Context, n *expr.Node) ([]Result, error) {
	if err := checkClosed(n); err != nil {
		return nil, err
	}
	body, record, _ := n.Body()
	steps := body.Steps()
	positions, results := positionsOf(steps), make([]Result, len(steps))
	f := frame{budget: newBudget(ctx), explaining: true, trace: make([]Outcome, len(steps))}
	for i := range f.trace {
		f.trace[i] = notRun
	}
	for i, step := range slices.Backward(steps) { // Each step comes before those inside it.
		o := f.trace[positions[step]]
		if o.Rule == notRun.Rule {
			o = d.runAlone(&f, step, record, positions)
		}
		if f.isCancelled() || (step == body && f.isSpent()) {
			return nil, f.close(ctx)
		}
		if results[i] = d.resultOf(step, o); o.Rule != nil && o.Rule.ID == overBudget.ID { // The whole has skipped it.
			results[i].Rule = &Rule{ID: overBudget.ID, Reason: overBudget.Reason, Status: NotAsked}
		}
	}
	_ = f.close(ctx) // A step that was past the budget says so itself.
	return results, nil
}

// runAlone runs one step of a trace as a whole expression, within what is left of the trace's budget.
func (d *Dialect) runAlone(f *frame, n *expr.Node, record core.Value, positions map[*expr.Node]int) Outcome {
	if rule := d.unsupported(n); rule != nil {
		return rule.Refuses()
	}
	compiled := d.compileObserved(n, positions)
	return compiled.runOn(f, record)
}

// TraceFilter runs the filter as [Program.Keeps] does, and returns the outcome of each of the [expr.Node.Steps] of
// keeps(...) in the given buffer. It is for sorting many records quickly, so its values are not converted for output,
// a rule may be nil, and a step that was skipped, or a literal, has the status [NotAsked].
func (p *Program) TraceFilter(record core.Value, buffer []Outcome) []Outcome {
	compiled, steps := p.observedFilter()
	f := frame{trace: buffer[:0]}
	for range steps {
		f.trace = append(f.trace, notRun)
	}
	f.trace[steps-1] = compiled.runOn(&f, record)
	return f.trace
}
