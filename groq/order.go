package groq

import (
	"cmp"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/rule"
	"github.com/typelens/typelens/internal/values"
)

var (
	orderNull      = rule.Page.Says("groq.order.null", "Null is unknown, so comparing it with anything is unknown too")
	orderTypes     = rule.Page.Says("groq.order.types", "Comparing different types is a type conflict, which gives null")
	orderComposite = rule.Engine.Says("groq.order.composite", "Arrays, objects, pairs and ranges have no order, so comparing them gives null")
	orderNumbers   = rule.Page.Says("groq.order.numbers", "Numbers are ordered as doubles, so ints past 2^53 can tie")
	orderBooleans  = rule.Engine.Says("groq.order.booleans", "False comes before true")
	orderStrings   = rule.Engine.Says("groq.order.strings", "Strings are ordered character by character, with no regard to language or digits")
	orderDatetimes = rule.Engine.Says("groq.order.datetimes", "Datetimes are ordered as instants, in any zone")

	orderByCodePoint = rule.Departure.Says("groq.order.code-points", "Strings are UTF-8, which orders them by code point")
	orderByUTF16     = rule.Departure.Says("groq.order.utf16", "Strings are ordered by UTF-16 unit, so an emoji comes before U+E000 to U+FFFF")
)

func (e edition) compare(op expr.Op, a, b core.Value) dialects.Outcome {
	switch {
	case a.IsNumber() && b.IsNumber():
		return orderNumbers.GivesBool(values.FloatsSatisfy(op, a.Float(), b.Float()))
	case isString(a) && isString(b):
		order, disputed := values.CompareText(a.Text(), b.Text(), e.shipped)
		return e.textOrder(disputed, orderStrings).GivesBool(values.Satisfies(op, order))
	case a.IsNull() || b.IsNull():
		return orderNull.Gives(core.Null())
	case isDatetimeAndString(a, b):
		return e.besideString(a, b, core.Null(), func(a, b core.Value) dialects.Outcome { return e.compare(op, a, b) })
	case a.Kind() != b.Kind():
		return orderTypes.Gives(core.Null())
	case a.Kind() == core.KindBool:
		return orderBooleans.GivesBool(values.Satisfies(op, e.order(a, b)))
	case isDatetime(a) && isDatetime(b):
		return orderDatetimes.GivesBool(values.Satisfies(op, e.order(a, b)))
	}
	return orderComposite.Gives(core.Null())
}

// textOrder returns the usual rule, unless the two editions order the strings differently.
func (e edition) textOrder(disputed bool, usual *dialects.Rule) *dialects.Rule {
	switch {
	case !disputed:
		return usual
	case e.shipped:
		return orderByUTF16
	}
	return orderByCodePoint
}

// The ranks of the types in a sort.
const (
	rankDatetime = iota
	rankNumber
	rankString
	rankBoolean
	rankUnordered
)

func rank(v core.Value) int {
	switch {
	case v.IsNumber():
		return rankNumber
	case isString(v):
		return rankString
	case v.Kind() == core.KindBool:
		return rankBoolean
	case isDatetime(v):
		return rankDatetime
	}
	return rankUnordered
}

func (e edition) order(a, b core.Value) int {
	switch {
	case a.IsNumber() && b.IsNumber():
		return cmp.Compare(a.Float(), b.Float())
	case isString(a) && isString(b):
		order, _ := values.CompareText(a.Text(), b.Text(), e.shipped)
		return order
	case !e.shipped && isDatetimeAndString(a, b):
		return e.order(toString(a).Value, toString(b).Value)
	}
	first, _ := instant(a)
	second, _ := instant(b)
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(first, second), values.CompareBools(a.Bool(), b.Bool()))
}

var (
	sortNoArray = rule.Page.Says("groq.sort.no-array", "Sorting what is no array is a type conflict, which gives null")
	sortByRank  = rule.Engine.Says("groq.sort", "Datetimes come first, then numbers, strings and booleans, then all else as it was given")
)

func (e edition) sort(list core.Value) dialects.Outcome {
	if list.Kind() != core.KindArray {
		return sortNoArray.Gives(core.Null())
	}
	sorted := e.sorter().Sorted(list)
	return e.textOrder(values.TextOrderIsDisputed(sorted), e.mixedList(list, sortByRank)).Gives(sorted)
}

// mixedList returns the usual rule, unless the list has both datetimes and strings.
func (e edition) mixedList(list core.Value, usual *dialects.Rule) *dialects.Rule {
	switch {
	case !list.Has(core.HasOpaque) || !values.Any(list, isDatetime) || !values.Any(list, isString):
		return usual
	case e.shipped:
		return datetimeIsSeparate
	}
	return datetimeIsString
}

func (e edition) sorter() values.Order {
	return values.Order{Compare: e.self.Order, Usual: e.self.UsualScalars}
}
