package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
)

// auditing is one run of audit.
type auditing struct {
	*job
	auditGate
	options audit.Options
	all     bool

	answerers []dialects.Answerer
	onlyFile  string // If the user named just one, an example from it needs no file name.
	sharedDir string // What an example leaves out of any other name.
}

func auditCommand(j *job) *cobra.Command {
	a := &auditing{job: j}
	kinds := "Kinds of finding: " + strings.Join(kindNames(), ", ") + "."
	c := &cobra.Command{
		Use:   "audit [FILE|DIRECTORY...]",
		Short: "Find the fields of your JSON that the dialects will read differently",
		Long: `Read real JSON, and report by path what the dialects will change, refuse, or sort and filter
differently. It takes JSON Lines, concatenated values, a top-level array or one document,
gzipped or not, from files, directories, tar archives or standard input.

` + display.Screen{Columns: 90}.Wrap(display.Plain, kinds, 0),
		Example: `  typelens audit orders.jsonl
  typelens audit -d groq@1.30.3 --path payload events.jsonl.gz
  typelens audit --fail-on collision,precision-loss --format json < export.json
  typelens audit --fail-on high --baseline accepted.json --format md exports/`,
		RunE: func(c *cobra.Command, args []string) error { return a.run(c.Context(), args) },
	}
	j.addDialectFlags(c, "shipped")
	j.addFormatFlag(c, "json has every finding; md is for a pull request", "json", "md")
	flags := c.Flags()
	flags.StringVar(&a.options.Path, "path", "", "look only at what this `PATH`, a finding's or gjson's, selects")
	flags.BoolVar(&a.options.SkipInvalid, "skip-invalid", false, "count, report and skip bad lines of JSON Lines")
	flags.StringSliceVar(&a.failOn, "fail-on", nil,
		"exit 1 on a finding of these `KINDS`, of a severity or worse, or of any")
	flags.StringVar(&a.baselinePath, "baseline", "",
		"fail only on a kind at a path that is new or more severe than in this `FILE`, an earlier run's JSON")
	flags.BoolVar(&a.all, "all", false, "show every path, not only what fits a screen")
	complete(c, "fail-on", failOnWords()...)
	return c
}

func (a *auditing) run(ctx context.Context, arguments []string) error {
	if err := a.setGate(ctx); err != nil {
		return err
	}
	report, err := a.read(ctx, arguments)
	if err != nil {
		return err
	}
	for _, fault := range report.Invalid[:min(len(report.Invalid), 10)] {
		a.warn(fmt.Sprintf("skipped %s: line %d, column %d: %s", fault.File, fault.Line, fault.Column, fault.Message))
	}
	if a.isInconclusive() {
		return nil
	}
	fresh := slices.DeleteFunc(slices.Clone(report.Findings), a.inBaseline)
	a.hasFailed = slices.ContainsFunc(fresh, a.fails)
	errs, _ := a.omissionMessages()
	isError := func(note string) bool { return slices.Contains(errs, cannotPass+note) }
	report.Notes = slices.DeleteFunc(report.Notes, isError)
	if a.format == "json" || a.format == "md" { // Standard error has them, but a page in CI would not.
		report.Notes = append(report.Notes, errs...)
	}
	switch a.format {
	case "json":
		printJSON(a.invocation, a.marked(report))
	case "md":
		a.printMarkdown(report, fresh)
	default:
		a.printTable(report, fresh)
	}
	return nil
}

func (a *auditing) read(ctx context.Context, arguments []string) (*audit.Report, error) {
	var err error
	a.answerers, err = a.chosen(ctx)
	if err != nil {
		return nil, err
	}
	files, err := inputFiles(ctx, arguments)
	if err != nil {
		return nil, err
	}
	if len(arguments) <= 1 {
		a.onlyFile = nameOf(cmp.Or(strings.Join(arguments, ""), "-"))
	}
	a.sharedDir = sharedDirectory(files)
	a.options.Progress = a.showBytesRead
	auditor := audit.New(a.options)
	if err := a.readRecords(ctx, files, auditor.Read); err != nil {
		return nil, err
	}
	return auditor.ReportOn(ctx, a.answerers, a.execs.Command("eval", a.answerers))
}
