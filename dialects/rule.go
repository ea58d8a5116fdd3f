package dialects

// Rule is one statement about a language, and the reason behind an outcome.
// Rules are shared, and never changed.
//
// Where an operand is part of the reason for a result, the result has a copy of
// its rule with the operand's sentence first. So tell rules apart by their ID.
type Rule struct {
	ID     string // Stable, such as "genji.add.overflow".
	Reason string // One specific sentence, with no full stop.
	Basis  Basis
	Status Status // What every outcome that it decides is.

	Example string // Optional: an expression in the notation that shows it.
	// Notable says that it is also part of the reason for an operation on its
	// outcome, as when a load turns infinity into null, or a field is absent.
	Notable bool

	choice *Rule // In such a copy, the rule of ours that the result rests on.
}

// Choice returns the rule of typelens's own that an outcome of r rests on, without the
// sentences that r's reason has beside it. It is nil if there is none, or r is nil.
func (r *Rule) Choice() *Rule { return r.restsOn() }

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
	Refused                   // The language can ask this, and refuses it: "error".
	Unsupported               // The language cannot say it: "unsupported".
	NotAsked                  // An external engine could not be asked: "?".
)

// Departure is a place where a language's page and its engine differ.
type Departure struct {
	Subject    string // What it is about, in a few words.
	Example    string // An expression that shows it.
	Documented *Rule  // The rule that decides the example in each edition.
	Shipped    *Rule
}
