package playground

import (
	"context"
	"slices"

	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/sweep"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/question"
)

const cellColumns = 60

// tooManyNames says why there is no sweep, and what would leave fewer names free.
func tooManyNames(tree *expr.Node) string {
	const why = "a table has room for one free name and a grid for two, but this has more: "
	if len(tree.Parameters()) > 2 {
		return why + "write a value in place of a parameter"
	}
	return why + "a record would give the fields their values"
}

// sweepView is an expression's outcomes for every choice of values for its one or two free names.
// Its cells go row by row, with the first name down the side.
type sweepView struct {
	Axes     []sweep.Axis          `json:"axes"`
	Dialects []string              `json:"dialects"`
	Marks    []mark                `json:"marks"`   // Each distinct outcome, once.
	Columns  [][]int               `json:"columns"` // By dialect and then by cell, a position in Marks.
	Verdicts []conformance.Verdict `json:"verdicts"`
	Picked   int                   `json:"picked"` // The cell that the reply's answer explains.

	positions map[mark]int      // In Marks.
	previous  []dialects.Result // Of the last cell that was added.
}

func (a *asking) sweep(ctx context.Context, parsed question.Parsed) (reply, error) {
	tree, notes := parsed.Tree, parsed.Notes
	grid := sweep.Of(tree)
	if grid == nil {
		return reply{Notes: append(notes, tooManyNames(tree))}, nil
	}
	table := &sweepView{Axes: grid.Axes, Dialects: view.Names(a.answerers), Columns: make([][]int, len(a.answerers))}
	table.positions = map[mark]int{}
	if err := grid.Run(ctx, a.answerers, table.addCell); err != nil {
		return reply{}, err
	}
	table.Picked = table.cellOf(a.Pick)
	answered, err := a.answer(ctx, grid.Question(table.Picked))
	return reply{Notes: notes, Answer: answered, Sweep: table}, err
}

func (s *sweepView) addCell(results []dialects.Result) {
	s.Verdicts = append(s.Verdicts, conformance.VerdictOf(results...))
	for d, r := range results {
		column := s.Columns[d]
		if s.previous != nil && haveSameMark(s.previous[d], r) { // Most do, and so need not be printed.
			s.Columns[d] = append(column, column[len(column)-1])
			continue
		}
		m := markOf(r.String(), r.Rule.Basis.String(), cellColumns)
		at, isKnown := s.positions[m]
		if !isKnown {
			at = len(s.Marks)
			s.positions[m], s.Marks = at, append(s.Marks, m)
		}
		s.Columns[d] = append(column, at)
	}
	s.previous = results
}

func haveSameMark(a, b dialects.Result) bool {
	return a.Same(b.Outcome) && a.Rule.Basis == b.Rule.Basis
}

// cellOf returns the cell with those labels. If there is none, it is the first in which the dialects disagree.
func (s *sweepView) cellOf(labels []string) int {
	cell := 0
	for i, axis := range s.Axes {
		if i >= len(labels) || !slices.Contains(axis.Values, labels[i]) {
			return max(slices.Index(s.Verdicts, conformance.Disagree), 0)
		}
		cell = cell*len(axis.Values) + slices.Index(axis.Values, labels[i])
	}
	return cell
}
