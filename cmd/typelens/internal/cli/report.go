package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/cmd/typelens/internal/atomicfile"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/report"
	"github.com/typelens/typelens/internal/display"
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
		"keep only this `LIST` of topics: equality, ordering, null, logic, casting, storage, promotion, collections")
	c.Flags().StringVar(&r.casesPath, "cases", "", "a `FILE` of expressions, one a line, in place of the suite")
	c.Flags().StringVarP(&r.output, "output", "o", "", "the `FILE` to write, or - for standard output (default: typelens-report.html)")
	return c
}

func (r *reporting) run(ctx context.Context) error {
	format, err := r.chooseFormat()
	if err != nil {
		return err
	}
	options, err := r.options(ctx)
	if err != nil {
		return err
	}
	answerers, err := r.chosen(ctx, &r.selection, "documented")
	if err != nil {
		return err
	}
	options.Command = r.selection.evalCommand(answerers)
	made, err := report.New(ctx, answerers, options)
	if err != nil {
		return err
	}
	if r.output == "-" {
		return made.Write(ctx, r.out, format)
	}
	path := cmp.Or(r.output, "typelens-report."+string(format))
	if err := atomicfile.Write(ctx, path, func(w io.Writer) error { return made.Write(ctx, w, format) }); err != nil {
		return err
	}
	s := made.Summary()
	r.printf("%s in %s: %s disagree, %s differ only in int against float, %s agree, %s alone.\nWrote %s\n",
		display.Counted(s.Cases, "case"), display.Counted(len(answerers), "dialect"),
		display.Count(s.Disagree), display.Count(s.Representation), display.Count(s.Agree), display.Count(s.Alone), display.Escape(path))
	return nil
}

func (r *reporting) chooseFormat() (report.Format, error) {
	if *r.format != "" || r.output == "" || r.output == "-" {
		return cmp.Or(report.Format(*r.format), report.HTML), nil
	}
	format, known := map[string]report.Format{
		".html": report.HTML, ".htm": report.HTML, ".md": report.Markdown, ".markdown": report.Markdown, ".json": report.JSON, ".tsv": report.TSV,
	}[strings.ToLower(filepath.Ext(r.output))]
	if !known {
		return "", fmt.Errorf("cannot tell the format of %q: end it in .html, .md, .json or .tsv, or give --format", r.output)
	}
	return format, nil
}

func (r *reporting) options(ctx context.Context) (options report.Options, err error) {
	for _, name := range r.topics {
		topic, err := conformance.ParseTopic(name)
		if err != nil {
			return options, err
		}
		options.Topics = append(options.Topics, topic)
	}
	if sameFile(r.casesPath, r.output) {
		return options, fmt.Errorf("the report would replace its own cases, %s: choose another -o", r.output)
	}
	// A report that lacked some of the cases must not replace a whole one.
	if options.Questions, err = r.readCases(ctx, r.casesPath); err == nil && r.faults > 0 {
		r.warn("no report was written")
		err = errReported
	}
	return options, err
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && first.Mode().IsRegular() && os.SameFile(first, second)
}
