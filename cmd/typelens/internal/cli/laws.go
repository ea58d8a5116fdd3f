package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/laws"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
)

func lawsCommand(j *job) *cobra.Command {
	c := &cobra.Command{
		Use:   "laws",
		Short: "Search for counterexamples to the laws that users assume",
		Long: `Search the suite's values for counterexamples to laws such as "equality is transitive", and show
the simplest. A law that held in every case tested is not proved.`,
		Example: `  typelens laws
  typelens laws -d cozo@0.7.6 --format json`,
		Args: cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error { return j.searchLaws(c.Context()) },
	}
	j.addDialectFlags(c, "documented")
	j.addFormatFlag(c, "the output's format", "json")
	return c
}

func (j *job) searchLaws(ctx context.Context) error {
	answerers, err := j.chosen(ctx)
	if err != nil {
		return err
	}
	findings, err := laws.Search(ctx, answerers)
	if err != nil {
		return err
	}
	if j.format == "json" {
		printJSON(j.invocation, findings)
		return nil
	}
	for law := range slices.Chunk(findings, len(answerers)) {
		if err := j.printLaw(ctx, answerers, law); err != nil {
			return err
		}
	}
	j.print("A law that held is not proved. A case that a dialect cannot express does not count.\n")
	return nil
}

// printLaw shows one law's findings, which are in the order of the answerers.
func (s *invocation) printLaw(ctx context.Context, answerers []dialects.Answerer, findings []laws.Finding) error {
	var rows [][]display.Cell
	for i, f := range findings {
		status := display.Cell{Text: string(f.Status), Style: display.Dim}
		detail := display.Cell{Style: display.Dim}
		if f.Status == laws.Held {
			detail.Text = "in " + display.Count(f.Tried) + " cases"
		}
		if f.Status == laws.Broken {
			steps, err := lawSteps(ctx, answerers[i], f.Counterexample)
			if err != nil {
				return err
			}
			status.Style, detail = display.Red, display.Cell{Text: steps}
		}
		rows = append(rows, []display.Cell{{Text: f.Dialect}, status, detail})
	}
	name := findings[0].Law
	statement := s.screen.Wrap(display.Plain, findings[0].Statement, len(name)+2)
	s.printf("%s: %s\n%s\n", s.screen.Paint(display.Bold, name), statement, s.screen.Table("  ", rows))
	return nil
}

// lawSteps evaluates a counterexample again, to show which of its outcomes are typelens's choice.
func lawSteps(ctx context.Context, d dialects.Answerer, counterexample []laws.Step) (string, error) {
	questions := make([]dialects.Question, len(counterexample))
	for i, step := range counterexample {
		questions[i].Tree = expr.MustParse(step.Expression)
	}
	rows, err := conformance.Run(ctx, []dialects.Answerer{d}, questions)
	steps := make([]string, len(rows))
	for i, row := range rows {
		outcome := display.Shorten(counterexample[i].Outcome, outcomeColumns)
		steps[i] = display.WithBasis(row.String()+" is "+outcome, row.Results[0].Rule.Basis.String())
	}
	return strings.Join(steps, "; "), err
}
