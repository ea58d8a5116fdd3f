// Package search puts open expressions to dialects, for every choice of values for their names
// or for a sample. It is the one search behind laws and equiv, which judge the outcomes.
package search

import (
	"slices"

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
	Likely  []int // The choices that a sample favours. One that is listed twice is twice as likely.
}

// Choice is one value that a name can have.
type Choice struct {
	Node *expr.Node // Nil if the name is absent.
	Open bool       // Node is an empty object or array, which the name's parts fill.
	cost int
}

// Is returns the choice of a closed expression.
func Is(n *expr.Node) Choice { return Choice{Node: n, cost: simplicity.Cost(n)} }

// Absent returns the choice to have no value.
func Absent() Choice { return Choice{} }

// Holding returns the choice of a container that holds the parts with such a key.
func Holding(key core.Value) Choice {
	empty := core.Array()
	if key.Kind() == core.KindString {
		empty = core.Object()
	}
	return Choice{Node: expr.NewLiteral(empty), Open: true, cost: 2}
}

// Holds reports whether c is a container that the part with that key goes into.
func (c Choice) Holds(key core.Value) bool {
	return c.Open && (c.Node.Value().Kind() == core.KindObject) == (key.Kind() == core.KindString)
}

// Try has the position of a choice for each name. It is 0 for a part that has no place in its parent.
type Try []int

func (s Space) choice(try Try, name int) Choice { return s[name].Choices[try[name]] }

// hasPlace reports whether a name's own choice counts in a try.
func (s Space) hasPlace(try Try, name int) bool {
	parent := s[name].Parent
	return parent == paths.NoParent || (s.choice(try, parent).Holds(s[name].Key) && s.hasPlace(try, parent))
}

// Outline returns what a name is in a try, with an open container left empty. It is nil if the name is absent.
func (s Space) Outline(try Try, name int) *expr.Node {
	if s.hasPlace(try, name) {
		return s.choice(try, name).Node
	}
	parent := s.Outline(try, s[name].Parent)
	if parent == nil {
		return nil
	}
	whole, key := parent.Value(), s[name].Key
	if key.Kind() == core.KindString {
		if part, found := whole.Field(key.Text()); found {
			return expr.NewLiteral(part)
		}
	} else if whole.Kind() == core.KindArray && int(key.Int()) < whole.Len() {
		return expr.NewLiteral(whole.Item(int(key.Int())))
	}
	return nil
}

// data returns the value of a name that has a place, and is a literal or open.
func (s Space) data(try Try, name int) core.Value {
	choice := s.choice(try, name)
	if !choice.Open {
		return choice.Node.Value()
	}
	members := make([]core.Member, 0, 4)
	var items []core.Value
	for part := name + 1; part < len(s); part++ {
		key := s[part].Key
		switch {
		case s[part].Parent != name || !choice.Holds(key) || s.choice(try, part).Node == nil:
		case key.Kind() == core.KindString:
			members = append(members, core.Member{Key: key.Text(), Value: s.data(try, part)})
		default:
			nulls := make([]core.Value, max(int(key.Int())+1-len(items), 0))
			items = append(items, nulls...)
			items[key.Int()] = s.data(try, part)
		}
	}
	if items != nil {
		return core.Array(items...)
	}
	return core.Object(members...)
}

func (n Name) isRecord() bool { return n.Node.Op() == expr.Record }

func (s Space) record(try Try) core.Value { return s.data(try, slices.IndexFunc(s, Name.isRecord)) }

// Close returns a tree as a closed question: with the try's parameters bound, and on its record.
func (s Space) Close(tree *expr.Node, try Try) *expr.Node {
	parameters := make(map[string]*expr.Node, 4)
	for name := range try {
		if s[name].Node.Op() != expr.Parameter {
			continue
		}
		choice := s.choice(try, name)
		if choice.Open {
			choice.Node = expr.NewLiteral(s.data(try, name))
		}
		parameters[s[name].Node.Name()] = choice.Node
	}
	tree = tree.Bind(parameters)
	if !tree.ReadsRecord() {
		return tree
	}
	return expr.NewWith(tree, expr.NewLiteral(s.record(try)))
}

// Cost is low for a try whose values are everyday ones.
func (s Space) Cost(try Try) (cost int) {
	for name := range try {
		if s.hasPlace(try, name) {
			cost += s.choice(try, name).cost
		}
	}
	return cost
}

// Simplest keeps the simplest of the tries that it is offered. Its zero value has none.
type Simplest struct {
	Try  Try
	cost int
}

// Offer reports whether the try is now the simplest. Of two that cost the same, the earlier choices win.
func (s *Simplest) Offer(space Space, try Try) bool {
	cost := space.Cost(try)
	if s.Try != nil && (cost > s.cost || (cost == s.cost && slices.Compare(try, s.Try) >= 0)) {
		return false
	}
	s.Try, s.cost = append(Try{}, try...), cost
	return true
}

// Parameter returns a parameter that has no parts.
func Parameter(name string, choices []Choice) Name {
	return Name{Path: paths.Path{Node: expr.NewParameter(name), Parent: paths.NoParent}, Choices: choices}
}
