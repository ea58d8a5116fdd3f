package equiv

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance/equiv/internal/region"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/unexamined"
)

const (
	checkSize   = 2000 // The cases that are drawn within each clause of a condition.
	checkRounds = 6
)

// finding sums up a comparison whose search has ended.
func (comp *comparison) finding(ctx context.Context) (f Finding, err error) {
	f = Finding{
		Dialect: comp.right.Info().Name, Status: Held, Filter: isFilter(comp.a), Sampled: comp.sampled,
		Counterexample: []Step{},
	}
	if comp.whyUnasked != nil {
		f.Reason = comp.whyUnasked.Reason
	}
	switch missing := comp.neverPresent(); {
	case comp.tried == 0:
		f.Status = Inapplicable
	case comp.breaks == 0 && comp.unasked > 0 && missing != "":
		f.Status = Inapplicable
		f.Reason = "No case in which " + missing + " has a value could be evaluated. " + f.Reason
	case comp.breaks > 0:
		f.Status = Broken
		f.HoldsWhen, err = comp.condition(ctx)
		if err == nil {
			f.Counterexample, err = comp.counterexample(ctx)
		}
	}
	f.Tried, f.Breaks, f.Failed, f.Unasked = comp.tried, comp.breaks, comp.failed, comp.unasked
	unexamined.Count(ctx, unexamined.Share{
		Of: "cases in " + f.Dialect, Why: "they could not be sent to an adapter",
		Examined: comp.tried + comp.withheld, Skipped: comp.unanswered - comp.withheld,
	})
	if comp.withheld > 0 { // Any one of them could be the counterexample.
		what := fmt.Sprintf(`an adapter answers "?" to %s in %s`, display.Counted(comp.withheld, "case"), f.Dialect)
		unexamined.Note(ctx, unexamined.Omission{What: what})
	}
	if comp.choice != nil {
		f.Choice = comp.choice.Reason
	}
	return f, err
}

// neverPresent returns a name that was absent in every case, if there is one. Such cases say nothing of its tests.
func (comp *comparison) neverPresent() string {
	for i, name := range comp.names {
		if name.Leaf && comp.byTypes.Tried(i) == region.Of(nil) {
			return name.Label
		}
	}
	return ""
}

// condition returns nil if no short one is true. Off the grid most combinations are untried, so unless that is
// the whole search, a condition must also survive cases that are drawn from within it, and a break that is moved there.
func (comp *comparison) condition(ctx context.Context) (*Condition, error) {
	if len(comp.space) == 0 {
		return nil, nil
	}
	for round := range checkRounds {
		text, boxes := comp.byTypes.Describe()
		tried := comp.triedTypes()
		if err := comp.tryWithin(ctx, boxes, round); err != nil {
			return nil, err
		}
		isRefuted := slices.ContainsFunc(boxes, func(b region.Box) bool { return !comp.byTypes.Holds(b) })
		if !isRefuted && slices.Equal(tried, comp.triedTypes()) { // Words such as "not null" cover a new type.
			return comp.conditionOf(text, boxes), nil
		}
	}
	return nil, nil
}

func (comp *comparison) triedTypes() []region.Types {
	types := make([]region.Types, len(comp.names))
	for i := range types {
		types[i] = comp.byTypes.Tried(i)
	}
	return types
}

func (comp *comparison) tryWithin(ctx context.Context, boxes []region.Box, round int) error {
	if comp.exhaustive {
		return nil
	}
	for _, box := range boxes {
		allowed := func(name int, c search.Choice) bool { return box.Types[name]&region.Of(c.Node) != 0 }
		if err := comp.runNew(ctx, comp.drawn.Sample(checkSize, sampleSeed+1+uint64(round), allowed)); err != nil {
			return err
		}
		if err := comp.moveBreak(ctx, allowed); err != nil {
			return err
		}
	}
	return comp.shrink(ctx)
}

// moveBreak gives the names in the simplest break allowed values, one at a time, for as long as it stays a break.
func (comp *comparison) moveBreak(ctx context.Context, allowed func(name int, c search.Choice) bool) error {
	moved := comp.simplest.Case
	for name := range comp.space {
		isAllowed := func(c search.Case) bool { return allowed(name, search.Choice{Node: comp.space.Outline(c, name)}) }
		if isAllowed(moved) {
			continue
		}
		moves := search.Only(comp.space.Around(moved), isAllowed)
		probe := comp.newComparison(comp.left, comp.right) // It also sees the cases that comp has run before.
		err := cmp.Or(comp.runNew(ctx, moves), comp.run(ctx, moves, probe))
		if err != nil || probe.breaks == 0 {
			return err
		}
		moved = probe.simplest.Case
	}
	return nil
}

func (comp *comparison) conditionOf(text string, boxes []region.Box) *Condition {
	if boxes == nil {
		return nil
	}
	c := &Condition{Text: text, OnlyFails: comp.byTypes.OnlyFails(boxes)}
	for _, box := range boxes {
		clause := Clause{Types: map[string][]string{}}
		for i, name := range comp.names {
			if box.Types[i] != comp.byTypes.Tried(i) {
				clause.Types[name.Label] = box.Types[i].IDs()
			}
			if box.Same && name.Leaf {
				clause.Same = append(clause.Same, name.Label)
			}
		}
		c.AnyOf = append(c.AnyOf, clause)
	}
	return c
}
