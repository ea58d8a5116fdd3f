package report_test

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/scripted"
	"github.com/typelens/typelens/conformance/report"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/mistql"
)

func writeOf(t *testing.T, d dialects.Answerer, topic conformance.Topic, format report.Format) string {
	t.Helper()
	made, err := report.New(t.Context(), []dialects.Answerer{d}, report.Options{Topics: []conformance.Topic{topic}})
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, made.Write(t.Context(), &text, format))
	return text.String()
}

func TestTheCastChartSaysHowOftenACastSucceeds(t *testing.T) {
	refusal := &dialects.Rule{Status: dialects.Refused}
	lack := &dialects.Rule{Status: dialects.Unsupported}
	caster := scripted.Answerer{Say: func(q dialects.Question) dialects.Outcome {
		switch {
		case q.Tree.Type() == "int" || q.String() == "false as float":
			return dialects.Outcome{Value: core.Int(1)}
		case q.Tree.Type() == "float":
			return refusal.Refuses()
		case q.Tree.Type() == "string":
			return dialects.Outcome{Value: core.Null()}
		}
		return lack.Refuses()
	}}
	page := writeOf(t, caster, conformance.Casting, report.HTML)
	titles := map[string]string{}
	cell := regexp.MustCompile(`<td class="c-\w+" data-case="([^"]*)"[^>]*\stitle="([^"]*)"`)
	for _, match := range cell.FindAllStringSubmatch(page, -1) {
		titles[match[1]] = match[2]
	}
	assert.Equal(t, "always: 2 of 2", titles["false as int"])
	assert.Equal(t, "sometimes: 1 of 2", titles["true as float"], "the example is one that fails")
	assert.Equal(t, "never: 0 of 2", titles["false as string"], "null for a value is a failure")
	assert.Equal(t, "unsupported", titles["false as bool"])
}

func TestAMixedListThatIsAnErrorIsSortedTypeByType(t *testing.T) {
	runs := func(d *dialects.Dialect) int {
		return strings.Count(writeOf(t, d, conformance.Ordering, report.HTML), `<button class="run"`)
	}
	assert.Equal(t, 1, runs(genji.Shipped()))
	assert.Equal(t, 4, runs(mistql.Shipped()), "the refusal, and booleans, numbers and strings")
}

func TestMarkdownCountsAndComparesTheCases(t *testing.T) {
	options := report.Options{Questions: questions(
		`1 < 2`, `2 < 1`, `1 < 1`, `2 < 2`, `4 / 2`, `6 / 2`, `1 / 2`, `1 ** 2`, `2 ** 2`, `3 ** 2`)}
	page := write(t, []*dialects.Dialect{cozo.Documented(), genji.Documented()}, options, report.Markdown)
	for _, want := range []string{
		"# The same values in cozo and genji\n",
		"Of 10 cases, the dialects disagree on 1, agree on 4, and differ only in representation on 2. ",
		"Fewer than two can express the other 3.\n",
		"\n| `1 / 2` | `0.5` | `0` | 1 |\n",
		"\n| all | 57% of 7 |\n| ordering | 100% of 4 |\n| int/float promotion | 0% of 3 |\n",
		"| **broken**: `nan == nan` is `false`",
		"\n| eq-reflexive | proved | ",
		"\n| add-commutative | held in 256 cases | ",
		"| `1.0` | `1` |\n", // A departure, as documented and as shipped.
	} {
		assert.Contains(t, page, want)
	}
}

func TestACounterexampleThatIsAChoiceIsMarked(t *testing.T) {
	choice := &dialects.Rule{ID: "chosen", Basis: dialects.FromChoice}
	chooser := scripted.Always(dialects.Info{Name: "chooser"}, choice.GivesBool(false))
	page := writeOf(t, chooser, conformance.Storage, report.Markdown)
	assert.Contains(t, page, "is `false` (typelens's choice, not the engine's)")
}

func TestJSONHasEveryCaseOfALongList(t *testing.T) {
	options := report.Options{Questions: questions(strings.Fields(strings.Repeat("1 2 ", 2100))...)}
	var got struct{ Cases []conformance.Record }
	text := write(t, []*dialects.Dialect{dialects.New("custom", dialects.Semantics{})}, options, report.JSON)
	require.NoError(t, json.Unmarshal([]byte(text), &got))
	assert.Len(t, got.Cases, 4200)
}

// lineCounter is an output that keeps nothing.
type lineCounter struct{ lines int }

func (c *lineCounter) Write(p []byte) (int, error) {
	c.lines += strings.Count(string(p), "\n")
	return len(p), nil
}

func TestAStreamHoldsFewCasesAtATime(t *testing.T) {
	for text, mostHeld := range map[string]int{`1`: 4096, `"` + strings.Repeat("x", 10_000) + `"`: 30} {
		var out lineCounter
		held, total := 0, 3*mostHeld
		source := func(yield func(dialects.Question) bool) {
			question := dialects.Question{Tree: expr.MustParse(text), Text: text}
			for read := 0; read < total && yield(question); read++ {
				held = max(held, read-out.lines)
			}
		}
		answerers := conformance.Answerers(cozo.Shipped())
		summary, err := report.StreamTSV(t.Context(), &out, answerers, source, report.Options{})
		require.NoError(t, err)
		assert.Equal(t, report.Summary{Cases: total, Alone: total}, summary)
		assert.Equal(t, total+1, out.lines)
		assert.LessOrEqual(t, held, mostHeld)
	}
}
