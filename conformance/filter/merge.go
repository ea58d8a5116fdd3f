package filter

import (
	"context"
	"fmt"
	"strings"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/internal/records"
	"github.com/typelens/typelens/internal/textin"
)

// merge gets the chunks in order, so that the report does not depend on the number of cores.
func (f *Filter) merge(ctx context.Context, c *records.Chunk, t *tally) error {
	place := func(at position) Place { return Place{c.File, c.Line(at.offset), f.report.Records + at.record + 1} }
	if f.rows != nil {
		if _, err := t.keptRows.WriteTo(f.rows); err != nil {
			return fmt.Errorf("cannot write the rows: %w", err)
		}
	}
	if t.err != nil {
		return &textin.Error{Name: c.File, Line: c.Line(t.errAt), Err: t.err}
	}
	for i, count := range f.counts {
		more := t.byDialect[i]
		if count.Failed == 0 && more.failed > 0 {
			failure, err := ask.One(ctx, f.answerers[i], conformance.Questions(f.on(more.firstFailure.value)))
			if err != nil {
				return err
			}
			count.FirstFailure, count.Reason = new(place(more.firstFailure.at)), strings.Clone(failure[0].Rule.Reason)
		}
		if count.Chosen == 0 && more.chosen > 0 {
			count.Choice = more.choice.Reason
		}
		count.Kept += more.kept
		count.Dropped += more.dropped
		count.Failed += more.failed
		count.Chosen += more.chosen
	}
	if err := f.addToGroups(ctx, t.patterns, place); err != nil {
		return err
	}
	if f.report.LoneSurrogate == nil && t.loneSurrogate != nil {
		f.report.LoneSurrogate = new(place(*t.loneSurrogate))
	}
	if f.report.Records == 0 && t.records > 0 {
		f.fields.noteKeys(t.firstText)
	}
	f.report.Records += t.records
	c.Examined = t.records
	f.report.Skipped += c.Skipped
	f.report.Missed += c.Missed
	return nil
}
