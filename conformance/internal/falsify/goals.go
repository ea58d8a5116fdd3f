package falsify

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/typelens/typelens/core"
)

// condition is a node of a side's logic: a conjunction, a disjunction, or a test.
type condition struct {
	parent   *condition
	parts    []*condition // For a test, the conditions inside it.
	needsAll bool
	test     *test
	goals    map[state]*goal // For each state in which the test has been seen.

	toPass float64 // The distances of the case that was measured last,
	toFail float64 // which are about how many tests are wrong,
	gaps   uint64  // and a checksum of its tests' gaps.
}

// goal is a case to get to: one in which a test has some state and decides its side, or just one side passes.
type goal struct {
	leaf     *condition // Nil if it is about the sides.
	passing  int        // Then, the side that must pass.
	best     core.Value
	distance float64
	cost     float64 // The best case's complexity.
	effort   int     // The work that has gone into it.
	price    int     // Of a unit of effort. It is high if the goal is less likely to tell the sides apart.
	isStale  bool    // Whether the best case has been expanded.
}

func (c *condition) adopt(part *condition) { part.parent, c.parts = c, append(c.parts, part) }

func (c *condition) distance(toPass bool) float64 {
	if toPass {
		return c.toPass
	}
	return c.toFail
}

// measure sets the distances from a case's readings. A wrong test counts 1, and up to 1 more by its gap.
func (c *condition) measure(i int) {
	sum, least := 0.0, math.MaxFloat32
	c.gaps = 0
	for _, part := range c.parts {
		part.measure(i)
		c.gaps += part.gaps
		sum, least = sum+part.distance(c.needsAll), min(least, part.distance(!c.needsAll))
	}
	if c.toPass, c.toFail = sum, least; !c.needsAll {
		c.toPass, c.toFail = least, sum
	}
	if c.test == nil {
		return
	}
	r, wrong := c.test.latest[i], 1.99
	c.gaps += math.Float64bits(math.Abs(r.gap))
	if r.isOrdered {
		wrong = 1.9 - 0.9/(1+math.Log1p(math.Abs(r.gap)))
	}
	if c.toPass, c.toFail = wrong, wrong; r.passes {
		c.toPass = 0
	} else if !r.isError {
		c.toFail = 0
	}
}

// guide pursues the goal on which it has spent the least, until it has a plain counterexample or no work left.
func (s *searcher) guide(ctx context.Context) {
	const (
		plain = 9      // The complexity of a record of two or three small numbers.
		first = 20_000 // About the work of one pursuit.
	)
	if s.simplestCost < plain {
		return
	}
	s.work = s.allowance() + workPerItem*s.largest
	s.goals = []*goal{{distance: math.Inf(1), price: 1}, {distance: math.Inf(1), price: 1, passing: 1}}
	for seed := uint64(1); len(s.goals) == 2 && !s.isOver(); seed++ { // Until some case is allowed.
		var sample []core.Value
		for c := range s.Space.Sample(sampleSize, seed) {
			sample = append(sample, s.caseOf(s.Space.Input(c)))
		}
		s.score(ctx, s.compare(ctx, sample))
	}
	for s.simplestCost >= plain && len(s.names) > 0 && !s.isOver() {
		if s.simplest != nil {
			s.work = min(s.work, polishWork)
		}
		g := slices.MinFunc(s.goals, func(a, b *goal) int {
			return cmp.Or((a.effort+first)*a.price-(b.effort+first)*b.price, cmp.Compare(a.distance, b.distance))
		})
		before := s.work
		s.work -= 100 + len(s.goals)
		s.pursue(ctx, g)
		g.effort += max(before-s.work, first)
	}
}

// pursue expands a goal's best case, at a name of a test that stands in its way, or of its own.
func (s *searcher) pursue(ctx context.Context, g *goal) {
	from := g.best
	g.isStale = true
	s.score(ctx, []core.Value{from})
	var blamed, own []*test
	if g.leaf == nil {
		blamed, own = s.blame(s.blame(nil, s.logic[g.passing], true), s.logic[1-g.passing], false), s.tests
	}
	for c := g.leaf; c != nil; c = c.parent {
		if c.test != nil {
			own = append(own, c.test)
		}
		if c.parent == nil || c.parent.test != nil {
			continue
		}
		for _, sibling := range c.parent.parts {
			if sibling != c {
				blamed = s.blame(blamed, sibling, c.parent.needsAll)
			}
		}
	}
	for _, t := range s.tests {
		if t.latest[0].isError && s.oneIn(3) {
			blamed = append(blamed, t)
		}
	}
	if blamed != nil {
		own = nil
	}
	if t := pick(s.random, append(blamed, own...)); t.names != nil {
		m := s.newMover(t, pick(s.random, t.names))
		cases := m.neighbours(ctx, from)
		if blamed != nil { // It only has to get out of the way.
			cases = m.thinned(ctx, cases)
		}
		s.score(ctx, s.compare(ctx, cases))
	}
}

// thinned returns, for each state of the test, the cases with the least gaps and a few others.
func (m mover) thinned(ctx context.Context, cases []core.Value) (kept []core.Value) {
	readings, counts := m.read(ctx, m.test, cases), map[state]int{}
	order := m.random.Perm(len(cases))
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Compare(math.Abs(readings[i].gap), math.Abs(readings[j].gap))
	})
	for _, i := range order {
		if counts[readings[i].state]++; m.random.IntN(counts[readings[i].state]) < 3 {
			kept = append(kept, cases[i])
		}
	}
	return kept
}

// blame appends the tests that keep a condition from passing, or from failing, by the shortest way.
func (s *searcher) blame(blamed []*test, c *condition, toPass bool) []*test {
	switch {
	case c.distance(toPass) == 0:
		return blamed
	case c.test != nil:
		return append(blamed, c.test)
	}
	for _, part := range c.parts {
		if c.needsAll == toPass || part.distance(toPass) < c.distance(toPass)+1 {
			blamed = s.blame(blamed, part, toPass)
		}
	}
	return blamed
}

// score offers some cases to the goals.
func (s *searcher) score(ctx context.Context, cases []core.Value) {
	for _, t := range s.tests {
		t.latest = s.read(ctx, t, cases)
		s.work -= 2 * t.uses * len(cases)
	}
	for i, c := range cases {
		offered, errors := goal{best: c, cost: complexity(c)}, 0.0
		for _, t := range s.tests {
			if t.latest[i].isError { // Some languages evaluate a test even where it cannot decide.
				errors += 0.25
			}
		}
		s.logic[0].measure(i)
		s.logic[1].measure(i)
		for side, g := range s.goals[:2] {
			offered.distance = errors
			s.offerWithin(s.logic[side], i, offered)
			offered.distance += s.logic[side].toPass + s.logic[1-side].toFail
			s.offer(g, offered)
		}
	}
}

// offerWithin offers a case to the goals in a condition. Its distance is from letting that condition decide the side.
func (s *searcher) offerWithin(c *condition, i int, offered goal) {
	if c.test != nil {
		state := c.test.latest[i].state
		state.isInfected = c.test.uses == 1 && s.logic[0].gaps != s.logic[1].gaps
		g := c.goals[state]
		if g == nil {
			g = &goal{leaf: c, distance: math.Inf(1), price: 2}
			if c.test.uses > 1 {
				g.price = 4 + len(s.tests)
			} else if state.isInfected {
				g.price = 1
			}
			c.goals[state], s.goals = g, append(s.goals, g)
		}
		s.offer(g, offered)
	}
	for _, part := range c.parts {
		inner := offered
		if c.test == nil {
			inner.distance += c.distance(c.needsAll) - part.distance(c.needsAll)
		}
		s.offerWithin(part, i, inner)
	}
}

// offer keeps the nearer case, and of two as near the simpler. Now and then it moves along a plateau.
func (s *searcher) offer(g *goal, offered goal) {
	const margin = 1e-9
	gain := g.distance - offered.distance + min(g.cost/1e3, 0.5) - min(offered.cost/1e3, 0.5)
	if gain > margin || (g.isStale && gain > -0.005 && s.oneIn(30)) {
		g.best, g.distance, g.cost, g.isStale = offered.best, offered.distance, offered.cost, gain < 0.01 && g.isStale
	}
}
