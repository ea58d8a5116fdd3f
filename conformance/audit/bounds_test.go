package audit_test

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/unexamined"
)

// watch returns a report, and what its omissions could hide, each as "severity kind path".
func watch(t *testing.T, text string, answerers ...dialects.Answerer) (*audit.Report, string) {
	t.Helper()
	if answerers == nil {
		answerers = conformance.Answerers(builtin.Shipped()...)
	}
	ctx, log := unexamined.Watch(t.Context())
	auditor := audit.New(audit.Options{})
	require.NoError(t, auditor.Read(ctx, "f", strings.NewReader(text)))
	report, err := auditor.ReportOn(ctx, answerers, "")
	require.NoError(t, err)
	var hidden []string
	for _, o := range log.Omissions() {
		hidden = append(hidden, strings.TrimSpace(o.Hides.Severity+" "+o.Hides.Kind+" "+o.Hides.Path))
		assert.Contains(t, strings.Join(report.Notes, ""), o.Hides.Kind)
	}
	slices.Sort(hidden)
	return report, strings.Join(hidden, "; ")
}

// scattered returns different numbers below 2^20, in no order.
func scattered(i int) int { return i * 7919 % (1 << 20) }

func TestAPairIsFoundOrRecordedAsUnexamined(t *testing.T) {
	ints := lines(60_000, strconv.Itoa)
	floats := lines(60_000, func(i int) string { return fmt.Sprintf("-%d.0", i+1) })
	fractions := lines(60_000, func(i int) string { return fmt.Sprintf("%d.5", i) })
	texts := lines(51_000, func(i int) string { return fmt.Sprintf(`"%d😀"`, i) })
	for _, c := range []struct{ text, last, found, hidden string }{
		{lines(10_001, strconv.Itoa), "10000.0", "int-float-mix", ""},
		{ints, "59999.0", "", "medium int-float-mix @this"},
		{ints, "7.0 59999.0", "int-float-mix", ""},
		{ints, "60000.0 -1.0 55000.5", "", ""},
		{floats, "-59999", "", "medium int-float-mix @this"},
		{floats, "-60001 59999", "", ""},
		{fractions, "59000.50000000000000001", "precision-loss", "high collision @this"},
		{fractions, "60000.50000000000000001 59000", "precision-loss", ""},
		{texts, `"50500～"`, "", "medium string-order @this"},
		{texts, `"7～"`, "string-order", ""},
		{texts, `"other😀"`, "", ""},
		{texts, `"other～" "50500 ～"`, "", ""},
		{"1.00000000000000000001 1", "1.0", "collision precision-loss", "medium int-float-mix @this"},
		{`0 "😀"`, `"～" 0.0`, "mixed-types int-float-mix string-order", ""},
	} {
		report, hidden := watch(t, c.text+" "+c.last)
		var found []string
		for _, f := range report.Findings {
			found = append(found, string(f.Kind))
		}
		assert.Equal(t, c.found, strings.Join(found, " "), c.last)
		assert.Equal(t, c.hidden, hidden, c.last)
	}
}

func TestABoundHidesNothingFromADialectThatItWouldNotAffect(t *testing.T) {
	ids := lines(210_000, func(i int) string { return strconv.Itoa(1<<60 + scattered(i)*1024 + 1) })
	_, hidden := watch(t, ids, groq.Shipped())
	assert.Equal(t, "high collision @this", hidden)
	_, hidden = watch(t, ids, genji.Shipped())
	assert.Empty(t, hidden)
	_, hidden = watch(t, lines(210_000, func(i int) string { return strconv.Itoa(1<<60 + i*1024 + 1) }), groq.Shipped())
	assert.Empty(t, hidden, "no id is among the earlier ones")
}

func TestAnOrdinaryLargeFileIsFullyExamined(t *testing.T) {
	report, hidden := watch(t, lines(120_000, func(i int) string {
		optional := []string{"", `, "coupon": "a"`}[i%2]
		return fmt.Sprintf(`{"id": %d, "at": %d.%03d, "price": %g, "name": "Zoë %d 😀", "by": {"u%d": 1}%s}`,
			scattered(i), 1_700_000_000+i, i%1000, float64(scattered(i))/100, i, i, optional)
	}))
	assert.Equal(t, "null-vs-missing coupon 60000 "+everyone, brief(report))
	assert.Empty(t, hidden)
}

func members(count int, member func(i int) string) string {
	return "{" + strings.ReplaceAll(strings.TrimSpace(lines(count, member)), "\n", ", ") + "}\n"
}

func TestTheBoundOnKeysCanHideAnAbsence(t *testing.T) {
	wide := func(from, to int) string {
		return members(to-from, func(i int) string { return fmt.Sprintf(`"column%d": 1`, from+i) })
	}
	report, hidden := watch(t, strings.Repeat(wide(0, 1500), 200)+wide(0, 1499), groq.Shipped())
	assert.Equal(t, "null-vs-missing column1499 1 groq", brief(report), "a wide table is examined in full")
	assert.Empty(t, hidden)

	report, hidden = watch(t, wide(0, 1200)+wide(0, 1201), groq.Shipped())
	assert.Equal(t, "low null-vs-missing *", hidden)
	assert.Contains(t, report.Notes[0], "the limit is 1,000 keys at one path. Name a key with --path")
	assert.Contains(t, report.Notes[1], "in @this: there are too many keys")

	// In the first chunks, the late key might have been among those under *.
	report, hidden = watch(t, lines(60_000, func(i int) string {
		return fmt.Sprintf(`{"key%d": 1%s}`, i, []string{"", `, "late": 1`}[min(i/3000, 1)])
	}), groq.Shipped())
	assert.Empty(t, brief(report))
	assert.Equal(t, "low null-vs-missing late; medium mixed-types late", hidden)
}

func TestTheBoundOnPathsCanHideAnyComparison(t *testing.T) {
	deep := func(leaf string) string {
		return strings.Repeat(members(90, func(i int) string {
			return fmt.Sprintf(`"k%d": %s%s%s`, i, strings.Repeat(`{"a":`, 600), leaf, strings.Repeat("}", 600))
		}), 2)
	}
	report, hidden := watch(t, deep("-0.0"))
	assert.Subset(t, strings.Split(hidden, "; "), []string{"low null-vs-missing", "medium mixed-types"})
	assert.NotContains(t, hidden, "high")
	total := 0
	for _, f := range report.Findings {
		total += f.Count
	}
	assert.Equal(t, 180, total, "single values are still checked")

	_, hidden = watch(t, deep(`[9007199254740993, 1.0, "😀", "～"]`))
	assert.Subset(t, strings.Split(hidden, "; "), []string{"high collision", "medium int-float-mix", "medium string-order"})
}

// withholding answers "?" to the questions that contain some text.
type withholding struct {
	*dialects.Dialect
	text string
}

func (w withholding) Answer(ctx context.Context, questions []dialects.Question) ([]dialects.Result, error) {
	results, err := w.Dialect.Answer(ctx, questions)
	for i, q := range questions {
		if strings.Contains(q.String(), w.text) {
			results[i].Outcome, _ = outcome.Parse("?")
		}
	}
	return results, err
}

func TestAnUnansweredQuestionHidesOnlyItsOwnFinding(t *testing.T) {
	report, hidden := watch(t, `{"a": 1, "b": 9007199254740993} {"a": 1.0, "b": 1}`, withholding{groq.Shipped(), "distinct"})
	assert.Equal(t, "precision-loss b 1 groq", brief(report))
	assert.Equal(t, "medium int-float-mix a", hidden)
	require.Len(t, report.Unasked, 1)
	assert.Equal(t, audit.IntFloatMix, report.Unasked[0].Kind)
}
