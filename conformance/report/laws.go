package report

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance/laws"
	"github.com/typelens/typelens/core/expr"
)

// lawCell is a finding, with the rule behind each step of its counterexample.
type lawCell struct {
	laws.Finding
	Steps []answer
}

// lawRows splits the findings into a row for each law. It evaluates each counterexample again, to get its rules.
func (a *analysis) lawRows(ctx context.Context) ([][]lawCell, error) {
	cells := make([]lawCell, len(a.Laws))
	for i, finding := range a.Laws {
		var trees []*expr.Node
		for _, step := range finding.Counterexample {
			trees = append(trees, expr.MustParse(step.Expression))
		}
		rows, err := a.cases.ask(ctx, trees...)
		if err != nil {
			return nil, err
		}
		cells[i].Finding = finding
		for _, row := range rows {
			cells[i].Steps = append(cells[i].Steps, a.cases.answer(row, i%len(a.Dialects)))
		}
	}
	return slices.Collect(slices.Chunk(cells, len(a.Dialects))), nil
}
