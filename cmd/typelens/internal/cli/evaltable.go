package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
)

// How many columns of a long text are shown.
const (
	expressionColumns = 100
	outcomeColumns    = 44
	reasonColumns     = 200
)

func outcomeCell(o dialects.Outcome, columns int) display.Cell {
	cell := display.Cell{Text: display.Shorten(o.String(), columns), Style: display.Cyan}
	switch {
	case o.Status() == dialects.Refused:
		cell.Style = display.Magenta
	case !o.CanAsk():
		cell.Style = display.Dim
	}
	return cell
}

var verdictWords = map[conformance.Verdict]display.Cell{
	conformance.Agree:          {Text: "agree"},
	conformance.Representation: {Text: "representation (they differ only in int against float)", Style: display.Yellow},
	conformance.Disagree:       {Text: "disagree", Style: display.Red},
	conformance.Alone:          {Text: "alone (fewer than two can ask it)", Style: display.Dim},
}

// table shows one expression for people: a row for each dialect, the verdict, and the footnotes.
func (e *evaluation) table(row conformance.Row, trace []conformance.Row) string {
	var results, notes [][]display.Cell
	for i, result := range row.Results {
		outcome := outcomeCell(result.Outcome, outcomeColumns)
		if engine, differs := e.engineAnswer(i, row); differs {
			mark := fmt.Sprintf("[%d]", len(notes)+1)
			outcome.Text += " " + mark
			notes = append(notes, []display.Cell{{Text: mark}, {Text: engine, Style: display.Dim}})
		}
		results = append(results, []display.Cell{
			{Text: e.answerers[i].Info().Name}, outcome, {Text: display.Shorten(result.Type, outcomeColumns)},
			{Text: display.Shorten(result.Rule.Reason, reasonColumns), Style: display.Dim},
		})
	}
	verdict := verdictWords[row.Verdict()]
	return e.screen.Paint(display.Bold, display.Shorten(row.String(), expressionColumns)) + "\n" +
		e.screen.Table("  ", results) +
		"  verdict: " + e.screen.Paint(verdict.Style, verdict.Text) + "\n" +
		e.screen.Table("  ", notes) + e.sourceTable(row) + e.traceTable(trace)
}

// engineAnswer says what a documented edition's engine answers, if that is something else.
func (e *evaluation) engineAnswer(dialect int, row conformance.Row) (string, bool) {
	d, ok := e.answerers[dialect].(*dialects.Dialect)
	if !ok || d.Info().Edition != dialects.Documented {
		return "", false
	}
	_, shipped := d.Editions()
	editions := conformance.Answerers(d, shipped)
	engine, err := shipped.Evaluate(row.Tree)
	if err != nil || engine.Same(row.Results[dialect].Outcome) {
		return "", false
	}
	// The departure may lie in a sub-expression, where the editions can differ by as little as 1 against 1.0.
	reason := engine.Rule.Reason
	both := conformance.Row{Question: row.Question, Results: []dialects.Result{row.Results[dialect], engine}}
	if traces, err := conformance.Trace(context.Background(), editions, []conformance.Row{both}); err == nil {
		step := traces[0][slices.IndexFunc(traces[0], func(step conformance.Row) bool { return !step.Results[0].Same(step.Results[1].Outcome) })]
		reason = step.Results[1].Rule.Reason
	}
	return fmt.Sprintf("%s answers %s: %s", shipped, display.Shorten(engine.String(), outcomeColumns), reason), true
}

// sourceTable never shortens or wraps, since its text is for pasting.
func (e *evaluation) sourceTable(row conformance.Row) string {
	if !e.source {
		return ""
	}
	var rows [][]display.Cell
	for _, d := range e.answerers {
		cell := display.Cell{Text: "(no source text)", Style: display.Dim}
		if source, ok := d.Source(row.Tree); ok {
			cell = display.Cell{Text: source}
		}
		rows = append(rows, []display.Cell{{Text: d.Info().Name}, cell})
	}
	return "  source:\n" + display.Screen{Colour: e.screen.Colour}.Table("    ", rows)
}

func (e *evaluation) traceTable(trace []conformance.Row) string {
	if trace == nil {
		return ""
	}
	header := []display.Cell{{}}
	for _, d := range e.answerers {
		header = append(header, display.Cell{Text: d.Info().Name, Style: display.Dim})
	}
	rows, parting := [][]display.Cell{append(header, display.Cell{})}, conformance.Parting(trace)
	for i, step := range trace {
		cells, mark := []display.Cell{{Text: display.Shorten(step.String(), outcomeColumns)}}, display.Cell{Style: display.Red}
		for _, result := range step.Results {
			cells = append(cells, outcomeCell(result.Outcome, 24))
		}
		if i == parting {
			if mark.Text = "<- they first part here"; step.Verdict() == conformance.Representation {
				mark.Text += ", in representation"
			}
		}
		rows = append(rows, append(cells, mark))
	}
	table := "  trace:\n" + display.Screen{Colour: e.screen.Colour}.Table("    ", rows)
	if parting < 0 || parting == len(trace)-1 {
		return table
	}
	var reasons [][]display.Cell
	for i, result := range trace[parting].Results {
		reasons = append(reasons, []display.Cell{{Text: e.answerers[i].Info().Name}, {Text: display.Shorten(result.Rule.Reason, reasonColumns), Style: display.Dim}})
	}
	return table + "  why they part at " + display.Shorten(trace[parting].String(), outcomeColumns) + ":\n" + e.screen.Table("    ", reasons)
}
