package dialects

import "github.com/typelens/typelens/core/expr"

// special is a node that [Semantics.Special] is offered each time that it runs.
type special struct {
	dialect        *Dialect
	node           *expr.Node
	usual          step
	hasOwnOperands bool // Whether usual's operands are the node's.
}

func (*special) takes(int) bool { return true }

func (f *frame) runSpecial(s *special) Outcome {
	shared := *f // The callback's frame is on the heap, so that no other has to be.
	o, taken := s.dialect.sem.Special(s.node, s.evaluator(&shared))
	f.budget, f.choice = shared.budget, shared.choice
	if taken {
		return o
	}
	return f.run(&s.usual)
}

// evaluator runs the node's operands as they were compiled, and compiles any other tree that it is given.
func (s *special) evaluator(f *frame) func(*expr.Node) Outcome {
	var compiled map[*expr.Node]*step
	return func(n *expr.Node) Outcome {
		if compiled == nil && s.hasOwnOperands {
			compiled = map[*expr.Node]*step{}
			for i := range s.usual.operands {
				compiled[s.node.Arg(i)] = &s.usual.operands[i]
			}
		}
		if operand := compiled[n]; operand != nil {
			return f.run(operand)
		}
		other, inner := compiler{code: code{dialect: s.dialect}}, frame{budget: f.budget, explaining: f.explaining}
		other.root = other.node(n)
		o := other.runOn(&inner, f.record)
		f.budget = inner.budget
		return o
	}
}
