package filter

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// pattern is the rows of a chunk on which the dialects differ at the same steps, by the same rules.
type pattern struct {
	key   uint64
	first row
	count int
}

// addToGroups counts each pattern's rows in its group. Only the first row of a new pattern is explained.
func (f *Filter) addToGroups(ctx context.Context, patterns []*pattern, place func(position) Place) error {
	const mostSteps = 1 << 12    // Of the rows that are explained together.
	const mostPatterns = 1 << 16 // That are remembered.
	if len(f.groupsByPattern) > mostPatterns {
		clear(f.groupsByPattern)
	}
	unknown := slices.DeleteFunc(slices.Clone(patterns), func(p *pattern) bool {
		_, isKnown := f.groupsByPattern[p.key]
		return isKnown
	})
	for some := range slices.Chunk(unknown, max(mostSteps/len(f.steps), 1)) {
		questions := make([]dialects.Question, len(some))
		for i, p := range some {
			questions[i].Tree = f.on(p.first.value)
		}
		rows, err := conformance.Run(ctx, f.answerers, questions)
		if err != nil {
			return err
		}
		traces, err := conformance.Trace(ctx, f.answerers, rows)
		if err != nil {
			return err
		}
		for i, p := range some {
			f.groupsByPattern[p.key] = f.groupOf(traces[i], p.first, place)
		}
	}
	for _, p := range patterns {
		f.report.Differing += p.count
		if group := f.groupsByPattern[p.key]; group != nil {
			group.Count += p.count
		}
	}
	return nil
}

// on returns the condition as a closed question.
func (f *Filter) on(record core.Value) *expr.Node {
	return expr.NewWith(f.condition, expr.NewLiteral(record))
}

// groupOf returns the group with a trace's deciding steps and rules. It is nil if that would be one too many.
func (f *Filter) groupOf(trace []conformance.Row, example row, place func(position) Place) *Group {
	const mostGroups = 1000
	results := make([]Result, len(f.answerers))
	var key strings.Builder
	for i, a := range f.answerers {
		results[i] = f.resultIn(trace, i)
		fmt.Fprintln(&key, results[i].Fate, results[i].Step, results[i].Rule)
		if a.Info().Edition != dialects.External { // An adapter's reason may quote the row.
			key.WriteString(results[i].Reason)
		}
	}
	if f.groups[key.String()] == nil && len(f.groups) < mostGroups {
		read := f.readOf(example.value)
		f.groups[key.String()] = &Group{
			Example: Example{place(example.at), read.String(), f.on(read).String()}, Results: results,
		}
	}
	return f.groups[key.String()]
}

// resultIn describes a dialect's deciding step. If the dialect fails, the reason goes on to say why.
func (f *Filter) resultIn(trace []conformance.Row, dialect int) Result {
	whole, deciding := trace[len(trace)-1].Results[dialect], conformance.CauseIn(trace, dialect)
	step, _, _ := deciding.Tree.Body()
	own := deciding.Results[dialect]
	result := Result{
		Dialect: f.counts[dialect].Dialect, Fate: fateOf(whole.Outcome), Step: step.String(),
		Outcome: own.String(), Rule: own.Rule.ID, Reason: own.Rule.Reason, Basis: own.Rule.Basis.String(),
	}
	if result.Fate == Failed {
		if result.Reason = whole.Rule.Reason; !strings.Contains(result.Reason, own.Rule.Reason) {
			result.Reason = own.Rule.Reason + ". " + result.Reason
		}
		if whole.Rule.Basis == dialects.FromChoice {
			result.Basis = whole.Rule.Basis.String()
		}
	}
	result.Reason = strings.Clone(result.Reason) // It may quote the chunk's text.
	return result
}

// readOf returns as much of a record as the condition reads.
func (f *Filter) readOf(record core.Value) core.Value {
	if record.Kind() != core.KindObject {
		return record
	}
	var members []core.Member
	for key, value := range record.Members() {
		if f.isRead(key) {
			members = append(members, core.Member{Key: key, Value: value})
		}
	}
	return core.Object(members...)
}
