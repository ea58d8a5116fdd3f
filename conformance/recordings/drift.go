package recordings

import (
	"cmp"

	"github.com/typelens/typelens/conformance/internal/grouping"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/conformance/internal/simplicity"
)

// Drift groups the cells that fail by the rule behind what their dialect gave. The zero value is empty.
type Drift struct {
	groups grouping.Set[Cell]
}

// Group is the failed cells of one dialect that one rule decided.
type Group struct {
	Count   int
	Example Cell // The simplest.
}

// Add counts a cell, if it failed.
func (d *Drift) Add(cell Cell) {
	if cell.Failed() {
		d.groups.Add(cell, compareCells, cell.Dialect, outcome.RuleOf(cell.Got.Outcome).ID)
	}
}

// Groups returns them with the largest first.
func (d *Drift) Groups() []Group {
	var groups []Group
	for _, group := range d.groups.LargestFirst() {
		groups = append(groups, Group{group.Count, group.Example})
	}
	return groups
}

func compareCells(a, b Cell) int {
	if a.Question.Tree == nil || b.Question.Tree == nil { // Native text that does not parse.
		return cmp.Compare(len(a.Question.Text), len(b.Question.Text))
	}
	return simplicity.Compare(a.Question.Tree, b.Question.Tree)
}
