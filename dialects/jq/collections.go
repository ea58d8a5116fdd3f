package jq

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	getMember = rules.Engine.Says("jq.get.key", `{"a": 1}.a`,
		"A string gives an object's value for that key")
	getItem = rules.Engine.Says("jq.get.index", `[1, 2, 3][-1.5]`,
		"An index is truncated, and counts an array's items from 0, or from the end if it is negative")
	getMissing = rules.Engine.Notes("jq.get.missing", `{"a": 1}.b`,
		"A missing key or index gives null")
	getOfNull = rules.Engine.Notes("jq.get.null", `null.a`,
		"Any key, index or slice of null is null")
	getIndices = rules.Engine.Says("jq.get.indices", `[1, 2, 1, 2][[1, 2]]`,
		"An array as an index gives each position at which its items occur consecutively")
	getRefused = rules.Engine.Refuses("jq.get.refused", `"abc"[0]`,
		"Only an object or null takes a key, and only an array or null an index")
	getBadKey = rules.Engine.Refuses("jq.get.bad-key", `{"a": 1}[null]`,
		"Null or a boolean is neither a key nor an index")
	getNoSlice = rules.Engine.Refuses("jq.get.no-slice", `[1][{"start": 0}]`,
		`An object as an index is a slice, and needs a "start" and an "end"`)

	sliceUsual = rules.Engine.Says("jq.slice", `"añb"[1 ... -1]`,
		"A slice counts items or code points, excludes its end, counts a negative bound from the end, and clamps")
	sliceLoose = rules.Engine.Says("jq.slice.loose", `[1, 2, 3][0.5 ... 1.5]`,
		"A slice rounds its start down and its end up, and a bound that is null or NaN means no limit")
	sliceBadBound = rules.Engine.Refuses("jq.slice.bound", `[1]["0" ... 1]`,
		"A slice's bounds must be numbers or null")
	sliceRefused = rules.Engine.Refuses("jq.slice.refused", `{}[0 ... 1]`,
		"Only an array, a string or null can be sliced")

	inUsual = rules.Engine.Says("jq.in", `1 in {"a": 1}`,
		"IN searches an array's items, or an object's values, for an equal one")
	inEmpty = rules.Engine.Says("jq.in.empty", `1 / 0 in []`,
		"With no values to search, IN is false and does not evaluate the value to find")
	notIterable = rules.Engine.Refuses("jq.iterate.refused", `"a" in "abc"`,
		"Only an array or an object is iterable")
	distinctUsual = rules.Engine.Says("jq.distinct", `distinct([2, 1, 2.0])`,
		"unique_by keeps the first of each group of equal values")
	distinctUnsettled = rules.Choice.Says("jq.distinct.unsettled",
		`distinct([9007199254740993, 9007199254740992, 9007199254740992 + 0])`,
		"A double here equals two literals that differ, so the groups depend on the sort in jq's C library")
	sumUsual = rules.Engine.Says("jq.sum", `sum([1, null, 2.5])`,
		"add puts + between the values, so it skips null, and joins strings, arrays or objects")
	sumEmpty = rules.Engine.Says("jq.sum.empty", `sum([])`,
		"add starts from null, so the sum of no values is null")
)

func get(x, key core.Value) dialects.Outcome {
	switch from, by := classOf(x), classOf(key); {
	case from == classObject && by == classString:
		if value, found := x.Field(key.Text()); found {
			return getMember.Gives(value)
		}
		return getMissing.Gives(core.Null())
	case from == classArray && by == classNumber:
		return itemAt(x, math.Trunc(floatOf(key)))
	case from == classArray && by == classArray:
		return getIndices.Gives(indices(x, key))
	case from == classNull && (by == classString || by == classNumber || by == classObject):
		return getOfNull.Gives(x)
	case (from == classArray || from == classString) && by == classObject:
		start, hasStart := key.Field("start")
		end, hasEnd := key.Field("end")
		if !hasStart || !hasEnd {
			return getNoSlice.Refuses()
		}
		return slice(x, start, end)
	case by == classNull || by == classBoolean:
		return getBadKey.Refuses()
	}
	return getRefused.Refuses()
}

func itemAt(list core.Value, at float64) dialects.Outcome {
	if at < 0 {
		at += float64(list.Len())
	}
	if at >= 0 && at < float64(list.Len()) {
		return getItem.Gives(list.Item(int(at)))
	}
	return getMissing.Gives(core.Null())
}

func indices(list, run core.Value) core.Value {
	items, wanted := list.AppendItems(nil), run.AppendItems(nil)
	var found []core.Value
	for at := 0; len(wanted) > 0 && at+len(wanted) <= len(items); at++ {
		if slices.EqualFunc(items[at:at+len(wanted)], wanted, isEqual) {
			found = append(found, computed(float64(at)))
		}
	}
	return core.Array(found...)
}

func slice(x, low, high core.Value) dialects.Outcome {
	size := x.Len()
	switch classOf(x) {
	case classNull:
		return getOfNull.Gives(x)
	case classString:
		size = utf8.RuneCountInString(x.Text())
	case classArray:
	default:
		return sliceRefused.Refuses()
	}
	rule := sliceUsual
	bounds := [2]float64{0, float64(size)}
	for i, bound := range [...]core.Value{low, high} {
		switch {
		case bound.IsNull() || isNaN(bound):
			rule = sliceLoose
			continue
		case classOf(bound) != classNumber:
			return sliceBadBound.Refuses()
		}
		at := floatOf(bound)
		if at != math.Trunc(at) {
			rule = sliceLoose
		}
		if at < 0 {
			at += float64(size)
		}
		bounds[i] = min(max(at, 0), float64(size))
	}
	start := math.Floor(bounds[0])
	end := max(start, math.Ceil(bounds[1]))
	if x.Kind() == core.KindString {
		return rule.Gives(core.String(string([]rune(x.Text())[int(start):int(end)])))
	}
	return rule.Gives(kit.Slice(x, start, end))
}

func (e engine) in(x, list core.Value) dialects.Outcome {
	switch {
	case !isContainer(list):
		return notIterable.Refuses()
	case list.Len() == 0:
		return inEmpty.GivesBool(false)
	}
	return kit.Member(inUsual, x, valuesOf(list), e.self.Equal)
}

// distinct leaves an array's items in their order, and an object's values in that of their keys.
func (e engine) distinct(list core.Value) dialects.Outcome {
	if !isContainer(list) {
		return notIterable.Refuses()
	}
	values, rule := valuesOf(list), distinctUsual
	if hasIntransitiveTie(values) {
		rule = distinctUnsettled
	}
	var refusal dialects.Outcome
	joins := func(first, next core.Value) bool {
		equal := e.self.Equal(first, next)
		if equal.Status() != dialects.Answered {
			refusal = equal
		}
		return equal.Value.Bool()
	}
	firsts := func(labels core.Value) core.Value {
		return kit.SorterOf(e.self).FirstOfEachGroup(labels, values, joins)
	}
	var kept core.Value
	if list.Kind() == core.KindArray {
		kept = firsts(list)
	} else {
		sorted := kit.Sorter{Compare: sortOrder.of}.Sorted(firsts(keysOf(list)))
		kept = sorted.Map(func(key core.Value) core.Value { return get(list, key).Value })
	}
	if refusal.Status() != dialects.Answered {
		return refusal
	}
	return rule.Gives(kept)
}

func keysOf(object core.Value) core.Value {
	var keys []core.Value
	for key := range object.Members() {
		keys = append(keys, core.String(key))
	}
	return core.Array(keys...)
}

func sum(list core.Value) dialects.Outcome {
	if !isContainer(list) {
		return notIterable.Refuses()
	}
	terms := slices.DeleteFunc(valuesOf(list).AppendItems(nil), core.Value.IsNull)
	if len(terms) == 0 {
		return sumEmpty.Gives(core.Null())
	}
	return addAll(terms)
}

// addAll adds numbers from the left. It joins other terms half by half, for the same result with far less copying.
func addAll(terms []core.Value) dialects.Outcome {
	if classOf(terms[0]) != classNumber && len(terms) > 2 {
		left, right := addAll(terms[:len(terms)/2]), addAll(terms[len(terms)/2:])
		if left.Status() != dialects.Answered || right.Status() != dialects.Answered {
			return addRefused.Refuses()
		}
		terms = []core.Value{left.Value, right.Value}
	}
	total := sumUsual.Gives(terms[0])
	for _, term := range terms[1:] {
		next := add(total.Value, term)
		switch next.Rule {
		case addRefused:
			return next
		case inDoubles, addJoins, addMerges:
			total.Value = next.Value
		default:
			total = next
		}
	}
	return total
}
