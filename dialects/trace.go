package dialects

import (
	"cmp"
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

func (f *frame) startTrace(trace []Outcome) {
	for i := range trace {
		trace[i] = notRun
	}
	f.trace = trace
}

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
	f := frame{budget: newBudget(ctx), explaining: true}
	f.startTrace(make([]Outcome, len(steps)))
	for i, step := range slices.Backward(steps) { // Each step comes before those inside it.
		o := f.trace[positions[step]]
		if o.Rule == notRun.Rule && step.Op() != expr.With { // Only an outermost With can run.
			compiled := d.compile(step, positions) // As a whole expression, within what is left of the budget.
			o = compiled.runOn(&f, record)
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

// Decide runs the filter as [Program.Keeps] does, for a caller that sorts many records. The outcome is true, false or a
// refusal. Its rule may be nil and lacks the notes of a full reason, but [Rule.Choice] finds any choice that was met.
//
// If trace is not nil, it gets the outcome of each of the [expr.Node.Steps] of keeps(...), and must have that length.
// Their values are not converted for output. A literal, and a step that was skipped, have the status [NotAsked].
func (p *Program) Decide(record core.Value, trace []Outcome) (Outcome, error) {
	if record.Depth() > core.MaxDepth {
		return Outcome{}, core.ErrTooDeep
	}
	compiled, f := &p.filter, frame{explaining: true, onlyChoices: true}
	if trace != nil {
		compiled = p.observedFilter()
		f.startTrace(trace)
	}
	o := compiled.runOn(&f, record)
	if f.choice != nil && o.Rule.Choice() == nil {
		o.Rule = cmp.Or(o.Rule.after(f.choice), f.choice)
	}
	if trace != nil {
		trace[len(trace)-1] = o
	}
	return o, f.close(context.Background())
}
