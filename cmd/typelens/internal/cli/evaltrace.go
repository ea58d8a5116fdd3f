package cli

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/display"
)

// explanation shows the step inside an expression that decides in each dialect, or with --trace every step.
func (e *evaluation) explanation(trace []conformance.Row) string {
	if len(trace) == 0 {
		return ""
	}
	cause, deciding := conformance.Cause(trace), view.DecidingSteps(trace)
	hasOneCause := !slices.ContainsFunc(deciding, func(own *expr.Node) bool { return own != nil && own != cause.Tree })
	switch {
	case e.trace:
		return e.everyStep(trace, deciding, hasOneCause)
	case cause.Tree == trace[len(trace)-1].Tree:
		return ""
	case hasOneCause:
		return e.stepTable("where they differ: "+stepName(cause), cause)
	}
	var rows [][]display.Cell
	for i := range deciding {
		if own := conformance.CauseIn(trace, i); deciding[i] != nil {
			rows = append(rows, slices.Insert(e.stepRow(own, i), 1, display.Cell{Text: stepName(own)}))
		}
	}
	return "  where they differ:\n" + e.screen.Table("    ", rows)
}

// decidedBy names the dialects for which a step is the deciding one.
func (e *evaluation) decidedBy(deciding []*expr.Node, step conformance.Row) (names []string) {
	for i, own := range deciding {
		if own != nil && own == step.Tree {
			names = append(names, e.answerers[i].Info().Name)
		}
	}
	return names
}

// stepName leaves out the record, which is the same at every step.
func stepName(step conformance.Row) string {
	if body, _, hasRecord := step.Tree.Body(); hasRecord {
		return display.Shorten(body.String(), outcomeColumns)
	}
	return display.Shorten(step.String(), outcomeColumns)
}

func (e *evaluation) stepRow(step conformance.Row, dialect int) []display.Cell {
	name, result := e.answerers[dialect].Info().Name, step.Results[dialect]
	return []display.Cell{{Text: name}, outcomeCell(result.Outcome, stepColumns), ruleCell(result.Rule)}
}

func (e *evaluation) stepTable(heading string, step conformance.Row) string {
	rows := make([][]display.Cell, len(step.Results))
	for i := range rows {
		rows[i] = e.stepRow(step, i)
	}
	return "  " + heading + "\n" + e.screen.Table("    ", rows)
}

// everyStep is a table of all the outcomes, and then the reasons for each step inside the whole.
func (e *evaluation) everyStep(trace []conformance.Row, deciding []*expr.Node, hasOneCause bool) string {
	blank := []display.Cell{{}}
	rows := [][]display.Cell{slices.Concat(blank, cells(display.Dim, view.Names(e.answerers)...), blank)}
	var reasons strings.Builder
	first := conformance.Parting(trace)
	for i, step := range trace {
		row := []display.Cell{{Text: stepName(step)}}
		for _, result := range step.Results {
			row = append(row, outcomeCell(result.Outcome, stepColumns))
		}
		mark, heading := "", "where they differ: "+stepName(step)
		switch decided := e.decidedBy(deciding, step); {
		case !hasOneCause && decided != nil:
			mark = "<- decides for " + strings.Join(decided, ", ")
		case i != first:
			heading = "at " + stepName(step) + ":"
		case step.Verdict() == conformance.Representation:
			mark = "<- they first differ here, in representation"
		default:
			mark = "<- they differ here"
		}
		rows = append(rows, append(row, display.Cell{Text: mark, Style: display.Red}))
		if i < len(trace)-1 {
			reasons.WriteString(e.stepTable(heading, step))
		}
	}
	return "  trace:\n" + display.Screen{Colour: e.screen.Colour}.Table("    ", rows) + reasons.String()
}
