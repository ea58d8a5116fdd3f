package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/internal/textin"
	"github.com/typelens/typelens/internal/unexamined"
)

// auditGate decides whether an audit's findings fail it.
type auditGate struct {
	failOn       []string // Kinds, severities and "any".
	baselinePath string
	baseline     *baseline
	unchecked    *baseline // The findings that the baseline's own run could have missed.
}

const anyFinding = "any"

func kindNames() (names []string) {
	for _, kind := range audit.Kinds() {
		names = append(names, string(kind))
	}
	return names
}

// failOnWords are all that --fail-on takes.
func failOnWords() []string {
	words := kindNames()
	for _, severity := range audit.Severities() {
		words = append(words, string(severity))
	}
	return append(words, anyFinding)
}

// setGate makes the run a gate if --fail-on or --baseline is given.
func (a *auditing) setGate(ctx context.Context) error {
	if len(a.failOn) == 0 && a.baselinePath != "" {
		a.failOn = []string{anyFinding}
	}
	for i, word := range a.failOn {
		a.failOn[i] = strings.ToLower(strings.TrimSpace(word))
		if !slices.Contains(failOnWords(), a.failOn[i]) {
			return fmt.Errorf("unknown kind %q for --fail-on: expected any, or some of %s; or high, medium or low",
				word, strings.Join(kindNames(), ", "))
		}
	}
	if len(a.failOn) > 0 {
		a.gate = a.couldFail
	}
	if a.baselinePath == "" {
		return nil
	}
	doc, err := a.readDocument(ctx, a.baselinePath)
	if err != nil {
		return err
	}
	a.baseline, a.unchecked = baselineOf(doc.Value(), "findings"), baselineOf(doc.Value(), "unchecked")
	if a.baseline == nil {
		return &textin.Error{Name: a.baselinePath, Err: errors.New(
			`expected what audit --format json writes: an object whose "findings" each have a "kind" and a "path"`)}
	}
	return nil
}

// fails reports whether a finding is one that the gate was asked to stop. A severity includes the worse ones.
func (g *auditGate) fails(f audit.Finding) bool {
	reached := audit.Severities()[rank(f.Severity):]
	return slices.ContainsFunc(g.failOn, func(word string) bool {
		return word == anyFinding || audit.Kind(word) == f.Kind || slices.Contains(reached, audit.Severity(word))
	})
}

// rank is lower for a more severe finding. A baseline's finding that has none stands for any.
func rank(severity audit.Severity) int { return slices.Index(audit.Severities(), severity) }

// inBaseline reports whether the baseline has a finding's kind at its path, and at least as severe.
func (g *auditGate) inBaseline(f audit.Finding) bool {
	return g.baseline.has(baselineSteps(f), f.Severity, true)
}

// couldFail reports whether any finding that fits a description would fail the run.
func (g *auditGate) couldFail(hidden unexamined.Finding) bool {
	fits := func(wanted, word string) bool { return wanted == "" || wanted == word }
	for _, kind := range audit.Kinds() {
		for _, severity := range audit.Severities() {
			f := audit.Finding{Kind: kind, Severity: severity, Path: hidden.Path}
			mayBeHidden := fits(hidden.Kind, string(kind)) && fits(hidden.Severity, string(severity))
			accepts := func(b *baseline) bool { return b.has(baselineSteps(f), severity, false) }
			if mayBeHidden && g.fails(f) && !accepts(g.baseline) && !accepts(g.unchecked) {
				return true
			}
		}
	}
	return false
}

// markedReport is a report whose findings say whether the baseline has them. It can be the next baseline.
type markedReport struct {
	Records  int             `json:"records"`
	Examined int             `json:"examined"`
	Findings []markedFinding `json:"findings"`
	*audit.Report
	Unchecked []unexamined.Finding `json:"unchecked,omitempty"` // What a limit or an adapter could have hidden.
}

type markedFinding struct {
	audit.Finding
	Known bool `json:"known,omitempty"`
}

func (a *auditing) marked(report *audit.Report) markedReport {
	findings := []markedFinding{}
	for _, f := range report.Findings {
		findings = append(findings, markedFinding{f, a.inBaseline(f)})
	}
	var unchecked []unexamined.Finding
	for _, o := range a.omissions() {
		if o.Hides.Kind != "" {
			unchecked = append(unchecked, o.Hides)
		}
	}
	return markedReport{report.Records, report.Examined, findings, report, unchecked}
}
