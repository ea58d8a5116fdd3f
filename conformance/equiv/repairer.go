package equiv

import (
	"cmp"
	"context"
	"slices"

	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core/expr"
)

const maxRepairedSteps = 200 // A filter with more operations and operands gets no repair.

// repair returns the shortest source for the target that survives the search, or "" if none that it tries does.
// It repairs both the broken port, and the original as the target would write it.
func (comp *comparison) repair(ctx context.Context) (string, error) {
	r := repairer{broken: comp, rejected: map[string]bool{}, known: []search.Case{comp.simplest.Case}}
	var candidates []candidate
	for _, filter := range []*expr.Node{comp.b, comp.a} {
		if filter.Op() == expr.With || len(filter.Steps()) > maxRepairedSteps {
			continue
		}
		more, err := newDraft(comp.right, filter).candidates(ctx)
		if err != nil {
			return "", err
		}
		candidates = append(candidates, more...)
		if comp.a.String() == comp.b.String() {
			break
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.length(), b.length()) })
	for _, c := range candidates {
		survives, err := r.survives(ctx, c)
		if err != nil {
			return "", err
		}
		if survives {
			return r.trimmed(ctx, c)
		}
	}
	return "", nil
}

// repairer tries candidates in the place of a broken comparison's B.
type repairer struct {
	broken   *comparison
	known    []search.Case   // The breaks found so far. They rule out most candidates at little cost.
	rejected map[string]bool // By source.
}

func (r *repairer) survives(ctx context.Context, c candidate) (bool, error) {
	if r.rejected[c.source] {
		return false, nil
	}
	r.rejected[c.source] = true
	written, ok := writeFor(r.broken.right, c.draft.repaired(c.plan))
	if !ok {
		return false, nil
	}
	p := r.broken.pair
	p.b = written.tree
	quick := p.newComparison(r.broken.left, r.broken.right)
	err := p.run(ctx, slices.Values(r.known), quick)
	if err != nil || quick.breaks > 0 || quick.tried < len(r.known) {
		return false, err
	}
	whole := p.newComparison(r.broken.left, r.broken.right)
	whole.untilBroken = true
	if err := p.search(ctx, whole); err != nil {
		return false, err
	}
	if whole.breaks > 0 {
		r.known = append(r.known, whole.simplest.Case)
		return false, nil
	}
	return whole.triedInGrid >= r.broken.triedInGrid, nil // To be unable to answer is not to survive.
}

// trimmed returns a survivor's source, without the repairs that it survives without.
func (r *repairer) trimmed(ctx context.Context, c candidate) (string, error) {
	for site := range c.plan {
		if c.plan[site] == nil {
			continue
		}
		without := slices.Clone(c.plan)
		without[site] = nil
		shorter, ok := c.draft.candidate(without)
		if !ok || shorter.length() >= c.length() {
			continue
		}
		survives, err := r.survives(ctx, shorter)
		if err != nil {
			return "", err
		}
		if survives {
			c = shorter
		}
	}
	return c.source, nil
}
