// Package diff answers "what changes if I move from one dialect to another?".
// It groups the differing cases by the pair of rules behind them, and can add
// random expressions, each shrunk to a minimal one, to test one against the other.
package diff

import (
	"cmp"
	"context"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/simplicity"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/generate"
)

// Kind is how two outcomes differ.
type Kind string

// The kinds of difference, gravest first.
const (
	Disagree       Kind = "disagree"       // Two values, or a value and an error.
	Representation Kind = "representation" // The same number, as an int and as a float.
	Unsupported    Kind = "unsupported"    // Only one of the two can say it.

	same    Kind = ""
	skipped Kind = "skipped"
	excused Kind = "excused"
)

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
	// Skipped counts the cases that an adapter could not be asked.
	Skipped int `json:"skipped"`
	// Excused counts the differences from a language's live engine where it has no rule to copy. See [dialects.FromChoice].
	Excused int     `json:"excused"`
	Groups  []Group `json:"groups"` // The gravest kind first, and then the largest.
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
}

// Compare runs the cases through both dialects. The same options give the same result.
func Compare(ctx context.Context, a, b dialects.Answerer, options Options) (*Result, error) {
	c := &comparer{pair: []dialects.Answerer{a, b}, groups: map[groupKey]*group{}}
	c.result = Result{A: a.Info().Name, B: b.Info().Name, Groups: []Group{}}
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
	groups map[groupKey]*group
}

type groupKey struct {
	kind         Kind
	ruleA, ruleB string
}

type group struct {
	count   int
	example finding
}

// finding is a judged case.
type finding struct {
	conformance.Row
	kind  Kind
	cause conformance.Row
}

func (c *comparer) addRandom(ctx context.Context, options Options) error {
	if options.Random <= 0 {
		return nil
	}
	// A case that either side cannot say tests nothing, so leave out what either lacks.
	g := generate.New(options.Seed)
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
	if c.result.Differing += len(differing); shrink {
		if err := c.shrink(ctx, differing); err != nil {
			return err
		}
	}
	for _, f := range differing {
		key := groupKey{f.kind, f.cause.Results[0].Rule.ID, f.cause.Results[1].Rule.ID}
		if f.kind == Unsupported { // The reason is what one side lacks, whatever the other goes on to do.
			if f.Results[0].CanAsk() {
				key.ruleA = ""
			} else {
				key.ruleB = ""
			}
		}
		g := c.groups[key]
		if g == nil {
			g = &group{example: f}
			c.groups[key] = g
		}
		if g.count++; isBetterExample(f, g.example) {
			g.example = f
		}
	}
	return nil
}

// isBetterExample prefers one that shows its cause by itself, and then the simpler.
func isBetterExample(f, than finding) bool {
	if direct := f.cause.Tree == f.Tree; direct != (than.cause.Tree == than.Tree) {
		return direct
	}
	return simplicity.Compare(f.Tree, than.Tree) < 0
}

func (c *comparer) judge(ctx context.Context, questions []dialects.Question) ([]finding, error) {
	rows, err := conformance.Run(ctx, c.pair, questions)
	if err != nil {
		return nil, err
	}
	findings := make([]finding, len(rows))
	var traced []int
	var toTrace []conformance.Row
	for i, row := range rows {
		if findings[i] = (finding{row, kindOf(row), row}); findings[i].kind == Disagree {
			traced, toTrace = append(traced, i), append(toTrace, row)
		}
	}
	traces, err := conformance.Trace(ctx, c.pair, toTrace)
	for i, trace := range traces {
		f := &findings[traced[i]]
		if f.cause = conformance.Cause(trace); c.excuses(trace) {
			f.kind = excused
		}
	}
	return findings, err
}

func kindOf(row conformance.Row) Kind {
	switch a, b := row.Results[0], row.Results[1]; {
	case a.Status() == dialects.NotAsked || b.Status() == dialects.NotAsked:
		return skipped
	case a.Same(b.Outcome):
		return same
	case row.Verdict() == conformance.Alone:
		return Unsupported
	}
	return Kind(row.Verdict())
}

// excuses reports whether one side is the other's own engine, and some step is one where that engine has no rule to copy.
func (c *comparer) excuses(trace []conformance.Row) bool {
	a, b := c.pair[0].Info(), c.pair[1].Info()
	return a.Language == b.Language && (a.Edition == dialects.External) != (b.Edition == dialects.External) &&
		slices.ContainsFunc(trace, func(step conformance.Row) bool {
			return step.Results[0].Rule.Basis == dialects.FromChoice || step.Results[1].Rule.Basis == dialects.FromChoice
		})
}

func (c *comparer) finish() *Result {
	for key, g := range c.groups {
		var rules [2]Rule
		for i, result := range g.example.cause.Results {
			rules[i] = Rule{c.pair[i].Info().Name, result.Rule.ID, result.Rule.Reason}
		}
		c.result.Groups = append(c.result.Groups, Group{key.kind, g.count, rules, g.example.Record(c.pair)})
	}
	slices.SortFunc(c.result.Groups, func(a, b Group) int { // The kinds' names happen to sort gravest first.
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(b.Count, a.Count),
			cmp.Compare(a.Rules[0].ID, b.Rules[0].ID), cmp.Compare(a.Rules[1].ID, b.Rules[1].ID))
	})
	return &c.result
}
