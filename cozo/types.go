package cozo

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// jsonArray is an array that was taken out of an object. It is still Json, not a List.
type jsonArray struct{ items core.Value }

func (j *jsonArray) String() string { return j.items.String() }

// asJSON returns the object or the array that a Json value holds.
func asJSON(v core.Value) (core.Value, bool) {
	if array, ok := v.Opaque().(*jsonArray); ok {
		return array.items, true
	}
	return v, v.Kind() == core.KindObject
}

// fromJSON returns a part of a Json value as a value of its own.
func fromJSON(part core.Value) core.Value {
	if part.Kind() == core.KindArray {
		return core.Wrap(&jsonArray{part})
	}
	return part
}

// toJSON returns v as Json can hold it: Bytes become a list of Ints, NaN and
// the infinities become null, and of duplicate keys the last is kept.
func toJSON(v core.Value) core.Value {
	return kit.AsJSON(kit.Rewrite(export(v).Value, core.HasBytes, func(part core.Value) core.Value {
		if part.Kind() != core.KindBytes {
			return part
		}
		items := make([]core.Value, part.Len())
		for i := range items {
			items[i] = core.Int(int64(part.Text()[i]))
		}
		return core.Array(items...)
	}))
}

// The ranks of the types, from the least to the greatest.
const (
	rankNull = iota
	rankBool
	rankNumber
	rankString
	rankBytes
	rankList
	rankJSON
)

// types has each of Cozo's types by its kind, with its place in a sort.
var types = [...]struct {
	name string
	rank int
}{
	core.KindNull:   {"Null", rankNull},
	core.KindBool:   {"Bool", rankBool},
	core.KindInt:    {"Int", rankNumber},
	core.KindFloat:  {"Float", rankNumber},
	core.KindString: {"String", rankString},
	core.KindBytes:  {"Bytes", rankBytes},
	core.KindArray:  {"List", rankList},
	core.KindObject: {"Json", rankJSON},
	core.KindOpaque: {"Json", rankJSON},
}

func typeName(v core.Value) string { return types[v.Kind()].name }

func rank(v core.Value) int { return types[v.Kind()].rank }

var (
	loadNumber = rules.Page.Says("cozo.load.number", `9007199254740993`,
		"A number written as an integer is an exact Int if it fits 64 bits, and any other is a Float")
	loadFloat = rules.Page.Says("cozo.load.float", `1.5`,
		"A Float is a 64-bit float, and is kept unchanged")
	loadNonFinite = rules.Engine.Says("cozo.load.non-finite", `inf`,
		"A Float can be NaN or an infinity")
	loadValue = rules.Page.Says("cozo.load.value", `[null, true, "a"]`,
		"Null, Bool, String, Bytes and List are Cozo types, so the value is unchanged")
	loadNoObjects = rules.Departure.Lacks("cozo.load.no-objects", `{"a": 1}`,
		"Cozo's page has no type for objects")
	loadJSON = rules.Departure.Says("cozo.load.json", `{"a": 1}`,
		"An object is a value of the type Json")
	loadJSONRepeated = rules.Departure.Notes("cozo.load.json.repeated-key", `{"a": 1, "a": 2}`,
		"Json keeps the last value of a repeated key")
	loadJSONNonFinite = rules.Departure.Notes("cozo.load.json.non-finite", `{"a": inf}`,
		"Inside Json, NaN and the infinities become null")
	loadJSONBytes = rules.Departure.Notes("cozo.load.json.bytes", `{"a": bytes("AQI=")}`,
		"Inside Json, Bytes become an array of numbers")
)

func (e edition) load(v core.Value) dialects.Outcome {
	switch {
	case v.Kind() == core.KindFloat && v.Has(core.HasNonFinite):
		return loadNonFinite.Gives(v)
	case v.Kind() == core.KindFloat && math.Abs(v.Float()) < 1<<63: // A larger one may have been written as an integer.
		return loadFloat.Gives(v)
	case v.IsNumber():
		return loadNumber.Gives(v)
	case !v.Has(core.HasObject):
		return loadValue.Gives(v)
	case !e.shipped:
		return loadNoObjects.Refuses()
	}
	return jsonRule(lostInObjects(v)).Gives(objectsToJSON(v))
}

// lostInJSON is what Json cannot hold.
const lostInJSON = core.HasBytes | core.HasNonFinite | core.HasDuplicateKey

// lostInObjects returns what the objects in v have that Json cannot hold.
func lostInObjects(v core.Value) (lost core.Traits) {
	switch {
	case !v.Has(core.HasObject) || !v.Has(lostInJSON):
		return 0
	case v.Kind() == core.KindObject:
		return v.Traits() & lostInJSON
	}
	for i := range v.Len() {
		lost |= lostInObjects(v.Item(i))
	}
	return lost
}

func jsonRule(traits core.Traits) *dialects.Rule {
	switch {
	case traits&core.HasDuplicateKey != 0:
		return loadJSONRepeated
	case traits&core.HasNonFinite != 0:
		return loadJSONNonFinite
	case traits&core.HasBytes != 0:
		return loadJSONBytes
	}
	return loadJSON
}

// objectsToJSON converts the outermost objects in v, and leaves the Lists around them as they are.
func objectsToJSON(v core.Value) core.Value {
	switch {
	case !v.Has(core.HasObject) || !v.Has(lostInJSON):
		return v
	case v.Kind() == core.KindObject:
		return toJSON(v)
	}
	return v.Map(objectsToJSON)
}

func object(v core.Value) dialects.Outcome { return jsonRule(v.Traits()).Gives(toJSON(v)) }

func export(v core.Value) dialects.Outcome {
	return loadValue.Gives(kit.Rewrite(v, core.HasOpaque, func(part core.Value) core.Value {
		held, _ := asJSON(part)
		return held
	}))
}
