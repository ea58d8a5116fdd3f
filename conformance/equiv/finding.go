package equiv

import (
	"cmp"
	"context"
	"slices"

	"github.com/typelens/typelens/conformance/equiv/internal/region"
	"github.com/typelens/typelens/conformance/internal/search"
)

const (
	checkSize   = 2000 // The tries that are drawn within each clause of a condition.
	checkRounds = 6
)

// finding sums up a hunt that is through the search.
func (h *hunt) finding(ctx context.Context) (f Finding, err error) {
	f = Finding{
		Dialect: h.right.Info().Name, Status: Held, Filter: isFilter(h.a), Sampled: h.sampled, Counterexample: []Step{},
	}
	if h.whyUnasked != nil {
		f.Reason = h.whyUnasked.Reason
	}
	switch missing := h.neverPresent(); {
	case h.tried == 0:
		f.Status = Inapplicable
	case h.breaks == 0 && h.unasked > 0 && missing != "":
		f.Status = Inapplicable
		f.Reason = "No try in which " + missing + " has a value could be asked. " + f.Reason
	case h.breaks > 0:
		f.Status = Broken
		f.HoldsWhen, err = h.condition(ctx)
		if err == nil {
			f.Counterexample, err = h.counterexample(ctx)
		}
	}
	f.Tried, f.Breaks, f.Failed, f.Unasked = h.tried, h.breaks, h.failed, h.unasked
	if h.choice != nil {
		f.Choice = h.choice.Reason
	}
	return f, err
}

// neverPresent returns a name that was absent in every try, if there is one. Such tries say nothing of its tests.
func (h *hunt) neverPresent() string {
	for i, name := range h.names {
		if name.Leaf && h.byTypes.Tried(i) == region.Of(nil) {
			return name.Label
		}
	}
	return ""
}

// condition returns nil if no short one is true. Off the grid most combinations are untried, so unless that is
// the whole search, a condition must also survive tries that are drawn from within it, and a break that is moved there.
func (h *hunt) condition(ctx context.Context) (*Condition, error) {
	if len(h.space) == 0 {
		return nil, nil
	}
	for round := range checkRounds {
		text, boxes := h.byTypes.Describe()
		tried := h.triedTypes()
		if err := h.tryWithin(ctx, boxes, round); err != nil {
			return nil, err
		}
		isRefuted := slices.ContainsFunc(boxes, func(b region.Box) bool { return !h.byTypes.Holds(b) })
		if !isRefuted && slices.Equal(tried, h.triedTypes()) { // Words such as "not null" take in a new type.
			return h.conditionOf(text, boxes), nil
		}
	}
	return nil, nil
}

func (h *hunt) triedTypes() []region.Types {
	types := make([]region.Types, len(h.names))
	for i := range types {
		types[i] = h.byTypes.Tried(i)
	}
	return types
}

func (h *hunt) tryWithin(ctx context.Context, boxes []region.Box, round int) error {
	if h.exhaustive {
		return nil
	}
	for _, box := range boxes {
		allowed := func(name int, c search.Choice) bool { return box.Types[name]&region.Of(c.Node) != 0 }
		if err := h.runNew(ctx, h.drawn.Sample(checkSize, sampleSeed+1+uint64(round), allowed)); err != nil {
			return err
		}
		if err := h.moveBreak(ctx, allowed); err != nil {
			return err
		}
	}
	return h.shrink(ctx)
}

// moveBreak gives the names in the simplest break allowed values, one at a time, for as long as it stays a break.
func (h *hunt) moveBreak(ctx context.Context, allowed func(name int, c search.Choice) bool) error {
	moved := h.simplest.Try
	for name := range h.space {
		isAllowed := func(try search.Try) bool { return allowed(name, search.Choice{Node: h.space.Outline(try, name)}) }
		if isAllowed(moved) {
			continue
		}
		moves := search.Only(h.space.Around(moved), isAllowed)
		probe := h.newHunt(h.left, h.right) // It also sees the tries that h has made before.
		err := cmp.Or(h.runNew(ctx, moves), h.run(ctx, moves, probe))
		if err != nil || probe.breaks == 0 {
			return err
		}
		moved = probe.simplest.Try
	}
	return nil
}

func (h *hunt) conditionOf(text string, boxes []region.Box) *Condition {
	if boxes == nil {
		return nil
	}
	c := &Condition{Text: text, OnlyFails: h.byTypes.OnlyFails(boxes)}
	for _, box := range boxes {
		clause := Clause{Types: map[string][]string{}}
		for i, name := range h.names {
			if box.Types[i] != h.byTypes.Tried(i) {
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
