package dialects

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// infix is a compiled operation on two operands. Most steps are one, so run reaches it with no dispatch.
type infix struct {
	op   expr.Op
	both Binary
	// Any of these may be nil.
	compare      func(op expr.Op, a, b core.Value) Outcome // What both calls, if that is all that it does.
	shortCircuit func(op expr.Op, left core.Value) (Outcome, bool)
	rightFailed  func(left core.Value, failure Outcome) Outcome
}

func (*infix) takes(operands int) bool { return operands == 2 }

func (l *infix) failure(left core.Value, right Outcome) Outcome {
	if l.rightFailed == nil {
		return right
	}
	return l.rightFailed(left, right)
}

var logicalOps = []expr.Op{expr.And, expr.Or, expr.Coalesce}

// logical returns And, Or or Coalesce, in which the language decides what becomes of the right operand.
// ShortCircuit and Eager are outdated where they answer as they did for an operation that has since been replaced.
func (s *Semantics) logical(op expr.Op, both Binary) *infix {
	l := &infix{op: op, both: both, shortCircuit: s.ShortCircuit}
	for _, v := range s.versions {
		if checked, isReplaced := l.shortCircuit, v.replacedBy(op, both); checked != nil && v.shortCircuit != nil {
			l.shortCircuit = func(op expr.Op, left core.Value) (Outcome, bool) {
				early, decided := checked(op, left)
				if !decided || !isReplaced(left) {
					return early, decided
				}
				then, decidedThen := v.shortCircuit(op, left)
				return early, !decidedThen || !sameWithRule(early, then)
			}
		}
	}
	l.rightFailed = func(left core.Value, failure Outcome) Outcome {
		if s.ShortCircuit != nil { // One that is outdated still excuses the failure, if the new operation agrees.
			early, decided := s.ShortCircuit(op, left)
			if decided && early.Same(both(left, core.Bool(true))) && early.Same(both(left, core.Bool(false))) {
				return both(left, core.Bool(true))
			}
		}
		if s.Eager == nil {
			return failure
		}
		note := s.Eager(op, left)
		isOutdated := func(v version) bool { return v.eager != nil && v.eager(op, left) == note && v.replaced[op] }
		if slices.ContainsFunc(s.versions, isOutdated) {
			return failure
		}
		return Outcome{Rule: failure.Rule.after(note)}
	}
	return l
}

// replacedBy returns a test of whether now differs from v's operation: on the samples, or on one more left operand.
func (v version) replacedBy(op expr.Op, now Binary) func(left core.Value) bool {
	then, _ := v.operations[op.String()].(Binary)
	replaced := v.replaced[op]
	return func(left core.Value) bool {
		needsCheck := then != nil && left.Kind() != core.KindBool // The samples have both booleans.
		return replaced || (needsCheck && !sameWithRule(now(left, left), then(left, left)))
	}
}
