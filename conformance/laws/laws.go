// Package laws searches the suite's values for counterexamples to the laws that users assume, such as that
// equality is transitive, and proves those that it can. For a law of your own, see the package equiv.
package laws

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Status is what a search found.
type Status string

// The statuses of a law.
const (
	Broken       Status = "broken"
	Held         Status = "held"         // It is proved, or else it held in every case tested.
	Inapplicable Status = "inapplicable" // The dialect could evaluate no case.
)

// Finding is the result of searching one dialect for a counterexample to one law.
type Finding struct {
	Law            string `json:"law"`
	Statement      string `json:"statement"`
	Dialect        string `json:"dialect"`
	Status         Status `json:"status"`
	Proved         bool   `json:"proved"`         // Whether it holds for all JSON values, not only for those tested.
	Tried          int    `json:"tried"`          // The choices of values, or of representatives, that it applied to.
	Counterexample []Step `json:"counterexample"` // The simplest; empty unless the law is broken.
}

// Step is one expression of a counterexample.
type Step struct {
	Expression string `json:"expression"`
	Outcome    string `json:"outcome"`
}

var parameters = []string{"a", "b", "c"}

// Search tests every law in every dialect, and returns the findings by law and then by dialect.
func Search(ctx context.Context, answerers []dialects.Answerer) ([]Finding, error) {
	return searchAmong(ctx, answerers, typeset.All)
}

// SearchJSON is [Search] without NaN, bytes and the other values that JSON lacks.
func SearchJSON(ctx context.Context, answerers []dialects.Answerer) ([]Finding, error) {
	return searchAmong(ctx, answerers, typeset.JSON)
}

func searchAmong(ctx context.Context, answerers []dialects.Answerer, types typeset.Set) ([]Finding, error) {
	var values []search.Choice
	for _, v := range conformance.Values() {
		if types&typeset.Of(v.Node) != 0 {
			values = append(values, search.Is(v.Node))
		}
	}
	s := searcher{answerers: answerers, terms: map[string]*search.Term{}}
	for _, name := range parameters {
		s.space = append(s.space, search.Parameter(name, values))
	}
	findings := make([]Finding, 0, len(catalogue)*len(answerers))
	for _, l := range catalogue {
		tallies := make([]tally, len(answerers))
		for _, f := range l.forms {
			if err := s.check(ctx, l, f, tallies); err != nil {
				return nil, err
			}
		}
		if err := ask.Each(ctx, answerers, func(ctx context.Context, i int) error {
			return tallies[i].prove(ctx, l, answerers[i], types)
		}); err != nil {
			return nil, err
		}
		for i, t := range tallies {
			findings = append(findings, t.finding(l, answerers[i]))
		}
	}
	return findings, nil
}

// searcher keeps each term, so that a dialect is asked once what several laws need.
type searcher struct {
	answerers []dialects.Answerer
	space     search.Space
	terms     map[string]*search.Term // By shape.
}

// shapeOf prints a tree with its parameters renamed in order, so that $a < $b and $c < $a have one shape.
func shapeOf(tree *expr.Node) string {
	renamed := map[string]*expr.Node{}
	for i, name := range tree.Parameters() {
		renamed[name] = expr.NewParameter(parameters[i])
	}
	return tree.Bind(renamed).String()
}

// check adds what one form of a law finds to the tally of each dialect.
func (s *searcher) check(ctx context.Context, l law, f form, tallies []tally) error {
	trees := make([]*expr.Node, len(f.terms))
	terms := make([]*search.Term, len(f.terms))
	for i, text := range f.terms {
		trees[i] = expr.MustParse(text)
		terms[i] = s.space.Term(trees[i], s.answerers...)
		shape := shapeOf(trees[i])
		if earlier := s.terms[shape]; earlier != nil {
			terms[i].ShareCache(earlier)
		}
		s.terms[shape] = terms[i]
	}
	arity := len(expr.NewArray(trees...).Parameters())
	cases := func(yield func(search.Case) bool) {
		for c := range s.space[:arity].All() {
			if f.applies(s.space, c) && !yield(c) {
				return
			}
		}
	}
	own := make(outcomes, len(terms))
	return search.Run(ctx, cases, terms, func(c search.Case, all [][]dialects.Result) bool {
		for d := range tallies {
			if !own.load(all, d) {
				continue
			}
			applies, holds := l.judge(own)
			if !applies {
				continue
			}
			t := &tallies[d]
			t.tried++
			if !holds && t.simplest.Offer(s.space, c) {
				t.example, t.trees, t.outcomes = s.space.Input(c), trees, slices.Clone(own)
			}
		}
		return true
	})
}

// tally is the result so far of one law in one dialect.
type tally struct {
	tried    int
	isProved bool
	simplest search.Simplest // Of the cases that broke it,
	example  ask.Input       // as values,
	trees    []*expr.Node    // with that form's terms
	outcomes outcomes        // and their outcomes.
}

func (t tally) finding(l law, answerer dialects.Answerer) Finding {
	f := Finding{
		Law: l.name, Statement: l.statement, Dialect: answerer.Info().Name,
		Status: Held, Proved: t.isProved, Tried: t.tried, Counterexample: []Step{},
	}
	switch {
	case t.tried == 0:
		f.Status = Inapplicable
	case t.trees != nil:
		f.Status = Broken
	}
	for i, tree := range t.trees {
		step := Step{t.example.Close(tree).String(), t.outcomes[i].String()}
		isInformative := step.Expression != step.Outcome && (l.shows == nil || l.shows(t.outcomes, i))
		if isInformative && !slices.Contains(f.Counterexample, step) {
			f.Counterexample = append(f.Counterexample, step)
		}
	}
	return f
}
