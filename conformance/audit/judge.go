package audit

import (
	"cmp"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/shell"
)

// candidate is what may be a finding.
type candidate struct {
	kind     Kind
	severity Severity
	count    int
	examples []Example
	probes   []probe
}

// probe is one way in which a candidate can affect a dialect.
type probe struct {
	questions []string // Those whose answers show it, if any can.
	affects   func(d *dialect) bool
}

// unlike finds the dialects that can ask a question, and give it another outcome than the expected expression has.
func (j *judge) unlike(expected, question string) probe {
	return probe{[]string{question}, func(d *dialect) bool {
		answer := j.ask(d, question)
		return answer.CanAsk() && !answer.Same(j.ask(d, expected))
	}}
}

// isNot finds the dialects that can ask a test, and do not give the expected boolean. It does not go by
// their own true and false, which as literals may be numbers.
func (j *judge) isNot(expected bool, question string) probe {
	return probe{[]string{question}, func(d *dialect) bool {
		answer := j.ask(d, question)
		return answer.CanAsk() && !core.Identical(answer.Value, core.Bool(expected))
	}}
}

// onlyIf narrows p to the dialects that pass a test.
func (p probe) onlyIf(test func(*dialect) bool) probe {
	return probe{p.questions, func(d *dialect) bool { return test(d) && p.affects(d) }}
}

// unless narrows p to the dialects that none of the others finds.
func (p probe) unless(others ...probe) probe {
	return p.onlyIf(func(d *dialect) bool {
		return !slices.ContainsFunc(others, func(other probe) bool { return other.affects(d) })
	})
}

// verdict is a candidate that affects some dialects.
type verdict struct {
	candidate
	affected  []*dialect
	questions []string // Of the probes that found any.
}

func (j *judge) try(c candidate) verdict {
	v := verdict{candidate: c}
	for _, d := range j.dialects {
		d.unanswered = ""
	}
	for _, p := range c.probes {
		found := slices.DeleteFunc(slices.Clone(j.dialects), func(d *dialect) bool { return !p.affects(d) })
		v.affected = union(v.affected, found)
		if slices.ContainsFunc(found, func(d *dialect) bool { return d.isInCommand }) {
			v.questions = union(v.questions, p.questions)
		}
	}
	return v
}

// union returns a's items, and then those of b that are new.
func union[T comparable](a, b []T) []T {
	for _, item := range b {
		if !slices.Contains(a, item) {
			a = append(a, item)
		}
	}
	return a
}

// covers reports whether v affects every dialect that the other does.
func (v verdict) covers(other verdict) bool {
	return len(union(slices.Clone(v.affected), other.affected)) == len(v.affected)
}

// joined adds a later verdict of the same kind, which is no graver. The one that reaches further is shown first.
func (v verdict) joined(later verdict) verdict {
	first, second := v, later
	if !v.covers(later) {
		first, second = later, v
	}
	if !first.covers(second) {
		first.questions = union(first.questions, second.questions)
	}
	first.severity = v.severity
	first.count += second.count
	first.affected = union(first.affected, second.affected)
	first.examples = append(first.examples, second.examples[:min(len(second.examples), 2)]...)
	return first
}

func (j *judge) candidates(p *profile, f *field) []candidate {
	candidates := j.tallied(f)
	if f == p.others {
		return candidates
	}
	candidates = append(candidates, j.mixedTypes(f)...)
	if p.isRecord(f) {
		return candidates
	}
	return slices.Concat(candidates, j.unrepresentable(p, f), j.nullsAndAbsences(f))
}

// verdicts returns one for each kind that affects a dialect at f.
func (j *judge) verdicts(p *profile, f *field) (verdicts []verdict) {
	clear(j.trees)
	clear(j.answers)
	for _, c := range j.candidates(p, f) {
		v := j.try(c)
		j.noteUnasked(f, v)
		if v.affected == nil {
			continue
		}
		if same := slices.IndexFunc(verdicts, func(other verdict) bool { return other.kind == c.kind }); same >= 0 {
			verdicts[same] = verdicts[same].joined(v)
		} else {
			verdicts = append(verdicts, v)
		}
	}
	return verdicts
}

func (j *judge) finding(v verdict, path string) Finding {
	f := Finding{Kind: v.kind, Severity: v.severity, Path: path, Count: v.count, Examples: v.examples}
	for _, d := range j.dialects {
		if slices.Contains(v.affected, d) {
			f.Dialects = append(f.Dialects, d.name)
		}
	}
	if v.questions != nil {
		f.Command = shell.Extended(j.command, v.questions...)
	}
	return f
}

func (j *judge) findings(p *profile) []Finding {
	findings := []Finding{}
	for _, f := range p.fields {
		if !p.isSelected(f) {
			continue
		}
		for _, v := range j.verdicts(p, f) {
			findings = append(findings, j.finding(v, p.path(f)))
		}
	}
	severities, kinds := Severities(), Kinds()
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Or(
			cmp.Compare(slices.Index(severities, a.Severity), slices.Index(severities, b.Severity)),
			cmp.Compare(slices.Index(kinds, a.Kind), slices.Index(kinds, b.Kind)),
			cmp.Compare(b.Count, a.Count),
			cmp.Compare(a.Path, b.Path),
		)
	})
	return findings
}
