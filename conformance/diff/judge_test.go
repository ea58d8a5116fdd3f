package diff_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/diff"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/conformance/internal/scripted"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/groq"
)

func compareOn(t *testing.T, a, b dialects.Answerer, texts ...string) *diff.Result {
	t.Helper()
	var options diff.Options
	for _, text := range texts {
		options.Questions = append(options.Questions, dialects.Question{Tree: expr.MustParse(text), Text: text})
	}
	result, err := diff.Compare(t.Context(), a, b, options)
	require.NoError(t, err)
	return result
}

func groupsOf(result *diff.Result) (lines []string) {
	for _, g := range result.Groups {
		lines = append(lines, fmt.Sprint(g.Kind, " ", g.Count, " ", g.Example.Expression))
	}
	return lines
}

func TestOnlyAChoiceIsExcusedAndOnlyAgainstItsOwnEngine(t *testing.T) {
	language := groq.Shipped().Info().Language
	wrong := dialects.Outcome{Value: core.String("wrong")}
	for about, excused := range map[dialects.Info]int{
		{Name: "its engine", Language: language, Edition: dialects.External}:        2,
		{Name: "another engine", Language: "Other", Edition: dialects.External}:     0,
		{Name: "another edition", Language: language, Edition: dialects.Documented}: 0,
	} {
		engine := scripted.Always(about, wrong)
		for _, pair := range [][2]dialects.Answerer{{groq.Shipped(), engine}, {engine, groq.Shipped()}} {
			result := compareOn(t, pair[0], pair[1], `1 + 1`, `2 ** 0.5`, `(2 ** 0.5) < 2`)
			assert.Equal(t, excused, result.Excused, about.Name)
			assert.Equal(t, 3-excused, result.Differing, about.Name)
		}
	}
}

func TestAnEngineMayHaveNoAnswerOnlyWhereItHasNoRule(t *testing.T) {
	about := dialects.Info{Language: groq.Shipped().Info().Language, Edition: dialects.External}
	silent := scripted.Always(about, (&dialects.Rule{Status: dialects.NotAsked}).Refuses())
	result := compareOn(t, groq.Shipped(), silent, `1 + 1`, `2 ** 0.5`)
	assert.Equal(t, 1, result.Excused)
	assert.Equal(t, []string{"unanswered 1 1 + 1"}, groupsOf(result))
}

func TestEachPairOfStatusesIsJudged(t *testing.T) {
	side := func(text string) dialects.Answerer {
		said := outcome.NotSent("For the test").Outcome
		if text != "not sent" {
			var err error
			said, err = outcome.Parse(text) // A value has no rule.
			require.NoError(t, err)
		}
		return scripted.Always(dialects.Info{Name: text, Language: text}, said)
	}
	for _, c := range []struct {
		a, b    string
		kind    diff.Kind
		skipped int
		vacuous bool
	}{
		{a: "1", b: "1"},
		{a: "error", b: "error"},
		{a: "1", b: "2", kind: diff.Disagree},
		{a: "1", b: "error", kind: diff.Disagree},
		{a: "1", b: "1.0", kind: diff.Representation},
		{a: "1", b: "unsupported", kind: diff.Unsupported},
		{a: "unsupported", b: "unsupported", vacuous: true},
		{a: "error", b: "?", kind: diff.Unanswered, vacuous: true},
		{a: "1", b: "not sent", skipped: 1, vacuous: true},
		{a: "unsupported", b: "?", skipped: 1, vacuous: true},
		{a: "?", b: "?", skipped: 1, vacuous: true},
	} {
		for _, pair := range [][2]string{{c.a, c.b}, {c.b, c.a}} {
			result := compareOn(t, side(pair[0]), side(pair[1]), `1 + 1`)
			var kind diff.Kind
			for _, g := range result.Groups {
				kind = g.Kind
			}
			assert.Equal(t, c.kind, kind, pair)
			assert.Equal(t, c.skipped, result.Skipped, pair)
			assert.Equal(t, c.vacuous, result.Vacuous, pair)
		}
	}
}

func TestGroupsComeMostSevereThenLargestWithTheirSimplestExample(t *testing.T) {
	result := compareOn(t, cozo.Documented(), genji.Documented(),
		`2 ** 2`, `2.5 ** 2`, `"a" ** 2`, `[1 / 2]`, `100001.0 / 2 + 1 / 2`, `1000001 / 2000000`, `null == null`, `1`,
		`4 / 2`, `1 < "a"`)
	assert.Equal(t, []string{
		"disagree 3 1000001 / 2000000", "disagree 1 null == null", `disagree 1 1 < "a"`,
		"representation 1 4 / 2", "unsupported 3 2 ** 2",
	}, groupsOf(result))
}

func TestARuleIsOneGroupHoweverItsReasonIsWorded(t *testing.T) {
	wordy := scripted.Answerer{Say: func(q dialects.Question) dialects.Outcome {
		return (&dialects.Rule{ID: "wordy", Reason: "About " + q.String()}).Gives(core.Null())
	}}
	result := compareOn(t, cozo.Documented(), wordy, `22`, `1`)
	assert.Equal(t, []string{"disagree 2 1"}, groupsOf(result))
	assert.Equal(t, diff.Rule{ID: "wordy", Reason: "About 1", Basis: "engine"}, result.Groups[0].Rules[1])
}
