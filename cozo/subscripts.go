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
		"A key or an index selects a part of the Json")
	getJSONPath = rules.Engine.Says("cozo.get.json.path", `{"a": {"b": 1}}[["a", "b"]]`,
		"Json takes a List as a path of keys and indexes")
	getJSONMissing = rules.Engine.Notes("cozo.get.json.missing", `{"a": 1}.b`,
		"A key or an index that is missing from the Json gives null")
	getJSONFromEnd = rules.Engine.Says("cozo.get.json.negative", `{"a": [1, 2]}.a[-1]`,
		"An array inside Json is not a List, so a negative index does not count from its end, and gives null")
	getJSONArray = rules.Engine.Notes("cozo.get.json.array", `{"a": [1, 2]}.a`,
		"An array taken out of Json is still Json, not a List")
	getFails = rules.Engine.Refuses("cozo.get.strict", `cozo::get([1, 2, 3], 3)`,
		"get() with no default fails if it finds nothing")
	getDefault = rules.Engine.Says("cozo.get.default", `cozo::get([1, 2, 3], 3, 0)`,
		"get() gives its third operand if it finds nothing")
)

// lookUp gives the part of x that a key names. It leaves an array inside Json unwrapped, for the
// next step of a path, and marks it by the rule getJSONArray. So x may be such an outcome.
func lookUp(x dialects.Outcome, key core.Value) dialects.Outcome {
	if x.Value.Kind() == core.KindObject && key.Kind() == core.KindString {
		return jsonField(x.Value, key.Text())
	}
	held, isJSON := asJSON(x.Value)
	isJSON = isJSON || x.Rule == getJSONArray
	switch {
	case !isJSON && held.Kind() == core.KindArray:
		return listItem(held, key)
	case !isJSON:
		return getTypes.Gives(core.Null())
	case key.Kind() == core.KindArray:
		return jsonPath(held, key)
	case held.Kind() == core.KindObject:
		return getJSONMissing.Gives(core.Null())
	}
	return jsonItem(held, key)
}

// finished wraps an array that lookUp left unwrapped.
func finished(part dialects.Outcome) dialects.Outcome {
	if part.Rule == getJSONArray {
		part.Value = fromJSON(part.Value)
	}
	return part
}

// isMiss reports whether a lookup found nothing, as opposed to finding null.
func isMiss(part dialects.Outcome) bool {
	switch part.Rule {
	case getTypes, getBeyond, getBadIndex, getJSONMissing, getJSONFromEnd:
		return true
	default:
		return false
	}
}

func listItem(list, index core.Value) dialects.Outcome {
	at, whole := wholeNumber(index)
	rule := getItem
	switch {
	case !whole:
		return getBadIndex.Gives(core.Null())
	case at < 0:
		rule = getFromEnd
	case at > math.MaxUint32:
		rule = getWrapped
	}
	at, ok := position(index, list)
	if !ok || at >= int64(list.Len()) {
		return getBeyond.Gives(core.Null())
	}
	return rule.Gives(list.Item(int(at)))
}

// position counts a negative index from the end of the list.
func position(index, list core.Value) (int64, bool) {
	at, whole := wholeNumber(index)
	if at < 0 {
		at += int64(list.Len())
	}
	return at & math.MaxUint32, whole && at >= 0
}

func jsonPart(usual *dialects.Rule, part core.Value) dialects.Outcome {
	if part.Kind() == core.KindArray {
		return getJSONArray.Gives(part)
	}
	return usual.Gives(part)
}

func jsonField(object core.Value, key string) dialects.Outcome {
	value, found := object.Field(key)
	if !found {
		return getJSONMissing.Gives(core.Null())
	}
	return jsonPart(getJSON, value)
}

func jsonItem(array, index core.Value) dialects.Outcome {
	written, whole := wholeNumber(index)
	at, size := written&math.MaxUint32, int64(array.Len())
	switch {
	case array.Kind() != core.KindArray || !whole || (at >= size && written >= 0):
		return getJSONMissing.Gives(core.Null())
	case at >= size:
		return getJSONFromEnd.Gives(core.Null())
	case at != written:
		return jsonPart(getWrapped, array.Item(int(at)))
	}
	return jsonPart(getJSON, array.Item(int(at)))
}

// jsonPath follows a List of steps, in which any value can name a key by its text.
func jsonPath(json, path core.Value) dialects.Outcome {
	for step := range path.Items() {
		part := jsonItem(json, step)
		if json.Kind() == core.KindObject {
			part = jsonField(json, toString(step).Value.Text())
		}
		if isMiss(part) {
			return part
		}
		json = part.Value
	}
	return jsonPart(getJSONPath, json)
}

func maybeGet(x, key core.Value) dialects.Outcome {
	return finished(lookUp(dialects.Outcome{Value: x}, key))
}

// get takes a value, a key and perhaps a default. It ignores any more operands.
func get(operands []core.Value) dialects.Outcome {
	part := maybeGet(operands[0], operands[1])
	switch {
	case !isMiss(part):
		return part
	case len(operands) > 2:
		return getDefault.Gives(operands[2])
	}
	return getFails.Refuses()
}

// planPath reads a chain of constant keys in one step, without wrapping the intermediate arrays.
func (e edition) planPath(n *expr.Node) dialects.Plan {
	var keys []core.Value
	for ; n.Op() == expr.Get && isPlainKey(n.Arg(1)); n = n.Arg(0) {
		keys = append(keys, n.Arg(1).Value())
	}
	if len(keys) < 2 {
		return dialects.Plan{}
	}
	slices.Reverse(keys)
	mayBeReplaced := e.self.MayBeReplaced(expr.Get)
	read := func(x core.Value) dialects.Outcome {
		part := dialects.Outcome{Value: x}
		for i := 0; i < len(keys) && part.Status() == dialects.Answered; i++ {
			if mayBeReplaced {
				if o, differs := e.self.Replacement("get", finished(part).Value, keys[i]); differs {
					part = o
					continue
				}
			}
			if !isMiss(part) {
				part = lookUp(part, keys[i])
			}
		}
		return finished(part)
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
		"The bounds of a slice must be whole Numbers")
	sliceItems = rules.Engine.Says("cozo.slice", `[1, 2, 3][0 ... 2]`,
		"A slice includes its start and excludes its end")
	sliceFromEnd = rules.Engine.Says("cozo.slice.from-end", `[1, 2, 3][0 ... -1]`,
		"A negative slice bound counts from the end of the List")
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
