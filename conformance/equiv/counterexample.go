package equiv

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

const (
	maxParts = 3   // Of a step.
	maxAsked = 100 // The operations of a side among which its parts are sought.
)

// side is one of the two expressions, and who answers it.
type side struct {
	tree     *expr.Node
	answerer dialects.Answerer
}

func (comp *comparison) sides() []side { return []side{{comp.a, comp.left}, {comp.b, comp.right}} }

func (s side) ask(ctx context.Context, trees ...*expr.Node) ([]conformance.Row, error) {
	return conformance.Run(ctx, []dialects.Answerer{s.answerer}, conformance.Questions(trees...))
}

// step is a [Step], with its operation apart from the record.
type step struct {
	Step
	body *expr.Node
}

// counterexample returns both sides on the simplest break.
func (comp *comparison) counterexample(ctx context.Context) ([]Step, error) {
	var steps [2][]step
	for i, side := range comp.sides() {
		var err error
		if steps[i], err = side.steps(ctx, comp.space.Close(side.tree, comp.simplest.Case)); err != nil {
			return nil, err
		}
	}
	cause, err := comp.cause(ctx)
	if err != nil {
		return nil, err
	}
	var shown []Step
	for i, own := range steps {
		others := steps[1-i]
		shown = append(shown, withParts(own, others, partingIn(own, others, cause)))
	}
	return shown, nil
}

// cause returns the step at which two dialects part on the simplest break, if both sides are one expression.
func (comp *comparison) cause(ctx context.Context) (string, error) {
	if comp.a.String() != comp.b.String() {
		return "", nil
	}
	both := []dialects.Answerer{comp.left, comp.right}
	rows, err := conformance.Run(ctx, both, conformance.Questions(comp.space.Close(comp.a, comp.simplest.Case)))
	if err != nil {
		return "", err
	}
	traces, err := conformance.Trace(ctx, both, rows)
	if err != nil {
		return "", err
	}
	return conformance.Cause(traces[0]).String(), nil
}

// steps answers the operations of a closed expression in the order that they run, and so the whole last.
// It leaves out those that cannot have run: after the one that failed, or failing where the whole does not.
func (s side) steps(ctx context.Context, closed *expr.Node) ([]step, error) {
	inner := closed.Steps()
	inner = inner[:len(inner)-1]
	body, _, _ := closed.Body()
	if isFilter(closed) && body.Len() == 1 { // The filter has its condition's reason, and stands for it.
		inner, body = inner[:len(inner)-1], body.Arg(0)
	}
	inner = slices.DeleteFunc(inner, func(n *expr.Node) bool { return n.Op() == expr.Literal })
	rows, err := s.ask(ctx, append([]*expr.Node{closed}, inner[:min(len(inner), maxAsked)]...)...)
	if err != nil {
		return nil, err
	}
	whole := rows[0].Results[0]
	var steps []step
	for _, row := range rows[1:] {
		part := row.Results[0]
		if part.Status() == dialects.Answered {
			steps = append(steps, s.step(row))
		} else if part.Same(whole.Outcome) && part.Rule.ID == whole.Rule.ID {
			steps = append(steps, s.step(row))
			break
		}
	}
	return append(steps, step{s.step(rows[0]).Step, body}), nil
}

func (s side) step(row conformance.Row) step {
	result := row.Results[0]
	body, _, _ := row.Tree.Body()
	return step{Step{
		Expression: row.String(), Outcome: result.String(), Dialect: s.answerer.Info().Name,
		Rule: result.Rule.ID, Reason: result.Rule.Reason, Basis: result.Rule.Basis.String(),
	}, body}
}

func (s step) isAmong(others []step) bool {
	return slices.ContainsFunc(others, func(other step) bool {
		return other.Expression == s.Expression && other.Outcome == s.Outcome
	})
}

func (s step) isOperandOf(other step) bool {
	return slices.ContainsFunc(other.body.Args(), func(n *expr.Node) bool { return n.String() == s.body.String() })
}

// partingIn returns the position of the step at which a side parts from the other: the cause if
// that is known, or else the first operation that the other lacks or answers otherwise.
func partingIn(own, others []step, cause string) int {
	at := slices.IndexFunc(own, func(s step) bool {
		if cause != "" {
			return s.Expression == cause
		}
		return s.body.Len() > 0 && !s.isAmong(others)
	})
	if at < 0 {
		return len(own) - 1
	}
	return at
}

// withParts returns the last of a side's steps, with a few of the rest: what is computed for
// the step at which it parts, that step, those after it that have a new reason to give, and one that fails.
func withParts(own, others []step, parting int) Step {
	whole := own[len(own)-1].Step
	rules := map[string]bool{whole.Rule: true}
	for i, s := range own[:len(own)-1] {
		isNews := !s.isAmong(others) && !rules[s.Rule]
		isNeeded := i == parting || (i > parting && isNews) ||
			(i < parting && s.isOperandOf(own[parting]) && (isNews || s.body.Len() > 0))
		switch {
		case s.Outcome == "error":
			whole.Parts = append(whole.Parts[:min(len(whole.Parts), maxParts-1)], s.Step)
		case len(whole.Parts) == maxParts:
		case isNeeded:
			rules[s.Rule] = true
			whole.Parts = append(whole.Parts, s.Step)
		}
	}
	return whole
}
