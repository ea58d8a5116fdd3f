package groq

import (
	"cmp"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	orderNull = rules.Page.Says("groq.order.null", `0 < inf`,
		"Null is unknown, so comparing it with anything is unknown too")
	orderTypes = rules.Page.Says("groq.order.types", `0 < ""`,
		"Comparing different types is a type conflict, which gives null")
	orderComposite = rules.Engine.Says("groq.order.composite", `[] < []`,
		"Arrays, objects, pairs and ranges have no order, so comparing them gives null")
	orderNumbers = rules.Page.Says("groq.order.numbers", `0 < 0`,
		"Numbers are ordered as doubles, so ints past 2^53 can tie")
	orderBooleans = rules.Engine.Says("groq.order.booleans", `true < true`,
		"False comes before true")
	orderStrings = rules.Engine.Says("groq.order.strings", `"" < ""`,
		"Strings are ordered character by character, with no regard to language or digits")
	orderDatetimes = rules.Engine.Says("groq.order.datetimes", `datetime("2020-01-01T00:00:00Z") < datetime("2020-01-01T00:…`,
		"Datetimes are ordered as instants, in any zone")

	orderByCodePoint = rules.Departure.Says("groq.order.code-points", `"～" < "😀"`,
		"Strings are UTF-8, which orders them by code point")
	orderByUTF16 = rules.Departure.Says("groq.order.utf16", `"～" < "😀"`,
		"Strings are ordered by UTF-16 unit, so an emoji comes before U+E000 to U+FFFF")
)

func (e edition) compare(op expr.Op, a, b core.Value) dialects.Outcome {
	switch {
	case a.IsNumber() && b.IsNumber():
		return orderNumbers.GivesBool(kit.FloatsSatisfy(op, a.Float(), b.Float()))
	case isString(a) && isString(b):
		order, disputed := kit.CompareText(a.Text(), b.Text(), e.shipped)
		return e.textOrder(disputed, orderStrings).GivesBool(kit.Satisfies(op, order))
	case a.IsNull() || b.IsNull():
		return orderNull.Gives(core.Null())
	case isDatetimeAndString(a, b):
		return e.besideString(a, b, core.Null(), func(a, b core.Value) dialects.Outcome { return e.compare(op, a, b) })
	case a.Kind() != b.Kind():
		return orderTypes.Gives(core.Null())
	case a.Kind() == core.KindBool:
		return orderBooleans.GivesBool(kit.Satisfies(op, e.order(a, b)))
	case isDatetime(a) && isDatetime(b):
		return orderDatetimes.GivesBool(kit.Satisfies(op, e.order(a, b)))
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
		order, _ := kit.CompareText(a.Text(), b.Text(), e.shipped)
		return order
	case !e.shipped && isDatetimeAndString(a, b):
		return e.order(toString(a).Value, toString(b).Value)
	}
	first, _ := instant(a)
	second, _ := instant(b)
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(first, second), kit.CompareBools(a.Bool(), b.Bool()))
}

var (
	sortNoArray = rules.Page.Says("groq.sort.no-array", `sort(1)`,
		"Sorting what is no array is a type conflict, which gives null")
	sortByRank = rules.Engine.Says("groq.sort", `sort([])`,
		"Datetimes come first, then numbers, strings and booleans, then all else as it was given")
)

func (e edition) sort(list core.Value) dialects.Outcome {
	if list.Kind() != core.KindArray {
		return sortNoArray.Gives(core.Null())
	}
	sorted := e.sorter().Sorted(list)
	return e.textOrder(kit.TextOrderIsDisputed(sorted), e.mixedList(list, sortByRank)).Gives(sorted)
}

// mixedList returns the usual rule, unless the list has both datetimes and strings.
func (e edition) mixedList(list core.Value, usual *dialects.Rule) *dialects.Rule {
	switch {
	case !list.Has(core.HasOpaque) || !kit.Any(list, isDatetime) || !kit.Any(list, isString):
		return usual
	case e.shipped:
		return datetimeIsSeparate
	}
	return datetimeIsString
}

func (e edition) sorter() kit.Sorter {
	return kit.SorterOf(e.self)
}
