package dialects

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

var logicalOps = []expr.Op{expr.And, expr.Or, expr.Coalesce}

// logical is And, Or or Coalesce, where a language has a say in what becomes of the right operand.
type logical struct {
	op           expr.Op
	both         Binary
	shortCircuit func(op expr.Op, left core.Value) (Outcome, bool) // May be nil.
	rightFailed  func(left core.Value, failure Outcome) Outcome
}

func (*logical) takes(operands int) bool { return operands == 2 }

func (s *Semantics) logical(op expr.Op, both Binary) *logical {
	l := &logical{op: op, both: both, shortCircuit: s.ShortCircuit}
	l.rightFailed = func(_ core.Value, failure Outcome) Outcome { return failure }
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
func (l *logical) demoteShortCircuit() {
	shortCircuit, usual := l.shortCircuit, l.rightFailed
	l.shortCircuit = nil
	l.rightFailed = func(left core.Value, failure Outcome) Outcome {
		early, decided := shortCircuit(l.op, left)
		answer := l.both(left, core.Bool(true))
		if decided && early.Same(answer) && early.Same(l.both(left, core.Bool(false))) {
			return answer
		}
		return usual(left, failure)
	}
}

func (f *frame) runLogical(l *logical, operands []step) Outcome {
	left := f.run(&operands[0])
	if left.Status() != Answered {
		return left
	}
	if l.shortCircuit != nil {
		if early, decided := l.shortCircuit(l.op, left.Value); decided {
			return f.explained(early, left.Rule, nil)
		}
	}
	right := f.run(&operands[1])
	if right.Status() != Answered {
		return l.rightFailed(left.Value, right)
	}
	return f.explained(l.both(left.Value, right.Value), left.Rule, right.Rule)
}
