// Package markdown writes tables for GitHub's Markdown, in which any text stays text.
package markdown

import (
	"strings"

	"github.com/typelens/typelens/internal/display"
)

var punctuation = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`, "~", `\~`, "$", `\$`,
	"<", "&lt;", ">", "&gt;", "&", "&amp;",
)

// Text returns s for a table's cell, with no markup in it.
func Text(s string) string { return punctuation.Replace(display.Escape(s)) }

// Code returns s for a table's cell, as a code span.
func Code(s string) string {
	s = strings.ReplaceAll(display.Escape(s), "|", `\|`)
	fence := "`"
	for run := range strings.FieldsFuncSeq(s, func(r rune) bool { return r != '`' }) {
		if len(run) >= len(fence) {
			fence = run + "`"
		}
	}
	if len(fence) > 1 {
		s = " " + s + " "
	}
	return fence + s + fence
}

// Table returns a table of cells that are Markdown already.
func Table(header []string, rows [][]string) string {
	line := func(cells []string) string { return "| " + strings.Join(cells, " | ") + " |\n" }
	var table strings.Builder
	table.WriteString(line(header) + strings.Repeat("|---", len(header)) + "|\n")
	for _, row := range rows {
		table.WriteString(line(row))
	}
	return table.String()
}
