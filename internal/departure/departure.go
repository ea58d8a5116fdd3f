// Package departure says why a language's engine answers otherwise than its page.
package departure

import (
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/dialects"
)

// Rule returns the engine's rule, given a trace in the documented and the shipped edition, whose last step differs.
// The departure may lie inside the cause, where the editions can differ by as little as 1 against 1.0.
func Rule(trace []conformance.Row) *dialects.Rule {
	cause := conformance.Cause(trace)
	if rule := cause.Results[1].Rule; rule.Basis == dialects.FromDeparture {
		return rule
	}
	end := 1 + slices.IndexFunc(trace, func(step conformance.Row) bool { return step.Tree == cause.Tree })
	inside := trace[max(end-len(cause.Tree.Steps()), 0):end]
	differs := func(step conformance.Row) bool { return !step.Results[0].Same(step.Results[1].Outcome) }
	return inside[slices.IndexFunc(inside, differs)].Results[1].Rule
}
