package javascript

import (
	"cmp"
	"math"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	literal = rules.Engine.Says("javascript.literal", `[1, "a"]`,
		"JavaScript has JSON's types, and every number is a double")
	literalNumber = rules.Engine.Says("javascript.literal.number", `nan`,
		"Every number is a double, which can also be -0, NaN or an infinity")
	literalRounded = rules.Engine.Notes("javascript.literal.rounded", `9007199254740993`,
		"Every number is a double, so an int that needs more than 53 bits is rounded")
	literalBytes = rules.Engine.Lacks("javascript.unsupported.bytes", `bytes("YQ==")`,
		"JavaScript has no literal for bytes")
	objectBuilt = rules.Engine.Says("javascript.object", `{"a": 1 + 1, "b": 1 + 2}`,
		"An object holds the results of its values")
	keyRepeated = rules.Engine.Notes("javascript.object.repeated", `{"a": 1, "a": 2}`,
		"If a key is repeated, its last value is kept")
	ownMethod = rules.Choice.Refuses("javascript.object.method", `{"toString": [].join}`,
		"typelens does not support an object that has a built-in function as one of its own methods")
)

// class is one of JavaScript's types.
type class string

const (
	classUndefined class = "undefined"
	classNull      class = "null"
	classBoolean   class = "boolean"
	classNumber    class = "number"
	classString    class = "string"
	classObject    class = "object"
)

type undefinedType struct{}

func (undefinedType) String() string { return "undefined" }

var undefined = core.Wrap(undefinedType{})

// reference is an object that an expression can reach twice: a part of the record, or a built-in one. Any other
// array or object is made where it is written and used once, so it is held as it is, and equals nothing.
type reference struct {
	path string // Where it is. Two with the same path are one object.
	// contents is an array or an object; or the primitive that a prototype wraps; or a function's text.
	contents core.Value
	function string // Its name, if it is one.
}

func (r *reference) String() string { return r.contents.String() }

// referenceOf returns nil if v is not a reference.
func referenceOf(v core.Value) *reference {
	r, _ := v.Opaque().(*reference)
	return r
}

// contentsOf dereferences v. The result has no identity.
func contentsOf(v core.Value) core.Value {
	if r := referenceOf(v); r != nil {
		return r.contents
	}
	return v
}

func classOf(v core.Value) class {
	switch v.Kind() {
	case core.KindNull:
		return classNull
	case core.KindBool:
		return classBoolean
	case core.KindInt, core.KindFloat:
		return classNumber
	case core.KindString:
		return classString
	default:
	}
	switch v.Opaque().(type) {
	case undefinedType:
		return classUndefined
	case illFormed:
		return classString
	}
	return classObject
}

func isNullish(v core.Value) bool   { return v.IsNull() || isUndefined(v) }
func isUndefined(v core.Value) bool { return classOf(v) == classUndefined }
func isNaN(v core.Value) bool       { return math.IsNaN(v.Float()) }
func isArray(v core.Value) bool     { return contentsOf(v).Kind() == core.KindArray }
func isFunction(v core.Value) bool  { return referenceOf(v) != nil && referenceOf(v).function != "" }

// typeName is typeof, except for null and arrays, which typeof calls objects.
func typeName(v core.Value) string {
	switch {
	case isArray(v):
		return "array"
	case isFunction(v):
		return "function"
	}
	return string(classOf(v))
}

func load(v core.Value) dialects.Outcome {
	switch {
	case holdsRoundedInt(v):
		return loadValue(v, literalRounded)
	case v.IsNumber():
		return literalNumber.Gives(v)
	}
	return loadValue(v, literal)
}

// loadValue loads a literal or a record. Only export converts ints, as every operation reads them by Float.
func loadValue(v core.Value, usual *dialects.Rule) dialects.Outcome {
	switch {
	case v.Has(core.HasBytes):
		return literalBytes.Refuses()
	case v.Has(core.HasDuplicateKey):
		return keyRepeated.Gives(kit.Rewrite(v, core.HasDuplicateKey, kit.KeepLastKeys))
	}
	return roundedOr(usual, v)
}

func roundedOr(usual *dialects.Rule, v core.Value) dialects.Outcome {
	if kit.IsRounded(v) {
		return literalRounded.Gives(v)
	}
	return usual.Gives(v)
}

func holdsRoundedInt(v core.Value) bool {
	return kit.IsRounded(v) || (v.Kind() == core.KindArray && v.Has(core.HasInt) && kit.Any(v, holdsRoundedInt))
}

func newObject(object core.Value) dialects.Outcome {
	rule := objectBuilt
	if object.Has(core.HasDuplicateKey) {
		rule, object = keyRepeated, kit.KeepLastKeys(object)
	}
	for key, value := range object.Members() {
		if isFunction(value) && isFunction(inherited(core.Array(), key)) {
			return ownMethod.Refuses()
		}
	}
	return rule.Gives(object)
}

func export(v core.Value) dialects.Outcome { return literal.Gives(exported(v)) }

func exported(v core.Value) core.Value {
	return kit.Rewrite(v, core.HasInt|core.HasOpaque|core.HasObject, func(part core.Value) core.Value {
		switch {
		case isUndefined(part) || isFunction(part):
			return core.Null()
		case referenceOf(part) != nil:
			return exported(contentsOf(part))
		case classOf(part) == classString:
			return wellFormed(textOf(part))
		case part.Kind() == core.KindInt:
			return core.Float(part.Float())
		case part.Kind() == core.KindObject:
			return indexesFirst(part)
		}
		return part
	})
}

// indexesFirst puts an object's keys in JavaScript's order: those that could index an array, from 0, and then the rest.
func indexesFirst(object core.Value) core.Value {
	members := make([]core.Member, 0, object.Len())
	for key, value := range object.Members() {
		members = append(members, core.Member{Key: key, Value: value})
	}
	slices.SortStableFunc(members, func(a, b core.Member) int { return cmp.Compare(indexOf(a.Key), indexOf(b.Key)) })
	return core.Object(members...)
}
