package kit

import (
	"slices"

	"github.com/typelens/typelens/dialects"
)

// Rulebook collects a language's rules as its package declares them, by where each comes from.
// Declare them all before the dialect is made, and give [Rulebook.All] to its Semantics.
type Rulebook struct {
	Page      Chapter // The language's page says it, and its engine agrees.
	Engine    Chapter // The engine does it, and the page is silent.
	Departure Chapter // The two differ, and it is one side.
	Choice    Chapter // The engine has no rule to copy, so the dialect's author chose one.

	rules []*dialects.Rule
}

// NewRulebook returns an empty Rulebook.
func NewRulebook() *Rulebook {
	book := &Rulebook{}
	book.Page = Chapter{book, dialects.FromPage}
	book.Engine = Chapter{book, dialects.FromEngine}
	book.Departure = Chapter{book, dialects.FromDeparture}
	book.Choice = Chapter{book, dialects.FromChoice}
	return book
}

// All lists the rules in the order that they were declared.
func (b *Rulebook) All() []*dialects.Rule { return slices.Clone(b.rules) }

// Chapter declares the rules that come from one place. Each has a stable id,
// an expression in the notation that shows it, and one sentence with no full stop.
type Chapter struct {
	book  *Rulebook
	basis dialects.Basis
}

// Says declares a rule that gives values.
func (c Chapter) Says(id, example, reason string) *dialects.Rule {
	return c.add(dialects.Rule{ID: id, Example: example, Reason: reason})
}

// Notes declares a rule that gives values, and that joins the reason of an operation on one. See [dialects.Rule].
func (c Chapter) Notes(id, example, reason string) *dialects.Rule {
	return c.add(dialects.Rule{ID: id, Example: example, Reason: reason, Notable: true})
}

// Refuses declares a rule that gives "error".
func (c Chapter) Refuses(id, example, reason string) *dialects.Rule {
	return c.add(dialects.Rule{ID: id, Example: example, Reason: reason, Status: dialects.Refused})
}

// Lacks declares a rule that gives "unsupported".
func (c Chapter) Lacks(id, example, reason string) *dialects.Rule {
	return c.add(dialects.Rule{ID: id, Example: example, Reason: reason, Status: dialects.Unsupported})
}

func (c Chapter) add(rule dialects.Rule) *dialects.Rule {
	rule.Basis = c.basis
	c.book.rules = append(c.book.rules, &rule)
	return &rule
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
