package playground

import (
	"context"

	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance/equiv"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/question"
)

// comparison is what equiv says of two expressions.
type comparison struct {
	Findings []finding `json:"findings"`
	Command  string    `json:"command"`
	Scope    string    `json:"scope,omitempty"` // What a proof covers, if there is one.
}

// finding is what equiv finds in one dialect.
type finding struct {
	equiv.Finding
	Counterexample []side `json:"counterexample"`
}

// side is one half of a counterexample, or an operation inside it.
type side struct {
	reasoned
	Expression string `json:"expression"`
	Parts      []side `json:"parts,omitempty"`
}

// compare proves the two expressions the same, or finds where they differ. As in equiv, the record is not used.
func (a *asking) compare(ctx context.Context) (reply, error) {
	first, _, err := a.readSide(expressionInput, a.Expression)
	if err != nil {
		return reply{}, err
	}
	second, notes, err := a.readSide(otherInput, a.Other)
	if err != nil {
		return reply{}, err
	}
	if a.Filter {
		first = equiv.AsFilter(first)
	}
	found, err := equiv.Compare(ctx, a.answerers, first, second)
	findings := make([]finding, len(found))
	for i, f := range found {
		if failure := failureOf(a.answerers[i]); failure != nil { // Half a search shows nothing.
			f = equiv.Finding{Dialect: f.Dialect, Status: equiv.Inapplicable, Reason: failure.Error()}
		}
		findings[i] = finding{f, sidesOf(f.Counterexample)}
	}
	return reply{Notes: notes, Comparison: &comparison{findings, a.equivCommand(), view.ScopeOf(found)}}, err
}

func (a *asking) readSide(where input, text string) (tree *expr.Node, notes []string, err error) {
	parsed, err := a.reader.Open(text)
	if err != nil {
		return nil, nil, a.inputError(where, err)
	}
	return parsed.Tree, append(parsed.Notes, question.MisreadFields(parsed.Tree)...), nil
}

func sidesOf(steps []equiv.Step) []side {
	sides := make([]side, len(steps))
	for i, s := range steps {
		sides[i] = side{explained(s.Dialect, s.Outcome, s.Reason, s.Basis), s.Expression, sidesOf(s.Parts)}
		for j, part := range s.Parts {
			sides[i].Parts[j].Expression = display.Shorten(view.WithoutRecord(part.Expression), shownColumns)
		}
	}
	return sides
}
