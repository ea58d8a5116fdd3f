package conformance

import (
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/dialects"
)

// Record is a row as JSON shows it.
type Record struct {
	Expression string         `json:"expression"`
	Topic      Topic          `json:"topic,omitempty"`
	Verdict    Verdict        `json:"verdict"`
	Results    []RecordResult `json:"results"`
}

// RecordResult is one dialect's part of a [Record].
type RecordResult struct {
	Dialect string  `json:"dialect"`
	Outcome string  `json:"outcome"` // As in a recording.
	Type    string  `json:"type"`
	Rule    string  `json:"rule"`
	Reason  string  `json:"reason"`
	Basis   string  `json:"basis"`
	Source  *string `json:"source"` // The expression in the dialect's own syntax, or nil if it has no such text.
}

// Record returns the row for JSON, given the dialects that it was run with. It leaves the topic empty.
func (r Row) Record(answerers []dialects.Answerer) Record {
	record := Record{Expression: r.String(), Verdict: r.Verdict(), Results: make([]RecordResult, len(r.Results))}
	for i, result := range r.Results {
		record.Results[i] = recordResult(answerers[i], result, outcome.RuleOf(result.Outcome))
		if r.Tree == nil {
			continue
		}
		if source, ok := answerers[i].Source(r.Tree); ok {
			record.Results[i].Source = &source
		}
	}
	return record
}

func recordResult(a dialects.Answerer, result dialects.Result, rule *dialects.Rule) RecordResult {
	return RecordResult{
		Dialect: a.Info().Name, Outcome: result.String(), Type: result.Type,
		Rule: rule.ID, Reason: rule.Reason, Basis: rule.Basis.String(),
	}
}
