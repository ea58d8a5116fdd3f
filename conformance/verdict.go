package conformance

import (
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/dialects"
)

// Verdict sums up the outcomes of the dialects that can express a question.
type Verdict string

// The verdicts.
const (
	Agree Verdict = "agree" // All give the same outcome.
	// Representation says that they differ only in int against float, for exactly the same number,
	// or in an array or an object against the JSON text that a language without them gives instead.
	Representation Verdict = "representation"
	Disagree       Verdict = "disagree" // Anything else, such as a value against an error.
	Alone          Verdict = "alone"    // Fewer than two can express it.
)

// Verdict compares the row's results.
func (r Row) Verdict() Verdict { return VerdictOf(r.Results...) }

// VerdictOf compares results. An unsupported one is neither agreement nor disagreement.
func VerdictOf(results ...dialects.Result) Verdict {
	var first *dialects.Result
	compared, allSame, allEquivalent := false, true, true
	for i := range results {
		switch r := &results[i]; {
		case !r.CanAsk():
		case first == nil:
			first = r
		default:
			same := r.Same(first.Outcome)
			compared, allSame = true, allSame && same
			if !same || r.IsJSONText != first.IsJSONText {
				allEquivalent = allEquivalent && outcome.Equivalent(*r, *first)
			}
		}
	}
	switch {
	case !compared:
		return Alone
	case allSame:
		return Agree
	case allEquivalent:
		return Representation
	}
	return Disagree
}
