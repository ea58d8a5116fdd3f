package groq

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	getTypes = rules.Page.Notes("groq.get.types", `"abc"[0]`,
		"A field of a non-object, or an element of a non-array, is null")
	getOfNull = rules.Page.Notes("groq.get.null", `null.a`,
		"A field or an element of null is null")
	getField = rules.Engine.Says("groq.get.field", `{"a": 1}.a`,
		"A key gives the value of an object's field")
	getMissing = rules.Engine.Notes("groq.get.field.missing", `{"a": 1}.b`,
		"A field that the object lacks is null")
	getShadowed = rules.Engine.Refuses("groq.get.has-own-property", `{"hasOwnProperty": 1, "a": 2}.a`,
		`A key "hasOwnProperty" hides the JavaScript method that the engine calls to find a field`)
	getItem = rules.Engine.Says("groq.get.item", `[1, 2, 3][0]`,
		"An index counts an array's items from 0")
	getFromEnd = rules.Engine.Says("groq.get.item.negative", `[1, 2, 3][-1]`,
		"A negative index counts from the end")
	getOutside = rules.Engine.Notes("groq.get.item.outside", `[1, 2, 3][3]`,
		"An index outside the array gives null")
	getFraction = rules.Engine.Notes("groq.get.item.fraction", `[1, 2, 3][0.5]`,
		"An index with a fraction gives null")
	getFilter = rules.Engine.Says("groq.get.filter", `[1, 2][true]`,
		"A subscript that is not a constant number or string is a filter: only true keeps the items")
	getFilterNoArray = rules.Page.Says("groq.get.filter.no-array", `{"a": 1}[null ?? "a"]`,
		"A subscript that is not a constant number or string is a filter, which gives null for a non-array")
	getByField = rules.Engine.Lacks("groq.get.by-field", `list[at] with {"list": [1, 2], "at": 0}`,
		"Inside a subscript a name or @ means the item, so GROQ cannot take an index or a key from the record")
)

// shadowingKey is the method that the engine calls on an object to find any field of it.
const shadowingKey = "hasOwnProperty"

func get(x, key core.Value) dialects.Outcome {
	switch {
	case isString(key) && isObject(x):
		return field(x, key.Text())
	case key.IsNumber() && isArray(x):
		return element(x, key.Float())
	case !isString(key) && !key.IsNumber():
		return filter(x, key)
	case x.IsNull():
		return getOfNull.Gives(x)
	}
	return getTypes.Gives(core.Null())
}

func field(object core.Value, key string) dialects.Outcome {
	_, shadowed := object.Field(shadowingKey)
	if shadowed {
		return getShadowed.Refuses()
	}
	value, present := object.Field(key)
	if !present {
		return getMissing.Gives(core.Null())
	}
	return roundedOr(value, getField)
}

func element(list core.Value, index float64) dialects.Outcome {
	switch at := fromFront(index, list); {
	case at != math.Trunc(at):
		return getFraction.Gives(core.Null())
	case at < 0 || at >= float64(list.Len()):
		return getOutside.Gives(core.Null())
	case index < 0:
		return roundedOr(list.Item(int(at)), getFromEnd)
	default:
		return roundedOr(list.Item(int(at)), getItem)
	}
}

// fromFront counts a negative index from the end of the list.
func fromFront(index float64, list core.Value) float64 {
	if index < 0 {
		return index + float64(list.Len())
	}
	return index
}

func filter(x, condition core.Value) dialects.Outcome {
	switch {
	case !isArray(x):
		return getFilterNoArray.Gives(core.Null())
	case condition.Bool():
		return getFilter.Gives(x)
	}
	return getFilter.Gives(core.Array())
}

var (
	sliceTypes = rules.Page.Says("groq.slice.types", `"abc"[0 .. 1]`,
		"Slicing a non-array is a type conflict, which gives null")
	sliceEnds = rules.Engine.Refuses("groq.slice.ends", `[1, 2][0 .. null]`,
		"The bounds of a slice must be constant numbers")
	sliceClosed = rules.Page.Says("groq.slice", `[1, 2, 3][0 .. 1]`,
		"A slice with two dots takes the items from its first index up to and including its last")
	sliceOpen = rules.Page.Says("groq.slice.open", `[1, 2, 3][0 ... 1]`,
		"A slice with three dots takes the items from its first index up to, but not including, its last")
	sliceFromEnd = rules.Page.Says("groq.slice.negative", `[1, 2, 3][1 .. -1]`,
		"A negative slice bound counts from the end")
	sliceOutside = rules.Engine.Says("groq.slice.outside", `[1, 2, 3][1 .. 9]`,
		"A slice is clamped to the bounds of the array")
	sliceBackwards = rules.Engine.Says("groq.slice.backwards", `[1, 2, 3][2 .. 0]`,
		"A slice that ends before it starts is empty")
	sliceFraction = rules.Engine.Says("groq.slice.fraction", `[1, 2, 3][0.5 .. 1.5]`,
		"Slice bounds are converted to positions from the start, and then truncated")
)

func slice(x, low, high core.Value) dialects.Outcome {
	return sliceOf(x, interval{low: low, high: high})
}

func openSlice(x, low, high core.Value) dialects.Outcome {
	return sliceOf(x, interval{low: low, high: high, open: true})
}

func sliceOf(x core.Value, r interval) dialects.Outcome {
	switch {
	case !r.low.IsNumber() || !r.high.IsNumber():
		return sliceEnds.Refuses()
	case !isArray(x):
		return sliceTypes.Gives(core.Null())
	}
	low, high := r.low.Float(), r.high.Float()
	start, last := fromFront(low, x), fromFront(high, x)
	end, decided := last+1, sliceClosed
	if r.open {
		end, decided = last, sliceOpen
	}
	switch length := float64(x.Len()); {
	case low != math.Trunc(low) || high != math.Trunc(high):
		decided = sliceFraction
	case min(start, end) < 0 || max(start, end) > length:
		decided = sliceOutside
	case low < 0 || high < 0:
		decided = sliceFromEnd
	case last < start:
		decided = sliceBackwards
	}
	return decided.Gives(kit.Slice(x, start, end))
}
