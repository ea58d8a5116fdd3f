package mistql

import (
	"math"
	"unicode/utf16"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/mistql/internal/builtins"
)

var (
	getTypes = rules.Engine.Refuses("mistql.get.types", `true.a`,
		"Only an object, an array, a string or null can be indexed")
	getKey = rules.Engine.Refuses("mistql.get.key", `[1, 2].length`,
		"An object takes a string as its index, and an array or a string a whole number")
	getNullKey = rules.Engine.Refuses("mistql.get.null.key", `null[true]`,
		"Even null takes only a string or a number as its index")
	getFromNull = rules.Engine.Notes("mistql.get.null", `null.a`,
		"Indexing null gives null")
	getField = rules.Engine.Says("mistql.get.field", `{"a": 1}.a`,
		"A key gives the value of an object's field")
	getMissing = rules.Engine.Notes("mistql.get.field.missing", `{"a": 1}.b`,
		"A field that an object lacks is null")
	getInherited = rules.Engine.Notes("mistql.get.inherited", `{}.toString == null`,
		"A missing field finds the method of that name that every JavaScript object has")
	getItem = rules.Engine.Says("mistql.get.item", `[1, 2, 3][0]`,
		"An array's items are counted from 0")
	getFromEnd = rules.Engine.Says("mistql.get.negative", `[1, 2, 3][-1]`,
		"A negative index counts from the end")
	getOutOfRange = rules.Engine.Notes("mistql.get.out-of-range", `[1, 2, 3][3]`,
		"An index out of range gives null")
	getCharacter = rules.Engine.Says("mistql.get.character", `"a😀c"[1]`,
		"A string is indexed by code point, from 0")
	getAstralFromEnd = rules.Engine.Says("mistql.get.character.astral", `"a😀c"[-2]`,
		"A negative index is added to a string's UTF-16 length, where an emoji is 2, and then indexes code points")
)

func get(x, key core.Value) dialects.Outcome {
	switch kind := x.Kind(); {
	case kind == core.KindObject && key.Kind() == core.KindString:
		return property(x, key.Text())
	case kind == core.KindArray || kind == core.KindString:
		return element(x, key)
	case kind == core.KindObject:
		return getKey.Refuses()
	case kind != core.KindNull:
		return getTypes.Refuses()
	case key.IsNumber() || key.Kind() == core.KindString:
		return getFromNull.Gives(x)
	}
	return getNullKey.Refuses()
}

func property(object core.Value, key string) dialects.Outcome {
	switch value, found := object.Field(key); {
	case found:
		return getField.Gives(value)
	case builtins.Inherited(key):
		return getInherited.Gives(core.Wrap(function(key)))
	}
	return getMissing.Gives(core.Null())
}

// element indexes an array or a string.
func element(x, index core.Value) dialects.Outcome {
	at, isWhole := position(index, x)
	if !isWhole {
		return getKey.Refuses()
	}
	found, isInRange := itemAt(x, at)
	switch isNegative := index.Float() < 0; {
	case isNegative && typeOf(x) == String && x.Has(core.HasAstral):
		return getAstralFromEnd.Gives(found)
	case !isInRange:
		return getOutOfRange.Gives(found)
	case isNegative:
		return getFromEnd.Gives(found)
	case typeOf(x) == String:
		return getCharacter.Gives(found)
	}
	return getItem.Gives(found)
}

func itemAt(x core.Value, at float64) (found core.Value, isInRange bool) {
	if typeOf(x) == Array && at >= 0 && at < float64(x.Len()) {
		return x.Item(int(at)), true
	}
	if character := codePoints(x.Text(), at, at+1); character != "" {
		return core.String(character), true
	}
	return core.Null(), false
}

// position counts a negative index from x's end. The result must be whole, or NaN, which the engine accepts.
func position(index, x core.Value) (float64, bool) {
	at := index.Float()
	if at < 0 {
		at += length(x)
	}
	return at, index.IsNumber() && (math.IsNaN(at) || math.Mod(at, 1) == 0)
}

// length is JavaScript's, which counts a string in UTF-16 units.
func length(x core.Value) float64 {
	if typeOf(x) == Array {
		return float64(x.Len())
	}
	units := 0
	for _, r := range x.Text() {
		units += utf16.RuneLen(r)
	}
	return float64(units)
}

// codePoints returns the part of text from start up to end. A NaN start selects nothing, and a NaN end is the length.
func codePoints(text string, start, end float64) string {
	from, count := len(text), 0.0
	for at := range text {
		if count >= end {
			return text[min(from, at):at]
		}
		if count >= start {
			from = min(from, at)
		}
		count++
	}
	return text[from:]
}

var (
	sliceTypes = rules.Engine.Refuses("mistql.slice.types", `null[0 ... 1]`,
		"Only an array or a string can be sliced")
	sliceEnds = rules.Engine.Refuses("mistql.slice.ends", `[1, 2, 3][0 ... 1.5]`,
		"The bounds of a slice must be whole numbers, and one of them may be null")
	sliceUnits = rules.Engine.Says("mistql.slice", `[1, 2, 3][0 ... 2]`,
		"A slice includes its start, excludes its end, and is clamped to the length")
	sliceOpen = rules.Engine.Says("mistql.slice.open", `[1, 2, 3][1 ... null]`,
		"A null slice bound means no limit")
	sliceFromBack = rules.Engine.Says("mistql.slice.negative", `[1, 2, 3][0 ... -1]`,
		"A negative slice bound counts from the end")
	sliceTwice = rules.Engine.Says("mistql.slice.negative-twice", `[1, 2, 3][-4 ... 3]`,
		"A negative slice bound counts from the end, and again if it is still negative")
	sliceNaN = rules.Engine.Says("mistql.slice.nan", `[1, 2, 3][1 % 0 ... 2]`,
		"NaN is accepted as a slice bound: it means 0, or in a string with emoji a position that is never reached")
	sliceAstral = rules.Engine.Says("mistql.slice.astral", `"a😀c"[0 ... 2]`,
		"A string with emoji is sliced by code point")
	sliceAstralFromBack = rules.Engine.Says("mistql.slice.astral.negative", `"a😀c"[0 ... -1]`,
		"A string with emoji is sliced by code point, but a negative bound is added to its UTF-16 length")
)

func openSlice(x, low, high core.Value) dialects.Outcome {
	if typeOf(x) != Array && typeOf(x) != String {
		return sliceTypes.Refuses()
	}
	size, usual := length(x), sliceUnits
	switch {
	case high.IsNull():
		high, usual = core.Float(size), sliceOpen
	case low.IsNull():
		low, usual = core.Float(0), sliceOpen
	}
	start, startIsWhole := position(low, x)
	end, endIsWhole := position(high, x)
	if !startIsWhole || !endIsWhole {
		return sliceEnds.Refuses()
	}
	isAstral := typeOf(x) == String && x.Has(core.HasAstral)
	rule := sliceRule(usual, min(low.Float(), high.Float()), size, isAstral)
	if !isAstral {
		start, end = sliceBound(start, size), sliceBound(end, size)
	}
	if typeOf(x) == Array {
		return rule.Gives(kit.Slice(x, start, end))
	}
	return rule.Gives(core.String(codePoints(x.Text(), start, end)))
}

// sliceRule depends on the lower of the two bounds as they were written.
func sliceRule(usual *dialects.Rule, lowest, size float64, isAstral bool) *dialects.Rule {
	switch {
	case math.IsNaN(lowest):
		return sliceNaN
	case isAstral && lowest < 0:
		return sliceAstralFromBack
	case isAstral:
		return sliceAstral
	case lowest < -size:
		return sliceTwice
	case lowest < 0:
		return sliceFromBack
	}
	return usual
}

// sliceBound reads an argument as JavaScript's slice does.
func sliceBound(at, size float64) float64 {
	switch {
	case math.IsNaN(at):
		return 0
	case at < 0:
		return at + size
	}
	return at
}
