package equiv

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

const maxGoals = 100 // The tests of a side that the search tries to satisfy.

// satisfyTests looks around a case in which all of a side's tests pass, and one in which they all
// fail. Chance finds neither in a long filter, and elsewhere one test hides another.
func (comp *comparison) satisfyTests(ctx context.Context) error {
	for _, side := range comp.sides() {
		for _, wanted := range []bool{true, false} {
			goals := appendGoals(nil, side.tree, wanted)
			satisfied, err := comp.satisfy(ctx, side.answerer, goals[:min(len(goals), maxGoals)])
			if err == nil {
				err = comp.runNew(ctx, comp.space.Around(satisfied))
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// appendGoals appends a filter for each test in n's outer logic, which keeps a record
// if the test has the wanted truth value.
func appendGoals(goals []*expr.Node, n *expr.Node, wanted bool) []*expr.Node {
	switch {
	case takesConditions(n):
		for _, arg := range n.Args() {
			goals = appendGoals(goals, arg, wanted != (n.Op() == expr.Not))
		}
		return goals
	case wanted || n.Op() == expr.With:
		return append(goals, AsFilter(n))
	}
	return append(goals, AsFilter(negation(n)))
}

// satisfy meets each goal in turn, if a change to one name can do that and keep the earlier goals about its names.
func (comp *comparison) satisfy(ctx context.Context, a dialects.Answerer, goals []*expr.Node) (search.Case, error) {
	c := comp.space.Likeliest()
	var satisfied []*expr.Node
	for _, goal := range goals {
		terms := []*search.Term{comp.space.Term(goal, a)}
		for _, earlier := range satisfied {
			if sharesAName(goal, earlier) {
				terms = append(terms, comp.space.Term(earlier, a))
			}
		}
		err := search.Run(ctx, comp.space.Around(c), terms, func(next search.Case, results [][]dialects.Result) bool {
			if slices.ContainsFunc(results, func(r []dialects.Result) bool { return !r[0].Value.Bool() }) {
				return true
			}
			c, satisfied = slices.Clone(next), append(satisfied, goal)
			return false
		})
		if err != nil {
			return nil, err
		}
	}
	return c, nil
}

func sharesAName(a, b *expr.Node) bool {
	names := slices.Concat(a.Fields(), a.Parameters())
	return slices.ContainsFunc(slices.Concat(b.Fields(), b.Parameters()), func(name string) bool {
		return slices.Contains(names, name)
	})
}
