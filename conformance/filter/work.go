package filter

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"hash/maphash"
	"strings"

	"github.com/typelens/typelens/conformance/internal/cause"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsonfields"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/records"
)

// tally is what one chunk adds to the report. Its text and values last as long as the chunk.
type tally struct {
	records   int
	byDialect []dialectTally
	patterns  []*pattern // In the order of their first rows.
	keptRows  bytes.Buffer
	firstText string // Of the first record.

	loneSurrogate *position // The first record that has one.

	err   error // What ends the reading,
	errAt int   // and the offset of its record.
}

type dialectTally struct {
	kept, dropped, failed, chosen int
	firstFailure                  row
	choice                        *dialects.Rule // The first.
}

// position is a place in a chunk.
type position struct{ offset, record int }

// row is a record and its place.
type row struct {
	value core.Value
	at    position
}

// worker reads one chunk, beside the workers on other chunks.
type worker struct {
	*Filter
	*tally

	waiting        []records.Record     // The next batch,
	values         []core.Value         // and its values.
	traces         [][]dialects.Outcome // By dialect and then by step, for one row at a time.
	key            []byte
	patternsByKey  map[uint64]*pattern
	keysByValues   map[uint64]uint64
	seeksSurrogate bool // Whether the chunk has a lone one, whose record is not yet found.
}

func (f *Filter) work(ctx context.Context, c *records.Chunk) *tally {
	const batchSize = 512
	w := &worker{
		Filter: f, tally: &tally{byDialect: make([]dialectTally, len(f.answerers))},
		patternsByKey: map[uint64]*pattern{}, keysByValues: map[uint64]uint64{},
		seeksSurrogate: jsontext.HasLoneSurrogate(c.Text),
	}
	if f.rows != nil && f.prepared.IsCompiled() {
		c.Offer(w.offerText)
		return w.tally
	}
	for range f.answerers {
		w.traces = append(w.traces, make([]dialects.Outcome, len(f.steps)))
	}
	c.Offer(func(r records.Record) (isJSON bool) {
		value, err := f.parse(r.Text)
		if err == nil {
			w.waiting, w.values = append(w.waiting, r), append(w.values, value)
		}
		if len(w.waiting) == batchSize {
			w.runBatch(ctx)
		}
		return err == nil
	})
	w.runBatch(ctx)
	return w.tally
}

// parse builds only what is read of a long record, unless there is an adapter, whose engine may depend on any of it.
func (f *Filter) parse(text string) (core.Value, error) {
	const longestShort = 1 << 10 // Up to here it is quicker to build it all.
	if len(text) > longestShort && f.prepared.IsCompiled() {
		return jsonfields.Project(text, f.isRead)
	}
	return core.ParseJSON(text)
}

// offerText is for writing one dialect's rows, which needs no trace, and no value for the record.
func (w *worker) offerText(r records.Record) (isJSON bool) {
	if w.err != nil {
		return true
	}
	kept, err := w.prepared.Programs[0].KeepsJSON(r.Bytes())
	whole := dialects.Outcome{Value: core.Bool(kept)}
	if err != nil {
		if errors.As(err, new(*core.SyntaxError)) {
			return false
		}
		if refusal, ok := errors.AsType[*dialects.Error](err); ok {
			whole, err = refusal.Rule.Refuses(), nil
		}
	}
	var value core.Value
	if w.fields.mayLearnFrom(r.Text) {
		value, _ = w.parse(r.Text) // It is valid.
	}
	if err == nil {
		err = w.add(r, value, []dialects.Outcome{whole})
	}
	w.err, w.errAt = err, r.Offset
	return true
}

func (w *worker) runBatch(ctx context.Context) {
	if w.err == nil && len(w.waiting) > 0 {
		done, err := w.prepared.Decide(ctx, w.values, func(i int, outcomes []dialects.Outcome) error {
			return w.add(w.waiting[i], w.values[i], outcomes)
		})
		if err != nil {
			w.err, w.errAt = err, w.waiting[done].Offset
		}
	}
	w.waiting, w.values = w.waiting[:0], w.values[:0]
}

func fateOf(whole dialects.Outcome) Fate {
	switch {
	case whole.Status() != dialects.Answered:
		return Failed
	case whole.Value.Bool():
		return Kept
	}
	return Dropped
}

// add counts a record by each dialect's outcome. An error ends the reading there.
func (w *worker) add(r records.Record, value core.Value, outcomes []dialects.Outcome) error {
	counted, first, differs := row{value, position{r.Offset, w.records}}, fateOf(outcomes[0]), false
	for i, whole := range outcomes {
		if outcome.IsWithheld(whole) {
			return fmt.Errorf(`%s answers "?" for this row, so it is not known whether it is kept`, w.counts[i].Dialect)
		}
		if w.rows != nil && first == Failed {
			reason := display.WithBasis(whole.Rule.Reason, whole.Rule.Basis.String())
			return fmt.Errorf("%s fails on this row: %s", w.counts[i].Dialect, reason)
		}
		differs = differs || fateOf(whole) != first
		w.byDialect[i].add(counted, whole)
	}
	if w.records++; w.records == 1 {
		w.firstText = r.Text
	}
	if w.seeksSurrogate && jsontext.HasLoneSurrogate(r.Text) {
		w.loneSurrogate, w.seeksSurrogate = new(counted.at), false
	}
	w.fields.learnFrom(value)
	if differs {
		w.addToPattern(counted, outcomes)
	}
	if w.rows != nil && first == Kept {
		w.writeRow(r)
	}
	return nil
}

func (t *dialectTally) add(r row, whole dialects.Outcome) {
	switch fateOf(whole) {
	case Kept:
		t.kept++
	case Dropped:
		t.dropped++
	default:
		if t.failed++; t.failed == 1 {
			t.firstFailure = r
		}
	}
	if choice := whole.Rule.Choice(); choice != nil {
		if t.chosen++; t.chosen == 1 {
			t.choice = choice
		}
	}
}

var patternSeed = maphash.MakeSeed()

// addToPattern counts a row on which the dialects differ.
func (w *worker) addToPattern(r row, outcomes []dialects.Outcome) {
	key := w.patternKey(r.value, outcomes)
	if w.patternsByKey[key] == nil {
		w.patternsByKey[key] = &pattern{key: key, first: r}
		w.patterns = append(w.patterns, w.patternsByKey[key])
	}
	w.patternsByKey[key].count++
}

func (w *worker) patternKey(record core.Value, outcomes []dialects.Outcome) uint64 {
	const fewSteps = 32 // Past this, a trace costs more than looking up the values that are read.
	if len(w.steps) <= fewSteps && w.prepared.IsCompiled() {
		return w.tracedKey(record)
	}
	values := maphash.String(patternSeed, fmt.Sprint(w.readOf(record), outcomes))
	if !w.prepared.IsCompiled() { // An adapter shows no steps, so only rows with equal values share a pattern.
		return values
	}
	if _, isKnown := w.keysByValues[values]; !isKnown {
		w.keysByValues[values] = w.tracedKey(record)
	}
	return w.keysByValues[values]
}

func (w *worker) tracedKey(record core.Value) uint64 {
	for i := range w.traces {
		_, _ = w.prepared.Programs[i].Decide(record, w.traces[i]) // It has just been within the limits.
	}
	w.key = cause.AppendPattern(w.key[:0], w.steps, w.traces)
	return maphash.Bytes(patternSeed, w.key)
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
