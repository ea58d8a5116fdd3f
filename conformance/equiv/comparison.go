package equiv

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/typelens/typelens/conformance/equiv/internal/region"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

const (
	maxExhaustiveNames = 3
	maxExhaustiveCases = 2_000_000
	maxFurtherCases    = 40_000 // The further values are in the grid only if that keeps it within this.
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
	if all.short.Size() <= maxFurtherCases {
		p.grid = all.short
	}
	p.sampled = leaves > maxExhaustiveNames || p.grid.Size() > maxExhaustiveCases
	p.exhaustive = !p.sampled && p.grid.Size() == p.space.Size()
	return p, err
}

// isOffGrid reports whether the grid lacks a case.
func (p pair) isOffGrid(c search.Case) bool { return p.sampled || !p.grid.Has(c) }

// comparison is the search of a pair where one dialect answers A and one B, and what it has found so far.
type comparison struct {
	pair
	left, right dialects.Answerer
	untilBroken bool // Whether any break ends it.

	tried, breaks, failed int
	triedInGrid           int
	unasked               int             // The cases that a side could not evaluate.
	unanswered            int             // Of those, the ones that an adapter gave "?" for, or could not be sent.
	withheld              int             // Of those, the ones that an adapter itself gave "?" for.
	whyUnasked            *dialects.Rule  // Of the first of those.
	choice                *dialects.Rule  // The first rule of ours behind an outcome.
	simplest              search.Simplest // Of the breaks.
	// baseCases has the simplest case for each way that the sides came out. The search is widened around them.
	baseCases [region.Kinds][region.Kinds]search.Simplest
	seen      search.Seen // The cases off the grid.
	byTypes   *region.Table
	types     []region.Types // Room for those of one case.
}

func (p pair) newComparison(left, right dialects.Answerer) *comparison {
	return &comparison{
		pair: p, left: left, right: right,
		byTypes: region.NewTable(p.names), types: make([]region.Types, len(p.names)),
	}
}

// search takes each comparison through the whole search: the grid, and then whatever that leaves out.
func (p pair) search(ctx context.Context, comparisons ...*comparison) error {
	size := sampleSize
	if !p.sampled {
		size = furtherSampleSize
		err := p.run(ctx, p.grid.All(), comparisons...)
		for _, comp := range comparisons {
			comp.triedInGrid = comp.tried
		}
		if err != nil || p.exhaustive {
			return err
		}
	}
	return p.sample(ctx, size, slices.DeleteFunc(slices.Clone(comparisons), (*comparison).isOver))
}

// sample runs cases off the grid: a sample of some size, and then those around the cases that tell the most.
func (p pair) sample(ctx context.Context, size int, comparisons []*comparison) error {
	seen := search.Seen{}
	sample := p.drawn.Sample(size, sampleSeed, func(int, search.Choice) bool { return true })
	if err := p.run(ctx, search.Only(search.Only(sample, p.isOffGrid), seen.Add), comparisons...); err != nil {
		return err
	}
	for _, comp := range comparisons {
		comp.seen = maps.Clone(seen)
		if err := comp.satisfyTests(ctx); err != nil {
			return err
		}
		if err := comp.widen(ctx); err != nil {
			return err
		}
	}
	return nil
}

// run runs the same cases in each comparison.
func (p pair) run(ctx context.Context, cases search.Cases, comparisons ...*comparison) error {
	var lefts, rights []dialects.Answerer
	for _, comp := range comparisons {
		lefts, rights = append(lefts, comp.left), append(rights, comp.right)
	}
	terms := []*search.Term{p.space.Term(p.a, lefts...), p.space.Term(p.b, rights...)}
	return search.Run(ctx, cases, terms, func(c search.Case, results [][]dialects.Result) (more bool) {
		for i, comp := range comparisons {
			comp.add(c, results[0][i].Outcome, results[1][i].Outcome)
			more = more || !comp.isOver()
		}
		return more
	})
}

func (comp *comparison) isOver() bool { return comp.untilBroken && comp.breaks > 0 }

// runNew runs the cases that have not been run yet.
func (comp *comparison) runNew(ctx context.Context, cases search.Cases) error {
	if comp.isOver() {
		return nil
	}
	return comp.run(ctx, search.Only(search.Only(cases, comp.isOffGrid), comp.seen.Add), comp)
}

// widen gives each name in turn all its values, in each base case. So one record that
// passes every condition is enough to find the one condition that differs.
func (comp *comparison) widen(ctx context.Context) error {
	for _, row := range comp.baseCases {
		for _, base := range row {
			if base.Case == nil {
				continue
			}
			if err := comp.runNew(ctx, comp.space.Around(base.Case)); err != nil {
				return err
			}
		}
	}
	return comp.shrink(ctx)
}

// shrink goes on until no change to one name makes the simplest break simpler.
func (comp *comparison) shrink(ctx context.Context) error {
	for last := search.Case(nil); !slices.Equal(last, comp.simplest.Case); {
		last = comp.simplest.Case
		if err := comp.runNew(ctx, comp.space.Around(last)); err != nil {
			return err
		}
	}
	return nil
}

func (comp *comparison) add(c search.Case, a, b dialects.Outcome) {
	for _, o := range []dialects.Outcome{a, b} {
		if !o.CanAsk() {
			comp.unasked++
			if o.Status() == dialects.NotAsked {
				comp.unanswered++
			}
			if outcome.IsWithheld(o) {
				comp.withheld++
			}
			comp.whyUnasked = cmp.Or(comp.whyUnasked, o.Rule)
			return
		}
	}
	comp.tried++
	comp.choice = cmp.Or(comp.choice, a.Rule.Choice(), b.Rule.Choice())
	isBroken := !a.Same(b)
	switch {
	case isBroken:
		comp.breaks++
		comp.simplest.Offer(comp.space, c)
	case a.Status() == dialects.Refused:
		comp.failed++
	}
	if !comp.exhaustive {
		comp.baseCases[kindOf(a)][kindOf(b)].Offer(comp.space, c)
	}
	for i := range comp.types {
		comp.types[i] = region.Of(comp.space.Outline(c, i))
	}
	comp.byTypes.Add(comp.types, kindOf(a), isBroken)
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
