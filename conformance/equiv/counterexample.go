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

func (h *hunt) sides() []side { return []side{{h.a, h.left}, {h.b, h.right}} }

func (s side) ask(ctx context.Context, trees ...*expr.Node) ([]conformance.Row, error) {
	return conformance.Run(ctx, []dialects.Answerer{s.answerer}, conformance.Questions(trees...))
}

// counterexample returns both sides on the simplest break.
func (h *hunt) counterexample(ctx context.Context) ([]Step, error) {
	var steps [2][]Step
	for i, side := range h.sides() {
		var err error
		if steps[i], err = side.steps(ctx, h.space.Close(side.tree, h.simplest.Try)); err != nil {
			return nil, err
		}
	}
	return []Step{withParts(steps[0], steps[1]), withParts(steps[1], steps[0])}, nil
}

// steps answers a closed expression, and then the operations inside it in the order that they run.
// It leaves out those that cannot have run: after the one that failed, or failing where the whole does not.
func (s side) steps(ctx context.Context, closed *expr.Node) ([]Step, error) {
	inner := closed.Steps()
	inner = inner[:len(inner)-1]
	if body, _, _ := closed.Body(); isFilter(closed) && body.Len() == 1 { // The filter has its condition's reason.
		inner = inner[:len(inner)-1]
	}
	inner = slices.DeleteFunc(inner, func(n *expr.Node) bool { return n.Op() == expr.Literal })
	rows, err := s.ask(ctx, append([]*expr.Node{closed}, inner[:min(len(inner), maxAsked)]...)...)
	if err != nil {
		return nil, err
	}
	whole := rows[0].Results[0]
	steps := []Step{s.step(rows[0])}
	for _, row := range rows[1:] {
		part := row.Results[0]
		if part.Status() == dialects.Answered {
			steps = append(steps, s.step(row))
		} else if part.Same(whole.Outcome) && part.Rule.ID == whole.Rule.ID {
			return append(steps, s.step(row)), nil
		}
	}
	return steps, nil
}

func (s side) step(row conformance.Row) Step {
	result := row.Results[0]
	return Step{
		Expression: row.String(), Outcome: result.String(), Dialect: s.answerer.Info().Name,
		Rule: result.Rule.ID, Reason: result.Rule.Reason, Basis: result.Rule.Basis.String(),
	}
}

// withParts returns the first of a side's steps, with those of the rest that fail or have a new reason to give.
func withParts(own, others []Step) Step {
	whole := own[0]
	rules := map[string]bool{whole.Rule: true}
	for _, step := range own[1:] {
		isShared := slices.ContainsFunc(others, func(other Step) bool {
			return other.Expression == step.Expression && other.Outcome == step.Outcome
		})
		if step.Outcome == "error" {
			whole.Parts = append(whole.Parts[:min(len(whole.Parts), maxParts-1)], step)
		} else if !isShared && !rules[step.Rule] && len(whole.Parts) < maxParts {
			rules[step.Rule] = true
			whole.Parts = append(whole.Parts, step)
		}
	}
	return whole
}
