package equiv

import (
	"cmp"
	"context"
	"slices"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core/expr"
)

const (
	maxRepairedSteps = 200 // A filter with more operations and operands gets no repair.
	maxSearches      = 12  // Of the candidates that no known break and no proof decides.
)

// repair returns the shortest source for the target that holds, or "" if none that it tries does.
// It repairs both the broken port, and the original as the target would write it.
func (comp *comparison) repair(ctx context.Context) (string, error) {
	r := repairer{broken: comp, rejected: map[string]bool{}, known: []ask.Input{*comp.example}}
	var candidates []candidate
	for _, filter := range []*expr.Node{comp.b.Tree, comp.a.Tree} {
		if filter.Op() == expr.With || len(filter.Steps()) > maxRepairedSteps {
			continue
		}
		more, err := newDraft(comp.b.Answerer, filter).candidates(ctx)
		if err != nil {
			return "", err
		}
		candidates = append(candidates, more...)
		if comp.a.Tree.String() == comp.b.Tree.String() {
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
	known    []ask.Input     // The breaks found so far. They rule out most candidates at little cost.
	rejected map[string]bool // By source.
	searches int
}

func (r *repairer) survives(ctx context.Context, c candidate) (bool, error) {
	if r.rejected[c.source] || r.searches == maxSearches {
		return false, nil
	}
	r.rejected[c.source] = true
	written, ok := writeFor(r.broken.b.Answerer, c.draft.repaired(c.plan))
	if !ok {
		return false, nil
	}
	next := &comparison{a: r.broken.a, b: r.broken.b, assumed: r.broken.assumed}
	next.b.Tree = written.tree
	for _, in := range r.known {
		if o, err := search.Outcomes(ctx, in, next.a, next.b); err != nil || !o[0].Same(o[1]) {
			return false, err
		}
	}
	if err := next.decide(ctx, func() bool { return next.breaks == 0 }); err != nil {
		return false, err
	}
	if !next.isDecidedByProof() {
		r.searches++
	}
	if next.example != nil {
		r.known = append(r.known, *next.example)
	}
	// To be unable to answer is not to hold, unless the broken port has such cases too.
	answers := next.tried > 0 && (next.unasked == 0 || r.broken.unasked > 0)
	return next.example == nil && answers, nil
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
