// Package rule lets the built-in dialects state each rule in one line.
package rule

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

// Basis states the rules that come from one place.
type Basis dialects.Basis

// Where a rule comes from. See [dialects.Basis].
const (
	Page      = Basis(dialects.FromPage)
	Engine    = Basis(dialects.FromEngine)
	Departure = Basis(dialects.FromDeparture)
	Choice    = Basis(dialects.FromChoice)
)

// Says returns a rule that gives values.
func (b Basis) Says(id, reason string) *dialects.Rule {
	return &dialects.Rule{ID: id, Reason: reason, Basis: dialects.Basis(b)}
}

// Refuses returns a rule that gives "error".
func (b Basis) Refuses(id, reason string) *dialects.Rule {
	return &dialects.Rule{ID: id, Reason: reason, Basis: dialects.Basis(b), Status: dialects.Refused}
}

// Lacks returns a rule that gives "unsupported".
func (b Basis) Lacks(id, reason string) *dialects.Rule {
	return &dialects.Rule{ID: id, Reason: reason, Basis: dialects.Basis(b), Status: dialects.Unsupported}
}

// DepartureOr returns the rule of the first step that a departure decided, or else the usual one.
func DepartureOr(usual *dialects.Rule, steps ...dialects.Outcome) *dialects.Rule {
	for _, step := range steps {
		if step.Rule != nil && step.Rule.Basis == dialects.FromDeparture {
			return step.Rule
		}
	}
	return usual
}

// Negated flips a boolean outcome and keeps its rule. It passes on a refusal.
func Negated(truth dialects.Outcome) dialects.Outcome {
	if truth.Status() == dialects.Answered {
		truth.Value = core.Bool(!truth.Value.Bool())
	}
	return truth
}

// Member reports whether an item of array equals x. The usual rule decides, unless a departure decided a comparison.
func Member(usual *dialects.Rule, equal func(a, b core.Value) dialects.Outcome, x, array core.Value) dialects.Outcome {
	decided := usual
	for item := range array.Items() {
		same := equal(x, item)
		if decided = DepartureOr(decided, same); same.Value.Bool() {
			return decided.GivesBool(true)
		}
	}
	return decided.GivesBool(false)
}
