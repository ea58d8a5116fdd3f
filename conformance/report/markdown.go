package report

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/laws"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/markdown"
)

func (r *Report) writeMarkdown(ctx context.Context, w io.Writer, a *analysis) error {
	lawTable, err := r.lawTable(ctx, a)
	if err != nil {
		return err
	}
	var names []string
	for _, d := range a.Dialects {
		names = append(names, markdown.Text(d.Name))
	}
	s := a.Summary
	var page strings.Builder
	fmt.Fprintf(&page, "# The same values in %s\n\n", listed(names))
	fmt.Fprintf(&page, "Of %s, the dialects disagree on %s, agree on %s, ",
		display.Counted(s.Cases, "case"), display.Count(s.Disagree), display.Count(s.Agree))
	fmt.Fprintf(&page, "and differ only in int against float on %s. Fewer than two can ask the other %s.\n",
		display.Count(s.Representation), display.Count(s.Alone))
	section := func(title, intro string, header []string, rows [][]string) {
		if len(rows) > 0 {
			fmt.Fprintf(&page, "\n## %s\n\n%s\n\n%s", title, intro, markdown.Table(header, rows))
		}
	}
	section("The most surprising disagreements", "Cases that differ for the same reason count as one.",
		slices.Concat([]string{"Expression"}, names, []string{"Cases"}), a.surpriseTable())
	section("Agreement", "The share of the cases that both can ask on which two dialects give the same outcome.",
		a.pairHeader(), a.agreementTable())
	section("Manual against engine", "Where a language's page and its engine part.",
		[]string{"Language", "Subject", "Example", "As documented", "As shipped"}, a.departureTable())
	section("Laws", "A broken law has its simplest counterexample. One that held is not proved.",
		append([]string{"Law"}, names...), lawTable)
	section("Recorded answers", "How many of the real engine's answers each shipped edition reproduces.",
		[]string{"Edition", "Reproduced", "Recorded"}, a.fidelityTable())
	_, err = io.WriteString(w, page.String())
	return err
}

// listed joins names as a sentence would.
func listed(names []string) string {
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

func code(s string) string { return markdown.Code(display.Shorten(s, 80)) }

func outcomeCells(example conformance.Record) (cells []string) {
	for _, result := range example.Results {
		cells = append(cells, display.WithBasis(code(result.Outcome), result.Basis))
	}
	return cells
}

func (a *analysis) surpriseTable() (rows [][]string) {
	for _, s := range a.Surprises {
		row := append([]string{code(s.Example.Expression)}, outcomeCells(s.Example)...)
		rows = append(rows, append(row, display.Count(s.Count)))
	}
	return rows
}

func (a *analysis) pairHeader() []string {
	header := []string{"Topic"}
	for _, pair := range a.Agreement {
		if pair.Topic == allTopics {
			header = append(header, markdown.Text(pair.A+" and "+pair.B))
		}
	}
	return header
}

func (a *analysis) agreementTable() (rows [][]string) {
	for _, pairs := range a.topicRows() {
		row := []string{string(pairs[0].Topic)}
		for _, pair := range pairs {
			if pair.Compared == 0 {
				row = append(row, "no case")
			} else {
				row = append(row, fmt.Sprintf("%d%% of %s", pair.Percent(), display.Count(pair.Compared)))
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func (a *analysis) departureTable() (rows [][]string) {
	for _, d := range a.Departures {
		row := []string{markdown.Text(d.Language), markdown.Text(d.Subject), code(d.Example.Expression)}
		rows = append(rows, append(row, outcomeCells(d.Example)...))
	}
	return rows
}

func (r *Report) lawTable(ctx context.Context, a *analysis) (rows [][]string, err error) {
	for _, findings := range a.lawRows() {
		row := []string{findings[0].Law}
		for d, finding := range findings {
			cell, err := lawCell(ctx, r.answerers[d], finding)
			if err != nil {
				return nil, err
			}
			row = append(row, cell)
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// lawCell asks a counterexample again, since a finding does not keep the basis of its steps.
func lawCell(ctx context.Context, d dialects.Answerer, finding laws.Finding) (string, error) {
	if finding.Status == laws.Held {
		return "held in " + display.Count(finding.Tried), nil
	}
	if finding.Status != laws.Broken {
		return string(finding.Status), nil
	}
	rows, err := conformance.Run(ctx, []dialects.Answerer{d}, conformance.Questions(counterexample(finding)...))
	var steps []string
	for i, row := range rows {
		step := finding.Counterexample[i]
		shown := display.WithBasis(code(step.Outcome), row.Results[0].Rule.Basis.String())
		steps = append(steps, code(step.Expression)+" is "+shown)
	}
	return "**broken**: " + strings.Join(steps, ", "), err
}

func counterexample(finding laws.Finding) (trees []*expr.Node) {
	for _, step := range finding.Counterexample {
		trees = append(trees, expr.MustParse(step.Expression))
	}
	return trees
}

func (a *analysis) fidelityTable() (rows [][]string) {
	for _, f := range a.Fidelity {
		rows = append(rows, []string{markdown.Text(f.Dialect), display.Count(f.Reproduced), display.Count(f.Recorded)})
	}
	return rows
}
