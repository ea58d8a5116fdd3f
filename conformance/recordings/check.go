package recordings

import (
	"bytes"
	"context"
	"fmt"
	"iter"
	"os"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
)

// Cell is one expected outcome of a recording, beside what the dialect gave.
type Cell struct {
	File     string
	Line     int
	Question dialects.Question
	Dialect  string
	Expected dialects.Outcome
	Got      dialects.Result
}

// Skipped reports whether the question could not be sent to the dialect, which is then another program.
// An answer in that program's own column is never skipped: it is lost, and the cell fails.
func (c Cell) Skipped() bool { return outcome.IsNotSent(c.Got.Outcome) }

// Failed reports whether the dialect gave another outcome than the recorded one. A "?" of its own is such an outcome.
func (c Cell) Failed() bool { return !c.Skipped() && !c.Got.Same(c.Expected) }

// String describes the cell on four lines, safe for a terminal.
func (c Cell) String() string {
	short := func(text string) string { return display.Shorten(text, 200) }
	rule := outcome.RuleOf(c.Got.Outcome)
	got := display.WithBasis(short(c.Got.String()), rule.Basis.String())
	if outcome.IsWithheld(c.Got.Outcome) {
		got += " (the answer is lost)"
	}
	return fmt.Sprintf("%s:%d: %s: %s\n  expected  %s\n  got       %s\n  rule      %s: %s",
		display.Escape(c.File), c.Line, display.Escape(c.Dialect), short(c.Question.String()),
		short(c.Expected.String()), got, short(rule.ID), short(rule.Reason))
}

// Check asks a dialect every question that the named column has an outcome for, and returns those cells in order.
func (r *Recording) Check(ctx context.Context, column string, d dialects.Answerer) (iter.Seq[Cell], error) {
	at := slices.Index(r.Dialects, column)
	if at < 0 {
		columns := display.Escape(strings.Join(r.Dialects, ", "))
		return nil, fmt.Errorf("%s has no column %q: it has %s", display.Escape(r.Name), column, columns)
	}
	asked := make([]*row, 0, len(r.rows))
	questions := make([]dialects.Question, 0, len(r.rows))
	for i := range r.rows {
		if r.rows[i].expected[at].Status() != dialects.NotAsked {
			asked = append(asked, &r.rows[i])
			questions = append(questions, r.rows[i].Question)
		}
	}
	answers, err := ask.One(ctx, d, questions)
	if err != nil {
		return nil, err
	}
	info := d.Info()
	isAdaptersOwn := info.Edition == dialects.External && strings.EqualFold(info.Name, column)
	return func(yield func(Cell) bool) {
		for i, row := range asked {
			got := answers[i]
			if isAdaptersOwn && outcome.IsNotSent(got.Outcome) && row.expected[at].CanAsk() {
				lost := &dialects.Rule{ID: "typelens.lost", Reason: got.Rule.Reason, Status: dialects.NotAsked}
				got.Outcome = lost.Refuses()
			}
			expected := meaning(row.expected[at], got.Outcome, isAdaptersOwn)
			if !yield(Cell{r.Name, row.line, row.Question, info.Name, expected, got}) {
				return
			}
		}
	}, nil
}

// meaning decides what a recorded whole number beyond int64 stands for. Those very digits always match it.
// Otherwise it is the nearest float, as in the notation; but an adapter may have such ints, so in its own column
// a float must lose no digit.
func meaning(recorded, got dialects.Outcome, isAdaptersOwn bool) dialects.Outcome {
	if got.Same(recorded) {
		return recorded
	}
	asFloats := recorded
	if !isAdaptersOwn {
		asFloats.Value = outcome.Rounded(recorded.Value)
		return asFloats
	}
	asFloats.Value = outcome.PrintedFloats(recorded.Value)
	if got.Same(asFloats) {
		return asFloats
	}
	return recorded
}

// TestingT is the part of [testing.T] that [Test] uses.
type TestingT interface {
	Helper()
	Errorf(format string, args ...any)
}

// Test checks a dialect against the column with its name in a recording file.
// It fails the test for each mismatch, and if there is nothing to check.
func Test(t TestingT, d dialects.Answerer, path string) {
	t.Helper()
	cells, err := checkFile(d, path)
	if err != nil {
		t.Errorf("%v", err)
		return
	}
	checked := 0
	for cell := range cells {
		if !cell.Skipped() {
			checked++
		}
		if cell.Failed() {
			t.Errorf("%v", cell)
		}
	}
	if checked == 0 {
		t.Errorf("%s has no outcomes to check for %s", path, d.Info().Name)
	}
}

func checkFile(d dialects.Answerer, path string) (iter.Seq[Cell], error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	recording, err := Read(path, bytes.NewReader(text))
	if err != nil {
		return nil, err
	}
	return recording.Check(context.Background(), d.Info().Name, d)
}
