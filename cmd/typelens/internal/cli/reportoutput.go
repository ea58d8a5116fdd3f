package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typelens/typelens/cmd/typelens/internal/atomicfile"
	"github.com/typelens/typelens/conformance/report"
)

// isToStream reports whether the output is one that the command was given open, as "-" and /dev/stdout are.
func (r *reporting) isToStream() bool {
	_, isOpen := atomicfile.Descriptor(r.output)
	return isOpen || r.output == "-"
}

// deliver gives the output all that write writes, or nothing.
func (r *reporting) deliver(ctx context.Context, write func(io.Writer) error) error {
	const standardOutput, standardError = 1, 2
	descriptor, _ := atomicfile.Descriptor(r.output)
	switch {
	case r.output == "-" || descriptor == standardOutput:
		return atomicfile.Send(r.out, write)
	case descriptor == standardError:
		return atomicfile.Send(r.err, write)
	}
	return atomicfile.Write(ctx, r.output, write)
}

var formatsByExtension = map[string]report.Format{
	".html": report.HTML, ".htm": report.HTML, ".md": report.Markdown, ".markdown": report.Markdown,
	".json": report.JSON, ".tsv": report.TSV,
}

func (r *reporting) chooseFormat() (report.Format, error) {
	format := cmp.Or(report.Format(*r.format), formatsByExtension[strings.ToLower(filepath.Ext(r.output))])
	if format == "" && r.output != "" && !r.isToStream() {
		const advice = "end it in .html, .md, .json or .tsv, or give --format"
		return "", fmt.Errorf("cannot tell the format of %q: %s", r.output, advice)
	}
	return cmp.Or(format, report.HTML), nil
}

// protectInputs refuses an output that is the file of cases, or one that an adapter's command names, under any name.
func (r *reporting) protectInputs() error {
	output, err := os.Stat(r.output)
	if r.output == "-" || err != nil || !output.Mode().IsRegular() {
		return nil //nolint:nilerr // There is no file to lose.
	}
	isOutput := func(path string) bool { return os.SameFile(r.stat(path), output) }
	if isOutput(r.casesPath) {
		return fmt.Errorf("the report would replace its own cases, %s: choose another -o", r.output)
	}
	for _, name := range r.order {
		if slices.ContainsFunc(r.commands[name], isOutput) {
			return fmt.Errorf("the report would replace %s, which the adapter %s uses: choose another -o",
				r.output, name)
		}
	}
	return nil
}
