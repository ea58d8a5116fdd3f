// Package view has what the command and the playground show in the same way.
package view

import (
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// Names returns the dialects' names.
func Names[D dialects.Answerer](list []D) (names []string) {
	for _, d := range list {
		names = append(names, d.Info().Name)
	}
	return names
}

// DecidingSteps returns each dialect's deciding step in a trace.
// That is nil if the dialects do not disagree, or if this one cannot express the question.
func DecidingSteps(trace []conformance.Row) []*expr.Node {
	if len(trace) == 0 {
		return nil
	}
	whole := trace[len(trace)-1]
	steps, disagree := make([]*expr.Node, len(whole.Results)), whole.Verdict() == conformance.Disagree
	for i, result := range whole.Results {
		if disagree && result.CanAsk() {
			steps[i] = conformance.CauseIn(trace, i).Tree
		}
	}
	return steps
}

// WithoutRecord returns the text of a step without its record, which is the same at every step.
func WithoutRecord(step string) string {
	tree, err := expr.Parse(step)
	if err != nil {
		return step
	}
	body, _, _ := tree.Body()
	return body.String()
}
