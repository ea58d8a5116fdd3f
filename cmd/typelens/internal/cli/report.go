package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/report"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/textin"
)

// reporting is one run of report.
type reporting struct {
	*invocation
	selection
	format            *string
	topics            []string
	casesPath, output string
}

func (s *invocation) reportCommand() *cobra.Command {
	r := &reporting{invocation: s}
	c := &cobra.Command{
		Use:   "report",
		Short: "Write the conformance report",
		Long: `Run the conformance suite through the dialects, and write what it shows: as one web page,
as short Markdown, as JSON, or as a recording. The file is replaced whole, or not at all.`,
		Example: `  typelens report
  typelens report -d shipped --topic equality,ordering -o equality.md
  typelens report --cases questions.txt --format json -o -
  typelens report --exec 'mine=node adapter.mjs'`,
		Args: cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error { return r.run(c.Context()) },
	}
	r.addDialectFlag(c, "documented")
	r.addAdapterFlags(c)
	r.format = choiceFlag(c, "format", "", "by default, that of -o's extension", "html", "md", "json", "tsv")
	c.Flags().StringSliceVar(&r.topics, "topic", nil,
		"keep only this `LIST` of topics: equality, ordering, null, logic, casting, storage, promotion, collections, "+
			"absent, filters, functions")
	c.Flags().StringVar(&r.casesPath, "cases", "", "a `FILE` of expressions, one a line, in place of the suite")
	c.Flags().StringVarP(&r.output, "output", "o", "",
		"the `FILE` to write, or - for standard output (default: typelens-report.html)")
	return c
}

func (r *reporting) run(ctx context.Context) error {
	format, err := r.chooseFormat()
	if err != nil {
		return err
	}
	r.output = cmp.Or(r.output, "typelens-report."+string(format))
	options, err := r.options()
	if err != nil {
		return err
	}
	answerers, err := r.chosen(ctx, &r.selection, "documented")
	if err != nil {
		return err
	}
	if err := r.protectInputs(); err != nil {
		return err
	}
	options.Command = r.selection.evalCommand(answerers)
	var summary report.Summary
	err = r.deliver(ctx, func(w io.Writer) (err error) {
		if format == report.TSV && r.casesPath != "" {
			summary, err = r.stream(ctx, w, answerers, options)
		} else {
			summary, err = r.write(ctx, w, format, answerers, options)
		}
		if _, isInInput := errors.AsType[*textin.Error](err); isInInput { // Else it would pass for a failure to write.
			r.report(err)
		}
		if r.faults > 0 { // A report that lacked some of the cases must not replace a whole one.
			return errReported
		}
		return err
	})
	if r.faults > 0 {
		r.warn("no report was written")
	}
	if err != nil {
		return err
	}
	if format == report.TSV && summary.Unanswered > 0 {
		r.warn(fmt.Sprintf(`an adapter answered "?" in %s, which check will skip`,
			display.Counted(summary.Unanswered, "case")))
	}
	if !r.isToStream() {
		r.printSummary(summary, len(answerers))
	}
	return nil
}

func (r *reporting) write(
	ctx context.Context, w io.Writer, format report.Format, answerers []dialects.Answerer, options report.Options,
) (summary report.Summary, err error) {
	if r.casesPath != "" {
		options.Questions, err = r.readCases(ctx, r.casesPath, &r.selection)
	}
	if err != nil || r.faults > 0 {
		return summary, err
	}
	made, err := report.New(ctx, answerers, options)
	if err != nil {
		return summary, err
	}
	return made.Summary(), made.Write(ctx, w, format)
}

// stream writes a recording as it reads the cases. After a bad line it only looks for more of those.
func (r *reporting) stream(
	ctx context.Context, w io.Writer, answerers []dialects.Answerer, options report.Options,
) (summary report.Summary, err error) {
	err = r.scanCases(ctx, r.casesPath, &r.selection, func(questions iter.Seq[dialects.Question]) (err error) {
		summary, err = report.StreamTSV(ctx, w, answerers, func(yield func(dialects.Question) bool) {
			questions(func(q dialects.Question) bool { return r.faults > 0 || yield(q) })
		}, options)
		return err
	})
	return summary, err
}

func (r *reporting) printSummary(s report.Summary, dialects int) {
	r.printf("%s in %s: %s disagree, %s differ only in representation, %s agree, %s alone.\nWrote %s\n",
		display.Counted(s.Cases, "case"), display.Counted(dialects, "dialect"),
		display.Count(s.Disagree), display.Count(s.Representation), display.Count(s.Agree), display.Count(s.Alone),
		display.Escape(r.output))
}

func (r *reporting) options() (options report.Options, err error) {
	for _, name := range r.topics {
		topic, err := conformance.ParseTopic(name)
		if err != nil {
			return options, err
		}
		options.Topics = append(options.Topics, topic)
	}
	return options, nil
}
