// Package laws searches the suite's values for breaks of the laws that users
// assume, such as that equality is transitive.
package laws

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/simplicity"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/parallel"
)

// Status is what a search found.
type Status string

// The statuses of a law.
const (
	Broken       Status = "broken"
	Held         Status = "held"         // In every try, which is no proof.
	Inapplicable Status = "inapplicable" // The dialect could make no try.
)

// Finding is the result of searching one dialect for a break of one law.
type Finding struct {
	Law            string `json:"law"`
	Statement      string `json:"statement"`
	Dialect        string `json:"dialect"`
	Status         Status `json:"status"`
	Tried          int    `json:"tried"`          // The choices of values that the law applied to.
	Counterexample []Step `json:"counterexample"` // The simplest; empty unless the law is broken.
}

// Step is one expression of a counterexample.
type Step struct {
	Expression string `json:"expression"`
	Outcome    string `json:"outcome"`
}

// Search tries every law in every dialect, and returns the findings by law and then by dialect.
func Search(ctx context.Context, answerers []dialects.Answerer) ([]Finding, error) {
	pool := &pool{built: map[recipe]term{}}
	for _, v := range conformance.Values() {
		pool.add(v.Node)
	}
	valueCount := len(pool.nodes)
	tries := make([][]try, len(catalogue))
	for i, l := range catalogue {
		tries[i] = l.tries(pool, valueCount)
	}
	rows, err := conformance.Run(ctx, answerers, conformance.Questions(pool.nodes...))
	if err != nil {
		return nil, err
	}
	findings := make([]Finding, len(catalogue)*len(answerers))
	return findings, parallel.Each(ctx, len(findings), 1, func(i int) error {
		l, d := i/len(answerers), i%len(answerers)
		findings[i] = catalogue[l].judge(tries[l], rows, d)
		findings[i].Dialect = answerers[d].Info().Name
		return nil
	})
}

// law is a statement about any one, two or three values.
type law struct {
	name, statement string
	arity           int
	admits          func(core.Value) bool // Which values it is about; nil for all.
	// terms returns the expressions to ask about the values: one list for each try.
	terms func(p *pool, a, b, c term) [][]term
	// holds judges the outcomes of one list, none of which is unsupported.
	holds func(o []dialects.Outcome) ruling
}

type ruling uint8

const (
	notApplied ruling = iota
	kept
	broken
)

// provided rules on a try that counts only if its premise is true.
func provided(premise, conclusion bool) ruling {
	switch {
	case !premise:
		return notApplied
	case conclusion:
		return kept
	}
	return broken
}

type try struct {
	terms []term
	cost  int
}

func (l law) tries(p *pool, valueCount int) (tries []try) {
	var admitted []term
	costs := make([]int, valueCount)
	for t, n := range p.nodes[:valueCount] {
		if costs[t] = simplicity.Cost(n); l.admits == nil || l.admits(n.Value()) {
			admitted = append(admitted, term(t))
		}
	}
	var choose func(values [3]term, chosen, cost int)
	choose = func(values [3]term, chosen, cost int) {
		if chosen == l.arity {
			for _, terms := range l.terms(p, values[0], values[1], values[2]) {
				tries = append(tries, try{terms, cost})
			}
			return
		}
		for _, values[chosen] = range admitted {
			choose(values, chosen+1, cost+costs[values[chosen]])
		}
	}
	choose([3]term{}, 0, 0)
	return tries
}

func (l law) judge(tries []try, rows []conformance.Row, dialect int) Finding {
	finding := Finding{Law: l.name, Statement: l.statement, Status: Inapplicable, Counterexample: []Step{}}
	var simplest *try
	var outcomes []dialects.Outcome
	for i, t := range tries {
		outcomes = outcomes[:0]
		for _, term := range t.terms {
			if o := rows[term].Results[dialect].Outcome; o.CanAsk() {
				outcomes = append(outcomes, o)
			}
		}
		if len(outcomes) < len(t.terms) {
			continue
		}
		if r := l.holds(outcomes); r != notApplied {
			finding.Tried, finding.Status = finding.Tried+1, Held
			if r == broken && (simplest == nil || t.cost < simplest.cost) {
				simplest = &tries[i]
			}
		}
	}
	if simplest != nil {
		finding.Status = Broken
		for _, term := range simplest.terms {
			step := Step{rows[term].String(), rows[term].Results[dialect].String()}
			if saysSomething := step.Expression != step.Outcome; saysSomething && !slices.Contains(finding.Counterexample, step) {
				finding.Counterexample = append(finding.Counterexample, step)
			}
		}
	}
	return finding
}
