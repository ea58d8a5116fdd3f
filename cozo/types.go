package cozo

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// jsonArray is an array that was taken out of an object. It is still Json, and so no List.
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

func typeName(v core.Value) string {
	return [...]string{
		core.KindNull: "Null", core.KindBool: "Bool", core.KindInt: "Int", core.KindFloat: "Float", core.KindString: "String",
		core.KindBytes: "Bytes", core.KindArray: "List", core.KindObject: "Json", core.KindOpaque: "Json",
	}[v.Kind()]
}

var (
	loadNumber = rules.Page.Says("cozo.load.number", `0`,
		"A number written whole is an exact Int if it fits 64 bits, and any other is a Float")
	loadValue = rules.Page.Says("cozo.load.value", `""`,
		"Null, Bool, String, Bytes and List are value types, and pass unchanged")
	loadNoObjects = rules.Departure.Lacks("cozo.load.no-objects", `{}`,
		"Cozo's page has no type for objects")
	loadJSON = rules.Departure.Says("cozo.load.json", `{}`,
		"An object is Json, which keeps the last of two keys, and has no Bytes, NaN or infinity")
)

func (e edition) load(v core.Value) dialects.Outcome {
	switch {
	case v.IsNumber():
		return loadNumber.Gives(v)
	case !v.Has(core.HasObject):
		return loadValue.Gives(v)
	case !e.shipped:
		return loadNoObjects.Refuses()
	}
	return loadJSON.Gives(objectsToJSON(v))
}

// objectsToJSON converts the outermost objects in v, and leaves the Lists around them as they are.
func objectsToJSON(v core.Value) core.Value {
	switch {
	case !v.Has(core.HasObject) || !v.Has(core.HasBytes|core.HasNonFinite|core.HasDuplicateKey):
		return v
	case v.Kind() == core.KindObject:
		return toJSON(v)
	}
	return v.Map(objectsToJSON)
}

func object(v core.Value) dialects.Outcome { return loadJSON.Gives(toJSON(v)) }

func export(v core.Value) dialects.Outcome {
	return loadValue.Gives(kit.Rewrite(v, core.HasOpaque, func(part core.Value) core.Value {
		held, _ := asJSON(part)
		return held
	}))
}
