package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/dialects/builtin"
)

// auditing is one run of audit.
type auditing struct {
	*invocation
	selection
	format  *string
	options audit.Options
	failOn  []string
	all     bool
}

func (s *invocation) auditCommand() *cobra.Command {
	a := &auditing{invocation: s}
	c := &cobra.Command{
		Use:   "audit [FILE...]",
		Short: "Find the fields of your JSON that the dialects will read differently",
		Long: `Read real JSON, and report by path what the dialects will change, refuse, or sort and filter
differently. It takes JSON Lines, concatenated values, a top-level array or one document,
gzipped or not, from files or standard input.

Kinds of finding: ` + strings.Join(kindNames()[:6], ", ") + ",\n" + strings.Join(kindNames()[6:], ", ") + ".",
		Example: `  typelens audit orders.jsonl
  typelens audit -d groq@1.30.3 --path payload events.jsonl.gz
  typelens audit --fail-on collision,precision-loss --format json < export.json`,
		RunE: func(c *cobra.Command, args []string) error { return a.run(c.Context(), args) },
	}
	a.addDialectFlag(c, "shipped")
	a.format = choiceFlag(c, "format", "table", "json has every finding, with its examples", "table", "json")
	c.Flags().StringVar(&a.options.Path, "path", "", "look only at what this gjson `PATH` selects in each record")
	c.Flags().BoolVar(&a.options.SkipInvalid, "skip-invalid", false, "count, report and pass over bad lines of JSON Lines")
	c.Flags().StringSliceVar(&a.failOn, "fail-on", nil, "exit 1 on a finding of these `KINDS`, or of any")
	c.Flags().BoolVar(&a.all, "all", false, "show every path in the table, not only what fits a screen")
	complete(c, "fail-on", append(kindNames(), "any")...)
	return c
}

func kindNames() (names []string) {
	for _, kind := range audit.Kinds() {
		names = append(names, string(kind))
	}
	return names
}

func (a *auditing) run(ctx context.Context, paths []string) error {
	for _, kind := range a.failOn {
		if kind != "any" && !slices.Contains(kindNames(), kind) {
			return fmt.Errorf("unknown kind %q for --fail-on: expected any, or some of %s", kind, strings.Join(kindNames(), ", "))
		}
	}
	report, err := a.read(ctx, paths)
	if err != nil {
		return err
	}
	for _, fault := range report.Invalid[:min(len(report.Invalid), 10)] {
		a.warn(fmt.Sprintf("skipped %s: line %d, column %d: %s", fault.File, fault.Line, fault.Column, fault.Message))
	}
	if *a.format == "json" {
		err = printJSON(a.invocation, report)
	} else {
		a.printTable(report, len(paths) > 1)
	}
	if err == nil && slices.ContainsFunc(report.Findings, func(f audit.Finding) bool {
		return slices.Contains(a.failOn, "any") || slices.Contains(a.failOn, string(f.Kind))
	}) {
		return errCheckFailed
	}
	return err
}

func (a *auditing) read(ctx context.Context, paths []string) (*audit.Report, error) {
	names, err := a.chosenNames("shipped")
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		a.options.Dialects = append(a.options.Dialects, builtin.Lookup(name))
	}
	a.options.Progress = a.showBytesRead
	auditor := audit.New(a.options)
	files, err := inputFiles(paths)
	if err != nil {
		return nil, err
	}
	if err := a.readRecords(ctx, files, auditor.Read); err != nil {
		return nil, err
	}
	return auditor.Report(), nil
}
