package builtin_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/internal/testkit"
)

func recordedQuestions(t *testing.T) (trees []*expr.Node) {
	t.Helper()
	all, err := recordings.Builtin(t.Context())
	require.NoError(t, err)
	for _, recording := range all {
		for _, q := range recording.Questions() {
			if q.Tree != nil {
				trees = append(trees, q.Tree)
			}
		}
	}
	return trees
}

func answer(t *testing.T, d *dialects.Dialect, n *expr.Node) dialects.Result {
	result, err := d.Evaluate(n)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// isDeparture goes by the rule as it was declared, since a result that depends on a choice has that basis instead.
func isDeparture(language *dialects.Dialect, decided *dialects.Rule) bool {
	return slices.ContainsFunc(language.Rules(), func(r *dialects.Rule) bool {
		return r.ID == decided.ID && r.Basis == dialects.FromDeparture
	})
}

// Wherever the editions differ, the first step at which they do is decided by a departure's rule.
func TestOnlyDeparturesSetTheEditionsApart(t *testing.T) {
	questions := append(recordedQuestions(t), testkit.Expressions(20_000)...)
	for _, language := range builtin.Documented() {
		documented, shipped := language.Editions()
		differing := 0
		for _, n := range questions {
			if answer(t, documented, n).Same(answer(t, shipped, n).Outcome) {
				continue
			}
			differing++
			for _, step := range n.Steps() {
				if a, b := answer(t, documented, step), answer(t, shipped, step); !a.Same(b.Outcome) {
					if !isDeparture(language, a.Rule) && !isDeparture(language, b.Rule) {
						t.Errorf("%s: %v is %v by %s, but %v by %s", language, step, a, a.Rule.ID, b, b.Rule.ID)
					}
					break
				}
			}
		}
		assert.Positive(t, differing, language)
	}
}

func TestEachDepartureShowsItsRules(t *testing.T) {
	for _, language := range builtin.Documented() {
		documented, shipped := language.Editions()
		for _, d := range language.Departures() {
			a, b := answer(t, documented, expr.MustParse(d.Example)), answer(t, shipped, expr.MustParse(d.Example))
			assert.False(t, a.Same(b.Outcome), d.Example)
			assert.Equal(t, []*dialects.Rule{d.Documented, d.Shipped}, []*dialects.Rule{a.Rule, b.Rule}, d.Example)
			assert.Equal(t, dialects.FromDeparture, a.Rule.Basis, d.Example)
			assert.Equal(t, dialects.FromDeparture, b.Rule.Basis, d.Example)
		}
	}
}

func parserOf(t *testing.T, d *dialects.Dialect) func(string) (*expr.Node, error) {
	t.Helper()
	documented, _ := d.Editions()
	parse, err := builtin.Parser(documented.String())
	require.NoError(t, err)
	return parse
}

func TestPrintingAndParsingKeepsTheOutcome(t *testing.T) {
	questions := testkit.Expressions(15_000)
	for _, q := range conformance.Suite() {
		questions = append(questions, q.Tree)
	}
	for _, d := range builtin.All() {
		parse, printed := parserOf(t, d), 0
		for _, n := range questions {
			source, ok := d.Source(n)
			if !ok {
				continue
			}
			printed++
			again, err := parse(source)
			if err != nil || !answer(t, d, testkit.OnRecordOf(n, again)).Same(answer(t, d, n).Outcome) {
				t.Errorf("%s: %v prints as %s, which reads as %v, %v", d, n, source, again, err)
			}
		}
		assert.Greater(t, printed, 15_000, d)
	}
}

func TestAnyStringStaysAString(t *testing.T) {
	texts := rapid.StringOf(rapid.OneOf(rapid.RuneFrom([]rune("\\\\'\"`x_/*#- \n\r")), rapid.Rune()))
	testkit.Check(t, func(rt *rapid.T) {
		text := texts.Draw(rt, "text")
		object := core.Object(core.Member{Key: text, Value: core.String(text)})
		for _, d := range builtin.Shipped() {
			source, ok := d.Source(expr.NewLiteral(object))
			require.Equal(rt, d != genji.Shipped() || !strings.Contains(text, "\x00"), ok)
			if ok {
				again, err := parserOf(t, d)(source)
				require.NoError(rt, err, source)
				require.Equal(rt, object.String(), answer(t, d, again).String(), source)
			}
		}
	})
}

var quoted = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`)

func TestNoPairOfParenthesesCanGo(t *testing.T) {
	for _, d := range builtin.Shipped() {
		parse, tried := parserOf(t, d), 0
		for _, n := range testkit.Expressions(8000) {
			source, _ := d.Source(n)
			whole, _ := parse(source)
			var open []int
			blank := func(s string) string { return strings.Repeat("_", len(s)) }
			for at, c := range []byte(quoted.ReplaceAllStringFunc(source, blank)) {
				switch c {
				case '(':
					open = append(open, at)
				case ')':
					start := open[len(open)-1]
					open, tried = open[:len(open)-1], tried+1
					without, err := parse(source[:start] + source[start+1:at] + source[at+1:])
					if err == nil && without.String() == whole.String() {
						t.Errorf("%s: %s does not need the parenthesis at %d", d, source, start)
					}
				}
			}
		}
		assert.Greater(t, tried, 400, d)
	}
}

func TestEveryParserLimitsNesting(t *testing.T) {
	forms := map[string][][3]string{
		"mistql": {
			{"!", "1", ""}, {"-", "1", ""}, {"", "1", "|string"},
			{"", "[]", "[0]"}, {"", "{}", ".a"}, {"1[", "1", "]"},
		},
		"groq": {
			{"!", "1", ""}, {"- ", "1", ""}, {"+", "null", ""}, {"2**", "1", ""},
			{"", "[]", "|order(@)"}, {"string(", "1", ")"}, {"1 in([", "1", "])"},
		},
		"cozo": {
			{"!", "1", ""}, {"-", "1", ""}, {"2^", "1", ""},
			{"", "1", "->1"}, {"1->-", "1", ""}, {"to_int(", "1", ")"},
		},
		"genji": {{"NOT ", "1", ""}, {"CAST(", "1", " AS INT)"}, {"1 BETWEEN ", "1", " AND 1"}, {"a[", "1", "]"}},
	}
	for _, d := range builtin.Documented() {
		parse := parserOf(t, d)
		_, err := parse(strings.Repeat("[", core.MaxDepth) + strings.Repeat("]", core.MaxDepth))
		require.NoError(t, err, d)
		shared := [][3]string{{"(", "1", ")"}, {"[", "1", "]"}, {`{"a":`, "1", "}"}, {"", "1", " + 1"}}
		for _, form := range append(forms[d.String()], shared...) {
			_, err := parse(strings.Repeat(form[0], 100_000) + form[1] + strings.Repeat(form[2], 100_000))
			assert.ErrorIs(t, err, core.ErrTooDeep, "%s: %v", d, form)
		}
	}
}
