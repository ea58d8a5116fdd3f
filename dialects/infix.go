package dialects

import (
	"slices"
	"sync"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// infix is a compiled operation on two operands. Most steps are one, so run reaches it with no dispatch.
type infix struct {
	op   expr.Op
	both Binary
	// Any of these may be nil.
	compare      func(op expr.Op, a, b core.Value) Outcome // In the place of both.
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
func (s *Semantics) logical(op expr.Op, both Binary) *infix {
	l := &infix{op: op, both: both, shortCircuit: s.ShortCircuit}
	if s.ShortCircuit != nil && len(s.versions) > 0 {
		l.shortCircuit = s.checkedShortCircuit(op)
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
		isOutdated := func(v version) bool {
			return v.eager != nil && v.eager(op, left) == note && s.logicDiffers(v, op, left)
		}
		if note == nil || slices.ContainsFunc(s.versions, isOutdated) {
			return failure
		}
		return Outcome{Rule: failure.Rule.after(note)}
	}
	return l
}

// checkedShortCircuit does not decide where ShortCircuit answers for an operation that has since been replaced.
func (s *Semantics) checkedShortCircuit(op expr.Op) func(expr.Op, core.Value) (Outcome, bool) {
	isOutdated := func(left core.Value) bool {
		return slices.ContainsFunc(s.versions, func(v version) bool {
			if v.shortCircuit == nil {
				return false
			}
			now, _ := s.ShortCircuit(op, left)
			then, decided := v.shortCircuit(op, left)
			return decided && sameWithRule(now, then) && s.logicDiffers(v, op, left)
		})
	}
	forBools := sync.OnceValue(func() [2]bool { // Most left operands are booleans, so those are checked once.
		return [...]bool{isOutdated(core.Bool(false)), isOutdated(core.Bool(true))}
	})
	return func(_ expr.Op, left core.Value) (Outcome, bool) {
		early, decided := s.ShortCircuit(op, left)
		if left.Kind() == core.KindBool {
			return early, decided && !forBools()[count(left.Bool())]
		}
		return early, decided && !isOutdated(left)
	}
}
