package region

import (
	"encoding/binary"
	"math"
	"slices"
)

// Name is something that has a type in each case.
type Name struct {
	Label string
	// Leaf says that it counts in "both", "either" and "the same type". What only holds other names does not.
	Leaf bool
}

// Table counts cases by the types of their names.
type Table struct {
	names  []Name
	leaves []int
	tried  []Types // For each name, the types that it has had.
	cells  []*cell // In the order that they were first tried.
	byKey  map[string]*cell
	key    []byte
}

// cell is all the cases with one type for each name.
type cell struct {
	types  []Types
	counts [Kinds]int
	broken bool    // Whether any was.
	weight float64 // How much it is worth to tell that it held. See weigh.
}

func (c *cell) onlyFails() bool { return c.counts == [Kinds]int{Error: c.counts[Error]} }

// Kind is a kind of outcome.
type Kind int

// The kinds, and their number.
const (
	True Kind = iota
	False
	OtherValue
	Error
	Kinds
)

// NewTable returns a table with no cases.
func NewTable(names []Name) *Table {
	t := &Table{names: names, tried: make([]Types, len(names)), byKey: map[string]*cell{}}
	for i, name := range names {
		if name.Leaf {
			t.leaves = append(t.leaves, i)
		}
	}
	return t
}

// Add counts a case, by the kind of the outcome that both sides have unless it is broken.
func (t *Table) Add(types []Types, kind Kind, broken bool) {
	t.key = t.key[:0]
	for _, one := range types {
		t.key = binary.LittleEndian.AppendUint16(t.key, uint16(one))
	}
	c := t.byKey[string(t.key)]
	if c == nil {
		c = &cell{types: slices.Clone(types)}
		t.byKey[string(t.key)], t.cells = c, append(t.cells, c)
		for name, one := range types {
			t.tried[name] |= one
		}
	}
	c.counts[kind]++
	c.broken = c.broken || broken
}

// Tried returns the types that a name has had.
func (t *Table) Tried(name int) Types { return t.tried[name] }

// Box is a set of cells: those in which each name has one of its types.
type Box struct {
	Types []Types
	Same  bool // Whether all leaves must also have the same type, where all numbers have one.
}

// union returns the cells of two boxes, and whether they make a box.
func (b Box) union(other Box) (both Box, isBox bool) {
	both, differences := Box{Types: slices.Clone(b.Types), Same: b.Same}, 0
	for name, types := range other.Types {
		if both.Types[name] != types {
			both.Types[name] |= types
			differences++
		}
	}
	return both, differences <= 1 && b.Same == other.Same
}

func (t *Table) whole(same bool) Box { return Box{Types: slices.Clone(t.tried), Same: same} }

func (t *Table) contains(b Box, c *cell) bool {
	for name, one := range c.types {
		if b.Types[name]&one == 0 {
			return false
		}
	}
	return !b.Same || t.isUniform(c)
}

func (t *Table) isUniform(c *cell) bool {
	family := c.types[t.leaves[0]].family()
	return !slices.ContainsFunc(t.leaves, func(name int) bool { return c.types[name].family() != family })
}

// Holds reports whether no case in a box broke.
func (t *Table) Holds(b Box) bool {
	return !slices.ContainsFunc(t.cells, func(c *cell) bool { return c.broken && t.contains(b, c) })
}

// OnlyFails reports whether some boxes that hold have cases, and both sides fail in them all.
func (t *Table) OnlyFails(boxes []Box) bool {
	cells := t.inside(t.cells, boxes...)
	return cells != nil && !slices.ContainsFunc(cells, func(c *cell) bool { return !c.onlyFails() })
}

// inside returns those of the cells that are in any of the boxes.
func (t *Table) inside(cells []*cell, boxes ...Box) (found []*cell) {
	for _, c := range cells {
		if slices.ContainsFunc(boxes, func(b Box) bool { return t.contains(b, c) }) {
			found = append(found, c)
		}
	}
	return found
}

// weigh shares out a fixed worth for each kind of outcome. So a condition tells first of the few rows
// that a filter keeps, then of the many that it drops, and last of those on which both sides fail.
// A type with many values counts for more than one with few, but not in proportion.
func weigh(cells []*cell) {
	worth := [Kinds]float64{True: 3, False: 1, OtherValue: 1, Error: 0.001}
	var totals [Kinds]float64
	for _, c := range cells {
		for kind, count := range c.counts {
			totals[kind] += math.Sqrt(float64(count))
		}
	}
	for _, c := range cells {
		c.weight = 0
		for kind, count := range c.counts {
			c.weight += worth[kind] * math.Sqrt(float64(count)) / max(totals[kind], 1)
		}
	}
}

func weightOf(cells []*cell) (weight float64) {
	for _, c := range cells {
		weight += c.weight
	}
	return weight
}
