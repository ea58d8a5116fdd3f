package groq_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/testkit"
)

// ascending is in the documented order. Its datetimes are those whose own text is not in the order of their instants.
var ascending = values(`-1; 1; NOON - 1e11; NOON - 7e10; ""; "1"; NOON; "2020-01-01T12:00:00.2"; NOON + 0.5; ` +
	`"2020-01-01T12:00:00.6"; NOON + 1; "2020-01-01T12:00:01Z!"; "a"; NOON + 1e12; false; true; null`)

func values(text string) []string { return strings.Split(expand(text), "; ") }

func list(items ...string) string { return "[" + strings.Join(items, ", ") + "]" }

func TestADocumentedSortIsTheSameWhateverTheInputsOrder(t *testing.T) {
	want := testkit.Outcome(t, groq.Documented(), expr.MustParse(list(ascending...)))
	testkit.Check(t, func(r *rapid.T) {
		shuffled := list(rapid.Permutation(ascending).Draw(r, "items")...)
		require.Equal(r, want, testkit.Outcome(t, groq.Documented(), expr.MustParse("sort("+shuffled+")")))
	})
}

// staysFirst reports whether a sort leaves a before b.
func staysFirst(t *testing.T, d *dialects.Dialect, a, b string) bool {
	t.Helper()
	identify := func(x string) string { // A datetime minus itself is 0, which tells it from its own text.
		return testkit.Outcome(t, d, expr.MustParse(list(x, "("+x+") - ("+x+")")))
	}
	return identify("sort("+list(a, b)+")[0]") == identify(a)
}

func TestTheOrderOfASortIsTotalAndTransitive(t *testing.T) {
	all := append(values(`NOON as string; (NOON + 0.5) as string; "～"; "😀"`), ascending...)
	for _, d := range testkit.EditionsOf(groq.Documented()) {
		notAfter := map[[2]string]bool{}
		for _, a := range all {
			for _, b := range all {
				notAfter[[2]string{a, b}] = staysFirst(t, d, a, b)
			}
		}
		for pair, holds := range notAfter {
			a, b := pair[0], pair[1]
			require.True(t, holds || notAfter[[2]string{b, a}], "%s: %s, %s", d, a, b)
			for _, c := range all {
				isChain := holds && notAfter[[2]string{b, c}]
				require.True(t, !isChain || notAfter[[2]string{a, c}], "%s: %s, %s, %s", d, a, b, c)
			}
		}
	}
}

// A derived dialect compares every pair, where ours first narrows two long arrays with a set.
func TestLongArraysIntersectAsShortOnesDo(t *testing.T) {
	items := values(`0; -0.0; ODD; EVEN; "0"; null; true; false; []; {}; NOON; NOON as string`)
	for _, d := range testkit.EditionsOf(groq.Documented()) {
		pairwise := d.Derive("pairwise", func(*dialects.Semantics) {})
		for _, a := range items {
			for _, b := range items {
				left, right := list(strings.Repeat("1, ", 20)+a), list(strings.Repeat("2, ", 20)+b)
				question := expr.MustParse("groq::array::intersects(" + left + ", " + right + ")")
				require.Equal(t, testkit.Outcome(t, pairwise, question), testkit.Outcome(t, d, question), question)
			}
		}
	}
}
