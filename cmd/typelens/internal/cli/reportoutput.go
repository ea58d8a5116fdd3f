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

var formatsByExtension = map[string]string{
	".html": "html", ".htm": "html", ".md": "md", ".markdown": "md", ".json": "json", ".tsv": "tsv",
}

// chooseOutput fills in the format from the output's name, or the name from the format.
func (r *reporting) chooseOutput() error {
	r.format = cmp.Or(r.format, formatsByExtension[strings.ToLower(filepath.Ext(r.output))])
	if r.format == "" && r.output != "" && !r.isToStream() {
		const advice = "end it in .html, .md, .json or .tsv, or give --format"
		return fmt.Errorf("cannot tell the format of %q: %s", r.output, advice)
	}
	r.format = cmp.Or(r.format, "html")
	r.output = cmp.Or(r.output, "typelens-report."+r.format)
	return nil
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
