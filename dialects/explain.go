package dialects

import (
	"strings"

	"github.com/typelens/typelens/core"
)

// explained adds to an outcome's reason what is notable about its operands. The zero Outcome stands for no operand.
func (f *frame) explained(o, first, second Outcome) Outcome {
	if f.explaining {
		o.Rule = o.Rule.noting(first.Rule, second.Rule)
	}
	return o
}

// moreNotable picks the one of two operands to pass to explained, for an operation that has many.
func (f *frame) moreNotable(first, second Outcome) Outcome {
	if f.explaining && noteOf(first.Rule, second.Rule) == second.Rule {
		return second
	}
	return first
}

func (r *Rule) noting(first, second *Rule) *Rule { return r.after(noteOf(first, second)) }

// noteOf returns the rule that an operation on two outcomes must mention, or nil.
// A choice of ours comes first, as whatever rests on one is ours too.
func noteOf(first, second *Rule) *Rule {
	switch {
	case first.restsOn() != nil:
		return first.restsOn()
	case second.restsOn() != nil:
		return second.restsOn()
	case first != nil && first.Notable:
		return first
	case second != nil && second.Notable:
		return second
	}
	return nil
}

// restsOn returns the choice of ours behind an outcome that r decided, or nil.
func (r *Rule) restsOn() *Rule {
	switch {
	case r == nil || r.Basis != FromChoice:
		return nil
	case r.choice != nil:
		return r.choice
	}
	return r
}

// after returns r with the note's sentence before its own, unless it has that already.
func (r *Rule) after(note *Rule) *Rule {
	if r == nil || note == nil || r.Status == Unsupported || strings.Contains(r.Reason, note.Reason) {
		return r
	}
	both := *r
	both.Reason, both.Notable = note.Reason+". "+r.Reason, false
	if choice := note.restsOn(); choice != nil {
		both.Basis, both.choice = FromChoice, choice
	}
	return &both
}

// explainFilter gives the reason for a filter's test of a condition. That
// of a computed boolean says it all. Any other value needs the test's as well.
func explainFilter(test, condition Outcome, isComputed bool, earlier *Rule) Outcome {
	switch {
	case !isComputed:
		test.Rule = test.Rule.noting(condition.Rule, nil)
	case condition.Value.Kind() == core.KindBool && test.Same(condition):
		test.Rule = condition.Rule
	default:
		test.Rule = test.Rule.after(condition.Rule)
	}
	test.Rule = test.Rule.after(earlier.restsOn())
	return test
}

// caveat is the step of a [Plan]'s Caveat.
type caveat struct{ rule *Rule }

func (caveat) takes(operands int) bool { return operands == 1 }

func (c caveat) join(o Outcome) Outcome {
	if o.Status() == Refused {
		o.Rule = o.Rule.after(c.rule)
	}
	return o
}
