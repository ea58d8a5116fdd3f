package dialects

import "github.com/typelens/typelens/core"

// frame is the state of one run. It stays on the stack, so a run allocates only what its operations do.
type frame struct {
	few        [6]Outcome // The first inputs,
	more       []Outcome  // and the rest.
	record     core.Value
	dialect    *Dialect // Needed only for explaining.
	explaining bool     // Whether the outcome's rule is wanted. The value and the status are the same either way.
	// onlyChoices says that of the rules, all that is wanted is the first that typelens chose. No reason is built.
	onlyChoices bool
	choice      *Rule
	trace       []Outcome // Where observed steps record their outcomes.
	budget
}

// input returns the place of the i-th input, counted from 0.
func (f *frame) input(i int) *Outcome {
	if uint(i) < uint(len(f.few)) {
		return &f.few[i]
	}
	return &f.more[i-len(f.few)]
}

// run evaluates operands from left to right, and stops at the first that is not a value.
func (f *frame) run(s *step) Outcome {
	operation, isInfix := s.operation.(*infix)
	if !isInfix {
		return f.runOther(s)
	}
	operands := (*[2]step)(s.operands)
	var a, b Outcome // Most operands are leaves, which need no call.
	if left := &operands[0]; left.operation == nil {
		a = f.leaf(left)
	} else {
		a = f.run(left)
	}
	if a.Status() != Answered {
		return a
	}
	if operation.shortCircuit != nil {
		if early, decided := operation.shortCircuit(operation.op, a.Value); decided {
			return f.explained(s, early, a, Outcome{})
		}
	}
	if right := &operands[1]; right.operation == nil {
		b = f.leaf(right)
	} else {
		b = f.run(right)
	}
	switch {
	case b.Status() != Answered:
		return operation.failure(a.Value, b)
	case f.explaining || !s.buildsNothing:
		return f.applyInFull(s, operation, a, b)
	case operation.compare != nil:
		return operation.compare(operation.op, a.Value, b.Value)
	}
	return operation.both(a.Value, b.Value)
}

// applyInFull is apart from run, so that run need not keep the operands once it has called the operation.
func (f *frame) applyInFull(s *step, operation *infix, a, b Outcome) Outcome {
	o := operation.both(a.Value, b.Value)
	if o.Value.Len() > 0 || f.isCancelled() { // Most results are booleans and numbers, which need no call.
		o = f.charged(s, o, a.Value, b.Value)
	}
	return f.explained(s, o, a, b)
}

func (f *frame) runOther(s *step) Outcome {
	switch operation := s.operation.(type) {
	case nil:
		return f.leaf(s)
	case Unary:
		x := f.run(&s.operands[0])
		if x.Status() != Answered {
			return x
		}
		return f.explained(s, f.charged(s, operation(x.Value), x.Value), x, Outcome{})
	case *amendment:
		var o Outcome
		if operand := &s.operands[0]; operand.operation == nil {
			o = f.leaf(operand)
		} else {
			o = f.run(operand)
		}
		if o.Status() == Answered && operation.then != nil {
			o = operation.then(o)
		}
		if operation.caveat != nil && o.Status() == Refused {
			o.Rule = o.Rule.after(operation.caveat)
		}
		return o
	case filter:
		return f.runFilter(operation, s.operands)
	case Ternary:
		return f.runTernary(operation, s)
	case Variadic:
		return f.runVariadic(operation, s)
	case Conditional:
		return f.runConditional(operation, s)
	case Stepwise:
		return f.runStepwise(operation, s)
	case observed:
		return f.runObserved(operation, &s.operands[0])
	case *container:
		return f.runContainer(operation, s)
	default:
		return f.runSpecial(s.operation.(*special))
	}
}

func (f *frame) leaf(s *step) Outcome {
	if s.input == 0 {
		return s.constant
	}
	return *f.input(int(s.input) - 1)
}

// runAll fills in values. It returns the first operand that is not a value, or else the one that is most worth a note.
func (f *frame) runAll(operands []step, values []core.Value) (noted Outcome) {
	for i := range operands {
		o := f.run(&operands[i])
		if o.Status() != Answered {
			return o
		}
		values[i], noted = o.Value, f.moreNotable(noted, o)
	}
	return noted
}

func (f *frame) runTernary(operation Ternary, s *step) Outcome {
	var values [3]core.Value
	noted := f.runAll(s.operands, values[:])
	if noted.Status() != Answered {
		return noted
	}
	return f.explained(s, f.charged(s, operation(values[0], values[1], values[2]), values[:]...), noted, Outcome{})
}

func (f *frame) runVariadic(operation Variadic, s *step) Outcome {
	values := make([]core.Value, len(s.operands))
	noted := f.runAll(s.operands, values)
	if noted.Status() != Answered {
		return noted
	}
	return f.explained(s, f.charged(s, operation(values), values...), noted, Outcome{})
}

func (f *frame) runStepwise(operation Stepwise, s *step) Outcome {
	values := make([]core.Value, len(s.operands))
	var noted [2]Outcome // The first operand, and one of the others.
	for i := 0; ; i++ {
		operand := f.run(&s.operands[i])
		if operand.Status() != Answered {
			return operand
		}
		values[i], noted[min(i, 1)] = operand.Value, f.moreNotable(noted[min(i, 1)], operand)
		if o, done := operation(values[:i+1]); done || i == len(values)-1 {
			return f.explained(s, f.charged(s, o, values...), noted[0], noted[1])
		}
	}
}

func (f *frame) runConditional(test Conditional, s *step) Outcome {
	operands := s.operands
	var passed Outcome
	for ; len(operands) >= 2; operands = operands[2:] {
		condition := f.run(&operands[0])
		if condition.Status() != Answered {
			return condition
		}
		passed = f.explained(s, test(condition.Value), condition, Outcome{Rule: passed.Rule.Choice()})
		if passed.Status() != Answered {
			return passed
		}
		if passed.Value.Bool() {
			operands = operands[1:]
			break
		}
	}
	if len(operands) == 0 {
		return Outcome{Rule: passed.Rule}
	}
	chosen := f.run(&operands[0])
	if chosen.Status() != Answered || passed.Rule == nil {
		return chosen
	}
	return f.explained(s, Outcome{chosen.Value, passed.Rule}, chosen, Outcome{})
}

// filter is keeps(...), by the language's test of one condition.
type filter Unary

func (filter) takes(int) bool { return true }

func (f *frame) runFilter(test filter, conditions []step) Outcome {
	kept := Outcome{Value: core.Bool(true)}
	for i := 0; i < len(conditions) && kept.Value.Bool(); i++ {
		condition := f.run(&conditions[i])
		if condition.Status() != Answered {
			return condition
		}
		earlier := kept.Rule
		kept = test(condition.Value)
		if f.onlyChoices {
			f.noteChoice(condition, kept)
		} else if f.explaining {
			kept = f.dialect.explainFilter(kept, condition, conditions[i].isComputed(), earlier)
		}
		if kept.Status() != Answered {
			return kept
		}
	}
	return Outcome{core.Bool(kept.Value.Bool()), kept.Rule}
}
