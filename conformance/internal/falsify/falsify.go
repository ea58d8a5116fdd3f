// Package falsify searches for a case in which two expressions differ. It tries the starting values in combination,
// and then steers by the tests in the expressions, as search-based testing does. Finding none is not a proof.
package falsify

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// The budget. A unit of work is about one node of a tree or one item of a value, in one evaluation.
const (
	gridWork    = 40_000_000 // For the starting values.
	leastWork   = 1_200_000  // For the guided search, which also gets
	workPerTest = 300_000    // this for each test,
	mostWork    = 30_000_000 // up to this. Shrinking gets as much again.
	workPerItem = 140        // Both get more for each item of the largest value that a test calls for.
	polishWork  = 300_000    // To look for a plainer counterexample than the first.

	maxWholeGrid = 40_000  // The combinations of all the starting values,
	maxSuiteGrid = 250_000 // or else of the suite's.
	sampleSize   = 300
	batchSize    = 1024
)

// Problem is two sides to tell apart. They differ where both can be asked, and their outcomes are not the same.
type Problem struct {
	A, B   search.Side
	Space  search.Space         // The names, each with the values to start from.
	Allows func(ask.Input) bool // The user's assumptions.
}

// Result is what a search found.
type Result struct {
	Simplest *ask.Input // The simplest case in which the sides differ, or nil.
	Sampled  bool       // Whether the starting values were not tried in every combination.
}

// Search looks for a counterexample, and shrinks it. The same problem always gets the same result. It calls visit
// once for each distinct allowed case that it evaluates. If that returns false it ends at once, without shrinking.
func Search(ctx context.Context, p Problem, visit func(in ask.Input, a, b dialects.Outcome) bool) (Result, error) {
	s := newSearcher(p, visit)
	result := Result{Sampled: !s.tryGrid(ctx)}
	s.guide(ctx)
	if s.simplest != nil {
		s.shrink(ctx)
		result.Simplest = new(s.input(*s.simplest))
	}
	return result, s.err
}

// Shrink returns the simplest case that it can reach from a counterexample. Any other case comes back as it is.
func Shrink(ctx context.Context, p Problem, from ask.Input) (ask.Input, error) {
	s := newSearcher(p, func(ask.Input, dialects.Outcome, dialects.Outcome) bool { return true })
	s.work = gridWork
	if s.compare(ctx, []core.Value{s.caseOf(from)}); s.simplest == nil {
		return from, s.err
	}
	s.shrink(ctx)
	return s.input(*s.simplest), s.err
}

// searcher is the state of one search. After an error, or with no work left, its methods evaluate nothing.
type searcher struct {
	Problem
	layout
	visit  func(in ask.Input, a, b dialects.Outcome) bool
	random *rand.Rand
	sides  [2]probe
	logic  [2]*condition
	tests  []*test
	goals  []*goal

	seen         map[uint64]bool // The hashes of the cases that were compared.
	simplest     *core.Value     // Of the counterexamples.
	simplestCost float64
	work         int // What is left for this phase.
	largest      int // The size of the largest value that an index or a test has called for.
	isEnded      bool
	err          error
}

func newSearcher(p Problem, visit func(ask.Input, dialects.Outcome, dialects.Outcome) bool) *searcher {
	s := &searcher{
		Problem: p, layout: newLayout(p.Space), visit: visit,
		random: rand.New(rand.NewPCG(1, 0)), seen: map[uint64]bool{}, simplestCost: math.Inf(1),
	}
	for _, n := range p.Space {
		s.largest = max(s.largest, int(min(math.Abs(n.Key.Float()), search.MaxLength)))
	}
	known := map[[2]string]*test{}
	for i, side := range []search.Side{p.A, p.B} {
		s.sides[i] = newProbe(side.Tree, side.Answerer)
		s.logic[i] = reader{searcher: s, answerer: side.Answerer, known: known}.condition(side.Tree, false)
	}
	return s
}

func (s *searcher) isOver() bool { return s.isEnded || s.err != nil || s.work <= 0 }

func (s *searcher) allowance() int { return min(leastWork+workPerTest*len(s.tests), mostWork) }

// tryGrid tries every combination of the starting values, and reports whether it could. Else it tries the suite's.
func (s *searcher) tryGrid(ctx context.Context) (isWhole bool) {
	s.work = gridWork
	grid := s.Space
	if isWhole = grid.Size() <= maxWholeGrid; !isWhole {
		if grid = suiteOnly(grid); grid.Size() > maxSuiteGrid {
			return false
		}
	}
	var batch []core.Value
	for c := range grid.All() {
		if batch = append(batch, s.caseOf(grid.Input(c))); len(batch) == batchSize {
			s.compare(ctx, batch)
			if batch = batch[:0]; s.isOver() {
				return false
			}
		}
	}
	s.compare(ctx, batch)
	return isWhole && s.work > 0
}

// suiteOnly cuts each name's choices at the first value that the suite lacks. A mere parent keeps only its containers.
func suiteOnly(space search.Space) search.Space {
	inSuite := map[string]bool{}
	for _, v := range conformance.Values() {
		inSuite[v.Node.String()] = true
	}
	space = slices.Clone(space)
	for i, n := range space {
		isOther := func(c search.Choice) bool {
			return c.Node != nil && !c.Open && (!n.IsRead || !inSuite[c.Node.String()])
		}
		if end := slices.IndexFunc(n.Choices, isOther); end > 0 {
			space[i].Choices = n.Choices[:end]
		}
	}
	return space
}

// compare evaluates both sides on those of the cases that are allowed and new. It returns those that are allowed.
func (s *searcher) compare(ctx context.Context, cases []core.Value) (allowed []core.Value) {
	var fresh []core.Value
	var inputs []ask.Input
	for _, c := range cases {
		if s.isOver() {
			break
		}
		s.work -= 10 + 2*size(c)
		if !s.isValid(c) {
			continue
		}
		in := s.input(c)
		if !s.Allows(in) {
			continue
		}
		allowed = append(allowed, c)
		if key := hash(c); !s.seen[key] {
			s.seen[key], fresh, inputs = true, append(fresh, c), append(inputs, in)
			s.work -= s.sides[0].work + s.sides[1].work
		}
	}
	as, bs := s.ask(ctx, s.sides[0], inputs), s.ask(ctx, s.sides[1], inputs)
	for i := 0; i < len(fresh) && s.err == nil && !s.isEnded; i++ {
		a, b := as[i][0].Outcome, bs[i][0].Outcome
		if a.CanAsk() && b.CanAsk() && !a.Same(b) {
			if cost := complexity(fresh[i]); cost < s.simplestCost {
				s.simplest, s.simplestCost = &fresh[i], cost
			}
		}
		s.isEnded = !s.visit(inputs[i], a, b)
	}
	return allowed
}

// probe is an expression to evaluate on many cases.
type probe struct {
	*ask.Prepared
	tree *expr.Node
	work int // Of one evaluation.
}

func newProbe(tree *expr.Node, answerer dialects.Answerer) probe {
	p := probe{Prepared: ask.Prepare(tree, answerer), tree: tree, work: 5}
	for _, step := range tree.Steps() {
		p.work += size(step.Value())
	}
	if tree.Parameters() != nil { // It is compiled for each case.
		p.work *= 3
	}
	return p
}

func (s *searcher) ask(ctx context.Context, p probe, inputs []ask.Input) (table ask.Table) {
	if s.err == nil {
		table, s.err = p.On(ctx, inputs)
	}
	return table
}
