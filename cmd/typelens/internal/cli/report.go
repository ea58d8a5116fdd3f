package cli

import (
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
	*job
	topics            []string
	casesPath, output string

	answerers []dialects.Answerer
	options   report.Options
	summary   report.Summary
}

func reportCommand(j *job) *cobra.Command {
	r := &reporting{job: j}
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
	j.addDialectFlags(c, "documented")
	choiceFlag(c, &r.format, "format", "by default, that of -o's extension", "html", "md", "json", "tsv")
	c.Flags().StringSliceVar(&r.topics, "topic", nil,
		"keep only this `LIST` of topics: equality, ordering, null, logic, casting, storage, promotion, collections, "+
			"absent, filters, functions")
	c.Flags().StringVar(&r.casesPath, "cases", "", "a `FILE` of expressions, one a line, in place of the suite")
	c.Flags().StringVarP(&r.output, "output", "o", "",
		"the `FILE` to write, or - for standard output (default: typelens-report.html)")
	return c
}

func (r *reporting) run(ctx context.Context) error {
	if err := r.prepare(ctx); err != nil {
		return err
	}
	isRecording, write := report.Format(r.format) == report.TSV, r.write
	if isRecording && r.casesPath != "" {
		write = r.stream
	}
	err := r.deliver(ctx, func(w io.Writer) error {
		err := write(ctx, w)
		if _, isInInput := errors.AsType[*textin.Error](err); isInInput { // Else it would look like a failure to write.
			r.report(err)
		}
		if r.faults > 0 { // A report that lacked some of the cases must not replace a whole one.
			r.warn("no report was written")
			return errReported
		}
		return err
	})
	if err != nil {
		return err
	}
	if isRecording && r.summary.Unanswered > 0 {
		r.warn(fmt.Sprintf(`an adapter answered "?" in %s, which check will skip`,
			display.Counted(r.summary.Unanswered, "case")))
	}
	if !r.isToStream() {
		r.printSummary(r.summary)
	}
	return nil
}

// prepare checks the flags, and fills in what they leave out.
func (r *reporting) prepare(ctx context.Context) (err error) {
	if err := r.chooseOutput(); err != nil {
		return err
	}
	for _, name := range r.topics {
		topic, err := conformance.ParseTopic(name)
		if err != nil {
			return err
		}
		r.options.Topics = append(r.options.Topics, topic)
	}
	if r.answerers, err = r.chosen(ctx); err != nil {
		return err
	}
	r.options.Command = r.execs.Command("eval", r.answerers)
	return r.protectInputs()
}

func (r *reporting) write(ctx context.Context, w io.Writer) (err error) {
	if r.casesPath != "" {
		r.options.Questions, err = r.readCases(ctx, r.casesPath)
	}
	if err != nil || r.faults > 0 {
		return err
	}
	made, err := report.New(ctx, r.answerers, r.options)
	if err != nil {
		return err
	}
	r.summary = made.Summary()
	return made.Write(ctx, w, report.Format(r.format))
}

// stream writes a recording as it reads the cases. After a bad line it only looks for more of those.
func (r *reporting) stream(ctx context.Context, w io.Writer) error {
	return r.scanCases(ctx, r.casesPath, func(questions iter.Seq[dialects.Question]) (err error) {
		r.summary, err = report.StreamTSV(ctx, w, r.answerers, func(yield func(dialects.Question) bool) {
			questions(func(q dialects.Question) bool { return r.faults > 0 || yield(q) })
		}, r.options)
		return err
	})
}

func (r *reporting) printSummary(s report.Summary) {
	r.printf("%s in %s: %s disagree, %s differ only in representation, %s agree, %s alone.\nWrote %s\n",
		display.Counted(s.Cases, "case"), display.Counted(len(r.answerers), "dialect"),
		display.Count(s.Disagree), display.Count(s.Representation), display.Count(s.Agree), display.Count(s.Alone),
		display.Escape(r.output))
}
