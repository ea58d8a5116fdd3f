package audit

import (
	"slices"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/unexamined"
)

// bound is a limit on memory that can hide a finding. Its text names the limit, and how to stay within it.
type bound string

const (
	noBound     bound = ""
	numberBound bound = "the limit is 100,000 remembered numbers, half of them at one path, and 200,000 more " +
		"where a pair is likely. Audit fewer records at a time"
	prefixBound bound = "the limit is 50,000 remembered prefixes of strings. Audit fewer records at a time"
	keyBound    bound = "the limit is 1,000 keys at one path. Name a key with --path"
	pathBound   bound = "the limit is 50,000 paths. Audit a part of the records with --path"
)

// mayMiss is how every bound reports what it could have hidden. That becomes a candidate
// with stand-in values, so it counts as an omission only if such a finding would affect some dialect.
func (p *profile) mayMiss(f *field, reached bound, hidden category) {
	hidden.hiddenBy = reached
	p.tally(f, hidden, func() []Example {
		a, b := "1", "1.0"
		switch {
		case hidden.kind == StringOrder:
			a, b = `"😀"`, `"～"`
		case hidden.kind == Collision && hidden.IsInt:
			a, b = "9007199254740992", "9007199254740993"
		case hidden.kind == Collision:
			a, b = "0.1", "0.10000000000000000001"
		}
		return []Example{{Value: a, literal: a}, {Value: b, literal: b}}
	})
}

// mayMissComparisons is for a path whose values did not all reach one field, and so were only checked one by one.
func (p *profile) mayMissComparisons(f *field, reached bound) {
	anyPair := conflicts(p.seenAnywhere, p.seenAnywhere&^isInt) // Not only pairs of ints, which fewer dialects confuse.
	for _, hidden := range append(anyPair, category{kind: MixedTypes}, category{kind: NullVsMissing}) {
		p.mayMiss(f, reached, hidden)
	}
}

// omission is one reason why findings of one kind may be missing, with the fields where it applies.
type omission struct {
	summary, detail string
	bound           bound
	fields          []*field
	hides           []unexamined.Finding
}

// omit records that a candidate could be neither confirmed nor ruled out.
func (c *checker) omit(f *field, r result, summary, detail string) {
	at := slices.IndexFunc(c.omissions, func(o omission) bool { return o.summary == summary && o.bound == r.hiddenBy })
	if at < 0 {
		at = len(c.omissions)
		c.omissions = append(c.omissions, omission{summary: summary, detail: detail, bound: r.hiddenBy})
	}
	hides := unexamined.Finding{Kind: string(r.kind), Severity: string(r.severity())}
	if f != c.profile.others {
		hides.Path = c.profile.path(f)
	}
	o := &c.omissions[at]
	o.fields, o.hides = append(o.fields, f), append(o.hides, hides)
}

// omitUnanswered records the dialects that a result may affect, but that answered "?" to a question about it.
func (c *checker) omitUnanswered(f *field, r result) {
	const questionColumns = 80
	for _, d := range c.dialects {
		if d.unanswered == "" || slices.Contains(r.affected, d) {
			continue
		}
		reason := `it answers "?" to ` + display.Shorten(d.unanswered, questionColumns)
		if answer := c.ask(d, d.unanswered); outcome.IsNotSent(answer) {
			reason = answer.Rule.Reason
		}
		c.omit(f, r, d.name+" could not be asked about "+string(r.kind), reason)
		if r.hiddenBy == noBound {
			c.unasked = append(c.unasked, c.finding(f, result{r.candidate, []*dialect{d}, []string{d.unanswered}}))
		}
	}
}
