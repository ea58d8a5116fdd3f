package playground

import (
	"context"
	"slices"

	"github.com/typelens/typelens/dialects"
)

// tolerant is an adapter for the length of one request. If it fails, its answers are "?", and the others' still show.
type tolerant struct {
	dialects.Answerer
	failure error
}

func tolerateFailure(d dialects.Answerer) dialects.Answerer {
	if d.Info().Edition != dialects.External {
		return d
	}
	return &tolerant{Answerer: d}
}

func (f *tolerant) Answer(ctx context.Context, questions []dialects.Question) (results []dialects.Result, _ error) {
	if f.failure == nil {
		results, f.failure = f.Answerer.Answer(ctx, questions)
	}
	if f.failure != nil {
		rule := &dialects.Rule{ID: "typelens.no-answer", Reason: f.failure.Error(), Status: dialects.NotAsked}
		results = slices.Repeat([]dialects.Result{{Outcome: rule.Refuses()}}, len(questions))
	}
	return results, ctx.Err()
}

// failureOf returns why a dialect left some of a request's questions unanswered, or nil if it did not.
func failureOf(d dialects.Answerer) error {
	if adapter, ok := d.(*tolerant); ok {
		return adapter.failure
	}
	return nil
}
