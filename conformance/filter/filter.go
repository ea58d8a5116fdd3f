// Package filter answers "which of my rows would each engine keep?". It streams records
// through one condition in several dialects, and groups the rows on which they part by the rules that decide.
//
// To filter records in one dialect from Go, [dialects.Dialect.Compile] is all that is needed.
package filter

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/typelens/typelens/conformance/internal/cause"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/records"
)

// Options says what to ask, and how to read.
type Options struct {
	Dialects    []dialects.Answerer
	Path        string            // It leads to the records inside a wrapper, as in audit.
	SkipInvalid bool              // Whether to count and pass over the bad lines of JSON Lines.
	Progress    func(bytes int64) // If not nil, it is told how much has been read.
	// Rows, if not nil, gets the records that the one dialect keeps, as JSON Lines. A row that fails ends the reading.
	Rows io.Writer
}

// Filter puts the records of any number of inputs to the dialects. Its report is the same on any number of cores.
type Filter struct {
	condition *expr.Node   // A keeps(...).
	steps     []cause.Step // Of the condition.
	judges    []*judge     // Those that can say the condition.
	rows      io.Writer
	fields    *fieldWatch
	reader    records.Reader[*tally]

	report Report
	groups map[string]*Group // By the rules that decide.
}

// New compiles a condition, whose parameters must be bound. If no dialect
// can say it, the error gives each one's reason, and matches [errors.ErrUnsupported].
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
	f := &Filter{condition: condition, rows: options.Rows, fields: newFieldWatch(condition)}
	f.steps = cause.Outline(condition, levelsExplained)
	f.reader.Options = records.Options{Path: path, SkipInvalid: options.SkipInvalid, Progress: options.Progress}
	f.reader.Merge = f.merge
	f.groups = map[string]*Group{}
	f.report.Dialects = make([]Count, len(options.Dialects))
	var refusals []error
	for i, d := range options.Dialects {
		count := &f.report.Dialects[i]
		count.Dialect = d.Info().Name
		j, lack, err := newJudge(ctx, d, f.steps)
		switch {
		case err != nil:
			return nil, err
		case lack != nil:
			count.Unsupported, count.Reason = true, lack.Reason
			refusals = append(refusals, &dialects.Error{Dialect: count.Dialect, Question: condition, Rule: lack})
		default:
			j.count = count
			f.judges = append(f.judges, j)
		}
	}
	if len(f.judges) == 0 {
		return nil, fmt.Errorf("no dialect can say this condition:\n%w", errors.Join(refusals...))
	}
	return f, nil
}

// Read reads one input: JSON Lines, concatenated values, a top-level array or one document. The name is for places.
func (f *Filter) Read(ctx context.Context, name string, r io.Reader) error {
	f.reader.Work = func(c *records.Chunk) *tally { return f.work(ctx, c) }
	return f.reader.Read(ctx, name, r)
}

// Report returns what has been found so far.
func (f *Filter) Report() *Report {
	report := f.report
	report.Dialects = slices.Clone(report.Dialects)
	report.AbsentFields = f.fields.absent(report.Records)
	report.Doubt = f.reader.Doubt()
	report.Groups = f.largestFirst()
	return &report
}
