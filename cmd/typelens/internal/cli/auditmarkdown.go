package cli

import (
	"cmp"
	"slices"

	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/markdown"
)

// printMarkdown has a row for each kind among the new findings, and their paths folded away below.
func (a *auditing) printMarkdown(report *audit.Report, fresh []audit.Finding) {
	a.print("## typelens audit\n\n" + a.summaryText(report, fresh) + ".\n")
	if len(fresh) > 0 {
		groups := byKind(fresh)
		a.print("\n" + a.kindsTable(groups))
		a.print("\n<details><summary>By path</summary>\n\n" + a.pathsTable(groups) + "\n</details>\n")
	}
	if len(report.Notes) > 0 {
		a.print("\n")
	}
	for _, note := range report.Notes {
		a.print("- Note: " + markdown.Text(note) + "\n")
	}
}

func (a *auditing) kindsTable(groups [][]audit.Finding) string {
	var rows [][]string
	for _, group := range groups {
		values := 0
		for _, f := range group {
			values += f.Count
		}
		example := simplestFinding(group)
		rows = append(rows, []string{
			string(example.Severity),
			markdown.Code(string(example.Kind)),
			markdown.Text(a.effectText(group)),
			display.Count(values) + " at " + display.Counted(len(group), "path"),
			markdown.Code(a.pathText(example)) + ": " + markdown.Code(a.exampleText(example)),
		})
	}
	return markdown.Table([]string{"Severity", "Kind", "Effect", "Count", "Simplest example"}, rows)
}

// simplestFinding returns, of the most severe in a group, the one with the least to read.
func simplestFinding(group []audit.Finding) audit.Finding {
	mostSevere := slices.DeleteFunc(slices.Clone(group), func(f audit.Finding) bool {
		return f.Severity != group[0].Severity
	})
	size := func(f audit.Finding) int { return len(f.Path) + len(f.Examples[0].Value) }
	return slices.MinFunc(mostSevere, func(a, b audit.Finding) int { return cmp.Compare(size(a), size(b)) })
}

func (a *auditing) pathsTable(groups [][]audit.Finding) string {
	const pathsOfEachKind = 10 // A comment on a pull request has little room.
	var rows [][]string
	for _, group := range groups {
		kind := markdown.Code(string(group[0].Kind))
		for i, f := range group {
			if i == pathsOfEachKind && !a.all {
				more := "and " + display.Count(len(group)-i) + " more, which `--all` shows"
				rows = append(rows, []string{kind, more, "", "", ""})
				break
			}
			command := a.commandText(f)
			if command != "" {
				command = markdown.Code(command)
			}
			rows = append(rows, []string{
				kind, markdown.Code(a.pathText(f)), display.Count(f.Count), markdown.Code(a.exampleText(f)), command,
			})
		}
	}
	return markdown.Table([]string{"Kind", "Path", "Count", "Example", "To see it"}, rows)
}
