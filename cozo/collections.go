package cozo

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	inNoList = rules.Engine.Refuses("cozo.in.no-list", `0 in 0`,
		"is_in() needs a List to look in")
	inExact = rules.Engine.Says("cozo.in", `0 in []`,
		"is_in() promotes nothing, so an Int is not in a List of its equal Float")
)

func in(x, list core.Value) dialects.Outcome {
	if list.Kind() != core.KindArray {
		return inNoList.Refuses()
	}
	return inExact.GivesBool(kit.Any(list, func(item core.Value) bool { return isSameValue(x, item) }))
}

var (
	getTypes = rules.Engine.Says("cozo.get.types", `1.a`,
		"maybe_get() gives null for anything but a List or Json, even for a String")
	getItem = rules.Engine.Says("cozo.get.item", `[].a`,
		"A negative index counts from the end, and a bad or missing one gives null")
	getJSON = rules.Engine.Says("cozo.get.json", `{"a": 1}.a`,
		"Json takes a key, an index from the front or a List of those, and a missing part gives null")
	getWrapped = rules.Engine.Says("cozo.get.32-bits", `[1, 2][4294967297]`,
		"The WebAssembly engine keeps only the low 32 bits of an index")
	sliceTypes = rules.Engine.Refuses("cozo.slice.types", `1[0 ... 0]`,
		"Only a List can be sliced")
	sliceEnds = rules.Engine.Refuses("cozo.slice.ends", `[][0 ... 0]`,
		"A slice must start at an item, and end at or after it within the List")
	sliceItems = rules.Engine.Says("cozo.slice", `[1, 2, 3][0 ... 0]`,
		"A slice leaves out its end, and a negative end counts from the back")
)

func get(x, key core.Value) dialects.Outcome {
	held, isJSON := asJSON(x)
	switch {
	case isJSON:
		return getJSON.Gives(fromJSON(jsonPart(held, key)))
	case x.Kind() != core.KindArray:
		return getTypes.Gives(core.Null())
	}
	at, ok := position(key, x)
	switch {
	case !ok || at >= int64(x.Len()):
		return getItem.Gives(core.Null())
	case key.Float() > math.MaxUint32:
		return getWrapped.Gives(x.Item(int(at)))
	}
	return getItem.Gives(x.Item(int(at)))
}

// position counts a negative index from the end of the list.
func position(index, list core.Value) (int64, bool) {
	at, whole := wholeNumber(index)
	if at < 0 {
		at += int64(list.Len())
	}
	return at & math.MaxUint32, whole && at >= 0
}

func jsonPart(json, key core.Value) core.Value {
	switch {
	case key.Kind() == core.KindArray:
		for step := range key.Items() {
			json = jsonStep(json, step)
		}
		return json
	case json.Kind() == core.KindObject && key.Kind() != core.KindString:
		return core.Null()
	}
	return jsonStep(json, key)
}

// jsonStep takes one step of a path, where any value can name a key by its text.
func jsonStep(json, step core.Value) core.Value {
	if json.Kind() == core.KindObject {
		value, _ := json.Field(toString(step).Value.Text())
		return value
	}
	if at, whole := wholeNumber(step); whole && at&math.MaxUint32 < int64(json.Len()) {
		return json.Item(int(at & math.MaxUint32))
	}
	return core.Null()
}

func openSlice(x, low, high core.Value) dialects.Outcome {
	if x.Kind() != core.KindArray {
		return sliceTypes.Refuses()
	}
	start, startOK := position(low, x)
	end, endOK := position(high, x)
	if size := int64(x.Len()); !startOK || !endOK || start >= size || end > size || start > end {
		return sliceEnds.Refuses()
	}
	return sliceItems.Gives(kit.Slice(x, float64(start), float64(end)))
}

var (
	distinctNoList = rules.Choice.Refuses("cozo.distinct.no-list", `distinct(1)`,
		"Only the items of a List can be grouped")
	distinctByKey = rules.Page.Says("cozo.distinct", `distinct([])`,
		"Groups follow the sort order, so 1 and 1.0 are separate groups")
	sumTypes = rules.Engine.Refuses("cozo.sum.types", `sum(1)`,
		"A sum takes a List of Numbers only, with no nulls")
	sumFloats = rules.Engine.Says("cozo.sum", `sum([])`,
		"A sum is always a Float, even of Ints or of nothing")
)

func (e edition) distinct(list core.Value) dialects.Outcome {
	if list.Kind() != core.KindArray {
		return distinctNoList.Refuses()
	}
	ties := func(a, b core.Value) bool { return e.self.Order(a, b) == 0 }
	return distinctByKey.Gives(e.sorter().FirstOfEachGroup(list, e.sortKeys(list), ties))
}

func sum(list core.Value) dialects.Outcome {
	if list.Kind() != core.KindArray || kit.Any(list, func(item core.Value) bool { return !item.IsNumber() }) {
		return sumTypes.Refuses()
	}
	total := sumFloats.Gives(core.Float(0))
	for item := range list.Items() {
		total = floating(total.Value, item, total.Value.Float()+item.Float(), sumFloats)
	}
	return total
}
