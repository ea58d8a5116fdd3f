package conformance

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance/internal/cause"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Trace returns, for each row, a row for every sub-expression in the order of
// evaluation, with the row itself last. Each is asked as a question of its own.
// Where the dialects disagree on a row, it also asks what it takes to find the [Cause].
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
		traces[i] = append(traces[i], Row{Question: row.Question, Results: row.Results})
	}
	return traces, markCauses(ctx, answerers, traces)
}

func outlineOf(trace []Row) []cause.Step {
	body, _, _ := trace[len(trace)-1].Tree.Body()
	return cause.Outline(body, body.Depth())
}

// markCauses marks each step that decides between some two dialects.
func markCauses(ctx context.Context, answerers []dialects.Answerer, traces [][]Row) error {
	traces = slices.DeleteFunc(slices.Clone(traces), func(trace []Row) bool {
		return len(trace) == 1 || trace[len(trace)-1].Verdict() != Disagree
	})
	cases := make([]*cause.Case, len(traces))
	for i, trace := range traces {
		cases[i] = &cause.Case{Steps: outlineOf(trace)}
		if whole := trace[len(trace)-1].Tree; whole.Op() == expr.With {
			cases[i].Record = whole.Arg(1)
		}
		for _, step := range trace {
			cases[i].Results = append(cases[i].Results, step.Results)
		}
	}
	err := cause.Find(ctx, answerers, cases)
	for i, c := range cases {
		for _, found := range c.Causes {
			traces[i][found.Step].isCause = true
		}
	}
	return err
}

// Cause returns the step of a [Trace] whose rules are behind the last step's outcomes differing. Its
// operands are alike in two dialects that disagree on the whole, or differ to no effect. Where several
// steps each decide between some of the dialects, it is the first. With no other, it is the last step.
func Cause(trace []Row) Row { return trace[causeAt(trace)] }

func causeAt(trace []Row) int {
	if at := slices.IndexFunc(trace, func(step Row) bool { return step.isCause }); at >= 0 {
		return at
	}
	return len(trace) - 1
}

// Parting returns the position in a [Trace] at which the dialects part, or -1. If they disagree on the
// whole, that is the [Cause], or an operand of it that is a rounded literal. Else it is the first step at
// which they disagree in more than form; or if the whole differs in representation, the first that does.
func Parting(trace []Row) int {
	if len(trace) == 0 {
		return -1
	}
	whole := trace[len(trace)-1].Verdict()
	if whole == Disagree {
		return roundedOperandOr(causeAt(trace), trace)
	}
	if at := slices.IndexFunc(trace, hasRealGap); at >= 0 || whole != Representation {
		return at
	}
	return slices.IndexFunc(trace, func(step Row) bool { return step.Verdict() == Representation })
}

func roundedOperandOr(step int, trace []Row) int {
	if step == 0 {
		return step
	}
	for _, operand := range outlineOf(trace)[step].Operands {
		if cause.IsRounded(trace[operand].Tree, trace[operand].Results...) {
			return operand
		}
	}
	return step
}

func hasRealGap(step Row) bool {
	if step.Verdict() != Disagree {
		return false
	}
	body, _, _ := step.Tree.Body()
	return cause.PartAt(body, step.Results)
}
