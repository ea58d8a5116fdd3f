package dialects

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// truth is an outcome, as far as a table of logic tells them apart.
type truth uint8

const (
	isFalse truth = iota
	isTrue
	isNull
	isOther // Any other value, or none.
	truths  // How many there are.
)

// standIns has an outcome for each truth.
var standIns = [truths]Outcome{
	isFalse: {Value: core.Bool(false)},
	isTrue:  {Value: core.Bool(true)},
	isNull:  {},
	isOther: {Rule: &Rule{Status: Refused}},
}

func truthOf(o Outcome) truth {
	switch {
	case o.Value.Kind() == core.KindBool:
		return truth(count(o.Value.Bool()))
	case o.Value.IsNull() && o.Status() == Answered:
		return isNull
	}
	return isOther
}

// logic is a filter, an && or an ||, with what the step itself gave for each truth of its operands.
// So it is a shortcut that is the same for every language. After isOther it gives isOther, as it cannot tell.
type logic struct {
	operands []step
	inner    [2]*logic // For each operand that is such a step too.
	gives    [truths][truths]truth
	settles  [truths]bool // Whether after that first operand there is no second to evaluate.
}

// tables returns nil for a language that does not hold false, true and null as they are, as it may never see them.
func (d *Dialect) tables(root step) *logic {
	for _, standIn := range standIns[:isOther] {
		if !d.loadQuickly(standIn.Value).Same(standIn) {
			return nil
		}
	}
	return tabulate(root)
}

// tabulate returns nil for any other step.
func tabulate(s step) *logic {
	_, isFilter := s.operation.(filter)
	joins, _ := s.operation.(*infix)
	isConnective := joins != nil && (joins.op == expr.And || joins.op == expr.Or)
	if (!isFilter && !isConnective) || len(s.operands) == 0 || len(s.operands) > 2 {
		return nil
	}
	l := &logic{operands: s.operands}
	for i, operand := range s.operands {
		l.inner[i] = tabulate(operand)
	}
	for a := range truths {
		l.settles[a] = true
		for b := range truths {
			second := Variadic(func([]core.Value) Outcome {
				l.settles[a] = false
				return standIns[b]
			})
			s.operands = []step{{constant: standIns[a]}, {operation: second}}[:len(l.operands)]
			l.gives[a][b] = truthOf(new(frame).run(&s))
		}
		l.gives[a][isOther] = isOther
	}
	if len(l.operands) == 1 && l.inner[0] != nil {
		return l.inner[0].followedBy(l)
	}
	return l
}

// followedBy makes l give what a step with one operand gives for its result.
func (l *logic) followedBy(next *logic) *logic {
	for a := range truths {
		for b := range truths {
			l.gives[a][b] = next.gives[l.gives[a][b]][0]
		}
	}
	return l
}

func (f *frame) decide(l *logic) truth {
	var a, b truth
	if l.inner[0] != nil {
		a = f.decide(l.inner[0])
	} else {
		a = truthOf(f.run(&l.operands[0]))
	}
	switch a %= truths; { // That saves a check of the bounds.
	case l.settles[a]:
	case l.inner[1] != nil:
		b = f.decide(l.inner[1])
	default:
		b = truthOf(f.run(&l.operands[1]))
	}
	return l.gives[a][b%truths]
}

// runRoot runs c once its inputs are in the frame. Where the tables cannot tell, it starts again without them.
func (c *code) runRoot(f *frame) Outcome {
	if c.logic != nil && !f.explaining {
		if decided := f.decide(c.logic); decided != isOther {
			return standIns[decided]
		}
	}
	return f.run(&c.root)
}
