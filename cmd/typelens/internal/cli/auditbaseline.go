package cli

import (
	"slices"

	"github.com/typelens/typelens/conformance/audit"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/records"
)

// baseline is a tree of accepted findings: by kind, then by query, and then by each step of the path.
type baseline struct {
	next  map[records.Step]*baseline
	ranks []int // Those of the findings that end here.
}

func baselineSteps(f audit.Finding) []records.Step {
	path, err := records.ParsePath(f.Path)
	if err != nil || f.Path == "" {
		return []records.Step{{Key: string(f.Kind) + " " + f.Path}} // It matches only itself.
	}
	return append([]records.Step{{Key: string(f.Kind)}, {Key: path.Query}}, path.Steps...)
}

// baselineOf reads a list of findings from a report in JSON. It returns nil if the report has no such list.
func baselineOf(report core.Value, list string) *baseline {
	findings, _ := report.Field(list)
	if findings.Kind() != core.KindArray {
		return nil
	}
	root := &baseline{next: map[records.Step]*baseline{}}
	for finding := range findings.Items() {
		kind, _ := finding.Field("kind")
		path, _ := finding.Field("path")
		if kind.Kind() != core.KindString || path.Kind() != core.KindString {
			return nil
		}
		b := root
		for _, step := range baselineSteps(audit.Finding{Kind: audit.Kind(kind.Text()), Path: path.Text()}) {
			if b.next[step] == nil {
				b.next[step] = &baseline{next: map[records.Step]*baseline{}}
			}
			b = b.next[step]
		}
		severity, _ := finding.Field("severity")
		b.ranks = append(b.ranks, rank(audit.Severity(severity.Text())))
	}
	return root
}

// has reports whether a finding at least as severe is at some steps from b. A * in the baseline matches
// any key. With starMatchesKey so does one among the steps, since runs can differ on which keys are data.
func (b *baseline) has(steps []records.Step, severity audit.Severity, starMatchesKey bool) bool {
	switch {
	case b == nil:
		return false
	case len(steps) == 0:
		return b.ranks != nil && slices.Min(b.ranks) <= rank(severity)
	}
	hasRest := func(step records.Step) bool { return b.next[step].has(steps[1:], severity, starMatchesKey) }
	if steps[0].Kind == records.EveryMember && starMatchesKey {
		for step := range b.next {
			if step.Kind == records.ByKey && hasRest(step) {
				return true
			}
		}
	}
	return hasRest(steps[0]) || (steps[0].Kind == records.ByKey && hasRest(records.Step{Kind: records.EveryMember}))
}
