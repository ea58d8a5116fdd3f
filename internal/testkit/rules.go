package testkit

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// EditionsOf returns each edition of d's language.
func EditionsOf(d *dialects.Dialect) []*dialects.Dialect {
	if documented, shipped := d.Editions(); documented != nil {
		return []*dialects.Dialect{documented, shipped}
	}
	return []*dialects.Dialect{d}
}

// ShownBy returns the first edition in which a rule is the reason for its own example, or a part of it, or else nil.
func ShownBy(t testing.TB, language *dialects.Dialect, rule *dialects.Rule) *dialects.Dialect {
	t.Helper()
	example, err := expr.Parse(rule.Example)
	require.NoError(t, err, rule.ID)
	for _, d := range EditionsOf(language) {
		// With no export too, so that the rule which makes a regex is not hidden by the one that refuses to export it.
		unexported := d.Derive(d.String(), func(s *dialects.Semantics) { s.Export = nil })
		for _, asked := range []*dialects.Dialect{d, unexported} {
			result, err := asked.Evaluate(example)
			require.NoError(t, err, rule.ID)
			if result.Rule.ID == rule.ID || (rule.Notable && strings.HasPrefix(result.Rule.Reason, rule.Reason)) {
				return d
			}
		}
	}
	return nil
}

// RulesShowInTheirExamples checks each rule that a language lists, and that it lists each one that it uses.
func RulesShowInTheirExamples(t *testing.T, language *dialects.Dialect) {
	t.Helper()
	listed := map[string]bool{}
	require.NotEmpty(t, language.Rules())
	for _, rule := range language.Rules() {
		assert.False(t, listed[rule.ID], "%s is declared twice", rule.ID)
		listed[rule.ID] = true
		if rule.Example != "" { // One that only the language's own syntax can reach has none.
			assert.NotNil(t, ShownBy(t, language, rule), "%s does not decide its example, %s", rule.ID, rule.Example)
		}
		assert.False(t, strings.HasSuffix(rule.Reason, "."), "%s ends in a full stop", rule.ID)
	}
	for _, d := range EditionsOf(language) {
		for _, n := range Expressions(3000) {
			result, err := d.Evaluate(n)
			require.NoError(t, err)
			_, id, _ := strings.Cut(result.Rule.ID, ".")
			isGeneric := strings.HasPrefix(id, "unsupported.") || id == "array"
			isKnown := listed[result.Rule.ID] || isGeneric
			require.True(t, isKnown, "%s, which decides %v, is not listed", result.Rule.ID, n)
		}
	}
}

// DecidedBy checks lines of "expression ⇒ rule", with the rule's id less the language's name, in each
// edition. Where they differ, a line ends "as documented | as shipped". A rule whose sentence
// must come first in the reason is written before the other, as in "field.absent + eq.null".
func DecidedBy(t *testing.T, language *dialects.Dialect, table string) {
	t.Helper()
	checkResults(t, EditionsOf(language), table, func(r dialects.Result) string { return rulesIn(language, r.Rule) })
}

// rulesIn names the rules whose sentences make up a reason.
func rulesIn(d *dialects.Dialect, decided *dialects.Rule) string {
	var ids []string
	for reason, more := decided.Reason, true; more; {
		more = false
		for _, rule := range d.Rules() {
			if rest, isNote := strings.CutPrefix(reason, rule.Reason+". "); isNote && rule.ID != decided.ID {
				ids, reason, more = append(ids, rule.ID), rest, true
			}
		}
	}
	ids = append(ids, decided.ID)
	for i, id := range ids {
		_, ids[i], _ = strings.Cut(id, ".")
	}
	return strings.Join(ids, " + ")
}
