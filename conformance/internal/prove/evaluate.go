package prove

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"strconv"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/classes"
	"github.com/typelens/typelens/conformance/internal/diagram"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/paths"
)

// evaluation makes the diagram of one term. Its leaves are positions in states.
type evaluation struct {
	*Proof
	classes.Term

	states    []state
	positions map[stateKey]int
	reads     []diagram.Node // The diagram of each path.
	parts     []diagram.Node // And of each part, whether it is skipped or not.
}

// state is the outcome of a part.
type state struct {
	outcome  dialects.Outcome
	obstacle int // A position in the proof's obstacles.
}

const (
	none         = -1
	firstWaiting = maxWork // There are fewer states than this, as each takes work.
)

// stateKey is the same for two outcomes that no operation can tell apart.
type stateKey struct {
	status   dialects.Status
	kind     core.Kind
	number   uint64
	text     string
	opaque   core.Opaque
	obstacle int
}

var (
	emptyRecord = expr.NewLiteral(core.Object())
	failure     = &dialects.Rule{Status: dialects.Refused}
)

func (p *Proof) newEvaluation(term classes.Term) *evaluation {
	e := &evaluation{Proof: p, Term: term, positions: map[stateKey]int{}}
	e.stateOf(dialects.Outcome{}, 0) // For a store that has stopped.
	return e
}

// whole is the term's diagram. A value that the language has no type for makes it unsupported, even if it is skipped.
func (e *evaluation) whole() diagram.Node {
	whole := e.diagramOf(e.Dialect.Parts(e.Tree), nil)
	for _, read := range e.reads {
		lacked := e.store.Map(read, func(i int) int {
			if e.states[i].outcome.CanAsk() {
				return 0
			}
			return i
		})
		whole = e.store.Combine(lacked, whole, func(first, second int) int { return cmp.Or(first, second) })
	}
	if e.Guarantees.SkipsByLiterals && e.Tree.Parameters() != nil {
		for _, part := range e.parts {
			whole = e.store.Combine(whole, part, e.withRiskOf)
		}
	}
	return e.store.Map(whole, func(i int) int {
		s := e.states[i]
		return e.stateOf(s.outcome, cmp.Or(s.obstacle, e.outputObstacle(s.outcome.Value)))
	})
}

// diagramOf takes the diagrams of any nodes that are given.
func (e *evaluation) diagramOf(part dialects.Part, given map[*expr.Node]diagram.Node) diagram.Node {
	n, isGiven := given[part.Node]
	if isGiven {
		return n
	}
	if part.Node != nil && e.Position(part.Node) != classes.NoName {
		read := e.read(part)
		e.reads = append(e.reads, read)
		n = e.store.Combine(read, e.obstaclesAt(part.Node), func(i, obstacle int) int {
			return e.stateOf(e.states[i].outcome, obstacle)
		})
	} else if items := e.namesInList(part.Node); items != nil && given == nil {
		n = e.membership(part, items)
	} else {
		n = e.apply(part, given)
	}
	e.parts = append(e.parts, n)
	return n
}

// waiting is a part that has been given some of its operands, and asks for another.
type waiting struct {
	operands []dialects.Outcome
	obstacle int
	needs    int
}

// apply gives a part its operands one by one, and only where it asks for them.
func (e *evaluation) apply(part dialects.Part, given map[*expr.Node]diagram.Node) diagram.Node {
	var waits []waiting // In the diagrams on the way, these are the leaves from firstWaiting on.
	advance := func(w waiting) int {
		o, needs := e.run(part, w.operands)
		if needs == none {
			return e.stateOf(o, w.obstacle)
		}
		e.store.Spend(runWork * len(w.operands)) // They are kept.
		waits = append(waits, waiting{w.operands, w.obstacle, needs})
		return firstWaiting + len(waits) - 1
	}
	n := diagram.Leaf(advance(waiting{}))
	for i, operand := range part.Operands {
		n = e.store.Combine(n, e.diagramOf(operand, given), func(soFar, next int) int {
			if soFar < firstWaiting || waits[soFar-firstWaiting].needs != i {
				return soFar
			}
			w, operands := waits[soFar-firstWaiting], make([]dialects.Outcome, i+1)
			copy(operands, w.operands)
			operands[i] = e.states[next].outcome
			return advance(waiting{operands: operands, obstacle: cmp.Or(w.obstacle, e.states[next].obstacle)})
		})
	}
	return n
}

// run runs a part on its first operands. It returns the outcome, or else the operand that it needs next.
func (e *evaluation) run(part dialects.Part, operands []dialects.Outcome) (o dialects.Outcome, needs int) {
	work := runWork + len(operands)
	if part.Node != nil && part.Node.Op() == expr.In {
		work += part.Node.Arg(1).Value().Len()
	}
	e.store.Spend(work)
	needs = none
	o = part.Run(emptyRecord, func(i int) dialects.Outcome {
		if i < len(operands) {
			return operands[i]
		}
		needs = i
		return failure.Refuses()
	})
	return o, needs
}

// read is the diagram of a path. It tests each name from the root on, for as long as that holds the next.
func (e *evaluation) read(part dialects.Part) diagram.Node {
	var chain []int
	for name := e.Position(part.Node); name != paths.NoParent; name = e.Space[name].Parent {
		chain = append(chain, name)
	}
	slices.Reverse(chain)
	c, work := make(search.Case, len(e.Space)), runWork*len(chain)+len(e.Space)
	var from func(chain []int) diagram.Node
	from = func(chain []int) diagram.Node {
		name := chain[0]
		defer func() { c[name] = 0 }()
		return e.store.Branch(name, func(choice int) diagram.Node {
			c[name] = choice
			chosen := e.Space[name].Choices[choice]
			if len(chain) > 1 && chosen.Holds(e.Space[chain[1]].Key) {
				return from(chain[1:])
			}
			e.store.Spend(work)
			o := runOn(part, e.Space.Input(c))
			if o.Rule.Choice() != nil && e.isLeftOut(name, choice) {
				e.omitted[[2]int{name, choice}], o = true, dialects.Outcome{}
			}
			return diagram.Leaf(e.stateOf(o, 0))
		})
	}
	return from(chain)
}

// isLeftOut reports whether a proof leaves out a value that a dialect reads by a choice of typelens's.
// It keeps one that stands for others, and one that the expressions name.
func (e *evaluation) isLeftOut(name, choice int) bool {
	class := e.Class(classes.Source{Name: name}, choice)
	isSample := func(cut *expr.Node) bool { return core.Identical(cut.Value(), class.Value()) }
	return class.IsSingle && !slices.ContainsFunc(class.Cuts, isSample)
}

func runOn(part dialects.Part, in ask.Input) dialects.Outcome {
	root := expr.NewLiteral(in.Record)
	if part.Node != nil && part.Node.Op() == expr.Parameter {
		root = in.Parameters[part.Node.Name()]
	}
	return part.Run(root, func(i int) dialects.Outcome { return runOn(part.Operands[i], in) })
}

// stateOf returns the position of a state. It drops the rule, as no outcome depends on that of an operand.
func (e *evaluation) stateOf(o dialects.Outcome, obstacle int) int {
	e.Choice = cmp.Or(e.Choice, o.Rule.Choice())
	key, isShared := keyOf(o)
	key.obstacle = obstacle
	if position, isKnown := e.positions[key]; isKnown && isShared {
		return position
	}
	switch o.Status() {
	case dialects.Answered:
		o.Rule = nil
	case dialects.Refused:
		o.Rule = failure
	default:
	}
	e.store.Spend(stateWork)
	if isShared {
		e.positions[key] = len(e.states)
	}
	e.states = append(e.states, state{o, obstacle})
	return len(e.states) - 1
}

// keyOf returns false for a value that has no key, and so shares its state with no other.
func keyOf(o dialects.Outcome) (key stateKey, isShared bool) {
	v := o.Value
	key = stateKey{status: o.Status(), kind: v.Kind(), text: v.Text()}
	switch v.Kind() {
	case core.KindBool:
		key.text = strconv.FormatBool(v.Bool())
	case core.KindInt:
		key.number = uint64(v.Int())
	case core.KindFloat:
		key.number = math.Float64bits(v.Float())
	case core.KindArray, core.KindObject:
		key.text = v.String()
		return key, !v.Has(core.HasOpaque)
	case core.KindOpaque:
		if !reflect.ValueOf(v.Opaque()).Comparable() {
			return key, false
		}
		key.opaque = v.Opaque()
	default:
	}
	return key, true
}
