package conformance

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/cause"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Trace returns, for each row, a row for every sub-expression in the order of evaluation, with the row itself last.
// Each has the results that it would have as a question of its own. Where the dialects
// disagree on a row, Trace also asks what it takes to find the [Cause].
func Trace(ctx context.Context, answerers []dialects.Answerer, rows []Row) ([][]Row, error) {
	steps := make([][]*expr.Node, len(rows))
	for i, row := range rows {
		if steps[i] = []*expr.Node{nil}; row.Tree != nil {
			steps[i] = row.Tree.Steps()
		}
	}
	tables, err := ask.Steps(ctx, answerers, steps)
	if err != nil {
		return nil, err
	}
	traces := make([][]Row, len(rows))
	var cases []*cause.Case
	for i, whole := range rows {
		traces[i] = make([]Row, 0, len(steps[i]))
		for step, results := range tables[i] {
			traces[i] = append(traces[i], Row{Question: dialects.Question{Tree: steps[i][step]}, Results: results})
		}
		if whole.deciding = nil; len(tables[i]) > 0 && whole.Verdict() == Disagree {
			c := cause.NewCase(whole.Tree, append(tables[i], whole.Results))
			whole.deciding, cases = c.Deciding, append(cases, c)
		}
		traces[i] = append(traces[i], whole)
	}
	return traces, cause.Find(ctx, answerers, cases)
}

// CauseIn returns the step of a [Trace] that decides why one dialect, given by its position, disagrees with the
// others. The operands of that step are alike in both dialects, or differ without effect. A dialect that gives a value
// is compared with those that give another value, if any does, and else with those that fail.
// If no inner step decides, it is the last.
func CauseIn(trace []Row, dialect int) Row {
	if deciding := trace[len(trace)-1].deciding; deciding != nil {
		return trace[deciding[dialect]]
	}
	return trace[len(trace)-1]
}

// Cause returns the first step of a [Trace] that is some dialect's [CauseIn].
func Cause(trace []Row) Row { return trace[causeAt(trace)] }

func causeAt(trace []Row) int {
	if deciding := trace[len(trace)-1].deciding; deciding != nil {
		return slices.Min(deciding)
	}
	return len(trace) - 1
}

// Parting returns the position in a [Trace] at which the dialects start to differ, or -1. If they disagree
// on the whole, that is the [Cause]. Else it is the first step at which they disagree in more than
// form; or if the whole differs in representation, the first that does.
func Parting(trace []Row) int {
	if len(trace) == 0 {
		return -1
	}
	whole := trace[len(trace)-1].Verdict()
	if whole == Disagree {
		return causeAt(trace)
	}
	if at := slices.IndexFunc(trace, differsInValue); at >= 0 || whole != Representation {
		return at
	}
	return slices.IndexFunc(trace, func(step Row) bool { return step.Verdict() == Representation })
}

func differsInValue(step Row) bool {
	if step.Verdict() != Disagree {
		return false
	}
	body, _, _ := step.Tree.Body()
	return cause.DifferInValue(body, step.Results)
}
