package genji

import (
	"cmp"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// minLongLength is the smallest length that takes two bytes in a key of the engine's index.
// Its comparison then reads one of the two keys from the wrong place.
const minLongLength = 128

var (
	sortOneType = rules.Engine.Says("genji.sort", `sort([3, 1, 2])`,
		"ORDER BY puts the smallest value first, and ties keep their order")
	sortTypes = rules.Engine.Says("genji.sort.types", `sort(["a", 1, null, true])`,
		"NULL sorts first, then BOOL, numbers, TEXT, BLOB, ARRAY and DOCUMENT")
	sortRounded = rules.Engine.Says("genji.sort.rounded", `sort([9007199254740993, 9007199254740992])`,
		"A table stores INTEGERs as DOUBLEs, so beyond 2^53 different ones can tie")
	sortDocuments = rules.Engine.Says("genji.sort.documents", `sort([{"b": 1, "a": 1}, {"a": 2}])`,
		"ORDER BY compares a DOCUMENT's fields in stored order, whereas < sorts them first")
	sortDescending = rules.Engine.Says("genji.sort.descending", `sort([3, 1, 2], desc)`,
		"DESC reverses the whole order, including ties")
	sortLong = rules.Choice.Says("genji.sort.long", `sort(["`+strings.Repeat("b", minLongLength)+`", "c", "a"])`,
		"The engine's sort has a defect: with 128 or more bytes or items in a value, its result can be wrong "+
			"and depends on the input's order. typelens keeps the usual order")

	distinctNeighbours = rules.Engine.Says("genji.distinct", `distinct([1, 2, 1])`,
		"GROUP BY sorts, then merges adjacent equal values")
	distinctDoubles = rules.Engine.Says("genji.distinct.doubles", `distinct([1, 1.0])`,
		"A table stores INTEGERs as DOUBLEs, so GROUP BY merges the numbers that are equal as DOUBLEs")
)

func (e edition) sort(list core.Value) dialects.Outcome {
	if refusal := refusedAsRows(list); refusal != nil {
		return refusal.Refuses()
	}
	sorted := kit.SorterOf(e.self).Sorted(list)
	switch defect := sortDefect(list); {
	case defect != nil:
		return defect.Gives(sorted)
	case hasSeveralTypes(list):
		return sortTypes.Gives(sorted)
	case kit.AnyPart(list, core.HasInt, kit.IsRounded) && hasTies(sorted):
		return sortRounded.Gives(sorted)
	case list.Len() > 1 && kit.AnyPart(list, core.HasObject, hasUnsortedKeys):
		return sortDocuments.Gives(sorted)
	}
	return sortOneType.Gives(sorted)
}

func (e edition) distinct(list core.Value) dialects.Outcome {
	if refusal := refusedAsRows(list); refusal != nil {
		return refusal.Refuses()
	}
	decided := cmp.Or(sortDefect(list), distinctNeighbours)
	var refusal *dialects.Rule
	firsts := kit.SorterOf(e.self).FirstOfEachGroup(list, kit.IntsToFloats(list), func(a, b core.Value) bool {
		same := e.is(a, b)
		if refusal == nil && same.Status() != dialects.Answered {
			refusal = same.Rule
		}
		decided = choiceOrDeparture(decided, same)
		return same.Value.Bool()
	})
	switch {
	case refusal != nil:
		return refusal.Refuses()
	case decided != distinctNeighbours || firsts.Len() == list.Len():
	case list.Has(core.HasInt) && list.Has(core.HasFloat), kit.AnyPart(list, core.HasInt, kit.IsRounded):
		decided = distinctDoubles
	}
	return decided.Gives(firsts)
}

// sortDefect returns the choice that replaces the engine's answer, if the engine may sort these rows wrongly.
func sortDefect(rows core.Value) *dialects.Rule {
	const hasLength = core.HasString | core.HasBytes | core.HasArray | core.HasObject
	switch {
	case rows.Len() < 2:
		return nil
	case kit.Any(rows, func(row core.Value) bool { return kit.AnyPart(row, hasLength, isLong) }):
		return sortLong
	case isCorruptedByStorage(rows):
		return storeCorrupts
	}
	return nil
}

func isLong(v core.Value) bool {
	for key := range v.Members() {
		if len(key) >= minLongLength {
			return true
		}
	}
	return v.Len() >= minLongLength
}

func hasSeveralTypes(list core.Value) bool {
	first := rank(list.Item(0))
	return kit.Any(list, func(item core.Value) bool { return rank(item) != first })
}

// hasTies reports whether a sorted list has neighbours that differ but compare as equal.
func hasTies(sorted core.Value) bool {
	for i := 1; i < sorted.Len(); i++ {
		if a, b := sorted.Item(i-1), sorted.Item(i); order(a, b) == 0 && !core.Identical(a, b) {
			return true
		}
	}
	return false
}

func hasUnsortedKeys(v core.Value) bool {
	previous := ""
	for key := range v.Members() {
		if key < previous {
			return true
		}
		previous = key
	}
	return false
}
