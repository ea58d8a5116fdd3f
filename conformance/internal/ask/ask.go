// Package ask sends questions to answerers. It is the one place that distinguishes an in-process dialect, which can
// compile an expression once, from any other answerer, which is sent closed questions in batches.
package ask

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/parallel"
	"github.com/typelens/typelens/internal/unexamined"
)

var unparsed = &dialects.Rule{
	ID: "syntax.error", Reason: "The text does not parse in its language", Status: dialects.Refused,
}

func isUnparsed(q dialects.Question) bool { return q.Tree == nil }

// One asks one answerer. A question with no tree is text that did not parse, and is an error.
// Every result has a rule. Each "?" of the answerer's own is counted as unexamined.
func One(ctx context.Context, a dialects.Answerer, questions []dialects.Question) ([]dialects.Result, error) {
	if slices.ContainsFunc(questions, isUnparsed) {
		return withUnparsed(ctx, a, questions)
	}
	results, err := a.Answer(ctx, questions)
	if err != nil {
		return nil, err
	}
	name := a.Info().Name
	if len(results) != len(questions) {
		return nil, fmt.Errorf("%s gave %d results for %d questions", name, len(results), len(questions))
	}
	share := unexamined.Share{Of: "questions to " + name, Why: `it answers "?"`}
	for i, result := range results {
		results[i].Rule = outcome.RuleOf(result.Outcome)
		if outcome.IsWithheld(result.Outcome) {
			share.Skipped++
		} else if result.Status() != dialects.NotAsked {
			share.Examined++
		}
	}
	unexamined.Count(ctx, share)
	return results, nil
}

func withUnparsed(ctx context.Context, a dialects.Answerer, questions []dialects.Question) ([]dialects.Result, error) {
	answers, err := One(ctx, a, slices.DeleteFunc(slices.Clone(questions), isUnparsed))
	if err != nil {
		return nil, err
	}
	results := make([]dialects.Result, len(questions))
	for i, q := range questions {
		if isUnparsed(q) {
			results[i].Outcome = unparsed.Refuses()
		} else {
			results[i], answers = answers[0], answers[1:]
		}
	}
	return results, nil
}

// All asks each answerer as [One] does. It returns the results by question, and then by answerer.
func All(ctx context.Context, answerers []dialects.Answerer, questions []dialects.Question) (Table, error) {
	table := newTable(len(questions), len(answerers))
	return table, Each(ctx, answerers, func(ctx context.Context, column int) error {
		return table.fill(ctx, column, answerers[column], questions)
	})
}

// Each runs a job for every answerer at once. The jobs of one that is listed twice
// take turns, since an answerer need not be safe for concurrent use.
func Each(ctx context.Context, answerers []dialects.Answerer, job func(ctx context.Context, column int) error) error {
	locks := map[string]*sync.Mutex{}
	for _, a := range answerers {
		locks[a.Info().Name] = new(sync.Mutex)
	}
	return parallel.All(ctx, len(answerers), func(ctx context.Context, column int) error {
		lock := locks[answerers[column].Info().Name]
		lock.Lock()
		defer lock.Unlock()
		return job(ctx, column)
	})
}

// Table has a row of results for each question, with one for each answerer.
type Table [][]dialects.Result

func newTable(rows, columns int) Table {
	table, cells := make(Table, rows), make([]dialects.Result, rows*columns)
	for i := range table {
		table[i] = slices.Clip(cells[i*columns : (i+1)*columns])
	}
	return table
}

func (t Table) fill(ctx context.Context, column int, a dialects.Answerer, questions []dialects.Question) error {
	results, err := One(ctx, a, questions)
	for i, result := range results {
		t[i][column] = result
	}
	return err
}

// Editions returns both editions of an answerer's language, or two nils if it does not have two.
func Editions(a dialects.Answerer) (documented, shipped *dialects.Dialect) {
	if language, ok := a.(interface {
		Editions() (documented, shipped *dialects.Dialect)
	}); ok {
		return language.Editions()
	}
	return nil, nil
}
