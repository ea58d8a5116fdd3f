package classes

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// Group is the names that are compared with each other, and the constants that they are compared with.
type Group struct {
	Members []int
	Cuts    []*expr.Node // The constants, but for the scalars in lists.

	// hasCycle says that some member is compared with another both directly and by way of others.
	// The containers among the constants count as compared with each other.
	hasCycle  bool
	isEquated bool           // Whether two members are tested for equality.
	lists     [][]core.Value // The scalars of each list that "in" looks in.
	constants []*expr.Node   // The cuts and those scalars, once all are known.
	pairs     [][2]int       // The members that are compared.
}

// join makes one group of those of two names that are compared.
func (p *Partition) join(a, b int, isEquality bool) {
	g, other, pair := p.Names[a].Group, p.Names[b].Group, [2]int{min(a, b), max(a, b)}
	g.isEquated = g.isEquated || other.isEquated || (isEquality && a != b)
	if a == b || slices.Contains(g.pairs, pair) {
		return
	}
	g.pairs = append(g.pairs, pair)
	if g == other {
		g.hasCycle = true
		return
	}
	g.Members, g.Cuts = append(g.Members, other.Members...), append(g.Cuts, other.Cuts...)
	g.lists, g.pairs = append(g.lists, other.lists...), append(g.pairs, other.pairs...)
	g.hasCycle = g.hasCycle || other.hasCycle
	for _, member := range other.Members {
		p.Names[member].Group = g
	}
}

// finish derives what depends on all of the group's constants.
func (g *Group) finish() {
	g.constants = slices.Concat(g.Cuts, literals(slices.Concat(g.lists...)))
	containers := map[string]bool{}
	for _, cut := range g.Cuts {
		if IsFull(cut.Value()) {
			containers[cut.String()] = true
		}
	}
	g.hasCycle = g.hasCycle || len(containers) > 1 || (len(containers) > 0 && len(g.Members) > 1)
}

// IsFull reports whether v is a container that is not empty.
func IsFull(v core.Value) bool { return v.Depth() > 0 && v.Len() > 0 }
