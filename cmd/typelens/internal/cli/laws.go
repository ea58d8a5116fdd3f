package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/laws"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
)

func lawsCommand(j *job) *cobra.Command {
	var onlyJSON bool
	c := &cobra.Command{
		Use:   "laws",
		Short: "Prove the laws that users assume, or find counterexamples",
		Long: `Search the suite's values for counterexamples to laws such as "equality is transitive", and show
the simplest. A law about comparisons or logic that has none is proved, where the dialect allows.`,
		Example: `  typelens laws
  typelens laws -d cozo@0.7.6 --json-values --format json`,
		Args: cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error { return j.searchLaws(c.Context(), onlyJSON) },
	}
	j.addDialectFlags(c, "documented")
	j.addFormatFlag(c, "the output's format", "json")
	c.Flags().BoolVar(&onlyJSON, "json-values", false, "leave out NaN, bytes and whatever else JSON lacks")
	return c
}

func (j *job) searchLaws(ctx context.Context, onlyJSON bool) error {
	answerers, err := j.chosen(ctx)
	if err != nil {
		return err
	}
	search := laws.Search
	if onlyJSON {
		search = laws.SearchJSON
	}
	findings, err := search(ctx, answerers)
	if err != nil {
		return err
	}
	if j.format == "json" {
		printJSON(j.invocation, findings)
		return nil
	}
	if onlyJSON {
		j.print("Assuming that every value is JSON.\n\n")
	}
	for law := range slices.Chunk(findings, len(answerers)) {
		if err := j.printLaw(ctx, answerers, law); err != nil {
			return err
		}
	}
	j.print("A law that held is tested, not proved. A case that a dialect cannot express does not count.\n")
	j.print(j.screen.Wrap(display.Plain, view.ProofScope, 0) + "\n")
	return nil
}

// printLaw shows one law's findings, which are in the order of the answerers.
func (s *invocation) printLaw(ctx context.Context, answerers []dialects.Answerer, findings []laws.Finding) error {
	var rows [][]display.Cell
	for i, f := range findings {
		status := display.Cell{Text: string(f.Status), Style: display.Dim}
		detail := display.Cell{Style: display.Dim}
		if f.Proved {
			status.Text, status.Style = "proved", display.Plain
		} else if f.Status == laws.Held {
			detail.Text = "in " + display.Counted(f.Tried, "case")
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
