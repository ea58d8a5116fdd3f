package classes

import (
	"slices"

	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/paths"
)

// choose gives each name its choices: absence, the containers for its parts, and then its group's values.
func (p *Partition) choose() {
	pools := map[*Group]*pool{}
	for i, name := range p.Names {
		if pools[name.Group] == nil {
			pools[name.Group] = p.newPool(name.Group)
		}
		if p.Space[i].Parent != paths.NoParent {
			p.add(i, search.Absent(), true)
		}
		for _, holder := range p.holders(i) {
			p.add(i, holder, false)
		}
		if pool := pools[name.Group]; p.Space[i].IsRead || p.Space[i].Node.Op() != expr.Record {
			for _, value := range pool.values {
				p.add(i, search.Is(value), pool.isSingle(value))
			}
		}
	}
	contents := make([][]core.Value, len(p.Names)) // They depend on the other names' choices so far.
	for i, name := range p.Names {
		if name.wanted != nil || name.lengths != nil {
			contents[i] = append(p.contents(i, pools[name.Group].jsonValues()), p.indexedStrings(i)...)
		}
	}
	for i, values := range contents {
		for _, v := range values {
			if n := expr.NewLiteral(v); !pools[p.Names[i].Group].has[n.String()] {
				p.add(i, search.Is(n), false)
			}
		}
	}
}

// add gives a name a choice, unless it cannot have it, or an open container of its own stands for it.
func (p *Partition) add(position int, choice search.Choice, isSingle bool) {
	name, entry := p.Names[position], &p.Space[position]
	standsFor := func(holder search.Choice) bool {
		v, container := choice.Node.Value(), valueOf(holder.Node)
		return holder.Open && container.Kind() == v.Kind() && (v.Len() > 0 || container.Len() == 0)
	}
	switch {
	case choice.Node == nil:
	case name.Types&typeset.Of(choice.Node) == 0 || !entry.Accepts(choice.Node):
		return
	case !choice.Open && slices.ContainsFunc(entry.Choices[:name.holders], standsFor):
		return
	}
	entry.Choices, name.isSingle = append(entry.Choices, choice), append(name.isSingle, isSingle)
	if choice.Open {
		name.holders = len(entry.Choices)
	}
}
