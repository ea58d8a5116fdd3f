package report

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// caseSet is every row that the page can open: the report's own, and then those that its sections add.
type caseSet struct {
	answerers []dialects.Answerer
	rows      []conformance.Row
	byText    map[string]int
}

func newCaseSet(r *Report) *caseSet {
	set := &caseSet{answerers: r.answerers, byText: make(map[string]int, len(r.rows))}
	set.add(r.rows)
	return set
}

func (s *caseSet) add(rows []conformance.Row) {
	for i, row := range rows {
		s.byText[row.String()] = len(s.rows) + i
	}
	s.rows = append(s.rows, rows...)
}

// ask returns a row for each tree, and runs those that the set does not have yet.
func (s *caseSet) ask(ctx context.Context, trees ...*expr.Node) ([]conformance.Row, error) {
	missing := slices.DeleteFunc(slices.Clone(trees), func(tree *expr.Node) bool {
		_, known := s.byText[tree.String()]
		return known
	})
	fresh, err := conformance.Run(ctx, s.answerers, conformance.Questions(missing...))
	if err != nil {
		return nil, err
	}
	s.add(fresh)
	rows := make([]conformance.Row, len(trees))
	for i, tree := range trees {
		rows[i] = s.rows[s.byText[tree.String()]]
	}
	return rows, nil
}

// answer is one dialect's result for one case.
type answer struct {
	Expression string
	conformance.RecordResult
}

func (s *caseSet) answer(row conformance.Row, dialect int) answer {
	return answer{row.String(), row.Record(s.answerers).Results[dialect]}
}

// isChoiceBasis reports whether a rule's basis, as written in JSON, is typelens's choice.
func isChoiceBasis(basis string) bool { return basis == dialects.FromChoice.String() }
