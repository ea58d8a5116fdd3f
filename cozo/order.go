package cozo

import (
	"cmp"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/number"
	"github.com/typelens/typelens/internal/rule"
	"github.com/typelens/typelens/internal/values"
)

var (
	orderTypes    = rule.Engine.Refuses("cozo.order.types", "< refuses two different types, although sort orders them")
	orderJSON     = rule.Engine.Refuses("cozo.order.json", "< refuses Json, although sort orders it by its text")
	orderNull     = rule.Engine.Says("cozo.order.null", "Null is an ordinary value, and ties with itself")
	orderBools    = rule.Page.Says("cozo.order.bools", "False comes before true")
	orderInts     = rule.Page.Says("cozo.order.ints", "Two Ints are ordered exactly, in all 64 bits")
	orderIntFloat = rule.Page.Says("cozo.order.int-float", "An Int is promoted to a Float to meet one, so it ties with its equal and with -0.0, and never with NaN")
	orderFloats   = rule.Engine.Says("cozo.order.floats", "Floats have a total order: -0.0 comes before 0.0, and NaN after infinity")
	orderStrings  = rule.Page.Says("cozo.order.strings", "Strings and Bytes are ordered by their bytes, which for UTF-8 is by code point")
	orderLists    = rule.Page.Says("cozo.order.lists", "Lists are ordered item by item as sort would, so there an Int comes before its equal Float")
)

func compare(op expr.Op, a, b core.Value) dialects.Outcome {
	switch kind := a.Kind(); {
	case kind == core.KindInt && b.Kind() == kind:
		return orderInts.GivesBool(values.Satisfies(op, cmp.Compare(a.Int(), b.Int())))
	case kind == core.KindFloat && b.Kind() == kind:
		return orderFloats.GivesBool(values.Satisfies(op, number.TotalOrder(a.Float(), b.Float())))
	case a.IsNumber() && b.IsNumber():
		return orderIntFloat.GivesBool(values.FloatsSatisfy(op, a.Float(), b.Float()))
	case rank(a) != rank(b):
		return orderTypes.Refuses()
	case kind == core.KindString || kind == core.KindBytes:
		return orderStrings.GivesBool(values.Satisfies(op, strings.Compare(a.Text(), b.Text())))
	case kind == core.KindBool:
		return orderBools.GivesBool(values.Satisfies(op, order(a, b)))
	case kind == core.KindNull:
		return orderNull.GivesBool(values.Satisfies(op, 0))
	case kind == core.KindArray:
		return orderLists.GivesBool(values.Satisfies(op, order(a, b)))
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
		if byValue := number.TotalOrder(a.Float(), b.Float()); byValue != 0 {
			return byValue
		}
		return cmp.Compare(kind, b.Kind()) // The Int comes first.
	case rank(a) != rank(b):
		return cmp.Compare(rank(a), rank(b))
	case kind == core.KindString || kind == core.KindBytes:
		return strings.Compare(a.Text(), b.Text())
	case kind == core.KindArray:
		return values.CompareItems(a, b, order)
	case rank(a) == core.KindObject:
		return strings.Compare(textOf(a), textOf(b))
	}
	return values.CompareBools(a.Bool(), b.Bool())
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
	sortNoList = rule.Engine.Refuses("cozo.sort.no-list", "Only a List can be sorted")
	sortByType = rule.Page.Says("cozo.sort", "Null comes first, then Bool, Number, String, Bytes and List, and an Int before its equal Float")
	sortJSON   = rule.Engine.Says("cozo.sort.json", "Json comes after every other type, in the order of its text")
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

func (e edition) sorter() values.Order {
	return values.Order{Compare: e.self.Order, Usual: e.self.UsualScalars}
}
