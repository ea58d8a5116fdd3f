// Package sweep evaluates an expression on every combination of values for its one or two free names.
//
// A free name is a parameter, a field with the constant keys after it, or the record if no field is read. Each
// takes the expression's first few constants and the suite's values. A field may also be absent.
package sweep

import (
	"context"
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/paths"
)

const (
	maxAxes   = 2
	batchSize = 32 // The cells whose results are held at once, as one result may be large.
)

// Grid has a cell for each combination of its axes' values. The cells go row by row, with the first axis down the side.
type Grid struct {
	Axes []Axis

	tree  *expr.Node
	space search.Space // The first choice of a parent is the object that holds its parts.
}

// Axis is a free name, with a label for each value that it takes.
type Axis struct {
	Name   string   `json:"name"`
	Values []string `json:"values"`

	settings []setting // One for each value.
}

// setting is a choice for a name of the space: the axis's own, or for a label such as "a null", its parent.
type setting struct{ name, choice int }

// Of returns the grid of an expression, or nil if that has more than two free names.
func Of(tree *expr.Node) *Grid {
	free := freeNames(tree)
	if len(free) > maxAxes {
		return nil
	}
	g := &Grid{tree: tree}
	var set paths.Set
	for _, name := range free {
		set.Add(name)
	}
	for _, path := range set.List {
		name := search.Name{Path: path}
		if !path.IsRead {
			name.Choices = []search.Choice{search.Container(core.Object())}
		}
		g.space = append(g.space, name)
	}
	values := append(ownConstants(tree), conformance.Values()...)
	for i, name := range free {
		field, other := paths.NoParent, paths.FieldKeys(free[len(free)-1-i])
		if keys := paths.FieldKeys(name); len(keys) > 1 && (len(free) == 1 || other == nil || other[0] != keys[0]) {
			field = set.Add(expr.NewField(keys[0]))
		}
		g.addAxis(set.Add(name), field, values)
	}
	return g
}

// addAxis gives a name its values. For a.b.c, field is a, which the axis varies too unless the other axis is inside it.
func (g *Grid) addAxis(name, field int, values []conformance.NamedValue) {
	axis := Axis{Name: g.space[name].Node.String()}
	add := func(label string, to int, choice search.Choice) {
		axis.Values = append(axis.Values, label)
		axis.settings = append(axis.settings, setting{to, len(g.space[to].Choices)})
		g.space[to].Choices = append(g.space[to].Choices, choice)
	}
	if g.space[name].Parent != paths.NoParent {
		add("absent", name, search.Absent())
	}
	if field != paths.NoParent {
		label := g.space[field].Node.String()
		add(label+" absent", field, search.Absent())
		add(label+" null", field, search.Is(expr.NewLiteral(core.Null())))
	}
	for _, v := range values {
		if g.space[name].Accepts(v.Node) {
			add(v.Name, name, search.Is(v.Node))
		}
	}
	g.Axes = append(g.Axes, axis)
}

func (g *Grid) input(cell int) ask.Input {
	c := make(search.Case, len(g.space))
	for _, axis := range slices.Backward(g.Axes) {
		s := axis.settings[cell%len(axis.settings)]
		c[s.name], cell = s.choice, cell/len(axis.settings)
	}
	return g.space.Input(c)
}

// Question returns the closed question of a cell.
func (g *Grid) Question(cell int) dialects.Question {
	return dialects.Question{Tree: g.input(cell).Close(g.tree)}
}

// Run evaluates the cells in order, and calls each with a result from every answerer.
func (g *Grid) Run(ctx context.Context, answerers []dialects.Answerer, each func([]dialects.Result)) error {
	cells := 1
	for _, axis := range g.Axes {
		cells *= len(axis.settings)
	}
	prepared := ask.Prepare(g.tree, answerers...)
	for first := 0; first < cells; first += batchSize {
		inputs := make([]ask.Input, min(batchSize, cells-first))
		for i := range inputs {
			inputs[i] = g.input(first + i)
		}
		table, err := prepared.On(ctx, inputs)
		if err != nil {
			return err
		}
		for _, results := range table {
			each(results)
		}
	}
	return nil
}
