package mistql

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// Type is one of MistQL's eight types, by its name.
type Type string

// MistQL's types.
const (
	Null     Type = "null"
	Boolean  Type = "boolean"
	Number   Type = "number"
	String   Type = "string"
	Array    Type = "array"
	Object   Type = "object"
	Function Type = "function"
	Regex    Type = "regex"
)

// Properties is what MistQL's page says that a type can do.
type Properties struct {
	Primitive      bool
	External       bool // It can be a query's input or result.
	Comparable     bool // It can be ordered against its own type. The shipped engine refuses null all the same.
	NumberCastable bool
	StringCastable bool
}

// Properties returns t's row of the page's tables.
func (t Type) Properties() Properties {
	switch t {
	case Null, Boolean, Number, String:
		return Properties{Primitive: true, External: true, Comparable: true, NumberCastable: true, StringCastable: true}
	case Array, Object:
		return Properties{External: true, StringCastable: true}
	default:
		return Properties{}
	}
}

func typeOf(v core.Value) Type {
	switch v.Kind() {
	case core.KindNull:
		return Null
	case core.KindBool:
		return Boolean
	case core.KindInt, core.KindFloat:
		return Number
	case core.KindString:
		return String
	case core.KindArray:
		return Array
	case core.KindObject:
		return Object
	default:
	}
	switch v.Opaque().(type) {
	case regex:
		return Regex
	case function:
		return Function
	}
	return ""
}

func typeName(v core.Value) string { return string(typeOf(v)) }

var (
	loadBytes = rules.Page.Lacks("mistql.load.bytes", `bytes("aGk=")`,
		"MistQL has no type for bytes")
	loadNonFinite = rules.Page.Notes("mistql.load.non-finite", `inf`,
		"NaN and infinity are loaded as null")
	loadDuplicate = rules.Engine.Notes("mistql.load.duplicate-key", `{"a": 1, "a": 2}`,
		"If a key is repeated, its last value is kept")
	loadInt = rules.Page.Says("mistql.load.int", `42`,
		"Every number is a double, so an int becomes the nearest one")
	loadRounded = rules.Page.Notes("mistql.load.int.rounded", `9007199254740993`,
		"An int beyond 2^53 is rounded to the nearest double")
	loadJSON = rules.Page.Says("mistql.load.json", `["a", 1.5, null]`,
		"JSON's types are MistQL's external types, and are loaded unchanged")
	exportInternal = rules.Page.Refuses("mistql.export.internal", `regex("a+")`,
		"A regex or a function is internal, and cannot be returned")
	exportShadowed = rules.Engine.Refuses("mistql.export.has-own-property", `{"hasOwnProperty": 1}`,
		`A key "hasOwnProperty" hides the JavaScript method that the engine calls on every result`)
)

// plain is what load leaves unchanged.
const plain = core.HasBool | core.HasInt | core.HasFloat | core.HasString | core.HasAstral |
	core.HasArray | core.HasObject

// load leaves converting ints to export, so that a large document needs no copy.
func load(v core.Value) dialects.Outcome {
	switch {
	case v.Has(core.HasBytes):
		return loadBytes.Refuses()
	case v.Has(core.HasNonFinite):
		return loadNonFinite.Gives(kit.AsJSON(v))
	case kit.IsRounded(v):
		return loadRounded.Gives(v)
	}
	return object(v)
}

func object(v core.Value) dialects.Outcome {
	switch {
	case v.Has(core.HasDuplicateKey):
		return loadDuplicate.Gives(kit.Rewrite(v, core.HasDuplicateKey, kit.KeepLastKeys))
	case v.Has(core.HasInt):
		return loadInt.Gives(v)
	}
	return loadJSON.Gives(v)
}

func export(v core.Value) dialects.Outcome {
	switch {
	case v.Has(core.HasOpaque):
		return exportInternal.Refuses()
	case hasShadowingKey(v):
		return exportShadowed.Refuses()
	}
	return loadJSON.Gives(kit.IntsToFloats(v))
}

// shadowingKey names the method that the engine calls on each object in its input or result.
const shadowingKey = "hasOwnProperty"

// hasShadowingKey looks at every depth.
func hasShadowingKey(v core.Value) bool {
	if !v.Has(core.HasObject) {
		return false
	}
	_, found := v.Field(shadowingKey)
	if found || v.Depth() == 1 {
		return found
	}
	for i := range v.Len() {
		_, member := v.Member(i)
		if hasShadowingKey(member) || hasShadowingKey(v.Item(i)) {
			return true
		}
	}
	return false
}
