package cli

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/conformance/filter"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/question"
	"github.com/typelens/typelens/internal/textin"
	"github.com/typelens/typelens/internal/unexamined"
)

// filtering is one run of filter.
type filtering struct {
	*job
	reading
	failOn    string
	options   filter.Options
	rows, all bool

	text      string // The condition, as it was given.
	condition *expr.Node
	files     []string
}

func filterCommand(j *job) *cobra.Command {
	f := &filtering{job: j}
	c := &cobra.Command{
		Use:   "filter CONDITION [FILE|DIRECTORY...]",
		Short: "Show which of your rows each engine would keep",
		Long: `Put your records through a condition in each dialect. Count the rows that each keeps, drops or
fails on, and show those on which they differ, with the reasons. It reads what audit reads.`,
		Example: `  typelens filter 'coupon != "SPRING" && total > 10' orders.jsonl
  typelens filter --syntax groq '*[total / 8 > $min]' --param min=2 orders.jsonl
  typelens filter --path data.items --fail-on difference 'rank < 5' export.json
  typelens filter --rows -d genji@0.15.3 'status != "draft"' < posts.jsonl > kept.jsonl`,
		RunE: func(c *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("expected a condition, as in: typelens filter 'total > 10' orders.jsonl")
			}
			if f.rows && (c.Flags().Changed("format") || f.failOn != "") {
				return errors.New("--rows writes only one dialect's rows: leave out --format and --fail-on")
			}
			f.text = args[0]
			return f.run(c.Context(), args[1:])
		},
	}
	j.addDialectFlags(c, "shipped")
	f.addSyntaxFlag(c, syntaxUsage)
	f.addParamFlag(c)
	j.addFormatFlag(c, "json has every group", "json")
	choiceFlag(c, &f.failOn, "fail-on", "exit 1 if the dialects differ on any row", "difference")
	flags := c.Flags()
	flags.StringVar(&f.options.Path, "path", "", "the `PATH` to the records inside a wrapper")
	flags.BoolVar(&f.options.SkipInvalid, "skip-invalid", false, "count and skip bad lines of JSON Lines")
	flags.BoolVar(&f.rows, "rows", false, "write the rows that one dialect keeps, as JSON Lines")
	flags.BoolVar(&f.all, "all", false, "show every group, not only the largest")
	return c
}

func (f *filtering) run(ctx context.Context, arguments []string) error {
	if err := f.readCondition(ctx); err != nil {
		return err
	}
	report, err := f.read(ctx, arguments)
	if err != nil {
		return err
	}
	if f.failOn != "" {
		f.gate, f.hasFailed = failsOnAnything, report.Differing > 0
		noteUncompared(ctx, report)
	}
	switch {
	case f.rows || f.isInconclusive():
	case f.format == "json":
		printJSON(f.invocation, report)
	default:
		f.printTable(report)
	}
	f.warnOfInput(report)
	return nil
}

// noteUncompared records why the dialects could not have differed on the user's data.
func noteUncompared(ctx context.Context, report *filter.Report) {
	if compared(report) < 2 {
		unexamined.Note(ctx, unexamined.Omission{What: "only one dialect answered, so there can be no difference"})
	}
	answersSome := func(c filter.Count) bool { return c.Kept+c.Dropped > 0 }
	if report.Records > 0 && !slices.ContainsFunc(report.Dialects, answersSome) {
		unexamined.Note(ctx, unexamined.Omission{What: "every dialect fails on every row"})
	}
	if report.NoPathFound {
		const what = "no record has any of the fields that the condition reads"
		unexamined.Note(ctx, unexamined.Omission{What: what, BadInput: true})
	}
}

func (f *filtering) readCondition(ctx context.Context) error {
	reader, err := f.reader(ctx, f.reading)
	if err != nil {
		return err
	}
	parsed, err := reader.Bound(f.text)
	if err != nil {
		return &textin.Error{Name: "the condition", Err: reader.Hinted(err)}
	}
	for _, note := range parsed.Notes {
		f.warn(note)
	}
	if f.condition = parsed.Tree; f.condition.Op() != expr.With && !f.condition.OnRecord().ReadsRecord() {
		f.warn("warning: the condition reads no field, so it treats every row alike")
	}
	return nil
}

func (f *filtering) read(ctx context.Context, arguments []string) (report *filter.Report, err error) {
	defer runtime.KeepAlive(ballast())
	f.options.Dialects, err = f.chosen(ctx)
	if err != nil {
		return nil, err
	}
	if f.rows {
		if count := len(f.options.Dialects); count != 1 {
			return nil, fmt.Errorf("--rows needs one dialect, not %d: choose it, as in -d %s",
				count, f.options.Dialects[0].Info().Name)
		}
		f.options.Rows = rowWriter{f.invocation}
	}
	f.options.Progress = f.showBytesRead
	rows, err := filter.New(ctx, f.condition, f.options)
	if err != nil {
		return nil, err
	}
	f.files, err = inputFiles(ctx, arguments)
	if err == nil && f.rows {
		err = f.refuseOwnOutput(f.files...)
	}
	if err == nil {
		err = f.readRecords(ctx, f.files, rows.Read)
	}
	return rows.Report(), err
}

// rowWriter passes on each chunk's rows as they come, for whatever reads the other end of a pipe.
type rowWriter struct{ *invocation }

func (w rowWriter) Write(rows []byte) (int, error) {
	if w.screen.Columns > 0 { // They share the terminal with the progress line.
		w.progress.clear()
	}
	n, _ := w.out.Write(rows) // Flush returns its error.
	return n, w.out.Flush()
}

// warnOfInput says what makes the counts less than they seem.
func (f *filtering) warnOfInput(report *filter.Report) {
	if report.Skipped > 0 {
		f.warn("skipped " + display.Counted(report.Skipped, "invalid line"))
	}
	if report.Records > 0 && report.Missed > 0 {
		f.warn(fmt.Sprintf("warning: the path %q selects nothing in %s",
			f.options.Path, display.Counted(report.Missed, "record")))
	}
	if at := report.LoneSurrogate; at != nil {
		f.warnOfSurrogate(at.File, at.Line)
	}
	for _, field := range report.AbsentFields {
		f.warn(f.typoWarning(field, report.Records))
	}
}

func (f *filtering) typoWarning(field filter.AbsentField, records int) string {
	spelled := func(key string) *expr.Node {
		if field.Within == "" {
			return expr.NewField(key)
		}
		return expr.New(expr.Get, expr.MustParse(field.Within), expr.NewLiteral(core.String(key)))
	}
	warning := fmt.Sprintf("warning: no record has the field %v, which may be a typo", spelled(field.Name))
	switch isNested := field.Within != ""; {
	case !isNested && question.ConstantWarning(field.Name) != "":
		return question.ConstantWarning(field.Name)
	case field.Nearest != "":
		return fmt.Sprintf("%s for %v", warning, spelled(field.Nearest))
	case !isNested && records == 1 && f.options.Path == "":
		return warning + "; if the records are inside this one, give --path"
	}
	return warning
}

// compared counts the dialects that can express the condition.
func compared(report *filter.Report) (count int) {
	for _, d := range report.Dialects {
		if !d.Unsupported {
			count++
		}
	}
	return count
}
