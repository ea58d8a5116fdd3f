// Package conformance asks several dialects the same questions, and compares their outcomes.
//
// It only asks, through [dialects.Answerer], so it works alike for the dialects
// that ship, for one of your own and for another program. The packages below it
// build on that: report, diff, laws, equiv, filter, audit and recordings.
package conformance

import (
	"context"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Row is a question with each dialect's result, in the order that they were given to [Run].
type Row struct {
	dialects.Question
	Results []dialects.Result

	deciding []int // In the last row of a trace, the position of each dialect's deciding step, if they disagree.
}

// Answerers returns a list of dialects as the list that [Run] takes.
func Answerers(list ...*dialects.Dialect) []dialects.Answerer {
	answerers := make([]dialects.Answerer, len(list))
	for i, d := range list {
		answerers[i] = d
	}
	return answerers
}

// Run asks every dialect every question. One with no tree is text that did not
// parse in its own language, and is an error in all of them. Every result has a
// rule: where a dialect gave none, it is one that says so.
func Run(ctx context.Context, answerers []dialects.Answerer, questions []dialects.Question) ([]Row, error) {
	table, err := ask.All(ctx, answerers, questions)
	if err != nil {
		return nil, err
	}
	rows := make([]Row, len(questions))
	for i, q := range questions {
		rows[i] = Row{Question: q, Results: table[i]}
	}
	return rows, nil
}

// Questions returns the trees as questions.
func Questions(trees ...*expr.Node) []dialects.Question {
	questions := make([]dialects.Question, len(trees))
	for i, tree := range trees {
		questions[i].Tree = tree
	}
	return questions
}
