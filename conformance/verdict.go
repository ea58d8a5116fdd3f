package conformance

import (
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/dialects"
)

// Verdict sums up the outcomes of the dialects that can ask a question.
type Verdict string

// The verdicts.
const (
	Agree          Verdict = "agree"          // All give the same outcome.
	Representation Verdict = "representation" // They differ only in int against float, for exactly the same number.
	Disagree       Verdict = "disagree"       // Anything else, such as a value against an error.
	Alone          Verdict = "alone"          // Fewer than two can ask it.
)

// Verdict compares the row's results.
func (r Row) Verdict() Verdict { return VerdictOf(r.Results...) }

// VerdictOf compares results. An unsupported one is neither agreement nor disagreement.
func VerdictOf(results ...dialects.Result) Verdict {
	verdict := Alone
	var first *dialects.Result
	for i := range results {
		r := &results[i]
		switch {
		case !r.CanAsk():
		case first == nil:
			first = r
		case r.Same(first.Outcome):
			if verdict == Alone {
				verdict = Agree
			}
		case r.Status() == first.Status() && outcome.SameNumbers(r.Value, first.Value):
			verdict = Representation
		default:
			return Disagree
		}
	}
	return verdict
}
