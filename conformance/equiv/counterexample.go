package equiv

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/falsify"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// counterexample returns both sides on the simplest case in which they differ.
func (c *comparison) counterexample(ctx context.Context) (shown []Step, err error) {
	example := *c.example
	if c.proof.Counterexample != nil && c.mayBePadded() {
		if example, err = falsify.Shrink(ctx, c.problem(), example); err != nil {
			return nil, err
		}
	}
	both := []dialects.Answerer{c.a.Answerer, c.b.Answerer}
	closed := conformance.Questions(example.Close(c.a.Tree), example.Close(c.b.Tree))
	rows, err := conformance.Run(ctx, both, closed)
	if err != nil {
		return nil, err
	}
	traces, err := conformance.Trace(ctx, both, rows)
	if err != nil {
		return nil, err
	}
	for own, trace := range traces {
		other := 1 - own
		deciding := conformance.CauseIn(trace, own)
		if !rows[own].Results[other].Same(rows[other].Results[other].Outcome) { // The expressions differ too.
			deciding = firstUnlike(stepsThatRan(trace, own), own, stepsThatRan(traces[other], other))
		}
		shown = append(shown, withParts(stepsThatRan(trace, own), deciding, own, both[own].Info().Name))
	}
	return shown, nil
}

// mayBePadded reports whether a proof's containers may have items or members that are only there to fill them.
func (c *comparison) mayBePadded() bool {
	for i, name := range c.proof.Names {
		if name.IsInspected && c.proof.Space[i].IsRead {
			return true
		}
	}
	return false
}

// stepsThatRan lists the operations of a trace, with the whole last. It leaves out those that cannot
// have run in a dialect: after the one that failed, or failing where the whole does not.
func stepsThatRan(trace []conformance.Row, dialect int) (ran []conformance.Row) {
	whole := trace[len(trace)-1]
	failure := whole.Results[dialect]
	for _, step := range trace[:len(trace)-1] {
		switch result := step.Results[dialect]; {
		case result.Same(failure.Outcome) && result.Status() != dialects.Answered && result.Rule.ID == failure.Rule.ID:
			return append(ran, step, whole)
		case result.Status() == dialects.Answered && bodyOf(step).Op() != expr.Literal:
			ran = append(ran, step)
		}
	}
	return append(ran, whole)
}

func bodyOf(step conformance.Row) *expr.Node {
	body, _, _ := step.Tree.Body()
	return body
}

// firstUnlike returns the first operation that the other side lacks or answers otherwise, or else the whole.
func firstUnlike(steps []conformance.Row, own int, others []conformance.Row) conformance.Row {
	outcomes := map[string]string{}
	for _, step := range others {
		outcomes[bodyOf(step).String()] = step.Results[1-own].String()
	}
	for _, step := range steps {
		if body := bodyOf(step); body.Len() > 0 && outcomes[body.String()] != step.Results[own].String() {
			return step
		}
	}
	return steps[len(steps)-1]
}

// withParts returns the whole, with the step that decides, the last of its computed operands, and one that fails.
func withParts(steps []conformance.Row, deciding conformance.Row, dialect int, name string) Step {
	const maxParts = 3
	view := func(step conformance.Row) Step {
		result := step.Results[dialect]
		return Step{
			Expression: step.String(), Outcome: result.String(), Dialect: name,
			Rule: result.Rule.ID, Reason: result.Rule.Reason, Basis: result.Rule.Basis.String(),
		}
	}
	whole := steps[len(steps)-1]
	shown, operands := view(whole), bodyOf(deciding).Args()
	for _, step := range steps[:len(steps)-1] {
		body := bodyOf(step)
		// A filter has the reason of its one condition, and stands for it.
		isCondition := isFilter(whole.Tree) && slices.Equal(bodyOf(whole).Args(), []*expr.Node{body})
		isOperand := body.Len() > 0 && slices.Contains(operands, body)
		fails := step.Results[dialect].Status() != dialects.Answered
		if !isCondition && (isOperand || fails || step.Tree == deciding.Tree) {
			shown.Parts = append(shown.Parts, view(step))
		}
	}
	shown.Parts = shown.Parts[max(len(shown.Parts)-maxParts, 0):]
	return shown
}
