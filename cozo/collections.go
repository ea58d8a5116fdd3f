package cozo

import (
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	inNoList = rules.Engine.Refuses("cozo.in.no-list", `"a" in "abc"`,
		"is_in() needs a List to look in")
	inList = rules.Engine.Says("cozo.in", `2 in [1, 2]`,
		"is_in() looks for an identical item")
	inUnpromoted = rules.Engine.Says("cozo.in.unpromoted", `1 in [1.0]`,
		"is_in() does not promote, so an Int does not match the Float of the same value")
)

func (e edition) in(x, list core.Value) dialects.Outcome {
	if list.Kind() != core.KindArray {
		return inNoList.Refuses()
	}
	var edge dialects.Outcome
	found := kit.Member(inList, x, list, func(x, item core.Value) dialects.Outcome {
		same := e.sameItem(x, item)
		if isEqualityEdgeCase(same.Rule) {
			edge = same
		}
		return same
	})
	switch {
	case edge.Rule == nil || !edge.Same(found):
		return found
	case edge.Rule == eqUnpromoted:
		return inUnpromoted.Gives(found.Value)
	}
	return edge
}

var (
	distinctNoList = rules.Choice.Refuses("cozo.distinct.no-list", `distinct(1)`,
		"Only the items of a List can be grouped")
	distinctByKey = rules.Page.Says("cozo.distinct", `distinct([1, 2, 1])`,
		"Identical items form one group")
	distinctApart = rules.Page.Says("cozo.distinct.apart", `distinct([1, 1.0])`,
		"Groups follow the sort order, which separates an Int from the Float of the same value, and 0.0 from -0.0")
)

func (e edition) distinct(list core.Value) dialects.Outcome {
	if list.Kind() != core.KindArray {
		return distinctNoList.Refuses()
	}
	rule := distinctByKey
	ties := func(a, b core.Value) bool {
		if e.self.Order(a, b) == 0 {
			return true
		}
		if areEqualInValue(a, b) {
			rule = distinctApart
		}
		return false
	}
	firsts := kit.SorterOf(e.self).FirstOfEachGroup(list, e.sortKeys(list), ties)
	return rule.Gives(firsts)
}

// areEqualInValue is equality in which neither a Number's type nor a zero's sign counts, in Lists too.
func areEqualInValue(a, b core.Value) bool {
	switch {
	case a.IsNumber() && b.IsNumber() && !bothInts(a, b):
		return a.Float() == b.Float()
	case a.Kind() == core.KindArray && b.Kind() == core.KindArray:
		return kit.SameItems(a, b, areEqualInValue)
	}
	return rank(a) != rankJSON && order(a, b) == 0
}

var (
	lengthList = rules.Engine.Says("cozo.length.list", `length([1, [2, 3]])`,
		"The length of a List is the number of its items")
	lengthString = rules.Engine.Says("cozo.length.string", `length("é😀")`,
		"The length of a String is the number of its code points")
	lengthBytes = rules.Engine.Says("cozo.length.bytes", `length(bytes("AQI="))`,
		"The length of Bytes is the number of bytes")
	lengthTypes = rules.Engine.Refuses("cozo.length.types", `length(null)`,
		"Only a List, a String or Bytes has a length")
	listOnly = rules.Engine.Refuses("cozo.list.types", `cozo::reverse("abc")`,
		"first(), last() and reverse() take only a List")
	endOfList = rules.Engine.Says("cozo.list.end", `cozo::last([1, 2, 3])`,
		"first() and last() give the item at that end of a List")
	endOfNothing = rules.Engine.Says("cozo.list.end.empty", `cozo::first([])`,
		"first() and last() of an empty List are null")
	reverseList = rules.Engine.Says("cozo.list.reverse", `cozo::reverse([1, 2, 3])`,
		"reverse() gives a List's items from the last to the first")
)

func length(x core.Value) dialects.Outcome {
	switch x.Kind() {
	case core.KindArray:
		return lengthList.Gives(core.Int(int64(x.Len())))
	case core.KindString:
		return lengthString.Gives(core.Int(int64(utf8.RuneCountInString(x.Text()))))
	case core.KindBytes:
		return lengthBytes.Gives(core.Int(int64(x.Len())))
	default:
		return lengthTypes.Refuses()
	}
}

// endItem is first() or last(), by the index of that item.
func endItem(index int64) dialects.Unary {
	return func(list core.Value) dialects.Outcome {
		switch {
		case list.Kind() != core.KindArray:
			return listOnly.Refuses()
		case list.Len() == 0:
			return endOfNothing.Gives(core.Null())
		}
		return endOfList.Gives(listItem(list, core.Int(index)).Value)
	}
}

func reverse(list core.Value) dialects.Outcome {
	if list.Kind() != core.KindArray {
		return listOnly.Refuses()
	}
	return reverseList.Gives(kit.Reversed(list))
}
