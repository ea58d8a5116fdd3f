package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/textin"
)

// auditGate decides whether an audit's findings fail it.
type auditGate struct {
	failOn       []string // Kinds, severities and "any".
	baselinePath string
	baseline     map[kindAtPath]int // The gravest rank of each.
}

type kindAtPath struct {
	kind audit.Kind
	path string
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

// settle checks the flags. One that was given with nothing in it, as by an unset variable, must not open the gate.
func (g *auditGate) settle(given func(flag string) bool) error {
	if given("baseline") && g.baselinePath == "" {
		return errors.New("--baseline is empty: expected a file that audit --format json wrote")
	}
	if len(g.failOn) == 0 && given("fail-on") {
		g.failOn = []string{""}
	}
	if len(g.failOn) == 0 && given("baseline") {
		g.failOn = []string{anyFinding}
	}
	for i, word := range g.failOn {
		g.failOn[i] = strings.ToLower(strings.TrimSpace(word))
		if !slices.Contains(failOnWords(), g.failOn[i]) {
			return fmt.Errorf("unknown kind %q for --fail-on: expected any, or some of %s; or high, medium or low",
				word, strings.Join(kindNames(), ", "))
		}
	}
	return nil
}

func (g *auditGate) isSet() bool { return len(g.failOn) > 0 }

// fails reports whether a finding is one that the gate was asked to stop. A severity includes the worse ones.
func (g *auditGate) fails(f audit.Finding) bool {
	reached := audit.Severities()[rank(f.Severity):]
	return slices.ContainsFunc(g.failOn, func(word string) bool {
		return word == anyFinding || audit.Kind(word) == f.Kind || slices.Contains(reached, audit.Severity(word))
	})
}

// rank is lower for a graver severity. A baseline's finding that has none stands for any.
func rank(severity audit.Severity) int { return slices.Index(audit.Severities(), severity) }

// knows reports whether the baseline has a finding's kind at its path, and at least as grave.
func (g *auditGate) knows(f audit.Finding) bool {
	known, has := g.baseline[kindAtPath{f.Kind, f.Path}]
	return has && known <= rank(f.Severity)
}

// verdict returns nil if the gate passes, given the findings that are not in the baseline.
func (g *auditGate) verdict(fresh, unasked []audit.Finding) error {
	if slices.ContainsFunc(fresh, g.fails) {
		return errCheckFailed
	}
	for _, f := range unasked {
		if g.fails(f) && !g.knows(f) {
			return fmt.Errorf("the check cannot pass: %s could not be asked about %s", f.Dialects[0], f.Kind)
		}
	}
	return nil
}

// nothingExamined says why a gate had no value to look at.
func nothingExamined(report *audit.Report, path string) error {
	reason := "the input has no records"
	switch {
	case report.Records > 0:
		reason = selectsNothing(path, report.Records)
	case report.Skipped > 0:
		reason = "no line is JSON (" + display.Counted(report.Skipped, "invalid line") + " skipped)"
	}
	return errors.New("no value was examined, so the check cannot pass: " + reason)
}

func (a *auditing) readBaseline(ctx context.Context) error {
	doc, err := a.readDocument(ctx, a.gate.baselinePath)
	if doc == nil {
		return err
	}
	a.gate.baseline = findingsIn(doc.Value())
	if a.gate.baseline == nil {
		return &textin.Error{Name: a.gate.baselinePath, Err: errors.New(
			`expected what audit --format json writes: an object whose "findings" each have a "kind" and a "path"`)}
	}
	return nil
}

// findingsIn returns those of a report in JSON, or nil if it is no such report.
func findingsIn(report core.Value) map[kindAtPath]int {
	findings, _ := report.Field("findings")
	if findings.Kind() != core.KindArray {
		return nil
	}
	found := map[kindAtPath]int{}
	for finding := range findings.Items() {
		kind, _ := finding.Field("kind")
		path, _ := finding.Field("path")
		if kind.Kind() != core.KindString || path.Kind() != core.KindString {
			return nil
		}
		severity, _ := finding.Field("severity")
		key, own := kindAtPath{audit.Kind(kind.Text()), path.Text()}, rank(audit.Severity(severity.Text()))
		if earlier, has := found[key]; !has || own < earlier {
			found[key] = own
		}
	}
	return found
}

// markedReport is a report whose findings say whether the baseline has them. It can be the next baseline.
type markedReport struct {
	Records  int             `json:"records"`
	Examined int             `json:"examined"`
	Findings []markedFinding `json:"findings"`
	*audit.Report
}

type markedFinding struct {
	audit.Finding
	Known bool `json:"known,omitempty"`
}

func (g *auditGate) marked(report *audit.Report) markedReport {
	findings := []markedFinding{}
	for _, f := range report.Findings {
		findings = append(findings, markedFinding{f, g.knows(f)})
	}
	return markedReport{report.Records, report.Examined, findings, report}
}
