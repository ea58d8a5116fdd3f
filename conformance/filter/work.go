package filter

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/records"
)

// tally is what one chunk adds to the report.
type tally struct {
	records   int
	byJudge   []judgeTally
	differing int
	found     map[string]*foundGroup
	keys      []string // Of found, in order.
	keptRows  bytes.Buffer
	firstRow  string // The text of the first record, which lasts as long as the chunk.

	loneSurrogate *spot // The first record that has one.

	err   error // What ends the reading,
	errAt spot  // and where.
}

type judgeTally struct {
	kept, dropped, failed int
	firstFailure          spot
	failureRule           *dialects.Rule
}

// spot is a place in a chunk.
type spot struct{ offset, record int }

type foundGroup struct {
	Group
	at spot
}

// work runs beside the work on other chunks.
func (f *Filter) work(ctx context.Context, c *records.Chunk) *tally {
	t := &tally{byJudge: make([]judgeTally, len(f.judges)), found: map[string]*foundGroup{}}
	w := &worker{Filter: f, tally: t, rulings: make([]ruling, len(f.judges))}
	w.seeksSurrogate = jsontext.HasLoneSurrogate(c.Text)
	switch {
	case slices.ContainsFunc(f.judges, func(j *judge) bool { return j.program == nil }):
		w.inOneBatch(ctx, c)
	case len(f.judges) == 1:
		c.Offer(w.offerText)
	default:
		c.Offer(w.offerValue)
	}
	if t.differing = len(w.disputed); w.err == nil {
		w.err = w.group(ctx)
	}
	return t
}

type worker struct {
	*Filter
	*tally
	rulings []ruling // Of the row at hand, by judge.

	disputed       []disputedRow // Those on which the dialects part.
	seeksSurrogate bool          // Whether the chunk has a lone one, whose record is not yet found.
}

// offerText is for one dialect, which need not build the record.
func (w *worker) offerText(r records.Record) (isJSON bool) {
	if w.err != nil {
		return true
	}
	var err error
	w.rulings[0], err = rulingFrom(w.judges[0].program.KeepsJSON(r.Bytes()))
	if err != nil && errors.As(err, new(*core.SyntaxError)) {
		return false
	}
	var row core.Value
	if w.fields.mayLearnFrom(r.Text) {
		row, _ = core.ParseJSON(r.Text) // It is valid.
	}
	w.add(r, row, err)
	return true
}

func (w *worker) offerValue(r records.Record) (isJSON bool) {
	row, err := core.ParseJSON(r.Text)
	if err == nil && w.err == nil {
		w.add(r, row, w.runPrograms(row))
	}
	return err == nil
}

func (w *worker) runPrograms(row core.Value) (err error) {
	for i, j := range w.judges {
		if j.program != nil && err == nil {
			w.rulings[i], err = rulingFrom(j.program.Keeps(row))
		}
	}
	return err
}

// inOneBatch is for where some dialect has no program.
func (w *worker) inOneBatch(ctx context.Context, c *records.Chunk) {
	var all []records.Record
	var rows []core.Value
	c.Each(func(r records.Record) {
		row, _ := core.ParseJSON(r.Text) // It is valid.
		all, rows = append(all, r), append(rows, row)
	})
	answers := make([][]dialects.Result, len(w.judges))
	for i, j := range w.judges {
		if j.program == nil && w.err == nil {
			answers[i], w.err = j.askInBatch(ctx, w.condition, rows)
		}
	}
	for n := 0; n < len(rows) && w.err == nil; n++ {
		w.add(all[n], rows[n], cmp.Or(w.takeAnswers(answers, n), w.runPrograms(rows[n])))
	}
}

// takeAnswers sets the rulings on one row of a batch. A "?" of an adapter's own is a lost answer, and no fate.
func (w *worker) takeAnswers(answers [][]dialects.Result, row int) error {
	for i, results := range answers {
		switch {
		case results == nil:
		case outcome.IsWithheld(results[row].Outcome):
			return fmt.Errorf(`%s answers "?" for this row, so its fate is not known`, w.judges[i].count.Dialect)
		default:
			w.rulings[i] = rulingOf(results[row])
		}
	}
	return nil
}

// add counts a row by its rulings. An error from making them ends the reading there.
func (w *worker) add(r records.Record, row core.Value, err error) {
	at := spot{r.Offset, w.records}
	if first := w.rulings[0]; err == nil && w.rows != nil && first.fate == Failed {
		reason := display.WithBasis(first.rule.Reason, first.rule.Basis.String())
		err = fmt.Errorf("%s fails on this row: %s", w.judges[0].count.Dialect, reason)
	}
	if err != nil {
		w.err, w.errAt = err, at
		return
	}
	if w.records == 0 {
		w.firstRow = r.Text
	}
	if w.seeksSurrogate && jsontext.HasLoneSurrogate(r.Text) {
		w.loneSurrogate, w.seeksSurrogate = new(at), false
	}
	w.records++
	w.fields.learnFrom(row)
	differs := false
	for i, ruled := range w.rulings {
		w.byJudge[i].add(ruled, at)
		differs = differs || ruled.fate != w.rulings[0].fate
	}
	if differs {
		w.disputed = append(w.disputed, disputedRow{row, at})
	}
	if w.rows != nil && w.rulings[0].fate == Kept {
		w.writeRow(r)
	}
}

func (t *judgeTally) add(ruled ruling, at spot) {
	switch ruled.fate {
	case Kept:
		t.kept++
	case Dropped:
		t.dropped++
	default:
		if t.failed == 0 {
			t.firstFailure, t.failureRule = at, ruled.rule
		}
		t.failed++
	}
}

// writeRow only takes out the space between the tokens of a record that came on several lines.
func (w *worker) writeRow(r records.Record) {
	if strings.IndexByte(r.Text, '\n') < 0 && strings.IndexByte(r.Text, '\r') < 0 {
		w.keptRows.WriteString(r.Text)
	} else {
		_ = json.Compact(&w.keptRows, r.Bytes()) // It is valid.
	}
	w.keptRows.WriteByte('\n')
}
