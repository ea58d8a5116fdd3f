// Package report runs the conformance suite through some dialects, and writes
// what it shows as a web page, Markdown, JSON or a recording. The same dialects
// and options always give the same bytes.
package report

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/jsonout"
	"github.com/typelens/typelens/internal/parallel"
)

// Format is a way to write a report.
type Format string

// The formats, each named as its file extension.
const (
	HTML     Format = "html" // One page that fetches nothing.
	Markdown Format = "md"   // The short version.
	JSON     Format = "json"
	TSV      Format = "tsv" // A recording.
)

// Options says what a report covers. The zero value is the whole suite.
type Options struct {
	Questions []dialects.Question // If not nil, these take the place of the suite.
	Topics    []conformance.Topic // If not empty, only the cases under these are kept.
	// Command is what the page puts before an expression, for the reader to
	// copy. If empty, it is "typelens eval" with the built-in dialects among those given.
	Command string
}

// Report is a set of cases that have been answered.
type Report struct {
	answerers []dialects.Answerer
	options   Options
	rows      []conformance.Row
}

// Summary counts a report's cases by their verdict.
type Summary struct {
	Cases          int `json:"cases"`
	Agree          int `json:"agree"`
	Representation int `json:"representation"`
	Disagree       int `json:"disagree"`
	Alone          int `json:"alone"`
}

// New puts the cases to the dialects.
func New(ctx context.Context, answerers []dialects.Answerer, options Options) (*Report, error) {
	r := &Report{answerers: answerers, options: options}
	questions := slices.Clone(options.Questions)
	if questions == nil {
		questions = conformance.Suite()
	}
	if slices.ContainsFunc(questions, func(q dialects.Question) bool { return q.Tree == nil || q.Syntax != "" }) {
		return nil, errors.New("a report takes only questions in the neutral notation")
	}
	questions = slices.DeleteFunc(questions, func(q dialects.Question) bool { return !r.covers(conformance.TopicOf(q.Tree)) })
	if len(questions) == 0 || len(answerers) == 0 {
		return nil, errors.New("there is nothing to report: no case, or no dialect, is left")
	}
	var err error
	if r.rows, err = conformance.Run(ctx, answerers, questions); err != nil {
		return nil, err
	}
	return r, nil
}

func (r *Report) covers(topic conformance.Topic) bool {
	return len(r.options.Topics) == 0 || slices.Contains(r.options.Topics, topic)
}

// Summary counts the cases.
func (r *Report) Summary() Summary {
	counts := map[conformance.Verdict]int{}
	for _, row := range r.rows {
		counts[row.Verdict()]++
	}
	return Summary{len(r.rows), counts[conformance.Agree], counts[conformance.Representation], counts[conformance.Disagree], counts[conformance.Alone]}
}

// Write writes the report. Every format but TSV asks the dialects more first, such as the laws.
func (r *Report) Write(ctx context.Context, w io.Writer, format Format) error {
	if format == TSV {
		return r.writeTSV(w)
	}
	write, known := map[Format]func(context.Context, io.Writer, *analysis) error{
		HTML: r.writeHTML, Markdown: r.writeMarkdown, JSON: r.writeJSON,
	}[format]
	if !known {
		return fmt.Errorf("unknown format %q: expected html, md, json or tsv", format)
	}
	a, err := r.analyse(ctx)
	if err != nil {
		return err
	}
	return write(ctx, w, a)
}

func (r *Report) writeTSV(w io.Writer) (err error) {
	text := recordings.AppendHeader(nil, "", r.answerers)
	for _, row := range r.rows {
		if text, err = recordings.AppendRow(text, row); err != nil {
			return err
		}
	}
	_, err = w.Write(text)
	return err
}

func (r *Report) record(row conformance.Row) conformance.Record {
	record := row.Record(r.answerers)
	record.Topic = conformance.TopicOf(row.Tree)
	return record
}

// writeJSON puts each case on a line of its own, so that the file suits line-based tools too.
func (r *Report) writeJSON(ctx context.Context, w io.Writer, a *analysis) error {
	head, err := jsonout.Line(a)
	if err != nil {
		return err
	}
	lines := make([][]byte, len(r.rows))
	err = parallel.Each(ctx, len(lines), 256, func(i int) (err error) {
		lines[i], err = jsonout.Line(r.record(r.rows[i]))
		lines[i] = bytes.TrimSuffix(lines[i], []byte("\n"))
		return err
	})
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s,\"cases\":[\n%s\n]}\n", bytes.TrimSuffix(head, []byte("}\n")), bytes.Join(lines, []byte(",\n")))
	return err
}
