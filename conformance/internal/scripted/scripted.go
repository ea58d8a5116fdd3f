// Package scripted is an answerer whose outcomes a test supplies.
package scripted

import (
	"context"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Answerer answers each question with what Say returns for it.
type Answerer struct {
	About dialects.Info
	Say   func(q dialects.Question) dialects.Outcome
}

// Always returns an answerer that has one outcome for everything.
func Always(about dialects.Info, outcome dialects.Outcome) Answerer {
	return Answerer{about, func(dialects.Question) dialects.Outcome { return outcome }}
}

// Info returns About.
func (a Answerer) Info() dialects.Info { return a.About }

// Source always reports that there is no source text.
func (Answerer) Source(*expr.Node) (string, bool) { return "", false }

// Answer never fails.
func (a Answerer) Answer(_ context.Context, questions []dialects.Question) ([]dialects.Result, error) {
	results := make([]dialects.Result, len(questions))
	for i, q := range questions {
		results[i].Outcome = a.Say(q)
	}
	return results, nil
}
