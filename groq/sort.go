package groq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	sortNoArray = rules.Page.Says("groq.sort.no-array", `sort("cab")`,
		"Sorting a non-array is a type conflict, which gives null")
	sortAscending = rules.Engine.Says("groq.sort", `sort([3, 1, 2])`,
		"order() puts the items in ascending order, as defined by <")
	sortDescending = rules.Engine.Says("groq.sort-desc", `sort([3, 1, 2], desc)`,
		"order(@ desc) puts the items in descending order, as defined by >")
	sortByType = rules.Engine.Says("groq.sort.types", `sort([null, true, "a", 1])`,
		"Numbers come first, then strings and booleans, then all other values in input order")
	sortDescendingByType = rules.Engine.Says("groq.sort-desc.types", `sort([1, "a", true, null], desc)`,
		"Unordered values come first, in input order, then booleans, strings and numbers")
	sortUnordered = rules.Engine.Says("groq.sort.unordered", `sort([[2], null, [1]])`,
		"Null and composite values have no order, so they stay in input order")

	sortDatetimeAsString = rules.Departure.Says("groq.sort.datetime.as-string",
		`sort([datetime("2020-01-01T00:00:00Z"), 1])`,
		"A datetime is a string, so it sorts with the strings: after numbers, and before all other types")
	sortDatetimeLowest = rules.Departure.Says("groq.sort.datetime.lowest",
		`sort([1, datetime("2020-01-01T00:00:00Z")])`,
		"The engine ranks datetimes lower than every other type")
)

func (e edition) sort(list core.Value) dialects.Outcome {
	if !isArray(list) {
		return sortNoArray.Gives(core.Null())
	}
	sorted := kit.SorterOf(e.self).Sorted(list)
	return e.sortRule(sorted, sortAscending, sortByType).Gives(sorted)
}

// sortDown reverses the list twice, since ties keep their order in this direction too.
func (e edition) sortDown(list core.Value) dialects.Outcome {
	if !isArray(list) {
		return sortNoArray.Gives(core.Null())
	}
	sorted := kit.SorterOf(e.self).Sorted(kit.Reversed(list))
	return e.sortRule(sorted, sortDescending, sortDescendingByType).Gives(kit.Reversed(sorted))
}

// sortRule explains a list in ascending order, given the rules for items of one type and of several.
func (e edition) sortRule(sorted core.Value, oneType, severalTypes *dialects.Rule) *dialects.Rule {
	if sorted.Len() < 2 {
		return oneType
	}
	least, greatest := rankOf(sorted.Item(0)), rankOf(sorted.Item(sorted.Len()-1))
	hasDatetime := sorted.Has(core.HasOpaque) && kit.Any(sorted, isDatetime)
	switch {
	case kit.TextOrderIsDisputed(sorted):
		return e.choose(orderByCodePoint, orderByUTF16)
	case hasDatetime && kit.Any(sorted, isNeitherStringNorDatetime):
		return e.choose(sortDatetimeAsString, sortDatetimeLowest)
	case hasDatetime && kit.Any(sorted, isString):
		return e.choose(datetimeIsString, datetimeIsSeparate)
	case tiesByRounding(sorted):
		return listRounded
	case least != greatest:
		return severalTypes
	case least == rankUnordered:
		return sortUnordered
	}
	return oneType
}

func isNeitherStringNorDatetime(v core.Value) bool { return !isString(v) && !isDatetime(v) }

func tiesByRounding(sorted core.Value) bool {
	for i := 1; i < sorted.Len() && sorted.Has(core.HasInt); i++ {
		if equalByRounding(sorted.Item(i-1), sorted.Item(i)) {
			return true
		}
	}
	return false
}
