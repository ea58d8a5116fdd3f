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
	if _, err := w.Write(recordings.AppendHeader(nil, "", answerers)); err != nil {
		return Summary{}, err
	}
	var batch []dialects.Question
	size := 0
	for q := range questions {
		batch, size = append(batch, q), size+len(q.Text)
		if len(batch) < batchRows && size < batchBytes {
			continue
		}
		if err := r.writeBatch(ctx, w, batch); err != nil {
			return Summary{}, err
		}
		batch, size = nil, 0
	}
	if err := r.writeBatch(ctx, w, batch); err != nil {
		return Summary{}, err
	}
	return r.summary, r.checkAnswered()
}

func (r *Report) writeBatch(ctx context.Context, w io.Writer, batch []dialects.Question) error {
	rows, err := r.ask(ctx, batch)
	if err != nil {
		return err
	}
	return writeRows(w, nil, rows)
}

// writeRows writes some text, and then the rows.
func writeRows(w io.Writer, text []byte, rows []conformance.Row) (err error) {
	for batch := range slices.Chunk(rows, batchRows) {
		for _, row := range batch {
			if text, err = recordings.AppendRow(text, row); err != nil {
				return err
			}
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
		text = text[:0]
	}
	return nil
}
