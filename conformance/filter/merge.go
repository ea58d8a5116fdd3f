package filter

import (
	"fmt"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/records"
	"github.com/typelens/typelens/internal/textin"
)

// merge gets the chunks in order.
func (f *Filter) merge(c *records.Chunk, t *tally) error {
	const mostGroups = 1000
	place := func(at spot) Place { return Place{c.File, c.Line(at.offset), f.report.Records + at.record + 1} }
	if f.rows != nil {
		if _, err := t.keptRows.WriteTo(f.rows); err != nil {
			return fmt.Errorf("cannot write the rows: %w", err)
		}
	}
	if t.err != nil {
		return &textin.Error{Name: c.File, Line: c.Line(t.errAt.offset), Err: t.err}
	}
	for i, j := range f.judges {
		more := t.byJudge[i]
		if j.count.Failed == 0 && more.failed > 0 {
			j.count.FirstFailure, j.count.Reason = new(place(more.firstFailure)), strings.Clone(more.failureRule.Reason)
		}
		j.count.Kept += more.kept
		j.count.Dropped += more.dropped
		j.count.Failed += more.failed
	}
	for _, key := range t.keys {
		found := t.found[key]
		if known := f.groups[key]; known != nil {
			known.Count += found.Count
		} else if len(f.groups) < mostGroups {
			found.Example.Place = place(found.at)
			f.groups[key] = &found.Group
		}
	}
	if f.report.LoneSurrogate == nil && t.loneSurrogate != nil {
		f.report.LoneSurrogate = new(place(*t.loneSurrogate))
	}
	if f.report.Records == 0 {
		f.fields.first, _ = core.ParseJSON(strings.Clone(t.firstRow)) // With no record, it stays null.
	}
	f.report.Records += t.records
	c.Examined = t.records
	f.report.Differing += t.differing
	f.report.Skipped += c.Skipped
	f.report.Missed += c.Missed
	return nil
}
