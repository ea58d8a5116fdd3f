// Package conformance puts the same questions to several dialects, and compares their outcomes.
//
// It only asks, through [dialects.Answerer], so it works alike for the dialects
// that ship, for one of your own and for another program. The packages below it
// build on that: report, diff, laws, equiv, filter, audit and recordings.
package conformance

import (
	"context"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/parallel"
)

// Row is a question with each dialect's result, in the order that they were given to [Run].
type Row struct {
	dialects.Question
	Results []dialects.Result

	isCause bool // In a trace, whether this step decides between some two dialects.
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
	columns, err := answerParsed(ctx, answerers, questions)
	if err != nil {
		return nil, err
	}
	width := len(answerers)
	rows := make([]Row, len(questions))
	cells := make([]dialects.Result, len(questions)*width)
	next := 0
	for i, q := range questions {
		results := slices.Clip(cells[i*width : (i+1)*width])
		rows[i] = Row{Question: q, Results: results}
		if isUnparsed(q) {
			for d := range results {
				results[d].Rule = unparsed
			}
			continue
		}
		for d, column := range columns {
			results[d] = column[next]
			results[d].Rule = outcome.RuleOf(results[d].Outcome)
		}
		next++
	}
	return rows, nil
}

// answerParsed returns each dialect's results for the questions that have a tree.
func answerParsed(
	ctx context.Context, answerers []dialects.Answerer, questions []dialects.Question,
) ([][]dialects.Result, error) {
	if slices.ContainsFunc(questions, isUnparsed) {
		questions = slices.DeleteFunc(slices.Clone(questions), isUnparsed)
	}
	columns := make([][]dialects.Result, len(answerers))
	return columns, parallel.All(ctx, len(answerers), func(ctx context.Context, i int) error {
		results, err := answerers[i].Answer(ctx, questions)
		if err == nil && len(results) != len(questions) {
			name := answerers[i].Info().Name
			return fmt.Errorf("%s gave %d results for %d questions", name, len(results), len(questions))
		}
		columns[i] = results
		return err
	})
}

// Questions returns the trees as questions.
func Questions(trees ...*expr.Node) []dialects.Question {
	questions := make([]dialects.Question, len(trees))
	for i, tree := range trees {
		questions[i].Tree = tree
	}
	return questions
}
