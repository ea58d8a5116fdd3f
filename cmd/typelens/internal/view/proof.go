package view

import (
	"slices"

	"github.com/typelens/typelens/conformance/equiv"
)

// ProofScope says what "proved" covers.
const ProofScope = "A proof covers all JSON with valid Unicode, int64s and doubles, but no repeated key, " +
	"no key that breaks an engine, and no value that rests on typelens's choice."

// ScopeOf returns [ProofScope] if some finding claims a proof, of the whole or under a condition.
func ScopeOf(findings []equiv.Finding) string {
	if slices.ContainsFunc(findings, func(f equiv.Finding) bool { return f.Proved || f.HoldsWhen != nil }) {
		return ProofScope
	}
	return ""
}
