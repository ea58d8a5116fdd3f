// Package diff answers "what changes if I move from one dialect to another?".
// It groups the differing cases by the pair of rules behind them, and can add
// random expressions, each shrunk to a minimal one, to test one against the other.
package diff

import (
	"cmp"
	"context"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/grouping"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/generate"
)

// Kind is how two outcomes differ.
type Kind string

// The kinds of difference, most severe first.
const (
	Disagree       Kind = "disagree"       // Two values, or a value and an error.
	Unanswered     Kind = "unanswered"     // An adapter replies "?" to what the other answers.
	Representation Kind = "representation" // See [conformance.Representation].
	Unsupported    Kind = "unsupported"    // Only one of the two can express it.

	same    Kind = ""
	skipped Kind = "skipped"
	excused Kind = "excused"
)

var mostSevereFirst = []Kind{Disagree, Unanswered, Representation, Unsupported}

// Options says what to compare on.
type Options struct {
	Questions []dialects.Question // As in [conformance.Suite].
	Random    int                 // How many random expressions to add.
	Seed      uint64
	Progress  func(done int) // If not nil, it is called now and then with the count of random expressions done.
}

// Result is how two dialects differ.
type Result struct {
	A         string `json:"a"`
	B         string `json:"b"`
	Cases     int    `json:"cases"`
	Differing int    `json:"differing"`
	// Skipped counts the cases that could not be sent to an adapter, and those with a "?" that hides no answer.
	Skipped int `json:"skipped"`
	// Excused counts the differences from a language's live engine where it has no rule to copy.
	// See [dialects.FromChoice].
	Excused int     `json:"excused"`
	Groups  []Group `json:"groups"` // The most severe kind first, and then the largest.
	// Vacuous is true if nothing was compared: in every case both sides lack it, or one gave "?", or it was excused.
	// Then a Differing of zero shows nothing.
	Vacuous bool `json:"-"`
}

// Group is the cases that differ for one reason.
type Group struct {
	Kind    Kind               `json:"kind"`
	Count   int                `json:"count"`
	Rules   [2]Rule            `json:"rules"`
	Example conformance.Record `json:"example"` // The simplest.
}

// Rule is one side of the reason for a difference.
type Rule struct {
	Dialect string `json:"dialect"`
	ID      string `json:"rule"`
	Reason  string `json:"reason"`
	Basis   string `json:"basis"`
}

// Compare runs the cases through both dialects. The same options give the same result.
func Compare(ctx context.Context, a, b dialects.Answerer, options Options) (*Result, error) {
	c := &comparer{pair: []dialects.Answerer{a, b}}
	c.result = Result{A: a.Info().Name, B: b.Info().Name, Groups: []Group{}, Vacuous: true}
	if err := c.add(ctx, options.Questions, false); err != nil {
		return nil, err
	}
	if err := c.addRandom(ctx, options); err != nil {
		return nil, err
	}
	return c.finish(), nil
}

type comparer struct {
	pair   []dialects.Answerer
	result Result
	groups grouping.Set[finding]
}

func (c *comparer) addRandom(ctx context.Context, options Options) error {
	if options.Random <= 0 {
		return nil
	}
	// A case that either side cannot express tests nothing, so leave out what either lacks.
	g := generate.New(options.Seed)
	for _, side := range c.pair {
		if d, ok := side.(interface{ Rules() []*dialects.Rule }); ok {
			g.Learn(d.Rules())
		}
	}
	probes, err := conformance.Run(ctx, c.pair, conformance.Questions(g.Probes()...))
	if err != nil {
		return err
	}
	g.Keep(func(i int) bool { return probes[i].Verdict() != conformance.Alone })

	const batch = 20_000 // It bounds the memory, whatever the count.
	for done := 0; done < options.Random; done += batch {
		if options.Progress != nil {
			options.Progress(done)
		}
		questions := make([]dialects.Question, min(options.Random-done, batch))
		for i := range questions {
			questions[i].Tree = g.Next()
		}
		if err := c.add(ctx, questions, true); err != nil {
			return err
		}
	}
	return nil
}

func (c *comparer) add(ctx context.Context, questions []dialects.Question, shrink bool) error {
	findings, err := c.judge(ctx, questions)
	if err != nil {
		return err
	}
	c.result.Cases += len(findings)
	var differing []finding
	for _, f := range findings {
		if f.isEvidence() {
			c.result.Vacuous = false
		}
		switch f.kind {
		case same:
		case skipped:
			c.result.Skipped++
		case excused:
			c.result.Excused++
		default:
			differing = append(differing, f)
		}
	}
	c.result.Differing += len(differing)
	if shrink {
		if err := c.shrink(ctx, differing); err != nil {
			return err
		}
	}
	for _, f := range differing {
		c.groups.Add(f, compareExamples, f.ruleID(0), f.ruleID(1), string(f.kind))
	}
	return nil
}

func (c *comparer) finish() *Result {
	for _, g := range c.groups.LargestFirst() {
		group := Group{Kind: g.Example.kind, Count: g.Count, Example: g.Example.Record(c.pair)}
		for i, cause := range g.Example.causes {
			rule := cause.Results[i].Rule
			group.Rules[i] = Rule{c.pair[i].Info().Name, rule.ID, rule.Reason, rule.Basis.String()}
		}
		c.result.Groups = append(c.result.Groups, group)
	}
	slices.SortStableFunc(c.result.Groups, func(a, b Group) int {
		return cmp.Compare(slices.Index(mostSevereFirst, a.Kind), slices.Index(mostSevereFirst, b.Kind))
	})
	return &c.result
}
