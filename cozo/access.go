package cozo

import (
	"math"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	getTypes = rules.Engine.Says("cozo.get.types", `"abc"[0]`,
		"maybe_get() gives null for anything but a List or Json")
	getItem = rules.Engine.Says("cozo.get.item", `[1, 2, 3][0]`,
		"A List's items are counted from 0")
	getFromEnd = rules.Engine.Says("cozo.get.from-end", `[1, 2, 3][-1]`,
		"A negative index counts from the end of a List")
	getBeyond = rules.Engine.Notes("cozo.get.beyond", `[1, 2, 3][3]`,
		"An index outside the List gives null")
	getBadIndex = rules.Engine.Says("cozo.get.bad-index", `[1, 2, 3]["0"]`,
		"Only a whole Number is an index of a List, and anything else gives null")
	getWrapped = rules.Engine.Says("cozo.get.32-bits", `[1, 2][4294967297]`,
		"The WebAssembly engine keeps only the low 32 bits of an index")
	getJSON = rules.Engine.Says("cozo.get.json", `{"a": 1}.a`,
		"Json gives the part that a key or an index names")
	getJSONPath = rules.Engine.Says("cozo.get.json.path", `{"a": {"b": 1}}[["a", "b"]]`,
		"Json takes a List as a path of keys and indexes")
	getJSONMissing = rules.Engine.Notes("cozo.get.json.missing", `{"a": 1}.b`,
		"A part that the Json lacks is null")
	getJSONFromEnd = rules.Engine.Says("cozo.get.json.negative", `{"a": [1, 2]}.a[-1]`,
		"An array inside Json is no List, so a negative index does not count from its end, and gives null")
	getJSONArray = rules.Engine.Notes("cozo.get.json.array", `{"a": [1, 2]}.a`,
		"An array taken out of Json is still Json, and no List")
	getFails = rules.Engine.Refuses("cozo.get.strict", `cozo::get([1, 2, 3], 3)`,
		"get() with no default fails where it finds nothing")
	getDefault = rules.Engine.Says("cozo.get.default", `cozo::get([1, 2, 3], 3, 0)`,
		"get() gives its third operand where it finds nothing")
)

// place is a value to look into, or what was found in one. An array inside Json stays unwrapped while it is one.
type place struct {
	value  core.Value
	isJSON bool // Whether an array is Json, and no List.
	found  bool
	rule   *dialects.Rule
}

func placeOf(x core.Value) place {
	held, isJSON := asJSON(x)
	return place{value: held, isJSON: isJSON}
}

func (p place) outcome() dialects.Outcome {
	if p.isJSON && p.value.Kind() == core.KindArray {
		return getJSONArray.Gives(fromJSON(p.value))
	}
	return p.rule.Gives(p.value)
}

func (p place) lookUp(key core.Value) place {
	switch kind := p.value.Kind(); {
	case kind == core.KindObject && key.Kind() == core.KindString:
		return jsonStep(p.value, key)
	case kind == core.KindArray && !p.isJSON:
		return listItem(p.value, key)
	case kind != core.KindArray && kind != core.KindObject:
		return place{rule: getTypes}
	case key.Kind() == core.KindArray:
		return jsonPath(p.value, key)
	case kind == core.KindObject:
		return place{rule: getJSONMissing}
	}
	return jsonStep(p.value, key)
}

func listItem(list, index core.Value) place {
	at, whole := wholeNumber(index)
	rule := getItem
	switch {
	case !whole:
		return place{rule: getBadIndex}
	case at < 0:
		rule = getFromEnd
	case at > math.MaxUint32:
		rule = getWrapped
	}
	at, ok := position(index, list)
	if !ok || at >= int64(list.Len()) {
		return place{rule: getBeyond}
	}
	return place{value: list.Item(int(at)), found: true, rule: rule}
}

// position counts a negative index from the end of the list.
func position(index, list core.Value) (int64, bool) {
	at, whole := wholeNumber(index)
	if at < 0 {
		at += int64(list.Len())
	}
	return at & math.MaxUint32, whole && at >= 0
}

func jsonPath(json, path core.Value) place {
	for i := range path.Len() {
		part := jsonStep(json, path.Item(i))
		if !part.found {
			return part
		}
		json = part.value
	}
	return place{value: json, isJSON: true, found: true, rule: getJSONPath}
}

// jsonStep takes one step of a path, where any value can name a key by its text.
func jsonStep(json, step core.Value) place {
	if json.Kind() == core.KindObject {
		value, found := json.Field(toString(step).Value.Text())
		if !found {
			return place{rule: getJSONMissing}
		}
		return place{value: value, isJSON: true, found: true, rule: getJSON}
	}
	index, whole := wholeNumber(step)
	at, rule := index&math.MaxUint32, getJSON
	switch {
	case json.Kind() != core.KindArray || !whole:
		return place{rule: getJSONMissing}
	case at >= int64(json.Len()) && index < 0:
		return place{rule: getJSONFromEnd}
	case at >= int64(json.Len()):
		return place{rule: getJSONMissing}
	case at != index:
		rule = getWrapped
	}
	return place{value: json.Item(int(at)), isJSON: true, found: true, rule: rule}
}

func maybeGet(x, key core.Value) dialects.Outcome { return placeOf(x).lookUp(key).outcome() }

// get takes a value, a key and perhaps a default. It ignores any more operands.
func get(operands []core.Value) dialects.Outcome {
	part := placeOf(operands[0]).lookUp(operands[1])
	switch {
	case part.found:
		return part.outcome()
	case len(operands) > 2:
		return getDefault.Gives(operands[2])
	}
	return getFails.Refuses()
}

// planPath reads a chain of constant keys in one step, which need not wrap the arrays on its way.
func planPath(n *expr.Node) dialects.Plan {
	var keys []core.Value
	for ; n.Op() == expr.Get && isPlainKey(n.Arg(1)); n = n.Arg(0) {
		keys = append(keys, n.Arg(1).Value())
	}
	if len(keys) < 2 {
		return dialects.Plan{}
	}
	slices.Reverse(keys)
	read := func(x core.Value) dialects.Outcome {
		part := placeOf(x).lookUp(keys[0])
		for i := 1; i < len(keys) && part.found; i++ {
			part = part.lookUp(keys[i])
		}
		return part.outcome()
	}
	return dialects.Plan{Operation: dialects.Unary(read), Operands: dialects.Plans(n)}
}

func isPlainKey(n *expr.Node) bool {
	return n.Value().Kind() == core.KindString || n.Value().IsNumber()
}

var (
	sliceTypes = rules.Engine.Refuses("cozo.slice.types", `"abc"[0 ... 2]`,
		"Only a List can be sliced")
	sliceEnds = rules.Engine.Refuses("cozo.slice.ends", `[1, 2, 3][1 ... 4]`,
		"A slice must start at an item, and end at or after it within the List")
	sliceBadEnd = rules.Engine.Refuses("cozo.slice.bad-end", `[1, 2, 3][0 ... 1.5]`,
		"The ends of a slice must be whole Numbers")
	sliceItems = rules.Engine.Says("cozo.slice", `[1, 2, 3][0 ... 2]`,
		"A slice has the items from its start, and leaves out its end")
	sliceFromEnd = rules.Engine.Says("cozo.slice.from-end", `[1, 2, 3][0 ... -1]`,
		"A negative start or end of a slice counts from the back")
)

func openSlice(x, low, high core.Value) dialects.Outcome {
	_, lowIsWhole := wholeNumber(low)
	_, highIsWhole := wholeNumber(high)
	start, startOK := position(low, x)
	end, endOK := position(high, x)
	size, rule := int64(x.Len()), sliceItems
	switch {
	case x.Kind() != core.KindArray:
		return sliceTypes.Refuses()
	case !lowIsWhole || !highIsWhole:
		return sliceBadEnd.Refuses()
	case !startOK || !endOK || start >= size || end > size || start > end:
		return sliceEnds.Refuses()
	case max(low.Float(), high.Float()) > math.MaxUint32:
		rule = getWrapped
	case min(low.Float(), high.Float()) < 0:
		rule = sliceFromEnd
	}
	return rule.Gives(kit.Slice(x, float64(start), float64(end)))
}
