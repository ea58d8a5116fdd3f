package cli

import (
	"cmp"
	"errors"
	"slices"

	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/unexamined"
)

// gate is set by a run whose exit status is a verdict. It reports whether such a finding would fail the run.
type gate func(unexamined.Finding) bool

// failsOnAnything is the gate of a command that any difference fails.
func failsOnAnything(unexamined.Finding) bool { return true }

// omissions returns all that the run did not examine.
func (s *invocation) omissions() []unexamined.Omission {
	all := s.log.Omissions()
	found, whyNot := s.log.HasEvidence()
	if found || s.faults > 0 || (s.gate == nil && whyNot == "") { // An earlier fault is the reason, and says more.
		return all
	}
	nothing := unexamined.Omission{What: cmp.Or(whyNot, "nothing was examined"), BadInput: true}
	if len(all) == 1 && all[0].Harmless { // The only input is empty.
		all = nil
	}
	return append(all, nothing)
}

// isInconclusive reports whether the run is a gate whose results mean nothing, and so are not worth showing.
func (s *invocation) isInconclusive() bool {
	return s.gate != nil && slices.ContainsFunc(s.omissions(), func(o unexamined.Omission) bool { return o.BadInput })
}

const cannotPass = "the check cannot pass: "

// omissionMessages has an error for each omission that could have changed a gate's verdict, and else a warning.
func (s *invocation) omissionMessages() (errs, warnings []string) {
	for _, o := range s.omissions() {
		switch {
		case s.gate != nil && !o.Harmless && (o.BadInput || (!s.hasFailed && s.gate(o.Hides))):
			errs = append(errs, cannotPass+o.What)
		case o.Hides == unexamined.Finding{}: // Audit's own notes mention the others.
			warnings = append(warnings, "warning: "+o.What)
		}
	}
	return firstFew(errs), firstFew(warnings)
}

func firstFew(messages []string) []string {
	const shown = 10
	if messages = slices.Compact(messages); len(messages) <= shown {
		return messages
	}
	return append(messages[:shown], "and "+display.Count(len(messages)-shown)+" more like those")
}

// reportOmissions ends a run that came to a verdict. An error here makes its exit status 2.
func (s *invocation) reportOmissions() {
	errs, warnings := s.omissionMessages()
	for _, warning := range warnings {
		s.warn(warning)
	}
	for _, message := range errs {
		s.report(errors.New(message))
	}
}
