// Package search evaluates open expressions on every combination of values for their names, or on
// a sample. Its callers judge the outcomes.
package search

import (
	"slices"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/simplicity"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/paths"
)

// Space lists the names that a search gives values to. A name comes after its parent.
type Space []Name

// Name is a parameter, the record, or a part of one of them, such as a field.
type Name struct {
	paths.Path
	Choices []Choice
}

// MaxLength is the longest string or array that a search starts from or makes.
const MaxLength = 1 << 17

// Parameter returns a parameter that has no parts.
func Parameter(name string, choices []Choice) Name {
	return Name{Path: paths.Path{Node: expr.NewParameter(name), Parent: paths.NoParent}, Choices: choices}
}

// Accepts reports whether the name can have a value. Only a parameter can have one that JSON lacks.
func (n Name) Accepts(value *expr.Node) bool {
	isJSON := value.Op() == expr.Literal && !value.Value().Has(core.HasBytes|core.HasNonFinite)
	return isJSON || n.Node.Op() == expr.Parameter
}

func (n Name) isRecord() bool { return n.Node.Op() == expr.Record }

// Leaves returns the positions of the names that have no parts.
func (s Space) Leaves() (leaves []int) {
	for i := range s {
		if !slices.ContainsFunc(s, func(part Name) bool { return part.Parent == i }) {
			leaves = append(leaves, i)
		}
	}
	return leaves
}

// Choice is one value that a name can have.
type Choice struct {
	Node *expr.Node // Nil if the name is absent.
	Open bool       // Node is an object or an array, which the name's parts are put into.
	cost int
}

// Is returns the choice of a closed expression.
func Is(n *expr.Node) Choice { return Choice{Node: n, cost: simplicity.Cost(n)} }

// Absent returns the choice to have no value.
func Absent() Choice { return Choice{} }

// Container returns the choice of an object that a name's parts are added to, or an array whose items they replace.
func Container(v core.Value) Choice {
	choice := Is(expr.NewLiteral(v))
	choice.Open = true
	return choice
}

// Holds reports whether c is a container that the part with that key goes into.
func (c Choice) Holds(key core.Value) bool {
	if !c.Open || key.Kind() == core.KindString {
		return c.Open && c.Node.Value().Kind() == core.KindObject
	}
	_, isPresent := paths.Position(c.Node.Value(), key)
	return isPresent
}

// Cost is low for a simple value.
func (c Choice) Cost() int { return c.cost }

// Case has the position of a choice for each name. It is 0 for a part whose parent is not its container.
type Case []int

func (s Space) choice(c Case, name int) Choice { return s[name].Choices[c[name]] }

// isReachable reports whether each of a name's ancestors is a container for it, so that its own choice counts.
func (s Space) isReachable(c Case, name int) bool {
	parent := s[name].Parent
	return parent == paths.NoParent || (s.choice(c, parent).Holds(s[name].Key) && s.isReachable(c, parent))
}

// value returns the value of a reachable name whose choice is a literal or is open.
func (s Space) value(c Case, name int) core.Value {
	choice := s.choice(c, name)
	if !choice.Open {
		return choice.Node.Value()
	}
	members := make([]core.Member, 0, 4)
	items := choice.Node.Value().AppendItems(nil)
	for part := name + 1; part < len(s); part++ {
		key := s[part].Key
		switch {
		case s[part].Parent != name || !choice.Holds(key) || s.choice(c, part).Node == nil:
		case key.Kind() == core.KindString:
			members = append(members, core.Member{Key: key.Text(), Value: s.value(c, part)})
		default:
			at, _ := paths.Position(choice.Node.Value(), key)
			items[at] = s.value(c, part)
		}
	}
	if items != nil {
		return core.Array(items...)
	}
	for key, value := range choice.Node.Value().Members() {
		members = append(members, core.Member{Key: key, Value: value})
	}
	return core.Object(members...)
}

// Input returns the record and the parameters of a case.
func (s Space) Input(c Case) (in ask.Input) {
	s.setInput(&in, c)
	return in
}

// setInput reuses the input's map, if it has one.
func (s Space) setInput(in *ask.Input, c Case) {
	for i := range c {
		switch name := &s[i]; {
		case name.isRecord():
			in.Record = s.value(c, i)
		case name.Parent == paths.NoParent:
			choice := s.choice(c, i)
			if choice.Open {
				choice.Node = expr.NewLiteral(s.value(c, i))
			}
			if in.Parameters == nil {
				in.Parameters = map[string]*expr.Node{}
			}
			in.Parameters[name.Node.Name()] = choice.Node
		}
	}
}

// Cost is low for a case whose values are simple.
func (s Space) Cost(c Case) (cost int) {
	for name := range c {
		if s.isReachable(c, name) {
			cost += s.choice(c, name).cost
		}
	}
	return cost
}

// Simplest keeps the simplest of the cases that it is offered. Its zero value has none.
type Simplest struct {
	Case Case
	cost int
}

// Offer reports whether the case is now the simplest. Of two that cost the same, the earlier choices win.
func (s *Simplest) Offer(space Space, c Case) bool {
	cost := space.Cost(c)
	if s.Case != nil && (cost > s.cost || (cost == s.cost && slices.Compare(c, s.Case) >= 0)) {
		return false
	}
	s.Case, s.cost = append(Case{}, c...), cost
	return true
}
