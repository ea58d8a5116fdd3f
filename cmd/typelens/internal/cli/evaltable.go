package cli

import (
	"context"
	"fmt"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/internal/display"
)

var verdictWords = map[conformance.Verdict]display.Cell{
	conformance.Agree: {Text: "agree"},
	conformance.Representation: {
		Text: "representation (int against float, or a container against its JSON text)", Style: display.Yellow,
	},
	conformance.Disagree: {Text: "disagree", Style: display.Red},
	conformance.Alone:    {Text: "alone (fewer than two can express it)", Style: display.Dim},
}

// table shows one expression for people: a row for each dialect, the verdict, and the footnotes.
func (e *evaluation) table(ctx context.Context, row conformance.Row, trace []conformance.Row) (string, error) {
	var results, notes [][]display.Cell
	for i, result := range row.Results {
		outcome := outcomeCell(result.Outcome, outcomeColumns)
		engine, err := conformance.EngineAnswer(ctx, e.answerers[i], row.Question)
		if err != nil {
			return "", err
		}
		if engine != nil {
			mark := fmt.Sprintf("[%d]", len(notes)+1)
			outcome.Text += " " + mark
			note := reasonCell(engine.Reason, engine.Basis)
			answer := display.Shorten(engine.Outcome, outcomeColumns)
			note.Text = fmt.Sprintf("%s answers %s: %s", engine.Dialect, answer, note.Text)
			notes = append(notes, []display.Cell{{Text: mark}, note})
		}
		name, typeName := e.answerers[i].Info().Name, display.Shorten(result.Type, outcomeColumns)
		results = append(results, []display.Cell{{Text: name}, outcome, {Text: typeName}, ruleCell(result.Rule)})
	}
	verdict := verdictWords[row.Verdict()]
	return e.screen.Paint(display.Bold, display.Shorten(row.String(), expressionColumns)) + "\n" +
		e.screen.Table("  ", results) +
		"  verdict: " + e.screen.Paint(verdict.Style, verdict.Text) + "\n" +
		e.screen.Table("  ", notes) + e.sourceTable(row) + e.explanation(trace), nil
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
