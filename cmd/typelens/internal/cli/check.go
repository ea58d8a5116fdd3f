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

	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/textin"
	"github.com/typelens/typelens/internal/unexamined"
)

// checking is one run of check.
type checking struct {
	*job
	reading
	all bool

	wanted []string // The names of -d, or all.
	found  checkFindings
	junit  *junitReport // Nil unless that is the format.
}

func checkCommand(j *job) *cobra.Command {
	k := &checking{job: j}
	c := &cobra.Command{
		Use:   "check [FILE.tsv...]",
		Short: "Check the dialects against recordings",
		Long: `Evaluate recordings, and show the outcomes that differ from the recorded ones: each of a few, or else
grouped by rule. Exit 1 if any differs or is lost, and 2 if too little could be checked.`,
		Example: `  typelens check
  typelens report -o base.tsv && typelens check base.tsv
  typelens check --format md base.tsv >> summary.md
  typelens check --format junit-rules base.tsv > junit.xml`,
		RunE: func(c *cobra.Command, args []string) error { return k.run(c.Context(), args) },
	}
	j.addDialectFlags(c, "every column")
	j.addFormatFlag(c, "junit is XML with a case for each cell, junit-rules for each rule",
		"md", "json", "junit", "junit-rules")
	c.Flags().BoolVar(&k.all, "all", false, "list every mismatch, however many there are")
	k.addRecordFlags(c)
	k.addParamFlag(c)
	showHelp := c.HelpFunc()
	c.SetHelpFunc(func(c *cobra.Command, args []string) { // Only help is worth the time that counting takes.
		c.Long += describeBuiltin()
		showHelp(c, args)
	})
	return c
}

func describeBuiltin() string {
	all, err := recordings.Builtin(context.Background())
	if err != nil {
		return "\n\n" + err.Error()
	}
	recorded, labelled := 0, 0
	for _, recording := range all {
		if recording.ModelLabelled {
			labelled += recording.Outcomes()
		} else {
			recorded += recording.Outcomes()
		}
	}
	return "\n\nWith no file, check what is built in:\n" + bySource(recorded, labelled) + "."
}

// run prints what it found even after a failure, so that no page in CI shows a broken run as a clean one.
func (k *checking) run(ctx context.Context, paths []string) error {
	k.gate = failsOnAnything
	k.found = checkFindings{isBuiltin: len(paths) == 0}
	if strings.HasPrefix(k.format, "junit") {
		k.junit = &junitReport{byRule: k.format == "junit-rules"}
	}
	err := k.examine(ctx, paths)
	if ctx.Err() != nil || k.flush() != nil {
		return err
	}
	if err != nil {
		k.found.isCutShort = true
		k.fault(err)
	}
	k.hasFailed = k.found.total.Failed > 0
	omissions, _ := k.omissionMessages()
	k.found.errors = append(k.found.errors, omissions...)
	k.printFindings()
	return nil
}

// fault reports an error, and keeps it for the output.
func (k *checking) fault(err error) {
	k.found.errors = append(k.found.errors, messagesOf(err)...)
	k.report(err)
}

func (k *checking) examine(ctx context.Context, paths []string) (err error) {
	k.wanted, err = k.chosenNames("all")
	if err != nil {
		return err
	}
	if k.names == nil {
		k.wanted = append(k.wanted, view.Names(builtin.Familiar())...)
	}
	all, err := k.read(ctx, paths)
	if err != nil {
		return err
	}
	unchecked := slices.Clone(k.wanted) // The dialects that no outcome has been found for.
	for _, recording := range all {
		if k.junit != nil {
			k.junit.start(recording.Name)
		}
		for _, pair := range k.columns(recording) {
			counts, err := k.checkColumn(ctx, recording, pair)
			if err != nil {
				return err
			}
			if counts != (cellCounts{}) {
				unchecked = slices.DeleteFunc(unchecked, func(name string) bool { return name == pair.dialect })
			}
		}
	}
	for _, name := range unchecked {
		if k.faults == 0 && (slices.Contains(k.order, name) || slices.Contains(k.listed(), name)) {
			what := "no recording has a column for " + name + ", with an outcome"
			unexamined.Note(ctx, unexamined.Omission{What: what, BadInput: true})
		}
	}
	unexamined.Evidence(ctx, k.found.total.checked() > 0, "no recording has an outcome to check in the chosen dialects")
	return nil
}

var errNoOutcomes = errors.New(`nothing to check: expected a row under the header, with an outcome other than "?"`)

// read reports a file that cannot be read or is empty, and the bad lines of the others, and returns the rest.
func (k *checking) read(ctx context.Context, paths []string) (all []*recordings.Recording, err error) {
	flags, err := k.reader(ctx, k.reading)
	if err != nil {
		return nil, err
	}
	if len(paths) == 0 {
		return recordings.Builtin(ctx)
	}
	given := recordings.Given{Data: flags.Data, Record: flags.Record, Parameters: flags.Parameters}
	for _, path := range paths {
		err := k.readFile(ctx, path, func(name string, r io.Reader) error {
			recording, err := recordings.ReadWith(name, r, given)
			if recording != nil {
				all = append(all, recording)
			}
			if err == nil && recording.Outcomes() == 0 {
				return &textin.Error{Name: name, Err: errNoOutcomes}
			}
			return err
		})
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			k.fault(err)
		}
	}
	return all, nil
}

type columnCheck struct{ column, dialect string }

// columns pairs each column with the dialect of its name. An adapter such as
// groq@live that has no column is checked against its engine's, groq@1.30.3.
func (k *checking) columns(recording *recordings.Recording) (pairs []columnCheck) {
	columnOf := map[string]string{}
	for _, column := range recording.Dialects {
		name := k.spelling(column)
		columnOf[name] = column
		if slices.Contains(k.wanted, name) {
			pairs = append(pairs, columnCheck{column, name})
		} else if k.names == nil {
			err := fmt.Errorf("in the header: %w", k.unknown(column, ", or a name given with --exec"))
			k.fault(&textin.Error{Name: recording.Name, Err: err})
		}
	}
	for _, name := range k.order {
		engineColumn := columnOf[engineOf(name)]
		if slices.Contains(k.wanted, name) && columnOf[name] == "" && engineColumn != "" {
			pairs = append(pairs, columnCheck{engineColumn, name})
		}
	}
	return pairs
}

// engineOf names the shipped edition of the language that an adapter's name starts with, if there is one.
func engineOf(adapter string) string {
	language, _, isTagged := strings.Cut(strings.ToLower(adapter), "@")
	d := builtin.Lookup(language)
	if d == nil || !isTagged {
		return ""
	}
	_, shipped := d.Editions()
	return cmp.Or(shipped, d).String()
}

func (k *checking) checkColumn(
	ctx context.Context, recording *recordings.Recording, pair columnCheck,
) (counts cellCounts, err error) {
	answerers, err := k.named(ctx, pair.dialect)
	if err != nil {
		return counts, err
	}
	cells, err := recording.Check(ctx, pair.column, answerers[0])
	if err != nil {
		return counts, err
	}
	for cell := range cells {
		counts.add(cell)
		if cell.Failed() {
			k.found.addMismatch(cell, k.all)
		}
		if k.junit != nil {
			k.junit.add(cell)
		}
	}
	k.found.addColumn(counts, recording.ModelLabelled)
	unexamined.Count(ctx, unexamined.Share{
		Of: "outcomes of " + pair.dialect, Why: "their questions could not be sent to it",
		Examined: counts.checked(), Skipped: counts.Skipped,
	})
	return counts, nil
}

// bySource counts the built-in outcomes that engines gave separately from those that no engine did.
func bySource(recorded, labelled int) string {
	return display.Counted(recorded, "answer") + " recorded from the real engines, and " +
		display.Counted(labelled, "model-labelled expectation")
}
