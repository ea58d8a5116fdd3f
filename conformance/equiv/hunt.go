package equiv

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/typelens/typelens/conformance/equiv/internal/region"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

const (
	maxExhaustiveNames = 3
	maxExhaustiveTries = 2_000_000
	maxFurtherTries    = 40_000 // The further values are in the grid only if that keeps it within this.
	sampleSize         = 50_000 // Where there is no grid,
	furtherSampleSize  = 2_000  // and where it leaves some values out.
	sampleSeed         = 1
)

// pair is two expressions, and the values to try them on.
type pair struct {
	a, b  *expr.Node
	names []region.Name
	space search.Space // All the values.
	grid  search.Space // Those that are tried in every combination, unless it is sampled.
	drawn search.Space // Those that a sample is drawn from.

	sampled    bool // Whether even the basic values have too many combinations.
	exhaustive bool // Whether the grid is the whole search.
}

func newPair(a, b *expr.Node) (pair, error) {
	if max(a.Depth(), b.Depth()) > core.MaxDepth {
		return pair{}, core.ErrTooDeep
	}
	all, err := spacesOf(a, b)
	p := pair{a: a, b: b, space: all.whole, grid: all.basic, drawn: all.short}
	leaves := 0
	for i, n := range p.space {
		isLeaf := !slices.ContainsFunc(p.space, func(part search.Name) bool { return part.Parent == i })
		p.names = append(p.names, region.Name{Label: n.Node.String(), Leaf: isLeaf})
		if isLeaf {
			leaves++
		}
	}
	if all.short.Size() <= maxFurtherTries {
		p.grid = all.short
	}
	p.sampled = leaves > maxExhaustiveNames || p.grid.Size() > maxExhaustiveTries
	p.exhaustive = !p.sampled && p.grid.Size() == p.space.Size()
	return p, err
}

// isOffGrid reports whether going through the grid leaves a try unmade.
func (p pair) isOffGrid(try search.Try) bool { return p.sampled || !p.grid.Has(try) }

// hunt is the search of a pair where one dialect answers A and one B, and what it has found so far.
type hunt struct {
	pair
	left, right dialects.Answerer
	untilBroken bool // Whether any break ends it.

	tried, breaks, failed int
	triedInGrid           int
	unasked               int             // The choices of values that were no try.
	whyUnasked            *dialects.Rule  // Of the first of those.
	choice                *dialects.Rule  // The first rule of ours behind an outcome.
	simplest              search.Simplest // Of the breaks.
	// landmarks has the simplest try for each way that the sides came out. The search is widened around them.
	landmarks [region.Kinds][region.Kinds]search.Simplest
	seen      search.Seen // The tries off the grid.
	byTypes   *region.Table
	types     []region.Types // Room for those of one try.
}

func (p pair) newHunt(left, right dialects.Answerer) *hunt {
	return &hunt{
		pair: p, left: left, right: right,
		byTypes: region.NewTable(p.names), types: make([]region.Types, len(p.names)),
	}
}

// search takes each hunt through the whole search: the grid, and then whatever that leaves out.
func (p pair) search(ctx context.Context, hunts ...*hunt) error {
	size := sampleSize
	if !p.sampled {
		size = furtherSampleSize
		err := p.run(ctx, p.grid.All(), hunts...)
		for _, h := range hunts {
			h.triedInGrid = h.tried
		}
		if err != nil || p.exhaustive {
			return err
		}
	}
	return p.roam(ctx, size, slices.DeleteFunc(slices.Clone(hunts), (*hunt).isOver))
}

// roam makes tries off the grid: a sample of some size, and then those around the tries that tell the most.
func (p pair) roam(ctx context.Context, size int, hunts []*hunt) error {
	seen := search.Seen{}
	sample := p.drawn.Sample(size, sampleSeed, func(int, search.Choice) bool { return true })
	if err := p.run(ctx, search.Only(search.Only(sample, p.isOffGrid), seen.Add), hunts...); err != nil {
		return err
	}
	for _, h := range hunts {
		h.seen = maps.Clone(seen)
		if err := h.climb(ctx); err != nil {
			return err
		}
		if err := h.widen(ctx); err != nil {
			return err
		}
	}
	return nil
}

// run makes the same tries in each hunt.
func (p pair) run(ctx context.Context, tries search.Tries, hunts ...*hunt) error {
	var lefts, rights []dialects.Answerer
	for _, h := range hunts {
		lefts, rights = append(lefts, h.left), append(rights, h.right)
	}
	terms := []*search.Term{p.space.Term(p.a, lefts...), p.space.Term(p.b, rights...)}
	return search.Run(ctx, tries, terms, func(try search.Try, outcomes [][]dialects.Outcome) (more bool) {
		for i, h := range hunts {
			h.add(try, outcomes[0][i], outcomes[1][i])
			more = more || !h.isOver()
		}
		return more
	})
}

func (h *hunt) isOver() bool { return h.untilBroken && h.breaks > 0 }

// runNew makes those of the tries that have not been made yet.
func (h *hunt) runNew(ctx context.Context, tries search.Tries) error {
	if h.isOver() {
		return nil
	}
	return h.run(ctx, search.Only(search.Only(tries, h.isOffGrid), h.seen.Add), h)
}

// widen gives each name in turn all its values, in each landmark. So one record that
// passes every condition is enough to find the one condition that differs.
func (h *hunt) widen(ctx context.Context) error {
	for _, row := range h.landmarks {
		for _, landmark := range row {
			if landmark.Try == nil {
				continue
			}
			if err := h.runNew(ctx, h.space.Around(landmark.Try)); err != nil {
				return err
			}
		}
	}
	return h.shrink(ctx)
}

// shrink goes on until no change to one name makes the simplest break simpler.
func (h *hunt) shrink(ctx context.Context) error {
	for last := search.Try(nil); !slices.Equal(last, h.simplest.Try); {
		last = h.simplest.Try
		if err := h.runNew(ctx, h.space.Around(last)); err != nil {
			return err
		}
	}
	return nil
}

func (h *hunt) add(try search.Try, a, b dialects.Outcome) {
	for _, o := range []dialects.Outcome{a, b} {
		if !o.CanAsk() {
			h.unasked++
			h.whyUnasked = cmp.Or(h.whyUnasked, o.Rule)
			return
		}
	}
	h.tried++
	h.choice = cmp.Or(h.choice, a.Rule.Choice(), b.Rule.Choice())
	isBroken := !a.Same(b)
	switch {
	case isBroken:
		h.breaks++
		h.simplest.Offer(h.space, try)
	case a.Status() == dialects.Refused:
		h.failed++
	}
	if !h.exhaustive {
		h.landmarks[kindOf(a)][kindOf(b)].Offer(h.space, try)
	}
	for i := range h.types {
		h.types[i] = region.Of(h.space.Outline(try, i))
	}
	h.byTypes.Add(h.types, kindOf(a), isBroken)
}

func kindOf(o dialects.Outcome) region.Kind {
	switch {
	case o.Status() != dialects.Answered:
		return region.Error
	case o.Value.Kind() != core.KindBool:
		return region.OtherValue
	case o.Value.Bool():
		return region.True
	}
	return region.False
}
