package conformance

import (
	"context"
	"slices"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// Trace returns, for each row, a row for every sub-expression in the order of
// evaluation, with the row itself last. Each is asked as a question of its own.
func Trace(ctx context.Context, answerers []dialects.Answerer, rows []Row) ([][]Row, error) {
	var parts []*expr.Node
	positions := map[*expr.Node]int{}
	steps := make([][]*expr.Node, len(rows))
	for i, row := range rows {
		if row.Tree == nil {
			continue
		}
		all := row.Tree.Steps()
		steps[i] = all[:len(all)-1]
		for _, step := range steps[i] {
			if _, seen := positions[step]; !seen {
				positions[step], parts = len(parts), append(parts, step)
			}
		}
	}
	answered, err := Run(ctx, answerers, Questions(parts...))
	if err != nil {
		return nil, err
	}
	traces := make([][]Row, len(rows))
	for i, row := range rows {
		traces[i] = make([]Row, 0, len(steps[i])+1)
		for _, step := range steps[i] {
			traces[i] = append(traces[i], answered[positions[step]])
		}
		traces[i] = append(traces[i], row)
	}
	return traces, nil
}

// Parting returns the position of the first step of a trace at which the dialects
// disagree; or if the whole differs only in representation, of the first that does; or -1.
func Parting(trace []Row) int {
	first := func(verdict Verdict) int {
		return slices.IndexFunc(trace, func(step Row) bool { return step.Verdict() == verdict })
	}
	if at := first(Disagree); at >= 0 || len(trace) == 0 || trace[len(trace)-1].Verdict() != Representation {
		return at
	}
	return first(Representation)
}

// Cause returns the step of a trace whose rules are behind the last step's
// outcomes differing: the first on which the dialects that can ask the whole
// disagree. A literal that is only rounded is passed over, as the rule that goes on to use it says more.
func Cause(trace []Row) Row {
	whole := trace[len(trace)-1]
	for _, step := range trace[:len(trace)-1] {
		var compared []dialects.Result
		for d, result := range step.Results {
			if !whole.Results[d].CanAsk() {
				continue
			}
			if step.Tree.Op() == expr.Literal {
				result.Value = kit.IntsToFloats(result.Value)
			}
			compared = append(compared, result)
		}
		if VerdictOf(compared...) == Disagree {
			return step
		}
	}
	return whole
}
