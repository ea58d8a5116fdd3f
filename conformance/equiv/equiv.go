// Package equiv proves that two expressions are the same, or finds values on which they differ. [Compare]
// takes a rewrite within each dialect, and [Port] a filter that has moved from one to another.
//
// A proof covers fields, paths and parameters; comparisons with constants and with each other; and in, defined, ??,
// if, truthiness and logic. For the rest there is a search. [Assumptions] limit both to the types that the data
// has. The same question always gets the same findings. docs/equiv.md has the details.
package equiv

import (
	"context"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/conformance/laws"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Status is what a comparison found.
type Status = laws.Status

// The statuses of a finding.
const (
	Broken       = laws.Broken
	Held         = laws.Held         // It is proved, or else it held in every case tested.
	Inapplicable = laws.Inapplicable // No case could be evaluated, or none in which some name has a value.
)

// Finding is the result of one comparison. The cases of a proof are its combinations of representatives.
type Finding struct {
	Dialect string `json:"dialect"`        // The one that answered B,
	From    string `json:"from,omitempty"` // and in a port the one that answered A.
	Status  Status `json:"status"`
	Proved  bool   `json:"proved"` // Whether it holds for all JSON values, and not only for those tested.
	// Obstacle says what prevented a proof, if it held without one.
	Obstacle string `json:"obstacle,omitempty"`
	// Assumes has the assumptions under which all this was found.
	Assumes Assumptions `json:"assumes,omitempty"`

	Filter  bool   `json:"filter"`           // Whether A and B were compared as filters.
	Tried   int    `json:"tried"`            // The choices of values on which both gave a value or an error.
	Sampled bool   `json:"sampled"`          // Whether there were too many choices to try them all.
	Breaks  int    `json:"breaks"`           // The cases on which they differ.
	Failed  int    `json:"failed"`           // The cases on which both are errors, which counts as the same.
	Unasked int    `json:"unasked"`          // The cases that a side could not evaluate.
	Reason  string `json:"reason,omitempty"` // Why it is inapplicable, or else why one of those could not.
	// Choice is the first rule behind an outcome, if any, that is typelens's choice and not an engine's.
	Choice string `json:"choice,omitempty"`

	Counterexample []Step     `json:"counterexample"`       // A and B in the simplest break, or else empty.
	HoldsWhen      *Condition `json:"holds_when,omitempty"` // Only if it is broken, and a short one is proved.

	Source string `json:"source,omitempty"` // B in the target's syntax, if a port left it out.
	Repair string `json:"repair,omitempty"` // For a broken port, source for which it holds, if any is found.
}

// Step is a closed expression in the notation, with a dialect's answer.
type Step struct {
	Expression string `json:"expression"`
	Outcome    string `json:"outcome"` // As in a recording.
	Dialect    string `json:"dialect"`
	Rule       string `json:"rule"`
	Reason     string `json:"reason"`
	Basis      string `json:"basis"`
	// Parts are a few operations inside it, for their reasons: the one at which it
	// differs from the other side, with its operands, and the one that fails.
	Parts []Step `json:"parts,omitempty"`
}

// Condition says where a rewrite is proved: for all values that meet any of its clauses. It may hold elsewhere too.
type Condition struct {
	Text  string   `json:"text"` // What follows "holds when", as in "both are numbers".
	AnyOf []Clause `json:"any_of"`
	// OnlyFails is false: a condition under which both sides only fail is left out.
	OnlyFails bool `json:"only_fails"`
}

// Clause is a set of cases, by the types of the names.
type Clause struct {
	// Types lists what each name may be, by the name as the notation writes it. One that is left out may be
	// anything. The types are absent, null, boolean, int, float (a finite one), inf, nan, string, bytes,
	// array, object, datetime, regex and function.
	Types map[string][]string `json:"types"`
	// Same lists names that must also have one type, where all numbers count as one.
	Same []string `json:"same,omitempty"`
}

// Compare proves a and b the same in each dialect, or searches for values on which they differ.
//
// If either is a filter, as [AsFilter] makes one, both are compared as filters: only whether
// the record is kept, is dropped or fails counts.
func Compare(ctx context.Context, answerers []dialects.Answerer, a, b *expr.Node) ([]Finding, error) {
	return Assumptions{}.Compare(ctx, answerers, a, b)
}

// Compare is [Compare] for only the values that meet the assumptions. It is an error if one of those
// has an unknown type or a name that neither expression reads, or if no record can meet them all.
func (as Assumptions) Compare(ctx context.Context, answerers []dialects.Answerer, a, b *expr.Node) ([]Finding, error) {
	if isFilter(a) || isFilter(b) {
		a, b = AsFilter(a), AsFilter(b)
	}
	a, b = a.OnRecord(), b.OnRecord()
	assumed, spelled, err := as.resolve(a, b)
	if err != nil {
		return nil, err
	}
	findings := make([]Finding, len(answerers))
	err = ask.Each(ctx, answerers, func(ctx context.Context, i int) (err error) {
		sides := [2]search.Side{{Tree: a, Answerer: answerers[i]}, {Tree: b, Answerer: answerers[i]}}
		findings[i], err = (&comparison{a: sides[0], b: sides[1], assumed: assumed}).finding(ctx)
		findings[i].Assumes = spelled
		return err
	})
	if err != nil {
		return nil, err
	}
	return findings, nil
}

// AsFilter returns the question whether a filter keeps a record, with n as its condition. A filter stays as it is.
func AsFilter(n *expr.Node) *expr.Node {
	switch {
	case isFilter(n):
		return n
	case n.Op() == expr.With:
		return expr.NewWith(expr.NewKeeps(n.Arg(0)), n.Arg(1))
	}
	return expr.NewKeeps(n)
}

func isFilter(n *expr.Node) bool {
	body, _, _ := n.Body()
	return body.Op() == expr.Keeps
}
