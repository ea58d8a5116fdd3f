package filter

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/typelens/typelens/conformance/internal/cause"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// group puts the chunk's disputed rows in groups, by the causes that it finds on the first row of each pattern.
func (w *worker) group(ctx context.Context) error {
	patterns, err := w.patternsOf(ctx, w.disputed)
	if err != nil {
		return err
	}
	const mostSteps = 1 << 12 // Of the rows that are explained together.
	for some := range slices.Chunk(patterns, max(mostSteps/len(w.steps), 1)) {
		cases, err := w.explain(ctx, some)
		if err != nil {
			return err
		}
		for i, p := range some {
			w.addToGroup(p, cases[i])
		}
	}
	return nil
}

func (f *Filter) explain(ctx context.Context, patterns []*pattern) ([]*cause.Case, error) {
	cases, firsts := make([]*cause.Case, len(patterns)), make([]visit, len(patterns))
	for i, p := range patterns {
		firsts[i].row = p.first.value
		cases[i] = &cause.Case{Steps: f.steps, Record: expr.NewLiteral(p.first.value)}
	}
	for step := range f.steps {
		visits, err := f.visitsAt(ctx, step, firsts)
		if err != nil {
			return nil, err
		}
		for i, c := range cases {
			c.Results = append(c.Results, visits[i].results)
		}
	}
	answerers := make([]dialects.Answerer, len(f.judges))
	for i, j := range f.judges {
		answerers[i] = j.Answerer
	}
	return cases, cause.Find(ctx, answerers, cases)
}

// decision is what gave a row its fate in one dialect.
type decision struct {
	fate Fate
	step int
	dialects.Outcome
}

// decide picks the first step at which a dialect parts from another. A failure explains
// itself, so one that keeps or drops the row is held against those that do the opposite, if any does.
func decide(c *cause.Case, judge int) decision {
	whole := len(c.Steps) - 1
	own := rulingOf(c.Results[whole][judge])
	causes := slices.DeleteFunc(slices.Clone(c.Causes), func(found cause.Cause) bool {
		return !slices.Contains(found.Pair[:], judge)
	})
	hasFailed := func(j int) bool { return rulingOf(c.Results[whole][j]).fate == Failed }
	rank := func(found cause.Cause) int {
		if slices.ContainsFunc(found.Pair[:], hasFailed) {
			return len(c.Steps) + found.Step
		}
		return found.Step
	}
	d := decision{fate: own.fate, step: whole}
	if len(causes) > 0 {
		d.step = slices.MinFunc(causes, func(a, b cause.Cause) int { return rank(a) - rank(b) }).Step
	}
	d.Outcome = c.Results[d.step][judge].Outcome
	if own.fate == Failed {
		d.Rule = leadingTo(own.rule, d.Rule)
	}
	return d
}

// leadingTo returns a step's rule, with the reason for the failure that comes of it.
func leadingTo(failure, step *dialects.Rule) *dialects.Rule {
	both := *step
	both.Reason = failure.Reason
	if !strings.Contains(failure.Reason, step.Reason) {
		both.Reason = step.Reason + ". " + failure.Reason
	}
	if failure.Basis == dialects.FromChoice {
		both.Basis = dialects.FromChoice
	}
	return &both
}

func (w *worker) addToGroup(p *pattern, c *cause.Case) {
	decisions := make([]decision, len(w.judges))
	var key []byte
	for i, j := range w.judges {
		decisions[i] = decide(c, i)
		key = append(strconv.AppendInt(key, int64(decisions[i].step), 10), decisions[i].fate...)
		key = j.appendRule(key, decisions[i].Rule)
	}
	found := w.found[string(key)]
	if found == nil {
		found = &foundGroup{w.describe(p.first.value, decisions), p.first.at}
		w.found[string(key)] = found
		w.keys = append(w.keys, string(key))
	}
	found.Count += p.count
}

func (w *worker) describe(row core.Value, decisions []decision) Group {
	read := w.fields.readOf(row)
	closed := expr.NewWith(w.condition, expr.NewLiteral(read))
	group := Group{Example: Example{Fields: read.String(), Expression: closed.String()}}
	for i, d := range decisions {
		group.Results = append(group.Results, Result{
			Dialect: w.judges[i].count.Dialect, Fate: d.fate, Step: w.steps[d.step].Node.String(),
			Outcome: d.String(), Rule: d.Rule.ID, Reason: d.Rule.Reason, Basis: d.Rule.Basis.String(),
		})
	}
	return group
}
