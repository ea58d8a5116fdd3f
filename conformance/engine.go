package conformance

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/dialects"
)

// EngineAnswer takes a question that a dialect has answered. If the dialect is a documented edition whose engine
// answers something else, it returns that answer, with the rule by which the engine departs. Otherwise it returns nil.
func EngineAnswer(ctx context.Context, a dialects.Answerer, q dialects.Question) (*RecordResult, error) {
	documented, shipped := ask.Editions(a)
	if shipped == nil || a.Info().Edition != dialects.Documented {
		return nil, nil
	}
	editions := Answerers(documented, shipped)
	rows, err := Run(ctx, editions, []dialects.Question{q})
	if err != nil || !editionsDiffer(rows[0]) {
		return nil, err
	}
	traces, err := Trace(ctx, editions, rows)
	if err != nil {
		return nil, err
	}
	return new(recordResult(shipped, rows[0].Results[1], departingStep(traces[0]).Results[1].Rule)), nil
}

func editionsDiffer(step Row) bool { return !step.Results[0].Same(step.Results[1].Outcome) }

// departingStep is the cause, or else a step inside it, where the editions can differ by as little as 1 against 1.0.
func departingStep(trace []Row) Row {
	at := causeAt(trace)
	if trace[at].Results[1].Rule.Basis == dialects.FromDeparture {
		return trace[at]
	}
	inside := trace[max(at+1-len(trace[at].Tree.Steps()), 0) : at+1]
	return inside[slices.IndexFunc(inside, editionsDiffer)]
}
