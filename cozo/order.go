package cozo

import (
	"cmp"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	orderTypes = rules.Engine.Refuses("cozo.order.types", `0 < ""`,
		"< refuses two different types, although sort orders them")
	orderJSON = rules.Engine.Refuses("cozo.order.json", `{} < {}`,
		"< refuses Json, although sort orders it by its text")
	orderNull = rules.Engine.Says("cozo.order.null", `null < null`,
		"Null is an ordinary value, and ties with itself")
	orderBools = rules.Page.Says("cozo.order.bools", `true < true`,
		"False comes before true")
	orderInts = rules.Page.Says("cozo.order.ints", `0 < 0`,
		"Two Ints are ordered exactly, in all 64 bits")
	orderIntFloat = rules.Page.Says("cozo.order.int-float", `0 < 0.0`,
		"An Int is promoted to a Float to meet one, so it ties with its equal and with -0.0, and never with NaN")
	orderFloats = rules.Engine.Says("cozo.order.floats", `0.0 < 0.0`,
		"Floats have a total order: -0.0 comes before 0.0, and NaN after infinity")
	orderStrings = rules.Page.Says("cozo.order.strings", `"" < ""`,
		"Strings and Bytes are ordered by their bytes, which for UTF-8 is by code point")
	orderLists = rules.Page.Says("cozo.order.lists", `[] < []`,
		"Lists are ordered item by item as sort would, so there an Int comes before its equal Float")
)

func compare(op expr.Op, a, b core.Value) dialects.Outcome {
	switch kind := a.Kind(); {
	case kind == core.KindInt && b.Kind() == kind:
		return orderInts.GivesBool(kit.Satisfies(op, cmp.Compare(a.Int(), b.Int())))
	case kind == core.KindFloat && b.Kind() == kind:
		return orderFloats.GivesBool(kit.Satisfies(op, kit.TotalOrder(a.Float(), b.Float())))
	case a.IsNumber() && b.IsNumber():
		return orderIntFloat.GivesBool(kit.FloatsSatisfy(op, a.Float(), b.Float()))
	case rank(a) != rank(b):
		return orderTypes.Refuses()
	case kind == core.KindString || kind == core.KindBytes:
		return orderStrings.GivesBool(kit.Satisfies(op, strings.Compare(a.Text(), b.Text())))
	case kind == core.KindBool:
		return orderBools.GivesBool(kit.Satisfies(op, order(a, b)))
	case kind == core.KindNull:
		return orderNull.GivesBool(kit.Satisfies(op, 0))
	case kind == core.KindArray:
		return orderLists.GivesBool(kit.Satisfies(op, order(a, b)))
	}
	return orderJSON.Refuses()
}

// rank is the place of a value's type in a sort: Null, Bool, Number, String, Bytes, List, Json.
func rank(v core.Value) core.Kind {
	if v.IsNumber() {
		return core.KindInt
	}
	return min(v.Kind(), core.KindObject)
}

func order(a, b core.Value) int {
	switch kind := a.Kind(); {
	case kind == core.KindInt && b.Kind() == kind:
		return cmp.Compare(a.Int(), b.Int())
	case a.IsNumber() && b.IsNumber():
		if byValue := kit.TotalOrder(a.Float(), b.Float()); byValue != 0 {
			return byValue
		}
		return cmp.Compare(kind, b.Kind()) // The Int comes first.
	case rank(a) != rank(b):
		return cmp.Compare(rank(a), rank(b))
	case kind == core.KindString || kind == core.KindBytes:
		return strings.Compare(a.Text(), b.Text())
	case kind == core.KindArray:
		return kit.CompareItems(a, b, order)
	case rank(a) == core.KindObject:
		return strings.Compare(textOf(a), textOf(b))
	}
	return kit.CompareBools(a.Bool(), b.Bool())
}

// sortKeys writes out the text of each Json value once, where order would write it at every comparison.
// A derived dialect's order gets the values themselves.
func (e edition) sortKeys(v core.Value) core.Value {
	switch {
	case !v.Has(core.HasObject|core.HasOpaque) || !e.self.UsualScalars:
		return v
	case v.Kind() == core.KindArray:
		return v.Map(e.sortKeys)
	}
	return core.Wrap(jsonText(textOf(v)))
}

// jsonText stands for a Json value during a sort.
type jsonText string

func (t jsonText) String() string { return string(t) }

var (
	sortNoList = rules.Engine.Refuses("cozo.sort.no-list", `sort(1)`,
		"Only a List can be sorted")
	sortByType = rules.Page.Says("cozo.sort", `sort([])`,
		"Null comes first, then Bool, Number, String, Bytes and List, and an Int before its equal Float")
	sortJSON = rules.Engine.Says("cozo.sort.json", `sort([0, {}])`,
		"Json comes after every other type, in the order of its text")
)

func (e edition) sort(list core.Value) dialects.Outcome {
	switch {
	case list.Kind() != core.KindArray:
		return sortNoList.Refuses()
	case list.Has(core.HasObject | core.HasOpaque):
		return sortJSON.Gives(e.sorter().SortedBy(list, e.sortKeys(list)))
	}
	return sortByType.Gives(e.sorter().Sorted(list))
}

func (e edition) sorter() kit.Sorter {
	return kit.SorterOf(e.self)
}
