// Package conformance puts the same questions to several dialects, and compares their outcomes.
//
// It only asks, through [dialects.Answerer], so it works alike for the dialects
// that ship, for one of your own and for another program. The packages below it
// build on that: report, diff, laws, equiv, filter, audit and recordings.
package conformance

import (
	"context"
	"slices"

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

var unparsed = &dialects.Rule{
	ID: "syntax.error", Reason: "The text does not parse in its language", Status: dialects.Refused,
}

func isUnparsed(q dialects.Question) bool { return q.Tree == nil }

// Run asks every dialect every question. One with no tree is text that did not
// parse in its own language, and is an error in all of them. Every result has a
// rule: where a dialect gave none, it is one that says so.
func Run(ctx context.Context, answerers []dialects.Answerer, questions []dialects.Question) ([]Row, error) {
	parsed := questions
	if slices.ContainsFunc(questions, isUnparsed) {
		parsed = slices.DeleteFunc(slices.Clone(questions), isUnparsed)
	}
	table, err := ask.All(ctx, answerers, parsed)
	if err != nil {
		return nil, err
	}
	rows := make([]Row, len(questions))
	for i, q := range questions {
		if rows[i].Question = q; isUnparsed(q) {
			rows[i].Results = slices.Repeat([]dialects.Result{{Outcome: unparsed.Refuses()}}, len(answerers))
		} else {
			rows[i].Results, table = table[0], table[1:]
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
