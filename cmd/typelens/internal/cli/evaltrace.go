package cli

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/internal/display"
)

// explanation shows the step inside an expression that decides in each dialect, or with --trace every step.
func (e *evaluation) explanation(trace []conformance.Row) string {
	if len(trace) == 0 {
		return ""
	}
	whole, cause := trace[len(trace)-1], conformance.Cause(trace)
	switch {
	case e.trace:
		return e.everyStep(trace)
	case cause.Tree == whole.Tree:
		return ""
	case e.hasOneCause(trace):
		return e.stepTable("where they differ: "+stepName(cause), cause)
	}
	var rows [][]display.Cell
	for i, result := range whole.Results {
		if own := conformance.CauseIn(trace, i); result.CanAsk() {
			rows = append(rows, slices.Insert(e.stepRow(own, i), 1, display.Cell{Text: stepName(own)}))
		}
	}
	return "  where they differ:\n" + e.screen.Table("    ", rows)
}

// decidedBy names the dialects for which a step of a trace is the cause of their disagreement.
func (e *evaluation) decidedBy(trace []conformance.Row, step conformance.Row) (names []string) {
	whole := trace[len(trace)-1]
	for i, result := range whole.Results {
		isCause := result.CanAsk() && conformance.CauseIn(trace, i).Tree == step.Tree
		if isCause && whole.Verdict() == conformance.Disagree {
			names = append(names, e.answerers[i].Info().Name)
		}
	}
	return names
}

func (e *evaluation) hasOneCause(trace []conformance.Row) bool {
	for i, result := range trace[len(trace)-1].Results {
		if result.CanAsk() && conformance.CauseIn(trace, i).Tree != conformance.Cause(trace).Tree {
			return false
		}
	}
	return true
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
func (e *evaluation) everyStep(trace []conformance.Row) string {
	header := []display.Cell{{}}
	for _, d := range e.answerers {
		header = append(header, display.Cell{Text: d.Info().Name, Style: display.Dim})
	}
	rows := [][]display.Cell{append(header, display.Cell{})}
	var reasons strings.Builder
	first, hasOneCause := conformance.Parting(trace), e.hasOneCause(trace)
	for i, step := range trace {
		cells := []display.Cell{{Text: stepName(step)}}
		for _, result := range step.Results {
			cells = append(cells, outcomeCell(result.Outcome, stepColumns))
		}
		mark, heading := "", "where they differ: "+stepName(step)
		switch decided := e.decidedBy(trace, step); {
		case !hasOneCause && decided != nil:
			mark = "<- decides for " + strings.Join(decided, ", ")
		case i != first:
			heading = "at " + stepName(step) + ":"
		case step.Verdict() == conformance.Representation:
			mark = "<- they first differ here, in representation"
		default:
			mark = "<- they differ here"
		}
		rows = append(rows, append(cells, display.Cell{Text: mark, Style: display.Red}))
		if i < len(trace)-1 {
			reasons.WriteString(e.stepTable(heading, step))
		}
	}
	return "  trace:\n" + display.Screen{Colour: e.screen.Colour}.Table("    ", rows) + reasons.String()
}
