package cli

import (
	"fmt"
	"strings"

	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/markdown"
)

func (k *checking) printFindings() {
	switch k.format {
	case "json":
		printJSON(k.invocation, k.asJSON())
	case "md":
		k.printMarkdown()
	case "table":
		k.printTable()
	default:
		k.print(k.junit.document(k.found.errors))
		_, _ = fmt.Fprint(k.err, k.found.closing()) // Standard output is the XML's alone.
	}
}

func (k *checking) printTable() {
	found := &k.found
	if len(found.mismatches) == found.total.Failed {
		for _, cell := range found.mismatches {
			k.printf("%v\n", cell)
		}
	} else {
		groups := found.drift.Groups()
		for _, group := range groups {
			k.printf("%s\n%v\n\n", k.screen.Paint(display.Bold, groupHeading(group)), group.Example)
		}
		k.printf("%s by %s. --all lists them.\n", mismatches(found.total.Failed), display.Counted(len(groups), "rule"))
	}
	k.print(found.closing())
}

func groupHeading(group recordings.Group) string {
	heading := mismatches(group.Count) + " by " + display.Shorten(group.Example.Got.Rule.ID, reasonColumns)
	if group.Count == 1 {
		return heading + ":"
	}
	return heading + ", such as:"
}

func mismatches(count int) string {
	if count == 1 {
		return "1 mismatch"
	}
	return display.Count(count) + " mismatches"
}

// markdownRows keeps each table of a summary within what a comment on a pull request may hold.
const markdownRows = 50

func (k *checking) printMarkdown() {
	found := &k.found
	verdict := "passed"
	if len(found.errors) > 0 {
		verdict = "incomplete"
	} else if found.total.Failed > 0 {
		verdict = "failed"
	}
	k.printf("## typelens check: %s\n\n%s%v.\n", verdict, found.sources(), found.total)

	var errorRows, groupRows, cellRows [][]string
	for _, message := range found.errors {
		firstLine, _, _ := strings.Cut(message, "\n")
		errorRows = append(errorRows, []string{markdown.Code(display.Shorten(firstLine, 2*reasonColumns))})
	}
	for _, group := range found.drift.Groups() {
		groupRows = append(groupRows, append([]string{display.Count(group.Count)}, markdownCells(group.Example)...))
	}
	details := []string{"Expected", "Got", "Rule", "Place"}
	k.printMarkdownTable([]string{"Error"}, errorRows)
	k.printMarkdownTable(append([]string{"Mismatches", "Dialect", "Simplest example"}, details...), groupRows)
	if k.all {
		for _, cell := range found.mismatches {
			cellRows = append(cellRows, markdownCells(cell))
		}
		k.printMarkdownTable(append([]string{"Dialect", "Expression"}, details...), cellRows)
	}
}

func markdownCells(cell recordings.Cell) []string {
	code := func(text string) string { return markdown.Code(display.Shorten(text, expressionColumns)) }
	rule := cell.Got.Rule
	return []string{
		code(cell.Dialect), code(cell.Question.String()), code(cell.Expected.String()),
		display.WithBasis(code(cell.Got.String()), rule.Basis.String()),
		code(rule.ID) + ": " + markdown.Text(display.Shorten(rule.Reason, reasonColumns)),
		markdown.Code(fmt.Sprintf("%s:%d", cell.File, cell.Line)),
	}
}

func (k *checking) printMarkdownTable(header []string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	if k.all || len(rows) <= markdownRows {
		k.print("\n" + markdown.Table(header, rows))
		return
	}
	k.print("\n" + markdown.Table(header, rows[:markdownRows]))
	k.printf("\nAnd %s, which `--all` lists.\n", display.Counted(len(rows)-markdownRows, "more row"))
}

type checkJSON struct {
	cellCounts
	ModelLabelled *cellCounts `json:"model_labelled,omitempty"` // A part of the counts above.
	Errors        []string    `json:"errors"`
	Groups        []groupJSON `json:"groups"`
	Mismatches    []cellJSON  `json:"mismatches,omitzero"`
}

type groupJSON struct {
	Dialect string   `json:"dialect"`
	Rule    string   `json:"rule"`
	Count   int      `json:"count"`
	Example cellJSON `json:"example"`
}

type cellJSON struct {
	File       string `json:"file"`
	Line       int    `json:"line"`
	Dialect    string `json:"dialect"`
	Expression string `json:"expression"`
	Expected   string `json:"expected"`
	Got        string `json:"got"`
	Rule       string `json:"rule"`
	Reason     string `json:"reason"`
	Basis      string `json:"basis"`
}

func (k *checking) asJSON() checkJSON {
	found := &k.found
	result := checkJSON{cellCounts: found.total, Errors: append([]string{}, found.errors...), Groups: []groupJSON{}}
	if found.isBuiltin {
		result.ModelLabelled = &found.labelled
	}
	for _, group := range found.drift.Groups() {
		example := cellAsJSON(group.Example)
		result.Groups = append(result.Groups, groupJSON{example.Dialect, example.Rule, group.Count, example})
	}
	if k.all {
		result.Mismatches = make([]cellJSON, len(found.mismatches))
		for i, cell := range found.mismatches {
			result.Mismatches[i] = cellAsJSON(cell)
		}
	}
	return result
}

func cellAsJSON(cell recordings.Cell) cellJSON {
	rule := cell.Got.Rule
	return cellJSON{
		File: cell.File, Line: cell.Line, Dialect: cell.Dialect, Expression: cell.Question.String(),
		Expected: cell.Expected.String(), Got: cell.Got.String(),
		Rule: rule.ID, Reason: rule.Reason, Basis: rule.Basis.String(),
	}
}
