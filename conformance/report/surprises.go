package report

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance"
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

	row   conformance.Row
	rules []string // The ids behind it, for the dialects that can express it.
	score int
}

const surpriseCount = 12

// surprises picks the kinds with the best scores. Each pick lowers the score of
// the kinds that resemble it, so that no one theme fills the list.
func (r *Report) surprises(ctx context.Context) ([]surprise, error) {
	kinds, err := r.kindsOfDisagreement(ctx)
	if err != nil {
		return nil, err
	}
	picked := []surprise{}
	for len(picked) < surpriseCount && len(kinds) > 0 {
		best := slices.MaxFunc(kinds, func(a, b *surprise) int {
			return cmp.Or(cmp.Compare(a.score, b.score), cmp.Compare(a.Count, b.Count))
		})
		best.Example = r.record(best.row)
		picked = append(picked, *best)
		kinds = slices.DeleteFunc(kinds, func(kind *surprise) bool { return kind == best })
		for _, kind := range kinds {
			kind.score -= resemblance(kind, best)
		}
	}
	return picked, nil
}

func (r *Report) kindsOfDisagreement(ctx context.Context) ([]*surprise, error) {
	var disagreeing []conformance.Row
	for _, row := range r.rows {
		if row.Verdict() == conformance.Disagree {
			disagreeing = append(disagreeing, row)
		}
	}
	traces, err := conformance.Trace(ctx, r.answerers, disagreeing)
	if err != nil {
		return nil, err
	}
	var kinds []*surprise
	byRules := map[string]*surprise{}
	for i, row := range disagreeing {
		cause := conformance.Cause(traces[i])
		var rules []string
		for d, result := range cause.Results {
			if row.Results[d].CanAsk() {
				rules = append(rules, result.Rule.ID)
			}
		}
		score := surpriseScore(row)
		if conformance.Parting(traces[i]) != len(traces[i])-1 { // They already differ at an inner step.
			score -= 3
		}
		if cause.Tree != row.Tree || slices.ContainsFunc(row.Results, isChoice) {
			score -= 20
		}
		key := strings.Join(rules, " ")
		kind := byRules[key]
		if kind == nil {
			kind = &surprise{row: row, rules: rules, score: score}
			byRules[key], kinds = kind, append(kinds, kind)
		}
		kind.Count++
		if score > kind.score {
			kind.row, kind.score = row, score
		}
	}
	return kinds, nil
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
		agrees := func(seen dialects.Result) bool {
			return conformance.VerdictOf(seen, result) != conformance.Disagree
		}
		if !slices.ContainsFunc(distinct, agrees) {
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

func resemblance(a, b *surprise) int {
	shared := 0
	for _, rule := range a.rules {
		if slices.Contains(b.rules, rule) {
			shared++
		}
	}
	points := 16 * shared / len(a.rules)
	if a.row.Tree.Op() == b.row.Tree.Op() {
		points++
	}
	if conformance.TopicOf(a.row.Tree) == conformance.TopicOf(b.row.Tree) {
		points += 2
	}
	return points
}
