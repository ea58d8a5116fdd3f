// Package equiv searches for values on which two expressions differ. [Compare] tries a
// rewrite within each dialect, and [Port] tries a filter that has moved from one to another.
//
// A parameter ranges over the suite's values, and a field over those that JSON has and absence. Both
// also range over the constants that they meet in the expressions, the neighbours of those, and
// values that suit what is done to them. The same question always gets the same findings.
// docs/equiv.md has the details.
package equiv

import (
	"context"

	"github.com/typelens/typelens/conformance/laws"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Status is what a search found.
type Status = laws.Status

// The statuses of a finding.
const (
	Broken       = laws.Broken
	Held         = laws.Held         // In every case tested, which is not a proof.
	Inapplicable = laws.Inapplicable // No case could be evaluated, or none in which some name has a value.
)

// Finding is the result of one search.
type Finding struct {
	Dialect string `json:"dialect"`        // The one that answered B,
	From    string `json:"from,omitempty"` // and in a port the one that answered A.
	Status  Status `json:"status"`
	Filter  bool   `json:"filter"`           // Whether A and B were compared as filters.
	Tried   int    `json:"tried"`            // The choices of values on which both gave a value or an error.
	Sampled bool   `json:"sampled"`          // Whether there were too many choices to try them all.
	Breaks  int    `json:"breaks"`           // The cases on which they differ.
	Failed  int    `json:"failed"`           // The cases on which both are errors, which counts as the same.
	Unasked int    `json:"unasked"`          // The cases that a side could not evaluate.
	Reason  string `json:"reason,omitempty"` // Why it is inapplicable, or else why the first of those could not.
	// Choice is the first rule behind an outcome, if any, that is typelens's choice and not an engine's.
	Choice string `json:"choice,omitempty"`

	Counterexample []Step     `json:"counterexample"`       // A and B in the simplest break, or else empty.
	HoldsWhen      *Condition `json:"holds_when,omitempty"` // Only if it is broken, and a short one is true.

	Source string `json:"source,omitempty"` // B in the target's syntax, if a port left it out.
	Repair string `json:"repair,omitempty"` // For a broken port, source that survives the search, if any does.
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

// Condition says where a rewrite held: in every case that meets any of its clauses. It may have held elsewhere too.
type Condition struct {
	Text  string   `json:"text"` // What follows "holds when", as in "both are numbers or both are strings".
	AnyOf []Clause `json:"any_of"`
	// OnlyFails says that both sides are errors in all those cases, as the text does too.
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

// Compare searches each dialect for values on which a and b differ, and returns a finding for each.
//
// If either is a filter, as [AsFilter] makes one, both are compared as filters: only whether
// the record is kept, is dropped or fails counts.
func Compare(ctx context.Context, answerers []dialects.Answerer, a, b *expr.Node) ([]Finding, error) {
	if isFilter(a) || isFilter(b) {
		a, b = AsFilter(a), AsFilter(b)
	}
	p, err := newPair(a.OnRecord(), b.OnRecord())
	if err != nil {
		return nil, err
	}
	comparisons := make([]*comparison, len(answerers))
	for i, answerer := range answerers {
		comparisons[i] = p.newComparison(answerer, answerer)
	}
	if err := p.search(ctx, comparisons...); err != nil {
		return nil, err
	}
	findings := make([]Finding, len(comparisons))
	for i, comp := range comparisons {
		if findings[i], err = comp.finding(ctx); err != nil {
			return nil, err
		}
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
