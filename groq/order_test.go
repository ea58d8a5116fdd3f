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
var ascending = strings.Split(expand(`-1; 1; NOON - 1e11; NOON - 7e10; ""; "1"; NOON; "2020-01-01T12:00:00.2"; `+
	`NOON + 0.5; "2020-01-01T12:00:00.6"; NOON + 1; "2020-01-01T12:00:01Z!"; "a"; NOON + 1e12; false; true; null`), "; ")

func list(items ...string) string { return "[" + strings.Join(items, ", ") + "]" }

func TestADocumentedSortIsTheSameWhateverTheInputsOrder(t *testing.T) {
	want := testkit.Outcome(t, groq.Documented(), expr.MustParse(list(ascending...)))
	testkit.Check(t, func(r *rapid.T) {
		shuffled := list(rapid.Permutation(ascending).Draw(r, "items")...)
		require.Equal(r, want, testkit.Outcome(t, groq.Documented(), expr.MustParse("sort("+shuffled+")")))
	})
}

func TestTheOrderOfASortIsTransitive(t *testing.T) {
	values := append(strings.Split(expand(`NOON as string; (NOON + 0.5) as string; "～"; "😀"`), "; "), ascending...)
	for _, d := range testkit.EditionsOf(groq.Documented()) {
		staysFirst := map[[2]string]bool{}
		for _, a := range values {
			for _, b := range values {
				// Only a datetime has a difference from itself, which tells it from its own text.
				first := "sort(" + list(a, b) + ")[0]"
				marked := func(x string) string {
					return testkit.Outcome(t, d, expr.MustParse(list(x, "("+x+") - ("+x+")")))
				}
				staysFirst[[2]string{a, b}] = marked(first) == marked(a)
			}
		}
		testkit.Check(t, func(r *rapid.T) {
			a := rapid.SampledFrom(values).Draw(r, "a")
			for _, b := range values {
				require.True(r, staysFirst[[2]string{a, b}] || staysFirst[[2]string{b, a}], "%s: %s, %s", d, a, b)
				for _, c := range values {
					if staysFirst[[2]string{a, b}] && staysFirst[[2]string{b, c}] {
						require.True(r, staysFirst[[2]string{a, c}], "%s: %s, %s, %s", d, a, b, c)
					}
				}
			}
		})
	}
}

// A derived dialect compares every pair, where ours first narrows two long arrays with a set.
func TestLongArraysIntersectAsShortOnesDo(t *testing.T) {
	items := strings.Split(expand(`0; -0.0; ODD; EVEN; "0"; null; true; false; []; {}; NOON; NOON as string`), "; ")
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
