package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/departure"
	"github.com/typelens/typelens/internal/display"
)

// How many columns of a long text are shown.
const (
	expressionColumns = 100
	outcomeColumns    = 44
	stepColumns       = 24
	reasonColumns     = 300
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
	conformance.Representation: {Text: "representation (int against float, or a container against its JSON text)", Style: display.Yellow},
	conformance.Disagree:       {Text: "disagree", Style: display.Red},
	conformance.Alone:          {Text: "alone (fewer than two can ask it)", Style: display.Dim},
}

func reasonCell(rule *dialects.Rule) display.Cell {
	reason := display.WithBasis(display.Shorten(rule.Reason, reasonColumns), rule.Basis.String())
	return display.Cell{Text: reason, Style: display.Dim}
}

// table shows one expression for people: a row for each dialect, the verdict, and the footnotes.
func (e *evaluation) table(ctx context.Context, row conformance.Row, trace []conformance.Row) string {
	var results, notes [][]display.Cell
	for i, result := range row.Results {
		outcome := outcomeCell(result.Outcome, outcomeColumns)
		if engine, differs := engineAnswer(ctx, e.answerers[i], row.Question, result); differs {
			mark := fmt.Sprintf("[%d]", len(notes)+1)
			outcome.Text += " " + mark
			notes = append(notes, []display.Cell{{Text: mark}, {Text: engine, Style: display.Dim}})
		}
		name, typeName := e.answerers[i].Info().Name, display.Shorten(result.Type, outcomeColumns)
		results = append(results, []display.Cell{{Text: name}, outcome, {Text: typeName}, reasonCell(result.Rule)})
	}
	verdict := verdictWords[row.Verdict()]
	return e.screen.Paint(display.Bold, display.Shorten(row.String(), expressionColumns)) + "\n" +
		e.screen.Table("  ", results) +
		"  verdict: " + e.screen.Paint(verdict.Style, verdict.Text) + "\n" +
		e.screen.Table("  ", notes) + e.sourceTable(row) + e.explanation(trace)
}

// engineAnswer says what a documented edition's engine answers, if that is something else.
func engineAnswer(ctx context.Context, a dialects.Answerer, q dialects.Question, own dialects.Result) (string, bool) {
	d, ok := a.(*dialects.Dialect)
	if !ok || d.Info().Edition != dialects.Documented {
		return "", false
	}
	_, shipped := d.Editions()
	engine, err := shipped.Evaluate(q.Tree)
	if err != nil || engine.Same(own.Outcome) {
		return "", false
	}
	both := conformance.Row{Question: q, Results: []dialects.Result{own, engine}}
	rule := engine.Rule
	if trace, _ := traceIfCheap(ctx, conformance.Answerers(d, shipped), both); trace != nil {
		rule = departure.Rule(trace)
	}
	reason := reasonCell(rule).Text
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

// explanation shows the step inside an expression at which the dialects part, or with --trace every step.
func (e *evaluation) explanation(trace []conformance.Row) string {
	if len(trace) == 0 {
		return ""
	}
	whole := trace[len(trace)-1]
	if !e.trace {
		if cause := conformance.Cause(trace); cause.Tree != whole.Tree {
			return e.stepTable("why they part at", cause)
		}
		return ""
	}
	parting := conformance.Parting(trace)
	var text strings.Builder
	text.WriteString(e.traceTable(trace, parting))
	for i, step := range trace[:len(trace)-1] {
		if i == parting {
			text.WriteString(e.stepTable("why they part at", step))
		} else {
			text.WriteString(e.stepTable("at", step))
		}
	}
	return text.String()
}

// stepName leaves out the record, which is the same at every step.
func stepName(step conformance.Row) string {
	if body, _, hasRecord := step.Tree.Body(); hasRecord {
		return display.Shorten(body.String(), outcomeColumns)
	}
	return display.Shorten(step.String(), outcomeColumns)
}

func (e *evaluation) stepTable(heading string, step conformance.Row) string {
	var rows [][]display.Cell
	for i, result := range step.Results {
		name := display.Cell{Text: e.answerers[i].Info().Name}
		rows = append(rows, []display.Cell{name, outcomeCell(result.Outcome, stepColumns), reasonCell(result.Rule)})
	}
	return "  " + heading + " " + stepName(step) + ":\n" + e.screen.Table("    ", rows)
}

func (e *evaluation) traceTable(trace []conformance.Row, parting int) string {
	header := []display.Cell{{}}
	for _, d := range e.answerers {
		header = append(header, display.Cell{Text: d.Info().Name, Style: display.Dim})
	}
	rows := [][]display.Cell{append(header, display.Cell{})}
	for i, step := range trace {
		cells := []display.Cell{{Text: stepName(step)}}
		for _, result := range step.Results {
			cells = append(cells, outcomeCell(result.Outcome, stepColumns))
		}
		mark := display.Cell{Style: display.Red}
		if i == parting {
			mark.Text = partingMark(step, trace[:i])
		}
		rows = append(rows, append(cells, mark))
	}
	return "  trace:\n" + display.Screen{Colour: e.screen.Colour}.Table("    ", rows)
}

func partingMark(step conformance.Row, earlier []conformance.Row) string {
	disagrees := func(step conformance.Row) bool { return step.Verdict() == conformance.Disagree }
	switch {
	case step.Verdict() == conformance.Representation:
		return "<- they first part here, in representation"
	case slices.ContainsFunc(earlier, disagrees):
		return "<- they part here"
	}
	return "<- they first part here"
}
