package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/textin"
)

// checking is one run of check.
type checking struct {
	*invocation
	selection
	format   *string
	dataPath string

	chosen                  []string // The names of -d, or all.
	passed, failed, skipped int
}

func (s *invocation) checkCommand() *cobra.Command {
	k := &checking{invocation: s}
	c := &cobra.Command{
		Use:   "check [FILE.tsv...]",
		Short: "Check the dialects against recordings",
		Long: `Evaluate recordings, and show each outcome that differs from the recorded one.
With no file, check the real engines' answers that are built in. Exit 1 if any differs.`,
		Example: `  typelens check
  typelens report -o base.tsv && typelens check base.tsv
  typelens check --format junit base.tsv > junit.xml`,
		RunE: func(c *cobra.Command, args []string) error { return k.run(c.Context(), args) },
	}
	k.addDialectFlag(c, "every column")
	k.addAdapterFlags(c)
	k.format = choiceFlag(c, "format", "table", "junit is XML for CI", "table", "junit")
	c.Flags().StringVar(&k.dataPath, "data", "", "the JSON `FILE` that data(\"path\") reads, by gjson path")
	return c
}

func (k *checking) run(ctx context.Context, paths []string) (err error) {
	if k.chosen, err = k.chosenNames("all"); err != nil {
		return err
	}
	all, err := k.read(ctx, paths)
	if err != nil {
		return err
	}
	var suites []junitSuite
	used := map[string]bool{}
	for _, recording := range all {
		suite := junitSuite{name: recording.Name}
		for _, pair := range k.columns(recording) {
			used[pair.dialect] = true
			if err := k.checkColumn(ctx, recording, pair, &suite); err != nil {
				return err
			}
		}
		suites = append(suites, suite)
	}
	for _, name := range k.order {
		if slices.Contains(k.chosen, name) && !used[name] && k.faults == 0 {
			k.report(fmt.Errorf("no recording has a column for the adapter %s", name))
		}
	}
	if len(used) == 0 && k.faults == 0 {
		k.report(errors.New("no recording has a column for the chosen dialects"))
	}
	if k.passed+k.failed == 0 && k.skipped > 0 {
		k.report(errors.New("nothing was checked: the adapter could not be asked any question"))
	} else if k.passed+k.failed == 0 && k.faults == 0 {
		k.warn("the recordings have no outcomes to check")
	}
	return k.finish(suites)
}

// read reports a file that cannot be read, and the bad lines of the others, and returns the rest.
func (k *checking) read(ctx context.Context, paths []string) (all []*recordings.Recording, err error) {
	data, err := k.readData(ctx, k.dataPath)
	if err != nil {
		return nil, err
	}
	if len(paths) == 0 {
		return recordings.Builtin(ctx)
	}
	for _, path := range paths {
		err := k.readFile(ctx, path, func(name string, r io.Reader) error {
			recording, err := recordings.ReadWithData(name, r, data)
			if recording != nil {
				all = append(all, recording)
			}
			return err
		})
		if err = cmp.Or(ctx.Err(), err); errors.Is(err, context.Canceled) {
			return nil, err
		} else if err != nil {
			k.report(err)
		}
	}
	return all, nil
}

type columnCheck struct{ column, dialect string }

// columns pairs each column with the dialect of its name. An adapter such as
// groq@live that has no column is checked against its engine's, groq@1.30.3.
func (k *checking) columns(recording *recordings.Recording) (pairs []columnCheck) {
	for _, column := range recording.Dialects {
		if slices.Contains(k.chosen, column) {
			pairs = append(pairs, columnCheck{column, column})
		} else if k.names == nil {
			k.report(&textin.Error{Name: recording.Name, Err: fmt.Errorf("in the header: %w, or a name given with --exec", k.unknown(column))})
		}
	}
	for _, name := range k.order {
		language, _, _ := strings.Cut(name, "@")
		if d := builtin.Lookup(language); d != nil && slices.Contains(k.chosen, name) && !slices.Contains(recording.Dialects, name) {
			if _, shipped := d.Editions(); slices.Contains(recording.Dialects, shipped.String()) {
				pairs = append(pairs, columnCheck{shipped.String(), name})
			}
		}
	}
	return pairs
}

func (k *checking) checkColumn(ctx context.Context, recording *recordings.Recording, pair columnCheck, suite *junitSuite) error {
	answerers, err := k.named(ctx, &k.selection, pair.dialect)
	if err != nil {
		return err
	}
	cells, err := recording.Check(ctx, pair.column, answerers[0])
	if err != nil {
		return err
	}
	for cell := range cells {
		switch {
		case cell.Skipped():
			k.skipped++
		case cell.Failed():
			k.failed++
		default:
			k.passed++
		}
		if *k.format == "junit" {
			suite.add(cell)
		} else if cell.Failed() {
			k.printf("%v\n", cell)
		}
	}
	return k.flush()
}

func (k *checking) finish(suites []junitSuite) error {
	summary := fmt.Sprintf("%d passed, %d failed", k.passed, k.failed)
	if k.skipped > 0 {
		summary += fmt.Sprintf(", %d skipped", k.skipped)
	}
	if *k.format == "junit" {
		k.printJUnit(suites)
		_, _ = fmt.Fprintln(k.err, summary) // Standard output is the XML's alone.
	} else {
		k.print(summary + "\n")
	}
	if k.failed > 0 {
		return errCheckFailed
	}
	return nil
}
