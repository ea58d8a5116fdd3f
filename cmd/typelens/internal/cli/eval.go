package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/jsonout"
	"github.com/typelens/typelens/internal/parallel"
	"github.com/typelens/typelens/internal/textin"
)

// evaluation is one run of eval.
type evaluation struct {
	*invocation
	selection
	format, syntax *string
	dataPath       string
	trace, source  bool

	answerers []dialects.Answerer
	parse     func(string) (*expr.Node, error)
	printed   int // The expressions written so far.
}

func (s *invocation) evalCommand() *cobra.Command {
	e := &evaluation{invocation: s}
	c := &cobra.Command{
		Use:   "eval [EXPR...]",
		Short: "Answer expressions in each dialect, side by side",
		Long: `Answer expressions in each dialect, with the type of each result and the rule that decided it.
With no EXPR, read one expression a line from standard input.

Values     any JSON, nan, inf, bytes("YQ=="), datetime("..."), regex("a+"), function("count"), data("path")
Operators  => ?? || && == != < <= > >= is in .. ... + - ++ * / % ** ! x.k x[k] x[a..b], x as TYPE
Functions  truthy(x), sort(list), distinct(list), sum(list), store(x, TYPE)`,
		Example: `  typelens eval '9223372036854775807 + 1' 'null == null' '[1] == [1.0]'
  typelens eval -d mistql,cozo@0.7.6 --trace '(1 + 0.0) as string'
  typelens eval --data prizes.json 'sort(data("prizes.#.year"))'
  typelens eval --syntax genji --source "CAST('10' AS INTEGER) / 4"
  typelens eval -d shipped --format tsv < questions.txt > recording.tsv`,
		RunE: func(c *cobra.Command, args []string) error { return e.run(c.Context(), args) },
	}
	e.addDialectFlag(c, "documented")
	e.addAdapterFlags(c)
	e.format = choiceFlag(c, "format", "table", "tsv is a recording; json is a line for each expression", "table", "tsv", "json")
	e.syntax = choiceFlag(c, "syntax", "", "read the expressions in a language's own syntax", namesOf(builtin.Documented())...)
	c.Flags().StringVar(&e.dataPath, "data", "", "the JSON `FILE` that data(\"path\") reads, by gjson path")
	c.Flags().BoolVar(&e.trace, "trace", false, "show every sub-expression, and mark the first at which the dialects part")
	c.Flags().BoolVar(&e.source, "source", false, "show the expression in each dialect's own syntax")
	return c
}

func (e *evaluation) run(ctx context.Context, args []string) (err error) {
	switch {
	case e.trace && *e.format == "tsv":
		return errors.New("--trace has no place in a recording: use --format table or json")
	case e.dataPath != "" && *e.syntax != "":
		return errors.New("--data feeds data(...), which only the neutral notation has: leave out --syntax")
	case e.dataPath == "-" && len(args) == 0:
		return errors.New("standard input cannot hold both the data and the expressions")
	}
	if e.parse, err = e.parser(ctx); err != nil {
		return err
	}
	if e.answerers, err = e.chosen(ctx, &e.selection, "documented"); err != nil {
		return err
	}
	if *e.format == "tsv" {
		e.print(string(recordings.AppendHeader(nil, *e.syntax, e.answerers)))
	}
	if len(args) == 0 {
		return e.answerLines(ctx)
	}
	entries := make([]entry, len(args))
	for i, arg := range args {
		entries[i] = entry{text: arg, place: textin.Error{Name: fmt.Sprintf("argument %d", i+1)}}
	}
	return e.answer(ctx, entries)
}

func (e *evaluation) parser(ctx context.Context) (func(string) (*expr.Node, error), error) {
	if *e.syntax != "" {
		return builtin.Parser(*e.syntax)
	}
	data, err := e.readData(ctx, e.dataPath)
	return func(text string) (*expr.Node, error) { return expr.ParseWithData(text, data) }, err
}

// answerLines answers what has arrived before it reads on, so that it serves a person typing as well as a file.
func (e *evaluation) answerLines(ctx context.Context) error {
	// So little stays live from block to block that the collector would run for each. It
	// paces itself by the size of the heap, to which this adds without ever being touched.
	ballast := make([]byte, 16<<20)
	defer runtime.KeepAlive(ballast)

	var entries []entry
	for input := textin.NewLines(standardInput, e.in); ; {
		lines, err := input.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		entries = entries[:0]
		for _, line := range lines {
			entries = append(entries, entry{text: line.Text, place: textin.Error{Name: standardInput, Line: line.Number}})
		}
		if err := cmp.Or(e.answer(ctx, entries), e.flush()); err != nil {
			return err
		}
	}
}

// entry is one expression on its way from text to output.
type entry struct {
	text   string
	place  textin.Error // Its Err is set once the entry has failed.
	tree   *expr.Node
	output []byte
}

func (e *evaluation) answer(ctx context.Context, entries []entry) error {
	err := parallel.Each(ctx, len(entries), 128, func(i int) error {
		entry := &entries[i]
		entry.tree, entry.place.Err = e.parse(entry.text)
		if *e.syntax != "" && *e.format == "tsv" && errors.Unwrap(entry.place.Err) == nil {
			entry.place.Err = nil // In a recording, text that is merely malformed is the outcome "error".
		}
		return nil
	})
	valid := make([]*entry, 0, len(entries))
	for i := range entries {
		if entries[i].place.Err == nil {
			valid = append(valid, &entries[i])
		}
	}
	if err = cmp.Or(err, e.render(ctx, valid)); err != nil {
		return err
	}
	for i := range entries {
		if entry := &entries[i]; entry.place.Err != nil {
			e.report(&entry.place)
			continue
		}
		if e.printed++; e.printed > 1 && *e.format == "table" {
			e.print("\n")
		}
		e.print(string(entries[i].output))
	}
	return nil
}

// render fills in each entry's output, or its error.
func (e *evaluation) render(ctx context.Context, entries []*entry) error {
	questions := make([]dialects.Question, len(entries))
	for i, entry := range entries {
		questions[i] = dialects.Question{Tree: entry.tree, Text: entry.text, Syntax: *e.syntax}
	}
	rows, err := conformance.Run(ctx, e.answerers, questions)
	var traces [][]conformance.Row
	if err == nil && e.trace {
		traces, err = conformance.Trace(ctx, e.answerers, rows)
	}
	switch half := len(entries) / 2; {
	case errors.Is(err, dialects.ErrTooMuchText) && half == 0:
		entries[0].place.Err = dialects.ErrTooMuchText
		return nil
	case errors.Is(err, dialects.ErrTooMuchText): // Find the expression that is past the limit, and answer the others.
		return cmp.Or(e.render(ctx, entries[:half]), e.render(ctx, entries[half:]))
	case err != nil:
		return err
	}
	return parallel.Each(ctx, len(entries), 128, func(i int) error {
		var trace []conformance.Row
		if e.trace {
			trace = traces[i]
		}
		entries[i].output, entries[i].place.Err = e.output(rows[i], trace)
		return nil
	})
}

// tracedRecord is a line of JSON output.
type tracedRecord struct {
	conformance.Record
	Parts bool           `json:"parts,omitempty"` // Whether this is the step at which the dialects part.
	Trace []tracedRecord `json:"trace,omitempty"`
}

func (e *evaluation) output(row conformance.Row, trace []conformance.Row) ([]byte, error) {
	switch *e.format {
	case "tsv":
		return recordings.AppendRow(make([]byte, 0, len(row.Text)+32), row)
	case "json":
		record, parting := tracedRecord{Record: row.Record(e.answerers)}, conformance.Parting(trace)
		for i, step := range trace {
			record.Trace = append(record.Trace, tracedRecord{Record: step.Record(e.answerers), Parts: i == parting})
		}
		return jsonout.Line(record)
	default:
		return []byte(e.table(row, trace)), nil
	}
}
