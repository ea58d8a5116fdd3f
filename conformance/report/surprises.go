package report

import (
	"cmp"
	"context"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/grouping"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/conformance/internal/simplicity"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// surprise is one kind of disagreement: all the cases that have the same rules behind them.
type surprise struct {
	Count   int                `json:"count"`
	Example conformance.Record `json:"example"`
}

// candidate is a case that could stand for its kind.
type candidate struct {
	conformance.Row
	rules []string // The ids behind it, for the dialects that can express it.
	score int
}

const surpriseCount = 12

// surprises picks the kinds with the best scores. Each pick lowers the score of
// the kinds that resemble it, so that no one theme fills the list.
func (r *Report) surprises(ctx context.Context) ([]surprise, error) {
	agrees := func(row conformance.Row) bool { return row.Verdict() != conformance.Disagree }
	traces, err := conformance.Trace(ctx, r.answerers, slices.DeleteFunc(slices.Clone(r.rows), agrees))
	if err != nil {
		return nil, err
	}
	var set grouping.Set[candidate]
	for _, trace := range traces {
		c := candidateOf(trace)
		set.Add(c, func(a, b candidate) int { return b.score - a.score }, c.rules...)
	}
	kinds, picked := set.Groups, []surprise{}
	for len(picked) < surpriseCount && len(kinds) > 0 {
		best := slices.MaxFunc(kinds, func(a, b *grouping.Group[candidate]) int {
			return cmp.Or(a.Example.score-b.Example.score, a.Count-b.Count)
		})
		picked = append(picked, surprise{best.Count, r.record(best.Example.Row)})
		kinds = slices.DeleteFunc(kinds, func(kind *grouping.Group[candidate]) bool { return kind == best })
		for _, kind := range kinds {
			kind.Example.score -= resemblance(kind.Example, best.Example)
		}
	}
	return picked, nil
}

func candidateOf(trace []conformance.Row) candidate {
	row, cause := trace[len(trace)-1], conformance.Cause(trace)
	c := candidate{Row: row, score: surpriseScore(row)}
	for d, result := range cause.Results {
		if row.Results[d].CanAsk() {
			c.rules = append(c.rules, result.Rule.ID)
		}
	}
	if cause.Tree != row.Tree { // They already differ at an inner step.
		c.score -= 23
	} else if slices.ContainsFunc(row.Results, isChoice) {
		c.score -= 20
	}
	return c
}

// isChoice reports whether a result is typelens's own choice, which says little about its language.
func isChoice(r dialects.Result) bool { return r.Rule.Basis == dialects.FromChoice }

// surpriseScore is high for a short, natural question that many dialects answer differently and without errors.
func surpriseScore(row conformance.Row) int {
	var distinct []dialects.Result
	answering := 0
	for _, result := range row.Results {
		if !result.CanAsk() {
			continue
		}
		answering++
		if !slices.ContainsFunc(distinct, func(seen dialects.Result) bool { return !outcome.Disagree(seen, result) }) {
			distinct = append(distinct, result)
		}
	}
	some := func(test func(v core.Value) bool) bool {
		return slices.ContainsFunc(distinct, func(r dialects.Result) bool {
			return r.Status() == dialects.Answered && test(r.Value)
		})
	}
	score := 2*len(distinct) + 12*answering/len(row.Results) - readingCost(row.Tree)
	if !slices.ContainsFunc(distinct, func(r dialects.Result) bool { return r.Status() == dialects.Refused }) {
		score += 3 // Nothing fails, so nobody notices.
	}
	if some(isPositive) && some(isNegative) {
		score += 3 // They contradict each other: true versus false, or opposite signs.
	}
	if hasMixedOperands(row.Tree) {
		score -= 2 // Everyone expects trouble from mixed types.
	}
	return score
}

// readingCost does not count "with" and the braces of a record, without which no question can read a field.
func readingCost(n *expr.Node) int {
	body, record, _ := n.Body()
	cost := simplicity.Cost(body)
	for _, value := range record.Members() {
		cost += simplicity.Cost(expr.NewLiteral(value))
	}
	return cost
}

func isPositive(v core.Value) bool { return v.Bool() || v.Float() > 0 }

func isNegative(v core.Value) bool {
	return (v.Kind() == core.KindBool && !v.Bool()) || (v.IsNumber() && v.Float() <= 0)
}

func hasMixedOperands(n *expr.Node) bool {
	kindOf := func(i int) core.Kind { return kit.IntsToFloats(n.Arg(i).Value()).Kind() }
	return n.Len() == 2 && n.Op() != expr.With && kindOf(0) != kindOf(1)
}

func resemblance(a, b candidate) int {
	shared := 0
	for _, rule := range a.rules {
		if slices.Contains(b.rules, rule) {
			shared++
		}
	}
	points := 16 * shared / len(a.rules)
	if a.Tree.Op() == b.Tree.Op() {
		points++
	}
	if conformance.TopicOf(a.Tree) == conformance.TopicOf(b.Tree) {
		points += 2
	}
	return points
}
