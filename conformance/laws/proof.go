package laws

import (
	"context"

	"github.com/typelens/typelens/conformance/internal/prove"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// prove takes a law that held on the suite's values to all values of some types. It may find a counterexample there.
func (t *tally) prove(ctx context.Context, l law, answerer dialects.Answerer, types typeset.Set) error {
	if t.tried == 0 || t.trees != nil {
		return nil
	}
	tried, isProved := 0, true
	for _, f := range l.forms {
		assumed, sides, trees := typeset.Assumptions{}, []search.Side(nil), []*expr.Node(nil)
		for _, name := range parameters {
			assumed["$"+name] = types &^ f.excludes
		}
		for _, text := range f.terms {
			trees = append(trees, expr.MustParse(text))
			sides = append(sides, search.Side{Tree: trees[len(trees)-1], Answerer: answerer})
		}
		proof, err := prove.Run(ctx, assumed, l.verdict, sides...)
		if err != nil || !proof.HasVerdicts() {
			return err
		}
		tried, isProved = tried+proof.Count(prove.Tried, nil), isProved && proof.IsProved()
		if proof.Counterexample != nil {
			t.tried, t.example, t.trees, t.outcomes = tried, *proof.Counterexample, trees, proof.Outcomes
			return nil
		}
	}
	if isProved {
		t.tried, t.isProved = tried, true
	}
	return nil
}
