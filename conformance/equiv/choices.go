package equiv

import (
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/paths"
)

// spaces has the same names three times. A name's choices in each start
// with those in the one before, so a case of one is also a case of the next.
type spaces struct {
	basic search.Space // The suite's values, and the constants with their neighbours.
	short search.Space // Also the further values that a name's uses call for.
	whole search.Space // Also long strings and arrays.
}

// wrongParents are what a path may meet in place of its container, beside null and absence.
var wrongParents = listOf(`[false, 1, "a", [], {}]`)

// addChoices gives the spaces a name with the values that it ranges over, the plainest first.
func (s *survey) addChoices(to *spaces, position int) {
	n := s.names[position]
	list := choices{Name: n.Name, positions: map[string]int{}}
	s.addShapes(&list, position)
	if n.IsRead || n.Node.Op() == expr.Parameter {
		for _, v := range conformance.Values() {
			list.add(v.Node)
		}
	}
	var met topic
	if n.IsRead {
		s.gather(&met, position)
		met.take(&s.common)
		met.addTo(&list)
	}
	to.basic = append(to.basic, list.Name)

	if !n.IsRead && n.Parent != paths.NoParent {
		list.addAll(slices.Collect(wrongParents.Items()))
	}
	isLone := !slices.ContainsFunc(s.names, func(other *name) bool { return other != n && other.topic == n.topic })
	list.addAll(met.further(isLone))
	for _, text := range met.times() {
		list.add(expr.NewLiteral(text))
		list.add(expr.New(expr.Datetime, expr.NewLiteral(text)))
	}
	short, long := met.lengths()
	for _, length := range short {
		list.addAll(append(varied(length), met.padded(length)...))
	}
	to.short = append(to.short, list.Name)

	for _, length := range long {
		list.addAll(slices.Concat(uniform(length), varied(length), met.padded(length)))
	}
	to.whole = append(to.whole, list.Name)
}

// gather gives a topic all that a name meets, and all that its parts do.
func (s *survey) gather(met *topic, position int) {
	if own := s.names[position].topic; own != nil {
		met.take(own)
	}
	for i, part := range s.names {
		if part.Parent != position {
			continue
		}
		s.gather(met, i)
		if part.Key.Kind() == core.KindInt {
			met.uses |= usesItems
		} else {
			met.keys = append(met.keys, part.Key)
		}
	}
}

// addShapes lets a name be absent or null if it is a part, and hold the parts that it has.
func (s *survey) addShapes(list *choices, position int) {
	if list.Key.Kind() == core.KindString { // An item is absent where its array is empty, or is none.
		list.Choices = append(list.Choices, search.Absent())
	}
	if list.Parent != paths.NoParent {
		list.add(expr.NewLiteral(core.Null()))
	}
	for _, part := range s.names {
		isHeld := func(c search.Choice) bool { return c.Holds(part.Key) }
		if part.Parent != position || slices.ContainsFunc(list.Choices, isHeld) {
			continue
		}
		list.Choices = append(list.Choices, search.Holding(part.Key))
		if part.Key.Kind() == core.KindInt {
			list.add(expr.NewLiteral(core.Array()))
		} else { // It is empty where its parts are absent.
			list.positions[core.Object().String()] = len(list.Choices) - 1
		}
	}
}

// choices gives a name each of its values once.
type choices struct {
	search.Name
	positions map[string]int
}

// add returns the position of a value, and false if the name cannot have it.
func (c *choices) add(n *expr.Node) (int, bool) {
	if !c.Accepts(n) {
		return 0, false
	}
	text := n.String()
	if _, known := c.positions[text]; !known {
		c.positions[text] = len(c.Choices)
		c.Choices = append(c.Choices, search.Is(n))
	}
	return c.positions[text], true
}

func (c *choices) addAll(values []core.Value) {
	for _, v := range values {
		c.add(expr.NewLiteral(v))
	}
}

// favour adds a value, and makes it more likely in a sample.
func (c *choices) favour(n *expr.Node) {
	if position, added := c.add(n); added {
		c.Likely = append(c.Likely, position)
	}
}
