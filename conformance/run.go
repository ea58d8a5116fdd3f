// Package conformance puts the same questions to several dialects, and compares their outcomes.
//
// It only asks, through [dialects.Answerer], so it works alike for the dialects
// that ship, for one of your own and for another program. The packages below it
// build on that: report, diff, laws, recordings and audit.
package conformance

import (
	"context"
	"fmt"
	"slices"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/parallel"
)

// Row is a question with each dialect's result, in the order that they were given to [Run].
type Row struct {
	dialects.Question
	Results []dialects.Result
}

// Answerers returns a list of dialects as the list that [Run] takes.
func Answerers(list ...*dialects.Dialect) []dialects.Answerer {
	answerers := make([]dialects.Answerer, len(list))
	for i, d := range list {
		answerers[i] = d
	}
	return answerers
}

var unparsed = &dialects.Rule{ID: "syntax.error", Reason: "The text does not parse in its language", Status: dialects.Refused}

// Run asks every dialect every question. One with no tree is text that did not
// parse in its own language, and is an error in all of them.
func Run(ctx context.Context, answerers []dialects.Answerer, questions []dialects.Question) ([]Row, error) {
	asked := questions
	if isUnparsed := func(q dialects.Question) bool { return q.Tree == nil }; slices.ContainsFunc(questions, isUnparsed) {
		asked = slices.DeleteFunc(slices.Clone(questions), isUnparsed)
	}
	columns := make([][]dialects.Result, len(answerers))
	err := parallel.All(ctx, len(answerers), func(ctx context.Context, i int) (err error) {
		if columns[i], err = answerers[i].Answer(ctx, asked); err == nil && len(columns[i]) != len(asked) {
			err = fmt.Errorf("%s gave %d results for %d questions", answerers[i].Info().Name, len(columns[i]), len(asked))
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	rows, cells := make([]Row, len(questions)), make([]dialects.Result, len(questions)*len(answerers))
	next := 0
	for i, q := range questions {
		rows[i] = Row{q, cells[i*len(answerers) : (i+1)*len(answerers) : (i+1)*len(answerers)]}
		for d, column := range columns {
			if q.Tree == nil {
				rows[i].Results[d].Rule = unparsed
			} else {
				rows[i].Results[d] = column[next]
			}
		}
		if q.Tree != nil {
			next++
		}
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
