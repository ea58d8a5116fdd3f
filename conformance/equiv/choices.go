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
func (f *nameFinder) addChoices(to *spaces, position int) {
	n := f.names[position]
	list := choices{Name: n.Name, positions: map[string]int{}}
	f.addShapes(&list, position)
	if n.IsRead || n.Node.Op() == expr.Parameter {
		for _, v := range conformance.Values() {
			list.add(v.Node)
		}
	}
	var hints hintSet
	if n.IsRead {
		f.gather(&hints, position)
		hints.take(&f.common)
		hints.addTo(&list)
	}
	to.basic = append(to.basic, list.Name)

	if !n.IsRead && n.Parent != paths.NoParent {
		list.addAll(slices.Collect(wrongParents.Items()))
	}
	isLone := !slices.ContainsFunc(f.names, func(other *name) bool { return other != n && other.hints == n.hints })
	list.addAll(hints.further(isLone))
	for _, text := range hints.times() {
		list.add(expr.NewLiteral(text))
		list.add(expr.New(expr.Datetime, expr.NewLiteral(text)))
	}
	short, long := hints.lengths()
	for _, length := range short {
		list.addAll(append(varied(length), hints.padded(length)...))
	}
	to.short = append(to.short, list.Name)

	for _, length := range long {
		list.addAll(slices.Concat(uniform(length), varied(length), hints.padded(length)))
	}
	to.whole = append(to.whole, list.Name)
}

// gather gives a hint set all that a name meets, and all that its parts do.
func (f *nameFinder) gather(hints *hintSet, position int) {
	if own := f.names[position].hints; own != nil {
		hints.take(own)
	}
	for i, part := range f.names {
		if part.Parent != position {
			continue
		}
		f.gather(hints, i)
		if part.Key.Kind() == core.KindInt {
			hints.uses |= usesItems
		} else {
			hints.keys = append(hints.keys, part.Key)
		}
	}
}

// addShapes lets a name be absent or null if it is a part, and hold the parts that it has.
func (f *nameFinder) addShapes(list *choices, position int) {
	if list.Key.Kind() == core.KindString { // An item is absent where its array is empty, or is none.
		list.Choices = append(list.Choices, search.Absent())
	}
	if list.Parent != paths.NoParent {
		list.add(expr.NewLiteral(core.Null()))
	}
	for _, part := range f.names {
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
