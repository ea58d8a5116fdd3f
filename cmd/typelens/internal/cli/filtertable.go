package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/filter"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/shell"
)

func (f *filtering) printTable(report *filter.Report) {
	const screenful = 5
	f.printCounts(report)
	rows := display.Counted(report.Records, "row")
	switch {
	case compared(report) < 2 || report.Records == 0:
		f.printf("\n%s, with nothing to compare.\n", rows)
	case report.Differing == 0:
		f.printf("\nThe dialects agree on %s of %s.\n", display.Count(report.Records), rows)
	default:
		f.printf("\nThe dialects differ on %s of %s.\n", display.Count(report.Differing), rows)
	}
	groups := report.Groups
	if !f.all {
		groups = groups[:min(len(groups), screenful)]
	}
	for _, group := range groups {
		f.printGroup(group)
	}
	if hidden := len(report.Groups) - len(groups); hidden > 0 {
		f.printf("\n--all shows %s more.\n", display.Counted(hidden, "group"))
	}
}

func (f *filtering) printCounts(report *filter.Report) {
	number := func(text string) display.Cell { return display.Cell{Text: text, Right: true} }
	rows := [][]display.Cell{{{}, number("kept"), number("dropped"), number("failed"), {}}}
	for _, count := range report.Dialects {
		row := []display.Cell{{Text: count.Dialect}, number("-"), number("-"), number("-"), {Style: display.Dim}}
		if count.Unsupported {
			row[4].Text = "unsupported: " + count.Reason
		} else {
			row[1].Text, row[2].Text = display.Count(count.Kept), display.Count(count.Dropped)
			row[3].Text = display.Count(count.Failed)
		}
		if count.FirstFailure != nil {
			row[4].Text = "first at " + f.placeText(*count.FirstFailure, false)
		}
		if count.FirstFailure != nil && report.Differing == 0 { // No group will give the reason.
			row[4].Text += ": " + display.Shorten(count.Reason, reasonColumns)
		}
		rows = append(rows, row)
	}
	f.print(f.screen.Table("", rows))
	if slices.ContainsFunc(report.Dialects, func(c filter.Count) bool { return c.Failed > 0 }) {
		f.print("A real engine fails the whole query at its first failure, and returns no rows.\n")
	}
	for _, count := range report.Dialects {
		if count.Chosen > 0 {
			note := fmt.Sprintf("%s, on %s: %s", count.Dialect, display.Counted(count.Chosen, "row"),
				reasonText(count.Choice, dialects.FromChoice.String()))
			f.printf("%s\n", f.screen.Wrap(display.Plain, note, 0))
		}
	}
}

func (f *filtering) placeText(place filter.Place, withFile bool) string {
	text := fmt.Sprintf("line %d", place.Line)
	isOnlyFile := len(f.files) == 1 && place.File == nameOf(f.files[0]) // Else it is in an archive.
	if isOnlyFile && place.Record != place.Line {
		text += fmt.Sprintf(", record %d", place.Record)
	}
	if withFile || !isOnlyFile {
		text = display.Escape(place.File) + ", " + text
	}
	return text
}

var fateStyles = map[filter.Fate]display.Style{filter.Kept: display.Cyan, filter.Failed: display.Magenta}

func (f *filtering) printGroup(group filter.Group) {
	example := group.Example
	f.printf("\n%s, as at %s: %s\n", f.screen.Paint(display.Bold, display.Counted(group.Count, "row")),
		f.placeText(example.Place, true), display.Shorten(example.Fields, expressionColumns))
	var rows [][]display.Cell
	for _, result := range group.Results {
		rows = append(rows, []display.Cell{
			{Text: result.Dialect}, {Text: string(result.Fate), Style: fateStyles[result.Fate]},
			{Text: display.Shorten(result.Step, outcomeColumns)}, {Text: display.Shorten(result.Outcome, stepColumns)},
			reasonCell(result.Reason, result.Basis),
		})
	}
	f.print(f.screen.Table("  ", rows))
	const longestCommand = 2000
	if command := f.commandFor(example); len(command) <= longestCommand {
		f.printf("  $ %s\n", command)
	} else {
		f.print("  The row is too long for a command here: --format json has it as an expression.\n")
	}
}

// commandFor offers the example in the notation, unless a field of it hides a function, which only the source can show.
func (f *filtering) commandFor(example filter.Example) string {
	command := f.execs.Command("eval", f.options.Dialects)
	isInExample := func(field string) bool { return strings.Contains(example.Fields, `"`+field+`":`) }
	if hiddenFunction(f.condition.OnRecord(), isInExample) == "" {
		return shell.Extended(command, example.Expression)
	}
	command = shell.Extended(command, "--syntax", f.syntax, "--record", example.Fields)
	for _, param := range f.params {
		command = shell.Extended(command, "--param", param)
	}
	return shell.Extended(command, f.text)
}
