package jq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	literal = rules.Engine.Says("jq.literal", `"a"`,
		"jq keeps JSON values unchanged")
	literalNumber = rules.Engine.Says("jq.literal.number", `9007199254740993`,
		"A number keeps its literal until it is used in arithmetic, though jq 1.6 changes it even with no arithmetic")
	literalZero = rules.Engine.Notes("jq.literal.negative-zero", `-0.0`,
		"In a program -0.0 is the literal 0.0 negated, which is 0.0")
	literalNaN = rules.Engine.Notes("jq.literal.nan", `nan`,
		"NaN is a number, but prints as null")
	literalInfinite = rules.Engine.Notes("jq.literal.infinite", `inf`,
		"An infinity prints as the largest double")
	literalBytes = rules.Engine.Lacks("jq.unsupported.bytes", `bytes("YQ==")`,
		"jq has no type for bytes")
	objectBuilt = rules.Engine.Says("jq.object", `{"a": 1 + 1, "b": 1 + 2}`,
		"An object holds the results of its values")
	keyRepeated = rules.Engine.Notes("jq.object.repeated", `{"a": 1, "a": 2}`,
		"If a key is repeated, its last value is kept")
)

// class is one of jq's types. They are declared in sort order.
type class int

const (
	classNull class = iota
	classBoolean
	classNumber
	classString
	classArray
	classObject
)

func classOf(v core.Value) class {
	switch v.Kind() {
	case core.KindNull:
		return classNull
	case core.KindBool:
		return classBoolean
	case core.KindString:
		return classString
	case core.KindArray:
		return classArray
	case core.KindObject:
		return classObject
	default:
		return classNumber
	}
}

func typeName(v core.Value) string {
	return [...]string{"null", "boolean", "number", "string", "array", "object"}[classOf(v)]
}

func both(c class, a, b core.Value) bool { return classOf(a) == c && classOf(b) == c }
func isContainer(v core.Value) bool      { return v.Depth() > 0 }

// load loads a value that is written in the program.
func load(v core.Value) dialects.Outcome {
	usual := literal
	if v.IsNumber() {
		usual = literalNumber
	}
	if kit.AnyPart(v, core.HasFloat, isNegativeZero) {
		usual = literalZero
		v = kit.Rewrite(v, core.HasFloat, func(part core.Value) core.Value {
			if isNegativeZero(part) {
				return core.Float(0)
			}
			return part
		})
	}
	return loadValue(v, usual)
}

// loadValue is the loading that a program's literals and its input have in common.
func loadValue(v core.Value, rule *dialects.Rule) dialects.Outcome {
	switch {
	case v.Has(core.HasBytes):
		return literalBytes.Refuses()
	case v.Has(core.HasDuplicateKey):
		return keyRepeated.Gives(kit.Rewrite(v, core.HasDuplicateKey, kit.KeepLastKeys))
	case holdsNaN(v):
		return literalNaN.Gives(v)
	case v.Has(core.HasNonFinite):
		return literalInfinite.Gives(v)
	}
	return rule.Gives(v)
}

func newObject(object core.Value) dialects.Outcome {
	if object.Has(core.HasDuplicateKey) {
		return keyRepeated.Gives(kit.KeepLastKeys(object))
	}
	return objectBuilt.Gives(object)
}

// export reads each number back from the text that jq prints for it.
func export(v core.Value) dialects.Outcome {
	return literal.Gives(kit.Rewrite(v, core.HasOpaque|core.HasNonFinite, func(part core.Value) core.Value {
		if isContainer(part) {
			return part
		}
		text := numberText(part)
		if text == "-0" {
			text = "-0.0"
		}
		return core.MustParseJSON(text)
	}))
}

func holdsNaN(v core.Value) bool { return kit.AnyPart(v, core.HasNonFinite, isNaN) }

// valuesOf is [.[]], of an array or an object.
func valuesOf(container core.Value) core.Value {
	if container.Kind() == core.KindArray {
		return container
	}
	values := make([]core.Value, container.Len())
	for i := range values {
		_, values[i] = container.Member(i)
	}
	return core.Array(values...)
}
