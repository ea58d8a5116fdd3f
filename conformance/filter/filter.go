// Package filter answers "which of my rows would each engine keep?". It streams records
// through one condition in several dialects, and groups the rows on which they differ by the rules that decide.
//
// To filter records in one dialect from Go, [dialects.Dialect.Compile] is all that is needed.
package filter

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/cause"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/records"
)

// Options says what to ask, and how to read.
type Options struct {
	Dialects    []dialects.Answerer
	Path        string            // It leads to the records inside a wrapper, as in audit.
	SkipInvalid bool              // Whether to count and skip the bad lines of JSON Lines.
	Progress    func(bytes int64) // If not nil, it is told how much has been read.
	// Rows, if not nil, gets the records that the one dialect keeps, as JSON Lines. A row that fails ends the reading.
	Rows io.Writer
}

// Filter runs a condition on the records of any number of inputs. Its report is the same on any number of cores.
type Filter struct {
	condition *expr.Node          // A keeps(...).
	steps     []cause.Step        // Of the condition.
	answerers []dialects.Answerer // Those that can express the condition,
	counts    []*Count            // and their parts of the report.
	prepared  *ask.Prepared
	rows      io.Writer
	fields    *fieldWatch
	reader    records.Reader[*tally]

	report          Report
	groups          map[string]*Group // By the steps and rules that decide.
	groupsByPattern map[uint64]*Group
}

// New compiles a condition, whose parameters must be bound. If no dialect
// can express it, the error gives each one's reason, and matches [errors.ErrUnsupported].
func New(ctx context.Context, condition *expr.Node, options Options) (*Filter, error) {
	path, err := records.ParsePath(options.Path)
	switch {
	case err != nil:
		return nil, err
	case condition.Op() == expr.With:
		return nil, errors.New(`a filter reads its records from the input: leave out "with"`)
	case len(condition.Parameters()) > 0:
		return nil, condition.Unbound()
	case options.Rows != nil && len(options.Dialects) != 1:
		return nil, fmt.Errorf("rows come from one dialect, not from %d", len(options.Dialects))
	case condition.Op() != expr.Keeps:
		condition = expr.NewKeeps(condition)
	}
	f := &Filter{
		condition: condition, steps: cause.Outline(condition), rows: options.Rows, fields: newFieldWatch(condition),
		groups: map[string]*Group{}, groupsByPattern: map[uint64]*Group{},
	}
	f.reader.Options = records.Options{Path: path, SkipInvalid: options.SkipInvalid, Progress: options.Progress}
	if err := f.chooseAnswerers(ctx, options.Dialects); err != nil {
		return nil, err
	}
	f.prepared = ask.Prepare(condition, f.answerers...)
	return f, nil
}

// chooseAnswerers keeps those that can express the condition, and reports the others as unsupported.
func (f *Filter) chooseAnswerers(ctx context.Context, all []dialects.Answerer) error {
	probe, err := ask.All(ctx, all, conformance.Questions(f.on(core.Object())))
	if err != nil {
		return err
	}
	f.report.Dialects = make([]Count, len(all))
	var refusals []error
	for i, result := range probe[0] {
		count := &f.report.Dialects[i]
		count.Dialect = all[i].Info().Name
		if result.CanAsk() || outcome.IsWithheld(result.Outcome) { // Its own "?" says nothing of the language.
			f.answerers, f.counts = append(f.answerers, all[i]), append(f.counts, count)
			continue
		}
		lack := *result.Rule
		lack.Status, count.Unsupported, count.Reason = dialects.Unsupported, true, lack.Reason
		refusals = append(refusals, &dialects.Error{Dialect: count.Dialect, Question: f.condition, Rule: &lack})
	}
	if f.answerers == nil {
		return fmt.Errorf("no dialect can express this condition:\n%w", errors.Join(refusals...))
	}
	return nil
}

// isRead reports whether a member of a record can affect the condition, in any of the dialects.
func (f *Filter) isRead(key string) bool {
	for _, program := range f.prepared.Programs {
		if program != nil && program.Reads(key) {
			return true
		}
	}
	return f.fields.readsRecord || f.fields.keys[key]
}

// Read reads one input: JSON Lines, concatenated values, a top-level array or one document. The name is for places.
func (f *Filter) Read(ctx context.Context, name string, r io.Reader) error {
	f.reader.Work = func(c *records.Chunk) *tally { return f.work(ctx, c) }
	f.reader.Merge = func(c *records.Chunk, t *tally) error { return f.merge(ctx, c, t) }
	return f.reader.Read(ctx, name, r)
}

// Report returns what has been found so far.
func (f *Filter) Report() *Report {
	report := f.report
	report.Dialects = slices.Clone(report.Dialects)
	if report.Records > 0 {
		report.AbsentFields, report.NoPathFound = f.fields.absent(), f.fields.foundNone()
	}
	report.Doubt = f.reader.FormatWarning()
	report.Groups = f.largestFirst()
	return &report
}
