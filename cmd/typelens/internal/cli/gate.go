package cli

import (
	"errors"

	"github.com/typelens/typelens/internal/unexamined"
)

// gate is set by a run whose exit status is a verdict. It reports whether such a finding would fail the run.
type gate func(unexamined.Finding) bool

// consult settles a run's result by what it did not examine. That keeps a gate from passing, and is else a warning.
func (s *invocation) consult(log *unexamined.Log, verdict error) error {
	if verdict != nil && !errors.Is(verdict, errCheckFailed) {
		return verdict
	}
	for _, o := range log.Omissions() {
		hidesAnything := o.Hides == unexamined.Finding{}
		switch {
		case s.gate != nil && (o.BadInput || (verdict == nil && s.gate(o.Hides))):
			s.report(errors.New("the check cannot pass: " + o.What))
		case hidesAnything && verdict == nil: // Audit's own notes tell of the others.
			s.warn("warning: " + o.What)
		}
	}
	return verdict
}
