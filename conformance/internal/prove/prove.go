// Package prove decides a claim about some expressions for all values of their names. It runs each dialect's own
// compiled operations on a representative of every class, and keeps the outcomes in decision diagrams.
package prove

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/classes"
	"github.com/typelens/typelens/conformance/internal/diagram"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/paths"
)

const (
	maxWork   = 40_000_000 // In edges of a diagram.
	runWork   = 12         // What it counts as to run one operation.
	stateWork = 100        // And to keep a new outcome, which takes about that many words.
	// maxCount is the most cases of one verdict that are counted, so that their sum is exact in JSON too.
	maxCount = min(1e15, (1<<(strconv.IntSize-1)-1)/8)
)

// Verdict is what the outcomes of one case mean for a claim. Verdicts can be combined with |.
type Verdict uint8

// The verdicts.
const (
	Passes Verdict = 1 << iota // It holds, in a case of the kind that is most worth describing.
	Holds
	Fails // It holds, as every term is an error.
	Breaks
	Skipped // It says nothing about such a case.
	Unasked // A term cannot be evaluated.
	// Uncovered goes with another verdict, where the other values of the classes may not share it.
	Uncovered

	Tried       = Passes | Holds | Fails | Breaks
	verdictBits = 7
)

// Judge returns one of the verdicts before Unasked. Each outcome is a value or an error.
type Judge func(outcomes []dialects.Outcome) Verdict

// Same is the claim that two terms have the same outcome.
func Same(o []dialects.Outcome) Verdict {
	switch {
	case !o[0].Same(o[1]):
		return Breaks
	case o[0].Status() == dialects.Refused:
		return Fails
	case o[0].Value.Bool():
		return Passes
	}
	return Holds
}

// Proof has the verdict on every combination of representatives.
type Proof struct {
	// Its Obstacle also says why there is no proof, if that shows only while it is made.
	*classes.Partition

	Counterexample *ask.Input         // The simplest, or nil,
	Outcomes       []dialects.Outcome // and what the terms give there.
	Choice         *dialects.Rule     // The first rule of typelens's own behind an outcome.
	WhyUnasked     *dialects.Rule     // Why a case is Unasked.

	store     *diagram.Store // Nil if there are no verdicts.
	verdicts  diagram.Node   // A leaf has a Verdict, and above its bits a position in obstacles.
	obstacles []string       // The first is empty.
	disputes  disputes
	omitted   map[[2]int]bool
}

// Run judges every case of some terms that meets the assumptions.
// Past its limit of work, or if the terms are beyond it, the proof has no verdicts and says why.
func Run(ctx context.Context, assumed typeset.Assumptions, judge Judge, terms ...search.Side) (*Proof, error) {
	partition, err := classes.Of(assumed, terms...)
	if err != nil {
		return nil, err
	}
	return runOver(ctx, partition, judge)
}

func runOver(ctx context.Context, partition *classes.Partition, judge Judge) (*Proof, error) {
	p := &Proof{Partition: partition, obstacles: []string{""}, omitted: map[[2]int]bool{}}
	if p.Obstacle != "" {
		return p, ctx.Err()
	}
	widths := make([]int, len(p.Space))
	for i, name := range p.Space {
		widths[i] = len(name.Choices)
	}
	p.store, p.disputes = diagram.New(ctx, widths, p.order(), maxWork), disputesOf(p.Terms)
	p.verdicts = p.store.Combine(p.judged(judge), p.impossible(), func(verdict, isImpossible int) int {
		return verdict * (1 - isImpossible)
	})
	if err := cmp.Or(ctx.Err(), p.store.Err()); errors.Is(err, diagram.ErrLimit) {
		p.store = nil
		p.Obstacle = fmt.Sprintf("A proof would take more than its limit of %s steps", display.Count(maxWork))
		return p, nil
	} else if err != nil {
		return nil, err
	}
	if c := p.cheapest(Uncovered); c != nil {
		p.Obstacle = p.obstacles[p.store.At(p.verdicts, c)>>verdictBits]
	}
	return p, p.confirm(ctx, judge)
}

// confirm evaluates each term whole on the simplest break, as that is what users will do.
func (p *Proof) confirm(ctx context.Context, judge Judge) error {
	in := p.Simplest(Breaks)
	if in == nil {
		return nil
	}
	var sides []search.Side
	for _, term := range p.Terms {
		sides = append(sides, term.Side)
	}
	outcomes, err := search.Outcomes(ctx, *in, sides...)
	if err == nil && p.Allows(*in) && !slices.ContainsFunc(outcomes, isUnasked) && judge(outcomes) == Breaks {
		p.Counterexample, p.Outcomes = in, outcomes
	} else { // Two indexes of the record are one item.
		p.Obstacle = cmp.Or(p.Obstacle, "A proof does not cover "+classes.Shown(in.Close(p.Terms[0].Tree)))
	}
	return err
}

func isUnasked(o dialects.Outcome) bool { return !o.CanAsk() }

// order puts each name after its parent, and the names that are compared together. That keeps the diagrams small.
func (p *Proof) order() (order []int) {
	var place func(name int)
	place = func(name int) {
		if name != paths.NoParent && !slices.Contains(order, name) {
			place(p.Space[name].Parent)
			order = append(order, name)
		}
	}
	for _, name := range p.Names {
		for _, member := range slices.Sorted(slices.Values(name.Group.Members)) {
			place(member)
		}
	}
	return order
}

// judged evaluates each term, and gives each list of outcomes its verdict.
func (p *Proof) judged(judge Judge) diagram.Node {
	type list struct {
		outcomes []dialects.Outcome
		obstacle int
	}
	lists, all := []list{{}}, diagram.Leaf(0)
	for _, term := range p.Terms {
		e := p.newEvaluation(term)
		all = p.store.Combine(all, e.whole(), func(earlier, next int) int {
			p.store.Spend(runWork)
			soFar, state := lists[earlier], e.states[next]
			outcomes := append(slices.Clip(soFar.outcomes), state.outcome)
			lists = append(lists, list{outcomes, cmp.Or(soFar.obstacle, state.obstacle)})
			return len(lists) - 1
		})
	}
	return p.store.Map(all, func(i int) int {
		if at := slices.IndexFunc(lists[i].outcomes, isUnasked); at >= 0 {
			p.WhyUnasked = cmp.Or(p.WhyUnasked, lists[i].outcomes[at].Rule)
			return int(Unasked)
		}
		verdict := judge(lists[i].outcomes)
		if lists[i].obstacle != 0 {
			verdict |= Uncovered
		}
		return int(verdict) | lists[i].obstacle<<verdictBits
	})
}

// impossible is 1 for a combination that is no case, as some choice does not fit or is left out.
func (p *Proof) impossible() diagram.Node {
	all := diagram.Leaf(0)
	for i, name := range slices.Backward(p.Space) {
		own := func(isHeld bool) diagram.Node {
			return p.store.Branch(i, func(choice int) diagram.Node {
				if p.Fits(i, name.Choices[choice], isHeld) && !p.omitted[[2]int{i, choice}] {
					return diagram.Leaf(0)
				}
				return diagram.Leaf(1)
			})
		}
		here := own(true)
		if name.Parent != paths.NoParent {
			byHeld := map[bool]diagram.Node{true: here, false: own(false)}
			here = p.store.Branch(name.Parent, func(choice int) diagram.Node {
				return byHeld[p.Space[name.Parent].Choices[choice].Holds(name.Key)]
			})
		}
		all = p.store.Combine(all, here, func(a, b int) int { return a | b })
	}
	return all
}

// HasVerdicts reports whether the cases were judged. Without them, none of the methods below may be called.
func (p *Proof) HasVerdicts() bool { return p.store != nil }

// IsProved reports whether the claim holds for all values on which the terms can be evaluated.
func (p *Proof) IsProved() bool { return p.Obstacle == "" && p.Counterexample == nil }

// Effort grows with each question that is put to the proof, by the edges that it takes to answer.
func (p *Proof) Effort() int { return p.store.Visits() }

// Box limits some names, by their positions, to some types.
type Box map[int]typeset.Set

// Count returns how many cases in a box have each of some verdicts, in all.
func (p *Proof) Count(verdicts Verdict, box Box) int {
	isInside := func(name, choice int) bool {
		types, isLimited := box[name]
		return !isLimited || types&typeset.Of(p.Space[name].Choices[choice].Node) != 0
	}
	return int(min(p.store.Count(p.verdicts, isInside, has(verdicts)), maxCount))
}

// Simplest returns the simplest case that has one of some verdicts, or nil.
func (p *Proof) Simplest(verdicts Verdict) *ask.Input {
	if c := p.cheapest(verdicts); c != nil {
		return new(p.Space.Input(c))
	}
	return nil
}

func (p *Proof) cheapest(verdicts Verdict) search.Case {
	cost := func(name, choice int) float64 { return float64(p.Space[name].Choices[choice].Cost()) }
	return p.store.Cheapest(p.verdicts, cost, has(verdicts))
}

func has(verdicts Verdict) func(leaf int) bool {
	return func(leaf int) bool { return leaf&int(verdicts) != 0 }
}
