package report

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/laws"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/markdown"
)

// table is a header, and then its rows.
type table [][]string

// section is empty if the table has no rows.
func (t table) section(title, intro string) string {
	if len(t) < 2 {
		return ""
	}
	return fmt.Sprintf("\n## %s\n\n%s\n\n%s", title, intro, markdown.Table(t[0], t[1:]))
}

// collapsed is the table inside a <details> element. It is empty if the table has no rows.
func (t table) collapsed(summary string) string {
	if len(t) < 2 {
		return ""
	}
	return fmt.Sprintf("\n<details><summary>%s</summary>\n\n%s\n</details>\n", summary, markdown.Table(t[0], t[1:]))
}

func (r *Report) writeMarkdown(ctx context.Context, w io.Writer, a *analysis) error {
	lawRows, err := a.lawRows(ctx)
	if err != nil {
		return err
	}
	var surprising, nullAndAbsent []conformance.Record
	for _, s := range a.Surprises {
		surprising = append(surprising, s.Example)
	}
	for _, row := range a.Absences {
		nullAndAbsent = append(nullAndAbsent, row.Null, row.Absent)
	}
	_, err = io.WriteString(w, strings.Join([]string{
		a.opening(),
		a.surpriseTable().section("The most surprising disagreements",
			"Cases that differ for the same reason count as one."),
		a.reasonTable(surprising).collapsed("The reasons"),
		a.absenceTable().section("Null versus absent",
			"Each cell has the outcome where `a` is null, and then, if it differs, where the record lacks it."),
		a.reasonTable(nullAndAbsent).collapsed("The reasons"),
		a.agreementTable().section("Agreement",
			"Of the cases that two dialects can both express, the share with the same outcome."),
		a.departureTable().section("Manual versus engine", "Where a language's manual and its engine differ."),
		a.lawTable(lawRows).section("Laws",
			"A broken law has its simplest counterexample. One that only held was tested, and is not proved."),
		a.fidelityTable().section("Recorded answers",
			"How many of the real engine's answers each shipped edition reproduces."),
		a.expectationTable().section("Model-labelled expectations",
			"A model took these from each language's manual. They are not an engine's answers."),
	}, ""))
	return err
}

func (a *analysis) opening() string {
	s := a.Summary
	var text strings.Builder
	fmt.Fprintf(&text, "# The same values in %s\n\n", display.Series(a.names(), "and"))
	fmt.Fprintf(&text, "Of %s, the dialects disagree on %s, agree on %s, ",
		display.Counted(s.Cases, "case"), display.Count(s.Disagree), display.Count(s.Agree))
	fmt.Fprintf(&text, "and differ only in representation on %s. Fewer than two can express the other %s.\n",
		display.Count(s.Representation), display.Count(s.Alone))
	for _, g := range a.Gaps {
		fmt.Fprintf(&text, "\n%s has `?` in %s, which it was not sent or did not answer.\n",
			markdown.Text(g.Dialect), display.Counted(g.Cases, "case"))
	}
	return text.String()
}

func (a *analysis) names() (names []string) {
	for _, d := range a.Dialects {
		names = append(names, markdown.Text(d.Name))
	}
	return names
}

func code(s string) string { return markdown.Code(display.Shorten(s, 80)) }

func outcomeCell(result conformance.RecordResult) string {
	return display.WithBasis(code(result.Outcome), result.Basis)
}

func outcomeCells(example conformance.Record) (cells []string) {
	for _, result := range example.Results {
		cells = append(cells, outcomeCell(result))
	}
	return cells
}

func (a *analysis) surpriseTable() table {
	t := table{slices.Concat([]string{"Expression"}, a.names(), []string{"Cases"})}
	for _, s := range a.Surprises {
		row := append([]string{code(s.Example.Expression)}, outcomeCells(s.Example)...)
		t = append(t, append(row, display.Count(s.Count)))
	}
	return t
}

func (a *analysis) reasonTable(examples []conformance.Record) table {
	t := table{append([]string{"Expression"}, a.names()...)}
	for _, example := range examples {
		row := []string{code(example.Expression)}
		for _, result := range example.Results {
			row = append(row, outcomeCell(result)+": "+markdown.Text(display.Shorten(result.Reason, 400)))
		}
		t = append(t, row)
	}
	return t
}

func (a *analysis) absenceTable() table {
	t := table{append([]string{"Expression"}, a.names()...)}
	for _, use := range a.Absences {
		row := []string{code(use.Expression)}
		for _, c := range use.Contrasts() {
			cell, ifAbsent := outcomeCell(c.Null), outcomeCell(c.Absent)
			if c.DistinctType() != "" {
				ifAbsent += " (" + markdown.Text(display.Shorten(c.DistinctType(), 40)) + ")"
			}
			if ifAbsent != cell {
				cell += "; **absent:** " + ifAbsent
			}
			row = append(row, cell)
		}
		t = append(t, row)
	}
	return t
}

// agreementTable has the topics or the pairs as its rows, whichever are more.
func (a *analysis) agreementTable() table {
	pairs := a.pairRows()
	if len(pairs) == 0 {
		return nil
	}
	t := table{{"Pair"}}
	for _, share := range pairs[0] {
		t[0] = append(t[0], string(share.Topic))
	}
	for _, shares := range pairs {
		row := []string{markdown.Text(shares[0].A + " and " + shares[0].B)}
		for _, share := range shares {
			row = append(row, shareCell(share))
		}
		t = append(t, row)
	}
	if len(t) <= len(t[0]) {
		t[0][0] = "Topic"
		return transposed(t)
	}
	return t
}

func shareCell(share agreement) string {
	if share.Compared == 0 {
		return "no case"
	}
	return fmt.Sprintf("%d%% of %s", share.Percent(), display.Count(share.Compared))
}

func (a *analysis) departureTable() table {
	t := table{{"Language", "Subject", "Example", "As documented", "As shipped"}}
	for _, d := range a.Departures {
		row := []string{markdown.Text(d.Language), markdown.Text(d.Subject), code(d.Example.Expression)}
		t = append(t, append(row, outcomeCells(d.Example)...))
	}
	return t
}

func (a *analysis) lawTable(rows [][]lawCell) table {
	t := table{append([]string{"Law"}, a.names()...)}
	for _, cells := range rows {
		row := []string{cells[0].Law}
		for _, cell := range cells {
			row = append(row, cell.markdown())
		}
		t = append(t, row)
	}
	return t
}

func (c lawCell) markdown() string {
	if c.Proved {
		return "proved"
	}
	if c.Status == laws.Held {
		return "held in " + display.Counted(c.Tried, "case")
	}
	if c.Status != laws.Broken {
		return string(c.Status)
	}
	var steps []string
	for _, step := range c.Steps {
		steps = append(steps, code(step.Expression)+" is "+outcomeCell(step.RecordResult))
	}
	return "**broken**: " + strings.Join(steps, ", ")
}

func (a *analysis) fidelityTable() table {
	t := table{{"Edition", "Reproduced", "Recorded"}}
	for _, f := range a.Fidelity {
		t = append(t, []string{markdown.Text(f.Dialect), display.Count(f.Reproduced), display.Count(f.Recorded)})
	}
	return t
}

func (a *analysis) expectationTable() table {
	t := table{{"Edition", "Met", "Expected"}}
	for _, e := range a.ModelLabelled {
		t = append(t, []string{markdown.Text(e.Dialect), display.Count(e.Met), display.Count(e.Expected)})
	}
	return t
}
