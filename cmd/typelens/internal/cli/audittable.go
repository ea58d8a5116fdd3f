package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/internal/display"
)

var effects = map[audit.Kind]string{
	audit.Collision:       "different numbers become equal",
	audit.PrecisionLoss:   "another number is held",
	audit.OutOfRange:      "numbers become null, infinite or zero",
	audit.DuplicateKey:    "a repeated key is refused, or read otherwise",
	audit.Unrepresentable: "there is no type for the value",
	audit.BadUnicode:      "the text is not valid Unicode",
	audit.MixedTypes:      "the types sort differently, or not at all",
	audit.IntFloatMix:     "equal numbers are grouped apart",
	audit.StringOrder:     "strings sort by UTF-16 unit",
	audit.NegativeZero:    "-0.0 does not equal 0.0",
	audit.NullVsMissing:   "filters drop these rows, or fail",
}

var severityStyles = map[audit.Severity]display.Style{audit.High: display.Red, audit.Medium: display.Yellow, audit.Low: display.Plain}

// printTable has a block for each kind: its effect, its worst paths, and a command for the first.
func (a *auditing) printTable(report *audit.Report, manyFiles bool) {
	var blocks [][]audit.Finding
	for _, f := range report.Findings {
		at := slices.IndexFunc(blocks, func(block []audit.Finding) bool { return block[0].Kind == f.Kind })
		if at < 0 {
			at, blocks = len(blocks), append(blocks, nil)
		}
		blocks[at] = append(blocks[at], f)
	}
	const screenLines, linesAround = 32, 3 // Each block has a heading, a command and a blank line.
	room := max((screenLines-linesAround*len(blocks))/max(len(blocks), 1), 1)
	hidden := 0
	for _, block := range blocks {
		shown := block
		if !a.all {
			shown = block[:min(len(block), room)]
		}
		hidden += len(block) - len(shown)
		a.printBlock(block, shown, manyFiles)
		if linesAround*len(blocks) < screenLines-len(blocks) {
			a.print("\n")
		}
	}
	summary := "No findings"
	if len(report.Findings) > 0 {
		summary = display.Counted(len(report.Findings), "finding")
	}
	summary += " in " + display.Counted(report.Records, "record")
	if report.Skipped > 0 {
		summary += "; skipped " + display.Counted(report.Skipped, "invalid line")
	}
	if hidden > 0 {
		summary += fmt.Sprintf("; --all shows the other %s", display.Count(hidden))
	}
	a.print(summary + ".\n")
	for _, note := range report.Notes {
		a.print("Note: " + a.screen.Wrap(display.Plain, display.Escape(note), len("Note: ")) + "\n")
	}
}

func (a *auditing) printBlock(block, shown []audit.Finding, manyFiles bool) {
	first := block[0]
	var affected []string
	for _, d := range a.options.Dialects {
		if slices.ContainsFunc(block, func(f audit.Finding) bool { return slices.Contains(f.Dialects, d.String()) }) {
			affected = append(affected, d.String())
		}
	}
	if len(affected) > 2 && len(affected) == len(a.options.Dialects) {
		affected = []string{"every dialect"}
	}
	severity := "[" + string(first.Severity) + "]"
	a.printf("%s %s: %s\n", a.screen.Paint(severityStyles[first.Severity], severity), a.screen.Paint(display.Bold, string(first.Kind)),
		a.screen.Wrap(display.Plain, effects[first.Kind]+" in "+strings.Join(affected, ", "), len(severity+" "+string(first.Kind)+": ")))
	var rows [][]display.Cell
	for _, f := range shown {
		path := f.Path
		if runes := []rune(path); len(runes) > 44 && !a.all { // Its end says most.
			path = "…" + string(runes[len(runes)-43:])
		}
		rows = append(rows, []display.Cell{
			{Text: path, Style: display.Cyan}, {Text: display.Count(f.Count) + "×", Right: true}, {Text: exampleText(f, manyFiles)},
		})
	}
	a.print(a.screen.Table("  ", rows))
	if len(first.Command) <= 240 || a.all {
		a.printf("  %s\n", a.screen.Paint(display.Dim, "$ "+display.Escape(first.Command)))
	}
}

// exampleText shows a finding's first value, or its first two where they are the point together.
func exampleText(f audit.Finding, manyFiles bool) string {
	const columns = 30
	count := 2
	if slices.Contains([]audit.Kind{audit.PrecisionLoss, audit.OutOfRange, audit.BadUnicode, audit.NegativeZero, audit.Unrepresentable}, f.Kind) {
		count = 1
	}
	var parts []string
	for _, e := range f.Examples[:min(count, len(f.Examples))] {
		text, place := display.Shorten(e.Value, columns), fmt.Sprintf("record %d, line %d", e.Record, e.Line)
		if e.Record == e.Line {
			place = fmt.Sprintf("line %d", e.Line)
		}
		if manyFiles {
			place = display.Shorten(filepath.Base(e.File), columns) + ", " + place
		}
		if e.Held != "" {
			text += " is held as " + display.Shorten(e.Held, columns)
		}
		if e.Difference != "" {
			text += ", off by " + shortDifference(e.Difference)
		}
		parts = append(parts, text+" ("+place+")")
	}
	return strings.Join(parts, " and ")
}

// shortDifference gives a long one to three digits, since its first many may all be zeros.
func shortDifference(exact string) string {
	if f, err := strconv.ParseFloat(exact, 64); len(exact) > 12 && err == nil && f != 0 {
		return "about " + strconv.FormatFloat(f, 'g', 3, 64)
	}
	return display.Shorten(exact, 20)
}
