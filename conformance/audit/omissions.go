package audit

import (
	"slices"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/unexamined"
)

// bound is a limit on memory that can hide a finding.
type bound uint8

const (
	noBound bound = iota
	valueBound
	keyBound
	pathBound
)

var boundNames = map[bound]string{
	valueBound: "remembered values", keyBound: "the keys of one object", pathBound: "the number of paths",
}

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
	fields          []*field
}

// omit records that a candidate could be neither confirmed nor ruled out. The detail is empty, or starts with a colon.
func (c *checker) omit(f *field, r result, summary, detail string) {
	path := c.profile.path(f)
	hides := unexamined.Finding{Kind: string(r.kind), Severity: string(r.severity()), Path: path}
	if f == c.profile.others {
		hides.Path = ""
	}
	unexamined.Note(c.ctx, unexamined.Omission{What: summary + " at " + shortPath(path) + detail, Hides: hides})

	at := slices.IndexFunc(c.omissions, func(o omission) bool { return o.summary == summary })
	if at < 0 {
		c.omissions = append(c.omissions, omission{summary, detail, []*field{f}})
	} else if fields := &c.omissions[at].fields; (*fields)[len(*fields)-1] != f {
		*fields = append(*fields, f)
	}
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
		c.omit(f, r, d.name+" could not be asked about "+string(r.kind), ": "+reason)
		if r.hiddenBy == noBound {
			c.unasked = append(c.unasked, c.finding(f, result{r.candidate, []*dialect{d}, []string{d.unanswered}}))
		}
	}
}
