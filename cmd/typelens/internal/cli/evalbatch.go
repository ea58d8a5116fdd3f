package cli

import (
	"cmp"
	"context"
	"errors"

	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/jsonout"
	"github.com/typelens/typelens/internal/parallel"
	"github.com/typelens/typelens/internal/question"
	"github.com/typelens/typelens/internal/textin"
)

// entry is one expression on its way from text to output.
type entry struct {
	text  string
	place textin.Error // Its Err is set once the entry has failed.
	question.Parsed
	output []byte
}

func (e *evaluation) answer(ctx context.Context, entries []entry) error {
	err := parallel.Each(ctx, len(entries), 128, func(i int) error {
		e.parse(&entries[i])
		return nil
	})
	valid := make([]*entry, 0, len(entries))
	for i := range entries {
		if entries[i].place.Err == nil {
			valid = append(valid, &entries[i])
		}
	}
	if err := cmp.Or(err, e.render(ctx, valid)); err != nil {
		return err
	}
	for i := range entries {
		e.show(&entries[i])
	}
	return nil
}

func (e *evaluation) parse(entry *entry) {
	var err error
	entry.Parsed, err = e.questions.Closed(entry.text)
	isOutcome := e.syntax != "" && e.format == "tsv" && question.IsMalformed(err) // In a recording, it is "error".
	if err != nil && !isOutcome {
		entry.place.Err = e.questions.Hinted(err)
	}
}

func (e *evaluation) show(entry *entry) {
	if entry.place.Err != nil {
		e.report(&entry.place)
		return
	}
	if e.printed > 0 && e.format == "table" {
		e.print("\n")
	}
	e.printed++
	for _, note := range entry.Notes {
		placed := entry.place
		placed.Err = errors.New(note)
		e.warn(placed.Error())
	}
	e.print(string(entry.output))
}

// render fills in each entry's output, or its error.
func (e *evaluation) render(ctx context.Context, entries []*entry) error {
	questions := make([]dialects.Question, len(entries))
	for i, entry := range entries {
		questions[i] = dialects.Question{Tree: entry.Tree, Text: entry.text, Syntax: e.syntax}
	}
	rows, err := conformance.Run(ctx, e.answerers, questions)
	var traces [][]conformance.Row
	if err == nil {
		traces, err = e.traces(ctx, rows)
	}
	half := len(entries) / 2
	switch {
	case errors.Is(err, dialects.ErrTooMuchText) && half == 0:
		entries[0].place.Err = dialects.ErrTooMuchText
		return nil
	case errors.Is(err, dialects.ErrTooMuchText): // Find the expression that is past the limit, and answer the others.
		return cmp.Or(e.render(ctx, entries[:half]), e.render(ctx, entries[half:]))
	case err != nil:
		return err
	}
	return parallel.Each(ctx, len(entries), 128, func(i int) error {
		entries[i].output, entries[i].place.Err = e.output(ctx, rows[i], traces[i])
		return nil
	})
}

// traces returns each row's steps if --trace asks for them. Else a table needs those of a disagreement, to explain it.
func (e *evaluation) traces(ctx context.Context, rows []conformance.Row) ([][]conformance.Row, error) {
	const maxWork = 1 << 24 // Each step has its own result, so that a trace can grow with size times depth.
	var positions []int
	var wanted []conformance.Row
	for i, row := range rows {
		needsCause := e.format == "table" && row.Verdict() == conformance.Disagree
		if e.trace || (needsCause && len(row.Text)*row.Tree.Depth() <= maxWork) {
			positions, wanted = append(positions, i), append(wanted, row)
		}
	}
	traced, err := conformance.Trace(ctx, e.answerers, wanted)
	traces := make([][]conformance.Row, len(rows))
	for i, trace := range traced {
		traces[positions[i]] = trace
	}
	return traces, err
}

// tracedRecord is a line of JSON output.
type tracedRecord struct {
	conformance.Record
	Decides           []string       `json:"decides,omitempty"` // The dialects whose deciding step this is.
	IsFirstDifference bool           `json:"parts,omitempty"`
	Trace             []tracedRecord `json:"trace,omitempty"`
}

func (e *evaluation) output(ctx context.Context, row conformance.Row, trace []conformance.Row) ([]byte, error) {
	switch e.format {
	case "tsv":
		if e.syntax == "" && (e.record != "" || len(e.params) > 0) {
			row.Text = row.Tree.String() // So that the recording needs no flag.
		}
		return recordings.AppendRow(make([]byte, 0, len(row.Text)+32), row)
	case "json":
		record := tracedRecord{Record: row.Record(e.answerers)}
		first, deciding := conformance.Parting(trace), view.DecidingSteps(trace)
		for i, step := range trace {
			record.Trace = append(record.Trace, tracedRecord{
				Record: step.Record(e.answerers), IsFirstDifference: i == first, Decides: e.decidedBy(deciding, step),
			})
		}
		return jsonout.Line(record)
	default:
		table, err := e.table(ctx, row, trace)
		return []byte(table), err
	}
}
