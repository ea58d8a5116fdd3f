package builtin_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/testkit"
)

func explained(t require.TestingT, d *dialects.Dialect, question string) dialects.Result {
	result, err := d.Evaluate(expr.MustParse(question))
	require.NoError(t, err)
	return result
}

func TestAReasonNamesTheStepThatMadeTheValue(t *testing.T) {
	for language, table := range map[string]string{
		"genji": `
			keeps(length(name) > 3) with {"name": 2}             ⇒ len.types + order.null + truthy.null
			keeps(!(a / 2 == 1)) with {"a": []}                  ⇒ arithmetic.types + not.null
			keeps(a > 1 || c > 1) with {"a": 0.5, "c": "x"}      ⇒ order.types + or
			keeps(a > 1 && c > 1) with {"a": 0.5, "c": "x"}      ⇒ order.doubles + and
			7 / 2 == 3.5                                         ⇒ divide.integers + eq.integer-double
			keeps(a == "x") with {"a": 2}                        ⇒ eq.types
			keeps(a == 2) with {"a": 2}                          ⇒ field.doubles + eq.integer-double
			keeps(a in [1]) with {"a": [1]}                      ⇒ in
			keeps(a == [1.5]) with {"a": [9007199254740993]}     ⇒ field.doubles + eq.arrays`,
		"cozo": `
			keeps(tags[0] == "x") with {"tags": "1.50"}          ⇒ get.types + eq.types
			keeps(!(tags[0] == "x")) with {"tags": "1.50"}       ⇒ get.types + eq.types + not
			keeps(tags[0] == "x") with {"tags": ["x"]}           ⇒ eq.strings
			keeps(a as string == "x") with {}                    ⇒ field.absent + cast.string.json + eq.strings`,
		"groq": `
			keeps(!(a.b.c * 2 > 1)) with {"a": 2}                ⇒ get.types + not.unknown + truthy.null
			keeps(!(a || false)) with {"a": 5}                   ⇒ logic.unknown + not.unknown + truthy.null
			keeps(a > "x" && c > 1) with {"a": 1, "c": 0}        ⇒ order.numbers + and.false
			keeps(a > 1) with {"a": 1, "a": "x"}                 ⇒ load.duplicate-key + order.types + truthy.null`,
		"javascript": `
			keeps(abs(a - 1) < 2) with {"a": "x"}                ⇒ number.not-a-number + order.nan
			keeps(a * 2 < 2) with {"a": [7]}                     ⇒ number.array + order.numbers
			keeps(a + 1 > 2) with {}                             ⇒ field.absent + number.undefined + order.nan`,
		"jq": `keeps((a + 1) * 2 > 2) with {"a": 1}              ⇒ order.numbers`,
	} {
		testkit.DecidedBy(t, builtin.Lookup(language), table)
	}
	assert.Equal(t,
		"Different types have no order, so every comparison of them is false. "+
			"Negation turns true into false, and false into true",
		explained(t, builtin.Lookup("genji"), `keeps(!(a > 0)) with {"a": [""]}`).Rule.Reason)
	stepwise := explained(t, builtin.Lookup("sqlite"), `a == 1 || max(c) > 1 with {"a": [], "c": [2]}`)
	assert.Contains(t, stepwise.Rule.Reason, "Numbers are ordered")
}

func TestAReasonKeepsTheOriginOfANullAtAnyDepth(t *testing.T) {
	all := slices.Concat(builtin.All(), builtin.Familiar())
	values := []string{`2`, `1.5`, `"x"`, `""`, `true`, `[""]`, `[]`, `{"b": "1"}`}
	origins := []string{`length(a)`, `a[0]`, `a.c`, `a * 2`, `a ++ "s"`, `sum(a)`, `max(a)`, `round(a)`, `a > 1`, `a / 0`}
	wrappers := []string{`(%s) + 1`, `2 * (%s)`, `(%s) < 3`, `!(%s)`, `(%s) && true`, `abs(%s)`, `(%s) as string`}
	testkit.Check(t, func(t *rapid.T) {
		d, body := rapid.SampledFrom(all).Draw(t, "dialect"), rapid.SampledFrom(origins).Draw(t, "origin")
		record := fmt.Sprintf(` with {"a": %s}`, rapid.SampledFrom(values).Draw(t, "value"))
		last := explained(t, d, body+record)
		if last.Status() != dialects.Answered || !last.Value.IsNull() {
			return
		}
		sentences := strings.Split(last.Rule.Reason, ". ")
		for last.Status() == dialects.Answered && last.Value.IsNull() && len(body) < 200 {
			body = fmt.Sprintf(rapid.SampledFrom(wrappers).Draw(t, "wrapper"), body)
			if last = explained(t, d, body+record); last.CanAsk() {
				require.Contains(t, last.Rule.Reason, sentences[0], "%s: %s", d, body+record)
			}
		}
	})
}

func TestAReasonIsShortAndRepeatsNothing(t *testing.T) {
	for _, d := range slices.Concat(builtin.All(), builtin.Familiar()) {
		for _, n := range testkit.Expressions(1500) {
			result, err := d.Evaluate(n)
			require.NoError(t, err)
			if result.Status() != dialects.Answered || result.Rule.Choice() != nil {
				continue // An error may add a caveat, and some choices take two sentences.
			}
			sentences := strings.Split(result.Rule.Reason, ". ")
			isNegation := func(s string) bool { return s == "Negation gives the opposite" }
			sentences = slices.DeleteFunc(sentences, isNegation)
			require.LessOrEqual(t, len(sentences), 4, "%s: %v: %s", d, n, result.Rule.Reason) // One rule may have two.
			distinct := slices.Compact(slices.Sorted(slices.Values(sentences)))
			require.Len(t, distinct, len(sentences), "%s: %v: %s", d, n, result.Rule.Reason)
		}
	}
}
