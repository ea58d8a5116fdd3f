package report

import (
	"context"
	"io"
	"iter"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/recordings"
	"github.com/typelens/typelens/dialects"
)

// A batch ends at this many cases, or at this much of their text.
const (
	batchRows  = 4096
	batchBytes = 256 << 10
)

// StreamTSV writes what [Report.Write] does for [TSV], but holds only a batch of the questions at a time.
// They replace those in the options. If it fails, it may have written some rows.
func StreamTSV(
	ctx context.Context, w io.Writer, answerers []dialects.Answerer,
	questions iter.Seq[dialects.Question], options Options,
) (Summary, error) {
	r := newReport(answerers, options)
	if err := r.writeHeader(w); err != nil {
		return Summary{}, err
	}
	for batch := range batches(questions) {
		rows, err := r.ask(ctx, batch)
		if err != nil {
			return Summary{}, err
		}
		if err := writeRows(w, rows); err != nil {
			return Summary{}, err
		}
	}
	return r.summary, r.checkAnswered()
}

func batches(questions iter.Seq[dialects.Question]) iter.Seq[[]dialects.Question] {
	return func(yield func([]dialects.Question) bool) {
		var batch []dialects.Question
		size := 0
		for q := range questions {
			batch = append(batch, q)
			size += len(q.Text)
			if len(batch) < batchRows && size < batchBytes {
				continue
			}
			if !yield(batch) {
				return
			}
			batch, size = nil, 0
		}
		if len(batch) > 0 {
			yield(batch)
		}
	}
}

func (r *Report) writeTSV(w io.Writer) error {
	if err := r.writeHeader(w); err != nil {
		return err
	}
	return writeRows(w, r.rows)
}

func (r *Report) writeHeader(w io.Writer) error {
	_, err := w.Write(recordings.AppendHeader(nil, "", r.answerers))
	return err
}

func writeRows(w io.Writer, rows []conformance.Row) (err error) {
	var text []byte
	for batch := range slices.Chunk(rows, batchRows) {
		text = text[:0]
		for _, row := range batch {
			text, err = recordings.AppendRow(text, row)
			if err != nil {
				return err
			}
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
	}
	return nil
}
