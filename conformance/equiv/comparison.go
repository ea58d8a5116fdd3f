package equiv

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/falsify"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/conformance/internal/prove"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/unexamined"
)

// comparison is two expressions, each with who answers it, and what has been found of them.
type comparison struct {
	a, b    search.Side
	assumed typeset.Assumptions

	proof   *prove.Proof
	example *ask.Input // The simplest case in which they differ.
	tally
}

// tally counts the cases of a proof, or else those of a search.
type tally struct {
	tried, breaks, failed int
	unasked               int            // The cases that a side could not evaluate.
	unanswered            int            // Of those, the ones that an adapter gave "?" for, or could not be sent.
	withheld              int            // Of those, the ones that an adapter itself gave "?" for.
	whyUnasked            *dialects.Rule // Of one of those.
	choice                *dialects.Rule // The first rule of ours behind an outcome.
	isSampled             bool
	neverPresent          []*expr.Node // The names that were absent in every case that was tried.
}

// decide proves the two the same, or finds a counterexample among the representatives, or else searches for one.
func (c *comparison) decide(ctx context.Context, goesOn func() bool) (err error) {
	if c.proof, err = prove.Run(ctx, c.assumed, prove.Same, c.a, c.b); err != nil {
		return err
	}
	if c.example = c.proof.Counterexample; c.isDecidedByProof() {
		c.countProof()
		return nil
	}
	c.neverPresent = c.leaves()
	found, err := falsify.Search(ctx, c.problem(), func(in ask.Input, a, b dialects.Outcome) bool {
		c.add(in, a, b)
		return goesOn()
	})
	c.example, c.isSampled = found.Simplest, found.Sampled
	return err
}

func (c *comparison) isDecidedByProof() bool {
	return c.proof.Counterexample != nil || c.proof.IsProved()
}

func (c *comparison) problem() falsify.Problem {
	return falsify.Problem{A: c.a, B: c.b, Space: c.proof.Space, Allows: c.proof.Allows}
}

// leaves returns the names that have no parts, and may have a value.
func (c *comparison) leaves() (names []*expr.Node) {
	for _, i := range c.proof.Space.Leaves() {
		if c.proof.Names[i].Types != typeset.Absent {
			names = append(names, c.proof.Space[i].Node)
		}
	}
	return names
}

func (c *comparison) countProof() {
	p := c.proof
	c.breaks, c.failed, c.unasked = p.Count(prove.Breaks, nil), p.Count(prove.Fails, nil), p.Count(prove.Unasked, nil)
	c.tried, c.choice = c.breaks+c.failed+p.Count(prove.Passes|prove.Holds, nil), p.Choice
	if c.unasked > 0 {
		c.whyUnasked = p.WhyUnasked
		c.neverPresent = slices.DeleteFunc(c.leaves(), func(name *expr.Node) bool {
			return p.Count(prove.Tried, prove.Box{p.Position(name): typeset.All &^ typeset.Absent}) > 0
		})
	}
}

func (t *tally) add(in ask.Input, a, b dialects.Outcome) {
	both := []dialects.Outcome{a, b}
	if at := slices.IndexFunc(both, func(o dialects.Outcome) bool { return !o.CanAsk() }); at >= 0 {
		t.unasked++
		if both[at].Status() == dialects.NotAsked {
			t.unanswered++
		}
		if outcome.IsWithheld(both[at]) {
			t.withheld++
		}
		t.whyUnasked = cmp.Or(t.whyUnasked, both[at].Rule)
		return
	}
	t.tried++
	t.choice = cmp.Or(t.choice, a.Rule.Choice(), b.Rule.Choice())
	t.neverPresent = slices.DeleteFunc(t.neverPresent, func(name *expr.Node) bool {
		return typeset.At(in, name) != typeset.Absent
	})
	switch prove.Same(both) {
	case prove.Breaks:
		t.breaks++
	case prove.Fails:
		t.failed++
	default:
	}
}

// finding decides the comparison, and sums it up.
func (c *comparison) finding(ctx context.Context) (f Finding, err error) {
	if err = c.decide(ctx, func() bool { return true }); err != nil {
		return f, err
	}
	f = Finding{
		Dialect: c.b.Answerer.Info().Name, Status: Held, Filter: isFilter(c.a.Tree), Sampled: c.isSampled,
		Tried: c.tried, Breaks: c.breaks, Failed: c.failed, Unasked: c.unasked, Counterexample: []Step{},
	}
	if c.whyUnasked != nil {
		f.Reason = c.whyUnasked.Reason
	}
	if c.choice != nil {
		f.Choice = c.choice.Reason
	}
	c.noteUnexamined(ctx, f.Dialect)
	switch {
	case c.example != nil:
		f.Status, f.HoldsWhen = Broken, holdsWhen(c.proof)
		f.Counterexample, err = c.counterexample(ctx)
	case c.tried == 0:
		f.Status, f.Reason = Inapplicable, cmp.Or(f.Reason, "The search found no case that meets the assumptions")
	case c.unasked > 0 && len(c.neverPresent) > 0: // Such cases say nothing of its tests.
		f.Status = Inapplicable
		f.Reason = fmt.Sprintf("No case in which %v has a value could be evaluated. %s", c.neverPresent[0], f.Reason)
	case c.proof.IsProved():
		f.Proved = true
	default:
		f.Obstacle = c.proof.Obstacle
	}
	return f, err
}

func (t *tally) noteUnexamined(ctx context.Context, dialect string) {
	unexamined.Count(ctx, unexamined.Share{
		Of: "cases in " + dialect, Why: "they could not be sent to an adapter",
		Examined: t.tried + t.withheld, Skipped: t.unanswered - t.withheld,
	})
	if t.withheld > 0 { // Any one of them could be the counterexample.
		what := fmt.Sprintf(`an adapter answers "?" to %s in %s`, display.Counted(t.withheld, "case"), dialect)
		unexamined.Note(ctx, unexamined.Omission{What: what})
	}
}
