package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/diff"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/unexamined"
)

// diffing is one run of diff.
type diffing struct {
	*job
	casesPath string
	options   diff.Options
}

func diffCommand(j *job) *cobra.Command {
	d := &diffing{job: j}
	c := &cobra.Command{
		Use:   "diff A B",
		Short: "Show what changes on moving from one dialect to another",
		Long: `Run the conformance suite through two dialects, and group the cases that differ by the pair
of rules behind them, each with a count and its simplest example. Exit 1 if any differs,
and 2 if too few could be compared.`,
		Example: `  typelens diff cozo genji
  typelens diff genji genji@0.15.3
  typelens diff groq@1.30.3 groq@live --exec 'groq@live=node groq.mjs' --random 100000 --seed 1`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 2 {
				return fmt.Errorf("expected two dialects, as in 'typelens diff cozo genji', found %d", len(args))
			}
			return nil
		},
		ValidArgs: builtinNames(),
		RunE:      func(c *cobra.Command, args []string) error { return d.run(c.Context(), args) },
	}
	d.addAdapterFlags(c)
	j.addFormatFlag(c, "the output's format", "json")
	c.Flags().StringVar(&d.casesPath, "cases", "", "a `FILE` of expressions, one a line, in place of the suite")
	c.Flags().IntVar(&d.options.Random, "random", 0, "add `N` generated expressions, and shrink each that differs")
	c.Flags().Uint64Var(&d.options.Seed, "seed", 1, "the seed `S` of the generated expressions")
	return c
}

func (d *diffing) run(ctx context.Context, names []string) (err error) {
	d.gate = failsOnAnything
	if d.options.Random < 0 {
		return errors.New("--random must not be negative")
	}
	if d.casesPath == "" {
		d.options.Questions = conformance.Suite()
	} else if d.options.Questions, err = d.readCases(ctx, d.casesPath); err != nil {
		return err
	}
	pair, err := d.named(ctx, names...)
	if err != nil {
		return err
	}
	d.options.Progress = func(done int) {
		d.progress.show(func() string {
			return display.Count(done) + " of " + display.Count(d.options.Random) + " random cases"
		})
	}
	result, err := diff.Compare(ctx, pair[0], pair[1], d.options)
	if err != nil {
		return err
	}
	unexamined.Evidence(ctx, !result.Vacuous, fmt.Sprintf(
		`nothing was compared: each case is unsupported in both %s and %s, "?" in one, or excused`, result.A, result.B))
	unexamined.Count(ctx, unexamined.Share{
		Of: "cases", Why: "an adapter could not be asked",
		Examined: result.Cases - result.Skipped, Skipped: result.Skipped,
	})
	if d.isInconclusive() {
		return nil
	}
	if d.format == "json" {
		printJSON(d.invocation, result)
	} else {
		d.printTable(result)
	}
	d.hasFailed = result.Differing > 0
	return nil
}

var kindHeadings = map[diff.Kind]string{
	diff.Disagree:       "Different answers",
	diff.Unanswered:     `An adapter replies "?" to what the other answers`,
	diff.Representation: "The same value, as an int and a float or as a container and its JSON text",
	diff.Unsupported:    "Only one of them can express it",
}

func (d *diffing) printTable(result *diff.Result) {
	var kind diff.Kind
	for _, group := range result.Groups {
		if group.Kind != kind {
			kind = group.Kind
			d.printf("%s\n\n", d.screen.Paint(display.Bold, kindHeadings[kind]))
		}
		d.printGroup(group)
	}
	if result.Differing == 0 {
		compared := display.Counted(result.Cases-result.Skipped-result.Excused, "case")
		d.printf("%s and %s do not differ on any of %s.\n", result.A, result.B, compared)
	} else {
		d.printf("%s and %s differ on %s of %s, for %s.\n", result.A, result.B, display.Count(result.Differing),
			display.Counted(result.Cases, "case"), display.Counted(len(result.Groups), "reason"))
	}
	if result.Skipped > 0 {
		d.printf("Skipped %s that an adapter could not be asked.\n", display.Counted(result.Skipped, "case"))
	}
	if result.Excused > 0 {
		d.printf("Excused %s where the engine has no rule to copy.\n", display.Counted(result.Excused, "difference"))
	}
}

func (d *diffing) printGroup(group diff.Group) {
	var rows [][]display.Cell
	for i, rule := range group.Rules {
		result := group.Example.Results[i]
		reason := reasonCell(rule.Reason, rule.Basis)
		reason.Text += " [" + display.Shorten(rule.ID, outcomeColumns*2) + "]"
		shown := display.Shorten(result.Outcome, outcomeColumns)
		if result.Basis != rule.Basis { // The cause is an inner step, and the last has a rule of its own.
			shown = display.WithBasis(shown, result.Basis)
		}
		rows = append(rows, []display.Cell{{Text: rule.Dialect}, {Text: shown, Style: display.Cyan}, reason})
	}
	example := d.screen.Paint(display.Bold, display.Shorten(group.Example.Expression, expressionColumns))
	d.printf("  %s  (%s)\n%s\n", example, display.Counted(group.Count, "case"), d.screen.Table("    ", rows))
}
