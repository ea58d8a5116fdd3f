package recordings

import (
	"bytes"
	"context"
	"fmt"
	"iter"
	"os"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance"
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

// Skipped reports whether the dialect is another program, which could not be asked.
func (c Cell) Skipped() bool { return c.Got.Status() == dialects.NotAsked }

// Failed reports whether the dialect gave another outcome than the recorded one.
func (c Cell) Failed() bool { return !c.Skipped() && !c.Got.Same(c.Expected) }

// String describes the cell on four lines, safe for a terminal.
func (c Cell) String() string {
	const columns = 200
	return fmt.Sprintf("%s:%d: %s: %s\n  expected  %s\n  got       %s\n  rule      %s: %s",
		display.Escape(c.File), c.Line, c.Dialect, display.Shorten(c.Question.String(), columns),
		display.Shorten(c.Expected.String(), columns), display.Shorten(c.Got.String(), columns),
		display.Escape(c.Got.Rule.ID), display.Shorten(c.Got.Rule.Reason, columns))
}

// Check asks a dialect every question that the named column has an outcome for, and returns those cells in order.
func (r *Recording) Check(ctx context.Context, column string, d dialects.Answerer) (iter.Seq[Cell], error) {
	at := slices.Index(r.Dialects, column)
	if at < 0 {
		return nil, fmt.Errorf("%s has no column %q: it has %s", display.Escape(r.Name), column, display.Escape(strings.Join(r.Dialects, ", ")))
	}
	isAsked := func(row *row) bool { return row.expected[at].Status() != dialects.NotAsked }
	questions := make([]dialects.Question, 0, len(r.rows))
	for i := range r.rows {
		if isAsked(&r.rows[i]) {
			questions = append(questions, r.rows[i].Question)
		}
	}
	answers, err := conformance.Run(ctx, []dialects.Answerer{d}, questions)
	if err != nil {
		return nil, err
	}
	name := d.Info().Name
	return func(yield func(Cell) bool) {
		next := 0
		for i := range r.rows {
			if row := &r.rows[i]; isAsked(row) {
				if !yield(Cell{r.Name, row.line, row.Question, name, row.expected[at], answers[next].Results[0]}) {
					return
				}
				next++
			}
		}
	}, nil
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
