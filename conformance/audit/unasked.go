package audit

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/internal/display"
)

// unasked is a candidate that may affect an adapter: nothing shows that it does, but a question about it got "?".
type unasked struct {
	verdict // It has that one dialect, and that question.
	field   *field
	reason  string
}

// noteUnasked looks at the candidate that has just been tried.
func (j *judge) noteUnasked(f *field, v verdict) {
	const questionColumns = 80
	for _, d := range j.dialects {
		if d.unanswered == "" || slices.Contains(v.affected, d) {
			continue
		}
		reason := `it answers "?" to ` + display.Shorten(d.unanswered, questionColumns)
		if answer := j.answer(d, d.unanswered); outcome.IsNotSent(answer) {
			reason = answer.Rule.Reason
		}
		open := verdict{v.candidate, []*dialect{d}, []string{d.unanswered}}
		open.probes = nil
		j.unasked = append(j.unasked, unasked{open, f, reason})
	}
}

func (j *judge) unaskedFindings(p *profile) (findings []Finding) {
	for _, u := range j.unasked {
		findings = append(findings, j.finding(u.verdict, p.path(u.field)))
	}
	return findings
}

// unaskedNotes has one for each dialect and kind, with the first reason.
func (j *judge) unaskedNotes(p *profile) (notes []string) {
	for _, d := range j.dialects {
		for _, kind := range Kinds() {
			fields, reason := map[*field]bool{}, ""
			for _, u := range slices.Backward(j.unasked) {
				if u.kind == kind && u.affected[0] == d {
					fields[u.field], reason = true, u.reason
				}
			}
			if len(fields) > 0 {
				paths := p.somePaths(func(f *field) bool { return fields[f] })
				notes = append(notes, fmt.Sprintf("%s could not be asked about %s at %s: %s",
					d.name, kind, cmp.Or(paths, otherPaths), reason))
			}
		}
	}
	return notes
}
