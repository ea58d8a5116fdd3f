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
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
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

// Options sets what a report covers. The zero value is the whole suite.
type Options struct {
	Questions []dialects.Question // If not nil, these replace the suite.
	Topics    []conformance.Topic // If not empty, only the cases under these are kept.
	// Command is what the page puts before an expression, for the reader to
	// copy. If empty, it is "typelens eval" with the built-in dialects among those given.
	Command string
}

// Report is a set of cases that have been answered.
type Report struct {
	answerers    []dialects.Answerer
	options      Options
	rows         []conformance.Row
	summary      Summary
	notAsked     []int // By dialect, how many outcomes were "?".
	firstResults []dialects.Result
}

// Summary counts a report's cases by their verdict.
type Summary struct {
	Cases          int `json:"cases"`
	Agree          int `json:"agree"`
	Representation int `json:"representation"`
	Disagree       int `json:"disagree"`
	Alone          int `json:"alone"`
	// Unanswered counts the cases, whatever their verdict, to which an adapter replied "?".
	Unanswered int `json:"unanswered,omitempty"`
}

func (s *Summary) add(row conformance.Row) {
	s.Cases++
	if slices.ContainsFunc(row.Results, func(r dialects.Result) bool { return outcome.IsWithheld(r.Outcome) }) {
		s.Unanswered++
	}
	switch row.Verdict() {
	case conformance.Agree:
		s.Agree++
	case conformance.Representation:
		s.Representation++
	case conformance.Disagree:
		s.Disagree++
	case conformance.Alone:
		s.Alone++
	}
}

// New evaluates the cases in the dialects. It fails if there is no case, or if a dialect gives "?" for every one.
func New(ctx context.Context, answerers []dialects.Answerer, options Options) (*Report, error) {
	r := newReport(answerers, options)
	questions := slices.Clone(options.Questions)
	if questions == nil {
		questions = conformance.Suite()
	}
	rows, err := r.ask(ctx, questions)
	if err != nil {
		return nil, err
	}
	r.rows = rows
	if err := r.checkAnswered(); err != nil {
		return nil, err
	}
	return r, nil
}

func newReport(answerers []dialects.Answerer, options Options) *Report {
	return &Report{answerers: answerers, options: options, notAsked: make([]int, len(answerers))}
}

// ask runs the questions that are under the report's topics, and counts their rows. It overwrites the slice.
func (r *Report) ask(ctx context.Context, questions []dialects.Question) ([]conformance.Row, error) {
	if slices.ContainsFunc(questions, func(q dialects.Question) bool { return q.Tree == nil || q.Syntax != "" }) {
		return nil, errors.New("a report takes only questions in the neutral notation")
	}
	isLeftOut := func(q dialects.Question) bool { return !r.covers(conformance.TopicOf(q.Tree)) }
	rows, err := conformance.Run(ctx, r.answerers, slices.DeleteFunc(questions, isLeftOut))
	for _, row := range rows {
		if r.summary.Cases == 0 {
			r.firstResults = row.Results
		}
		r.summary.add(row)
		for d, result := range row.Results {
			if result.Status() == dialects.NotAsked {
				r.notAsked[d]++
			}
		}
	}
	return rows, err
}

// checkAnswered rejects a report with no answer from some dialect. As a baseline, it would check nothing of that one.
func (r *Report) checkAnswered() error {
	if r.summary.Cases == 0 || len(r.answerers) == 0 {
		return errors.New("there is nothing to report: no case, or no dialect, is left")
	}
	silent := slices.Index(r.notAsked, r.summary.Cases)
	if silent >= 0 {
		return fmt.Errorf(`there is nothing to report of %s: every case is "?". The first one's reason: %s`,
			r.answerers[silent].Info().Name, display.Shorten(r.firstResults[silent].Rule.Reason, 200))
	}
	return nil
}

func (r *Report) covers(topic conformance.Topic) bool {
	return len(r.options.Topics) == 0 || slices.Contains(r.options.Topics, topic)
}

// Summary counts the cases.
func (r *Report) Summary() Summary { return r.summary }

// Write writes the report. Every format but TSV first asks the dialects further questions, such as the laws.
func (r *Report) Write(ctx context.Context, w io.Writer, format Format) error {
	if format == TSV {
		return writeRows(w, recordings.AppendHeader(nil, "", r.answerers), r.rows)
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
	opening := fmt.Appendf(nil, "%s,\"cases\":[\n", bytes.TrimSuffix(head, []byte("}\n")))
	for rows := range slices.Chunk(r.rows, batchRows) {
		lines, err := r.jsonLines(ctx, rows)
		if err != nil {
			return err
		}
		if _, err := w.Write(append(opening, bytes.Join(lines, []byte(",\n"))...)); err != nil {
			return err
		}
		opening = []byte(",\n")
	}
	_, err = io.WriteString(w, "\n]}\n")
	return err
}

func (r *Report) jsonLines(ctx context.Context, rows []conformance.Row) ([][]byte, error) {
	lines := make([][]byte, len(rows))
	return lines, parallel.Each(ctx, len(rows), 256, func(i int) error {
		line, err := jsonout.Line(r.record(rows[i]))
		lines[i] = bytes.TrimSuffix(line, []byte("\n"))
		return err
	})
}
