package cozo

import (
	"cmp"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	sortNoList = rules.Engine.Refuses("cozo.sort.no-list", `sort("cab")`,
		"Only a List can be sorted")
	sortAlike = rules.Page.Says("cozo.sort.ascending", `sort([3, 1, 2])`,
		"A sort puts the items in ascending order")
	sortDescending = rules.Engine.Says("cozo.sort.descending", `sort([3, 1, 2], desc)`,
		"A descending sort is the ascending one, reversed")
	sortByType = rules.Page.Says("cozo.sort", `sort(["a", 1, null, true])`,
		"Types sort in the order Null, Bool, Number, String, Bytes, List")
	sortJSON = rules.Engine.Says("cozo.sort.json", `sort([{"a": 9}, {"a": 10}, 1])`,
		"Json sorts after every other type, and is ordered by its text")
)

func (e edition) sort(list core.Value) dialects.Outcome {
	switch {
	case list.Kind() != core.KindArray:
		return sortNoList.Refuses()
	case list.Has(core.HasObject | core.HasOpaque):
		return sortJSON.Gives(kit.SorterOf(e.self).SortedBy(list, e.sortKeys(list)))
	}
	sorted := kit.SorterOf(e.self).Sorted(list)
	return sortRule(sorted).Gives(sorted)
}

// sortRule looks for an edge case that decided the order of two neighbours.
func sortRule(sorted core.Value) *dialects.Rule {
	rule := sortAlike
	for i := 1; i < sorted.Len(); i++ {
		x, y := sorted.Item(i-1), sorted.Item(i)
		if x.Kind() == core.KindArray {
			x, y, _ = firstDifference(x, y)
		}
		switch {
		case rank(x) != rank(y):
			return sortByType
		case rule == sortAlike && x.IsNumber():
			rule = cmp.Or(numberEdgeCase(x, y), sortAlike)
		}
	}
	return rule
}

// sortKeys writes out the text of each Json value once, where order would write it at every comparison.
// A derived dialect's order gets the values themselves.
func (e edition) sortKeys(v core.Value) core.Value {
	switch {
	case !v.Has(core.HasObject|core.HasOpaque) || e.self.MayBeReplaced(expr.Sort):
		return v
	case v.Kind() == core.KindArray:
		return v.Map(e.sortKeys)
	}
	return core.Wrap(jsonText(textOf(v)))
}

// jsonText stands for a Json value during a sort.
type jsonText string

func (t jsonText) String() string { return string(t) }
