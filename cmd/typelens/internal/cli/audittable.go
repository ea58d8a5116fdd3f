package cli

import (
	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/internal/display"
)

var severityStyles = map[audit.Severity]display.Style{
	audit.High: display.Red, audit.Medium: display.Yellow, audit.Low: display.Plain,
}

// printTable has a block for each kind among the new findings: its effect, its worst paths, and a command.
func (a *auditing) printTable(report *audit.Report, fresh []audit.Finding) {
	const screenLines, linesAround = 32, 3 // Each block has a heading, a command and a blank line.
	blocks := byKind(fresh)
	room := max((screenLines-linesAround*len(blocks))/max(len(blocks), 1), 1)
	hidden := 0
	for _, block := range blocks {
		shown := block
		if !a.all {
			shown = block[:min(len(block), room)]
		}
		hidden += len(block) - len(shown)
		a.printBlock(block, shown)
		if linesAround*len(blocks) < screenLines-len(blocks) {
			a.print("\n")
		}
	}
	a.print(a.summaryText(report, fresh))
	if hidden > 0 {
		a.print("; --all shows the other " + display.Count(hidden))
	}
	a.print(".\n")
	for _, note := range report.Notes {
		a.print("Note: " + a.screen.Wrap(display.Plain, display.Escape(note), len("Note: ")) + "\n")
	}
}

func (a *auditing) printBlock(block, shown []audit.Finding) {
	first := block[0]
	severity, kind := "["+string(first.Severity)+"]", string(first.Kind)
	a.printf("%s %s: %s\n",
		a.screen.Paint(severityStyles[first.Severity], severity),
		a.screen.Paint(display.Bold, kind),
		a.screen.Wrap(display.Plain, a.effectText(block), len(severity+" "+kind+": ")))
	var rows [][]display.Cell
	for _, f := range shown {
		rows = append(rows, []display.Cell{
			{Text: a.pathText(f), Style: display.Cyan},
			{Text: display.Count(f.Count) + "×", Right: true},
			{Text: a.exampleText(f)},
		})
	}
	a.print(a.screen.Table("  ", rows))
	if command := a.commandText(first); command != "" {
		a.printf("  %s\n", a.screen.Paint(display.Dim, "$ "+display.Escape(command)))
	}
}
