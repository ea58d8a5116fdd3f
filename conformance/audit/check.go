package audit

import (
	"cmp"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/shell"
)

// candidate is a possible finding. It becomes one if some probe shows that it affects a dialect.
type candidate struct {
	category
	count    int
	examples []Example
	probes   []probe
}

// probe tests for one way in which a candidate can affect a dialect.
type probe struct {
	questions []string // Those whose answers show it, if any can.
	affects   func(d *dialect) bool
}

// differsFrom finds the dialects that support a question, and do not answer it as they do the expected expression.
func (c *checker) differsFrom(expected, question string) probe {
	return probe{[]string{question}, func(d *dialect) bool {
		answer := c.ask(d, question)
		return answer.CanAsk() && !answer.Same(c.ask(d, expected))
	}}
}

// isNot finds the dialects that support a test, and do not give the expected boolean. It does not use
// their own true and false, which as literals may be numbers.
func (c *checker) isNot(expected bool, question string) probe {
	return probe{[]string{question}, func(d *dialect) bool {
		answer := c.ask(d, question)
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

// result is a candidate with the dialects that it affects.
type result struct {
	candidate
	affected  []*dialect
	questions []string // Of the probes that found any.
}

func (c *checker) check(possible candidate) result {
	r := result{candidate: possible}
	for _, d := range c.dialects {
		d.unanswered = ""
	}
	for _, p := range possible.probes {
		found := slices.DeleteFunc(slices.Clone(c.dialects), func(d *dialect) bool { return !p.affects(d) })
		r.affected = union(r.affected, found)
		if slices.ContainsFunc(found, func(d *dialect) bool { return d.isInCommand }) {
			r.questions = union(r.questions, p.questions)
		}
	}
	return r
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

// covers reports whether r affects every dialect that the other does.
func (r result) covers(other result) bool {
	return len(union(slices.Clone(r.affected), other.affected)) == len(r.affected)
}

// joined adds a result of the same kind, which is no more severe. The one that affects more dialects is shown first.
func (r result) joined(later result) result {
	first, second := r, later
	if !r.covers(later) {
		first, second = later, r
	}
	if !first.covers(second) {
		first.questions = union(first.questions, second.questions)
	}
	first.category = r.category
	first.count += second.count
	first.affected = union(first.affected, second.affected)
	first.examples = append(first.examples, second.examples[:min(len(second.examples), 2)]...)
	return first
}

// results returns one for each kind that affects a dialect at f, and records what may have been missed there.
func (c *checker) results(f *field) (results []result) {
	candidates := slices.Concat(c.mixedTypes(f), c.unrepresentable(f), c.nullsAndAbsences(f), c.tallied(f))
	for _, possible := range candidates {
		r := c.check(possible)
		same := slices.IndexFunc(results, func(other result) bool { return other.kind == r.kind })
		c.omitUnanswered(f, r)
		switch {
		case r.affected == nil:
		case r.hiddenBy != noBound:
			if same < 0 { // Otherwise it has been found anyway.
				c.omit(f, r, string(r.kind)+" may be missed", string(r.hiddenBy)+", or accept this with --baseline")
			}
		case same >= 0:
			results[same] = results[same].joined(r)
		default:
			results = append(results, r)
		}
	}
	return results
}

func (c *checker) finding(f *field, r result) Finding {
	path := c.profile.path(f)
	found := Finding{Kind: r.kind, Severity: r.severity(), Path: path, Count: r.count, Examples: r.examples}
	for _, d := range c.dialects {
		if slices.Contains(r.affected, d) {
			found.Dialects = append(found.Dialects, d.name)
		}
	}
	if r.questions != nil {
		found.Command = shell.Extended(c.command, r.questions...)
	}
	return found
}

func (c *checker) findings() []Finding {
	findings := []Finding{}
	for _, f := range c.profile.fields {
		if c.profile.isSelected(f) {
			for _, r := range c.results(f) {
				findings = append(findings, c.finding(f, r))
			}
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
