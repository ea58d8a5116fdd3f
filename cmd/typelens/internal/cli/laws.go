package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/conformance/laws"
	"github.com/typelens/typelens/internal/display"
)

func (s *invocation) lawsCommand() *cobra.Command {
	var sel selection
	c := &cobra.Command{
		Use:   "laws",
		Short: "Search for breaks of the laws that users assume",
		Long: `Search the suite's values for breaks of laws such as "equality is transitive", and show the
simplest counterexample. A law that held in every try is not proved.`,
		Example: `  typelens laws
  typelens laws -d cozo@0.7.6 --format json`,
		Args: cobra.NoArgs,
	}
	sel.addDialectFlag(c, "documented")
	sel.addAdapterFlags(c)
	format := choiceFlag(c, "format", "table", "the output's format", "table", "json")
	c.RunE = func(c *cobra.Command, _ []string) error {
		answerers, err := s.chosen(c.Context(), &sel, "documented")
		if err != nil {
			return err
		}
		findings, err := laws.Search(c.Context(), answerers)
		if err != nil {
			return err
		}
		if *format == "json" {
			return printJSON(s, findings)
		}
		for law := range slices.Chunk(findings, len(answerers)) {
			s.printLaw(law)
		}
		s.print("A law that held is not proved. A try that a dialect cannot say does not count.\n")
		return nil
	}
	return c
}

func (s *invocation) printLaw(findings []laws.Finding) {
	var rows [][]display.Cell
	for _, f := range findings {
		status, detail := display.Cell{Text: string(f.Status), Style: display.Dim}, display.Cell{Style: display.Dim}
		if f.Status == laws.Held {
			detail.Text = "in " + display.Count(f.Tried) + " tries"
		}
		if f.Status == laws.Broken {
			var steps []string
			for _, step := range f.Counterexample {
				steps = append(steps, step.Expression+" is "+display.Shorten(step.Outcome, outcomeColumns))
			}
			status.Style, detail = display.Red, display.Cell{Text: strings.Join(steps, "; ")}
		}
		rows = append(rows, []display.Cell{{Text: f.Dialect}, status, detail})
	}
	name := findings[0].Law
	s.printf("%s: %s\n%s\n", s.screen.Paint(display.Bold, name), s.screen.Wrap(display.Plain, findings[0].Statement, len(name)+2), s.screen.Table("  ", rows))
}
