package groq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	inNoArray = rules.Page.Says("groq.in.no-array", `"a" in "abc"`,
		"The in operator needs an array or a range on its right; anything else is a type conflict, which gives null")
	inByEquality = rules.Engine.Says("groq.in", `2 in [1, 2]`,
		"The in operator looks for an equal item")
	inNull = rules.Engine.Says("groq.in.null", `null in [1, null]`,
		"The in operator finds null like any other value, since null == null")
	inComposite = rules.Engine.Says("groq.in.composite", `[1] in [[1]]`,
		"The in operator compares items with ==, so it never finds an array or an object")
	inRangeTypes = rules.Page.Says("groq.in-range.types", `1 in 1 .. "a"`,
		"A value and both ends of a range must have the same, ordered type, or the answer is null")
	inClosedRange = rules.Page.Says("groq.in-range", `3 in 1 .. 3`,
		"A range with two dots holds the values from its start up to and including its end")
	inOpenRange = rules.Page.Says("groq.in-range.open", `3 in 1 ... 3`,
		"A range with three dots holds the values from its start up to, but not including, its end")

	listRounded = rules.Page.Says("groq.list.rounded", `9007199254740992 in [9007199254740993]`,
		"An int beyond 2^53 is rounded to the nearest double, which makes two different numbers equal here")
)

func (e edition) in(x, collection core.Value) dialects.Outcome {
	r, isRange := collection.Opaque().(*interval)
	if isRange {
		return e.within(x, *r)
	}
	if !isArray(collection) {
		return inNoArray.Gives(core.Null())
	}
	found := kit.Member(inByEquality, x, collection, e.self.Equal)
	switch {
	case found.Rule != inByEquality:
	case x.IsNull():
		found.Rule = inNull
	case !found.Value.Bool() && isContainer(x):
		found.Rule = inComposite
	case found.Value.Bool() && foundByRounding(x, collection):
		found.Rule = listRounded
	}
	return found
}

func foundByRounding(x, list core.Value) bool {
	return isPast53Bits(x) && kit.Any(list, func(item core.Value) bool { return equalByRounding(x, item) })
}

func (e edition) inRange(x, low, high core.Value) dialects.Outcome {
	return e.within(x, interval{low: low, high: high})
}

func (e edition) inOpenRange(x, low, high core.Value) dialects.Outcome {
	return e.within(x, interval{low: low, high: high, open: true})
}

func (e edition) within(x core.Value, r interval) dialects.Outcome {
	upper, usual := expr.LessOrEqual, inClosedRange
	if r.open {
		upper, usual = expr.Less, inOpenRange
	}
	above := e.self.Compare(expr.GreaterOrEqual, x, r.low)
	below := e.self.Compare(upper, x, r.high)
	switch {
	case above.Status() != dialects.Answered:
		return above
	case below.Status() != dialects.Answered:
		return below
	case above.Rule == datetimeIsSeparate || below.Rule == datetimeIsSeparate:
		return datetimeIsSeparate.Gives(core.Null())
	case above.Value.IsNull() || below.Value.IsNull():
		return inRangeTypes.Gives(core.Null())
	}
	return kit.DepartureOr(usual, above, below).GivesBool(above.Value.Bool() && below.Value.Bool())
}

var (
	intersectsNoArray = rules.Page.Says("groq.intersects.no-array", `groq::array::intersects([1], 1)`,
		"array::intersects() of a non-array is a type conflict, which gives null")
	intersectsByEquality = rules.Engine.Says("groq.intersects", `groq::array::intersects([1, 2], [2, 3])`,
		"Two arrays intersect when an item of one equals an item of the other")
	intersectsComposite = rules.Engine.Says("groq.intersects.composite", `groq::array::intersects([[1]], [[1]])`,
		"Items are compared with ==, so an array or an object never matches")
)

func (e edition) intersects(a, b core.Value) dialects.Outcome {
	if !isArray(a) || !isArray(b) {
		return intersectsNoArray.Gives(core.Null())
	}
	decided := intersectsByEquality
	if hasDatetimeAndString(a, b) {
		decided = e.choose(datetimeIsString, datetimeIsSeparate)
	}
	for item := range e.candidates(a, b).Items() {
		found := kit.Member(decided, item, b, e.self.Equal)
		switch {
		case found.Value.Bool() && foundByRounding(item, b):
			return listRounded.GivesBool(true)
		case found.Value.Bool() || found.Status() != dialects.Answered:
			return found
		}
	}
	if decided == intersectsByEquality && kit.Any(a, isContainer) && kit.Any(b, isContainer) {
		decided = intersectsComposite
	}
	return decided.GivesBool(false)
}

// candidates leaves out the items of a that b cannot have, so that two long arrays take
// linear time. It leaves them all in for a derived dialect, whose Equal may differ.
func (e edition) candidates(a, b core.Value) core.Value {
	const few = 16
	if min(a.Len(), b.Len()) <= few || e.self.MayBeReplaced(expr.Equal) {
		return a
	}
	inB := make(map[identity]bool, b.Len())
	for item := range b.Items() {
		id, hasIdentity := e.identify(item)
		if hasIdentity {
			inB[id] = true
		}
	}
	return kit.Filter(a, func(_ int, item core.Value) bool {
		id, hasIdentity := e.identify(item)
		return hasIdentity && inB[id]
	})
}

var (
	distinctNoArray = rules.Page.Says("groq.distinct.no-array", `distinct("aab")`,
		"array::unique() of a non-array is a type conflict, which gives null")
	distinctScalars = rules.Engine.Says("groq.distinct", `distinct([1, 2, 1])`,
		"array::unique() keeps the first of the items that are equal")
	distinctUngrouped = rules.Engine.Says("groq.distinct.ungrouped", `distinct([null, null, [1], [1]])`,
		"Only numbers, strings and booleans are deduplicated: every other item is kept, even if it repeats")
)

func (e edition) distinct(list core.Value) dialects.Outcome {
	if !isArray(list) {
		return distinctNoArray.Gives(core.Null())
	}
	decided, ungrouped := distinctScalars, 0
	firsts := map[identity]int{} // The position of each group's first item.
	kept := kit.Filter(list, func(at int, item core.Value) bool {
		id, hasIdentity := e.identify(item)
		if !hasIdentity || item.IsNull() {
			ungrouped++
			return true
		}
		first, seen := firsts[id]
		switch {
		case !seen:
			firsts[id] = at
		case isDatetime(item) && isDatetime(list.Item(first)): // The engine tells these apart, though they are equal.
			decided = distinctUngrouped
			return true
		case equalByRounding(item, list.Item(first)):
			decided = listRounded
		}
		return !seen
	})
	switch {
	case hasDatetimeAndString(list, list):
		decided = e.choose(datetimeIsString, datetimeIsSeparate)
	case ungrouped > 1 && decided == distinctScalars:
		decided = distinctUngrouped
	}
	return decided.Gives(kept)
}

var (
	compactNoArray = rules.Page.Says("groq.compact.no-array", `groq::array::compact(1)`,
		"array::compact() of a non-array is a type conflict, which gives null")
	compactNulls = rules.Engine.Says("groq.compact", `groq::array::compact([0, null, false])`,
		"array::compact() drops the items that are null, and no others")
)

func compact(list core.Value) dialects.Outcome {
	if !isArray(list) {
		return compactNoArray.Gives(core.Null())
	}
	return compactNulls.Gives(kit.Filter(list, func(_ int, item core.Value) bool { return !item.IsNull() }))
}
