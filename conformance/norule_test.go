package conformance_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/diff"
	"github.com/typelens/typelens/conformance/internal/scripted"
	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/conformance/report"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
)

func TestAnOutcomeNeedsNoRule(t *testing.T) {
	const reason = "The dialect gives no reason"
	bare := scripted.Always(dialects.Info{Name: "bare"}, dialects.Outcome{})
	questions := conformance.Questions(expr.MustParse(`1 + 1`))

	built := conformance.Row{Question: questions[0], Results: make([]dialects.Result, 1)}
	assert.Equal(t, reason, built.Record([]dialects.Answerer{bare}).Results[0].Reason)
	assert.Contains(t, recordings.Cell{}.String(), reason)

	result, err := diff.Compare(t.Context(), cozo.Shipped(), bare, diff.Options{Questions: questions, Random: 20})
	require.NoError(t, err)
	assert.Equal(t, reason, result.Groups[0].Rules[1].Reason)

	options := report.Options{Topics: []conformance.Topic{conformance.Ordering}}
	made, err := report.New(t.Context(), []dialects.Answerer{bare}, options)
	require.NoError(t, err)
	for _, format := range []report.Format{report.HTML, report.Markdown, report.JSON, report.TSV} {
		assert.NoError(t, made.Write(t.Context(), io.Discard, format))
	}

	recording, err := recordings.Read("r", strings.NewReader("expression\tbare\n1\t1\n"))
	require.NoError(t, err)
	cells, err := recording.Check(t.Context(), "bare", bare)
	require.NoError(t, err)
	var drift recordings.Drift
	for cell := range cells {
		drift.Add(cell)
	}
	assert.Equal(t, reason, drift.Groups()[0].Example.Got.Rule.Reason)
}
