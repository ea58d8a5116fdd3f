package equiv

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

const maxGoals = 100 // The tests of a side that a climb tries to satisfy.

// climb looks around a try in which all of a side's tests pass, and one in which they all
// fail. Chance finds neither in a long filter, and elsewhere one test hides another.
func (h *hunt) climb(ctx context.Context) error {
	for _, side := range h.sides() {
		for _, wanted := range []bool{true, false} {
			goals := appendGoals(nil, side.tree, wanted)
			summit, err := h.satisfy(ctx, side.answerer, goals[:min(len(goals), maxGoals)])
			if err == nil {
				err = h.runNew(ctx, h.space.Around(summit))
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// appendGoals appends a filter for each test in n's outer logic, which keeps a record if the test leans as wanted.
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
func (h *hunt) satisfy(ctx context.Context, answerer dialects.Answerer, goals []*expr.Node) (search.Try, error) {
	try := h.space.Likeliest()
	var met []*expr.Node
	for _, goal := range goals {
		terms := []*search.Term{h.space.Term(goal, answerer)}
		for _, earlier := range met {
			if sharesAName(goal, earlier) {
				terms = append(terms, h.space.Term(earlier, answerer))
			}
		}
		err := search.Run(ctx, h.space.Around(try), terms, func(next search.Try, outcomes [][]dialects.Outcome) bool {
			if slices.ContainsFunc(outcomes, func(o []dialects.Outcome) bool { return !o[0].Value.Bool() }) {
				return true
			}
			try, met = slices.Clone(next), append(met, goal)
			return false
		})
		if err != nil {
			return nil, err
		}
	}
	return try, nil
}

func sharesAName(a, b *expr.Node) bool {
	names := slices.Concat(a.Fields(), a.Parameters())
	return slices.ContainsFunc(slices.Concat(b.Fields(), b.Parameters()), func(name string) bool {
		return slices.Contains(names, name)
	})
}
