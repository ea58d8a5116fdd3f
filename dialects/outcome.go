package dialects

import "github.com/typelens/typelens/core"

// Outcome is what an operation gives, with the rule that decided it.
type Outcome struct {
	Value core.Value // Null unless the status is Answered.
	Rule  *Rule
}

// Gives returns the outcome v, decided by r.
func (r *Rule) Gives(v core.Value) Outcome { return Outcome{v, r} }

// GivesBool returns a boolean outcome, decided by r.
func (r *Rule) GivesBool(b bool) Outcome { return Outcome{core.Bool(b), r} }

// Refuses returns an outcome that is not a value: "unsupported" if that is r's status, and else "error".
func (r *Rule) Refuses() Outcome {
	if r.Status == Answered {
		refusal := *r
		refusal.Status = Refused
		r = &refusal
	}
	return Outcome{Rule: r}
}

// Status says whether o is a value, an error or unsupported.
func (o Outcome) Status() Status {
	if o.Rule == nil {
		return Answered
	}
	return o.Rule.Status
}

// CanAsk reports whether the dialect took the question, so that o is a value or an error.
func (o Outcome) CanAsk() bool { return o.Status() == Answered || o.Status() == Refused }

// Same reports whether two outcomes are the same, whatever their rules. See [core.Identical].
func (o Outcome) Same(other Outcome) bool {
	return o.Status() == other.Status() && (o.Status() != Answered || core.Identical(o.Value, other.Value))
}

// String returns o as a recording spells it: a value, "error", "unsupported" or "?".
func (o Outcome) String() string {
	switch o.Status() {
	case Answered:
		return o.Value.Canonical()
	case Unsupported:
		return "unsupported"
	case NotAsked:
		return "?"
	default:
		return "error"
	}
}

// Result is the outcome of a whole expression, converted for output.
type Result struct {
	Outcome
	Type string // The language's name for the type that it had before that; empty if there was no value.
	// IsJSONText says that the value is an array or an object, given as JSON text by a language that lacks them.
	IsJSONText bool
}
