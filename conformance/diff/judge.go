package diff

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/conformance/internal/simplicity"
	"github.com/typelens/typelens/dialects"
)

// finding is a judged case.
type finding struct {
	conformance.Row
	kind   Kind
	causes [2]conformance.Row // For each side, the step whose rule is behind it.
}

// ruleID is one side's part of the key of f's group. It is not the reason, which may be worded for its case.
func (f finding) ruleID(side int) string {
	if f.Results[side].CanAsk() && !f.Results[1-side].CanAsk() {
		return "" // The other's lack of an answer is the reason, whatever this one goes on to do.
	}
	return f.causes[side].Results[side].Rule.ID
}

// isEvidence reports whether the case shows that the two are alike, or that they are not.
func (f finding) isEvidence() bool {
	return f.kind == Unsupported || (f.kind != excused && f.Results[0].CanAsk() && f.Results[1].CanAsk())
}

func (f finding) isDirect() bool { return f.causes[0].Tree == f.Tree && f.causes[1].Tree == f.Tree }

// compareExamples prefers one that shows its cause by itself, and then the simpler.
func compareExamples(a, b finding) int {
	directA, directB := a.isDirect(), b.isDirect()
	switch {
	case directA == directB:
		return simplicity.Compare(a.Tree, b.Tree)
	case directA:
		return -1
	}
	return 1
}

func (c *comparer) judge(ctx context.Context, questions []dialects.Question) ([]finding, error) {
	rows, err := conformance.Run(ctx, c.pair, questions)
	if err != nil {
		return nil, err
	}
	findings := make([]finding, len(rows))
	var traced []*finding
	var toTrace []conformance.Row
	for i, row := range rows {
		f := &findings[i]
		*f = finding{row, kindOf(row), [2]conformance.Row{row, row}}
		if f.kind == Disagree || f.kind == Unanswered {
			traced = append(traced, f)
			toTrace = append(toTrace, row)
		}
	}
	traces, err := conformance.Trace(ctx, c.pair, toTrace)
	for i, trace := range traces {
		f := traced[i]
		f.causes = [2]conformance.Row{conformance.CauseIn(trace, 0), conformance.CauseIn(trace, 1)}
		if c.excuses(trace) {
			f.kind = excused
		}
	}
	return findings, err
}

func kindOf(row conformance.Row) Kind {
	a, b := row.Results[0].Outcome, row.Results[1].Outcome
	switch {
	case (outcome.IsWithheld(a) && b.CanAsk()) || (outcome.IsWithheld(b) && a.CanAsk()):
		return Unanswered
	case a.Status() == dialects.NotAsked || b.Status() == dialects.NotAsked:
		return skipped
	case a.Same(b):
		return same
	case row.Verdict() == conformance.Alone:
		return Unsupported
	}
	return Kind(row.Verdict())
}

// excuses reports whether one side is the other's own engine, and some step is one where that engine
// has no rule to copy.
func (c *comparer) excuses(trace []conformance.Row) bool {
	a, b := c.pair[0].Info(), c.pair[1].Info()
	oneIsLive := (a.Edition == dialects.External) != (b.Edition == dialects.External)
	return a.Language == b.Language && oneIsLive && slices.ContainsFunc(trace, hasChoice)
}

func hasChoice(step conformance.Row) bool {
	isChosen := func(r dialects.Result) bool { return r.Rule.Basis == dialects.FromChoice }
	return slices.ContainsFunc(step.Results, isChosen)
}
