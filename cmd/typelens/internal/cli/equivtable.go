package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance/equiv"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
)

// printFindings shows the two expressions, a paragraph for each dialect, and what to make of them.
func (e *comparison) printFindings(args []string, findings []equiv.Finding) {
	e.printf("A: %s\n", e.screen.Paint(display.Bold, display.Shorten(args[0], expressionColumns)))
	if len(args) > 1 {
		e.printf("B: %s\n", e.screen.Paint(display.Bold, display.Shorten(args[1], expressionColumns)))
	} else if source := findings[0].Source; source != "" { // It is for pasting, and so is whole.
		e.printf("B: %s\n", e.screen.Paint(display.Bold, display.Escape(source)))
	}
	e.printAssumptions(findings[0].Assumes, e.bound)
	for i, f := range findings {
		if i == 0 || f.Status == equiv.Broken || findings[i-1].Status == equiv.Broken {
			e.print("\n")
		}
		e.printFinding(f)
	}
	notes := ""
	isSample := func(f equiv.Finding) bool { return f.Sampled && f.Status != equiv.Inapplicable }
	if slices.ContainsFunc(findings, isSample) {
		notes += "There were too many choices of values to try them all, so they were sampled from a fixed seed.\n"
	}
	if scope := view.ScopeOf(findings); scope != "" {
		notes += e.screen.Wrap(display.Plain, scope, 0) + "\n"
	}
	if slices.ContainsFunc(findings, func(f equiv.Finding) bool { return f.Repair != "" }) {
		notes += "To see whether a repair has a proof, give it as B.\n"
	}
	if notes != "" {
		e.print("\n" + notes)
	}
}

func (e *comparison) printFinding(f equiv.Finding) {
	name, style := f.Dialect, display.Plain
	if f.From != "" {
		name = f.From + " to " + f.Dialect
	}
	if f.Status == equiv.Broken {
		style = display.Red
	}
	name = display.Escape(name)
	verdict := e.screen.Wrap(style, display.Escape(verdictOf(f)), display.Width(name)+2)
	e.printf("%s: %s\n", e.screen.Paint(display.Bold, name), verdict)
	if f.Status == equiv.Held {
		if !f.Proved {
			e.printReason("", f.Obstacle, "")
		}
		e.printUnasked(f)
		if f.Choice != "" {
			e.printReason("in some cases: ", f.Choice, dialects.FromChoice.String())
		}
	}
	if f.Status != equiv.Broken {
		return
	}
	for i, step := range f.Counterexample {
		e.printStep(sideNames[i], step, f.Filter)
	}
	if f.HoldsWhen != nil {
		e.printf("  %s\n", e.screen.Wrap(display.Bold, display.Escape("holds when "+f.HoldsWhen.Text), 2))
	} else if f.Breaks < f.Tried {
		e.print("  no short condition on the types is known to make it hold\n")
	}
	if f.Repair != "" {
		e.printf("  repair: %s\n", e.screen.Paint(display.Bold, display.Escape(f.Repair)))
		e.printUnasked(f)
	} else if f.From != "" {
		e.print("  no repair was found\n")
	}
}

// printUnasked says what was left out, and so what has not been seen to hold.
func (e *comparison) printUnasked(f equiv.Finding) {
	if f.Unasked > 0 && f.Proved {
		e.printReason("it leaves out what cannot be evaluated: ", f.Reason, "")
	} else if f.Unasked > 0 {
		e.printReason(display.Count(f.Unasked)+" more could not be evaluated: ", f.Reason, "")
	}
}

// maxShownCases is where the combinations of a proof become too many to tell a reader anything.
const maxShownCases = 1_000_000_000

func verdictOf(f equiv.Finding) string {
	cases := display.Counted(f.Tried, "case")
	if f.Sampled && f.Tried != 1 {
		cases = display.Counted(f.Tried, "sampled case")
	}
	switch f.Status {
	case equiv.Inapplicable:
		return "inapplicable. " + display.Shorten(f.Reason, reasonColumns)
	case equiv.Broken:
		if f.Tried > maxShownCases {
			return "broken"
		}
		return fmt.Sprintf("broken in %s of %s", display.Count(f.Breaks), cases)
	}
	verdict := "not proved: no difference in " + cases
	if f.Proved {
		verdict = "proved"
	}
	switch {
	case f.Failed == f.Tried:
		verdict += ", but only because both always fail"
	case f.Failed > 0 && f.Proved:
		verdict += " (both fail on some values)"
	case f.Failed > 0:
		verdict += fmt.Sprintf(" (both fail in %s)", display.Count(f.Failed))
	}
	return verdict
}

var filterWords = map[string]string{"true": "true: kept", "false": "false: dropped", "error": "error: fails"}

const pastedColumns = 2000 // Nobody pastes more than this from a terminal.

// printStep shows one side of a counterexample. Its expression is for pasting, and so is never wrapped.
func (e *comparison) printStep(side string, step equiv.Step, isFilter bool) {
	outcome := display.Shorten(step.Outcome, outcomeColumns)
	if isFilter && filterWords[step.Outcome] != "" {
		outcome = filterWords[step.Outcome]
	}
	expression := display.Escape(step.Expression)
	if display.Width(expression) > pastedColumns {
		body := view.WithoutRecord(step.Expression)
		record := strings.TrimPrefix(step.Expression, body)
		expression = display.Shorten(body, expressionColumns) + display.Shorten(record, expressionColumns) +
			" (whole with --format json)"
	}
	e.printf("  %s  %s  is %s\n", side, expression, e.screen.Paint(display.Cyan, outcome))
	for _, part := range step.Parts {
		operation := display.Shorten(view.WithoutRecord(part.Expression), outcomeColumns)
		e.printReason(operation+" is "+display.Shorten(part.Outcome, outcomeColumns)+": ", part.Reason, part.Basis)
	}
	if !slices.ContainsFunc(step.Parts, func(part equiv.Step) bool { return part.Reason == step.Reason }) {
		e.printReason("", step.Reason, step.Basis)
	}
}

func (e *comparison) printReason(subject, reason, basis string) {
	const indent = "       "
	e.print(indent + e.screen.Wrap(display.Dim, subject+reasonText(reason, basis), len(indent)) + "\n")
}
