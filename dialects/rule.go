package dialects

import "cmp"

// Rule is one statement about a language, and the reason behind an outcome.
// Rules are shared, and never changed.
//
// Where an operand is part of the reason for a result, the result has a copy of
// its rule with up to two sentences about the operand first. So compare rules by ID.
type Rule struct {
	ID     string // Stable, such as "genji.add.overflow".
	Reason string // One specific sentence, with no full stop.
	Basis  Basis
	Status Status // The status of every outcome that it decides.

	Example string // Optional: an expression in the notation that shows it.
	// Notable says that it is also part of the reason for an operation on its outcome, as when
	// a field is absent. A step that gives null, mixes types, casts or calls is mentioned without it.
	Notable bool

	// These are set only in such a copy.
	own       *Rule     // The rule that it is a copy of.
	choice    *Rule     // The rule chosen by typelens that the result depends on.
	forCaller notes     // What an operation on the result says about it,
	relevance relevance // and how much that matters.
}

// Choice returns the rule that typelens chose and that an outcome of r depends on, without
// the other sentences of r's reason. It is nil if there is none, or r is nil.
func (r *Rule) Choice() *Rule {
	if r == nil || r.Basis != FromChoice {
		return nil
	}
	return cmp.Or(r.choice, r.own, r)
}

// Basis is where a rule comes from.
type Basis uint8

// The bases of a rule.
const (
	FromEngine    Basis = iota // The engine does this, and the page is silent.
	FromPage                   // The page says this, and the engine agrees.
	FromDeparture              // The page and the engine differ here, and this is one side.
	FromChoice                 // The engine has no rule to copy, so typelens chose one.
)

// String returns "engine", "page", "departure" or "choice".
func (b Basis) String() string {
	switch b {
	case FromPage:
		return "page"
	case FromDeparture:
		return "departure"
	case FromChoice:
		return "choice"
	default:
		return "engine"
	}
}

// Status says whether an outcome is a value.
type Status uint8

// The statuses of an outcome.
const (
	Answered    Status = iota // It is a value.
	Refused                   // The language can express this, but it fails: "error".
	Unsupported               // The language cannot express it: "unsupported".
	NotAsked                  // An external engine could not be asked: "?".
)

// Departure is a place where a language's page and its engine differ.
type Departure struct {
	Subject    string // What it is about, in a few words.
	Example    string // An expression that shows it.
	Documented *Rule  // The rule that decides the example in each edition.
	Shipped    *Rule
}
