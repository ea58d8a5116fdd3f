package report_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/conformance/internal/scripted"
	"github.com/typelens/typelens/conformance/report"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/testkit"
	"github.com/typelens/typelens/mistql"
)

func TestNullIsComparedWithAbsent(t *testing.T) {
	page := writeOf(t, mistql.Shipped(), conformance.AbsentFields, report.HTML)
	assert.Regexp(t, `data-case="a == null with \{\}"><code[^>]*title="A bare name[^>]*>error<`, page)
	assert.Regexp(t, `data-case="@.a with \{\}"><small class="same"`, page)

	markdown := writeOf(t, mistql.Shipped(), conformance.AbsentFields, report.Markdown)
	assert.Contains(t, markdown, "\n| `a == null` | `true`; **absent:** `error` |\n")
	assert.Contains(t, markdown, "\n| `@.a` | `null` |\n")
	assert.Contains(t, markdown, "\n| `a with {}` | `error`: A bare name that the record lacks")

	var got struct {
		Table []struct {
			Expression   string
			Null, Absent conformance.Record
		} `json:"null_against_absent"`
	}
	text := writeOf(t, mistql.Shipped(), conformance.AbsentFields, report.JSON)
	require.NoError(t, json.Unmarshal([]byte(text), &got))
	first := got.Table[0]
	assert.Equal(t, []string{"a", `a with {"a": null}`, "null", `a with {}`, "error"}, []string{
		first.Expression,
		first.Null.Expression, first.Null.Results[0].Outcome, first.Absent.Expression, first.Absent.Results[0].Outcome,
	})
}

func TestOtherTopicsAndUsersCasesHaveNoTableOfNullVersusAbsent(t *testing.T) {
	own := report.Options{Questions: questions(`a with {}`)}
	assert.Contains(t, write(t, []*dialects.Dialect{cozo.Shipped()}, own, report.JSON), `"null_against_absent":[]`)
	assert.NotContains(t, writeOf(t, cozo.Shipped(), conformance.Filters, report.Markdown), "Null versus absent")
}

type undefined struct{}

func (undefined) String() string { return "undefined" }

func TestAnAbsentFieldThatDiffersOnlyInTypeIsNotTheSame(t *testing.T) {
	rule := &dialects.Rule{ID: "twin.absent"}
	twin := dialects.New("twin", dialects.Semantics{
		Absent: func(*expr.Node, core.Value) dialects.Outcome { return rule.Gives(core.Wrap(undefined{})) },
		Export: func(core.Value) dialects.Outcome { return rule.Gives(core.Null()) },
	})
	markdown := writeOf(t, twin, conformance.AbsentFields, report.Markdown)
	assert.Contains(t, markdown, "\n| `a` | `null`; **absent:** `null` (opaque) |\n")
	page := writeOf(t, twin, conformance.AbsentFields, report.HTML)
	assert.Regexp(t, `data-case="a with \{\}"><code[^>]*>null</code> <small>opaque<`, page)
}

func TestTheGridOfFiltersHasEachConditionOnEachValue(t *testing.T) {
	var data struct {
		Expressions testkit.TextList
		Filters     struct {
			Rows, Columns []string
			Cases         []int
		}
	}
	testkit.UnpackPage(t, writeOf(t, groq.Shipped(), conformance.Filters, report.HTML), &data)
	var want, got []string
	for _, condition := range data.Filters.Rows {
		for _, held := range data.Filters.Columns {
			record := strings.Replace(`{"a": `+held+`}`, `"a": absent`, "", 1)
			want = append(want, "keeps("+condition+") with "+record)
		}
	}
	for _, at := range data.Filters.Cases {
		got = append(got, data.Expressions[at])
	}
	assert.Contains(t, want, `keeps(defined(a), a > 0) with {}`)
	assert.Equal(t, want, got)
}

func TestEveryTableOfThePageMarksAChoice(t *testing.T) {
	choice := &dialects.Rule{ID: "chosen", Reason: "Just so", Basis: dialects.FromChoice}
	chooser := scripted.Always(dialects.Info{Name: "chooser"}, choice.GivesBool(false))
	made, err := report.New(t.Context(), []dialects.Answerer{chooser, mistql.Shipped()}, report.Options{})
	require.NoError(t, err)
	var page strings.Builder
	require.NoError(t, made.Write(t.Context(), &page, report.HTML))
	for _, id := range []string{"surprises", "absence", "casts", "sorting", "truth", "functions", "laws"} {
		_, section, _ := strings.Cut(page.String(), `<section id="`+id+`"`)
		section, _, _ = strings.Cut(section, "</section>")
		assert.Regexp(t, `class="(outcome o-false|c-always) ours"`, section, id)
	}
	assert.Contains(t, page.String(), `<span class="reason">Just so (typelens&#39;s choice, not the engine&#39;s)<`)
}

func TestAReportCountsWhatAnAdapterWasNotAsked(t *testing.T) {
	released := scripted.Answerer{About: dialects.Info{Name: "old"}, Say: func(q dialects.Question) dialects.Outcome {
		if q.Tree.Op() == expr.With {
			return outcome.NotSent("It does not list this").Outcome
		}
		return dialects.Outcome{}
	}}
	options := report.Options{Questions: questions(`1`, `a with {}`, `keeps(a) with {}`)}
	made, err := report.New(t.Context(), []dialects.Answerer{cozo.Shipped(), released}, options)
	require.NoError(t, err)
	for format, want := range map[report.Format]string{
		report.HTML:     "<b>old</b> has <code>?</code> in 2 cases",
		report.Markdown: "\nold has `?` in 2 cases",
		report.JSON:     `"not_asked":[{"dialect":"old","cases":2}]`,
		report.TSV:      "\na with {}\tnull\t?\n",
	} {
		var text strings.Builder
		require.NoError(t, made.Write(t.Context(), &text, format))
		assert.Contains(t, text.String(), want)
	}
}

func TestMarkdownHasManyPairsDownTheSide(t *testing.T) {
	list := []*dialects.Dialect{cozo.Documented(), groq.Documented(), mistql.Documented()}
	markdown := write(t, list, report.Options{Questions: questions(`null <= null`)}, report.Markdown)
	assert.Contains(t, markdown, "| Pair | all | ordering |\n|---|---|---|\n| cozo and groq | 0% of 1 | 0% of 1 |\n")
}
