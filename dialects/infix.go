package dialects

import (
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

// logical returns And, Or or Coalesce, in which a language has a say in what becomes of the right operand.
func (s *Semantics) logical(op expr.Op, both Binary) *infix {
	l := &infix{op: op, both: both, shortCircuit: s.ShortCircuit}
	if eager := s.Eager; eager != nil && !s.inherited.staleEager[op] {
		l.rightFailed = func(left core.Value, failure Outcome) Outcome {
			return Outcome{Rule: failure.Rule.after(eager(op, left))}
		}
	}
	if s.ShortCircuit != nil && s.inherited.staleShortCircuit[op] {
		l.demoteShortCircuit()
	}
	return l
}

// demoteShortCircuit is for one that was written for an operation since replaced. The new operation
// gives every answer. The short circuit only excuses a right operand that fails, where the two agree.
func (l *infix) demoteShortCircuit() {
	shortCircuit, usual := l.shortCircuit, *l
	l.shortCircuit = nil
	l.rightFailed = func(left core.Value, failure Outcome) Outcome {
		early, decided := shortCircuit(l.op, left)
		answer := l.both(left, core.Bool(true))
		if decided && early.Same(answer) && early.Same(l.both(left, core.Bool(false))) {
			return answer
		}
		return usual.failure(left, failure)
	}
}
