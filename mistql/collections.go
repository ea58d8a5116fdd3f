package mistql

import (
	"math"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/mistql/internal/builtins"
)

var (
	getTypes = rules.Engine.Refuses("mistql.get.types", `1.a`,
		"Only an object, an array, a string or null can be indexed")
	getKey = rules.Engine.Refuses("mistql.get.key", `[].a`,
		"An object takes a string as its index, and an array or a string a whole number")
	getFromNull = rules.Engine.Says("mistql.get.null", `null.a`,
		"Indexing null gives null")
	getField = rules.Engine.Says("mistql.get.field", `{"a": 1}.a`,
		"A field gives its value, and a missing one gives null")
	getInherited = rules.Engine.Says("mistql.get.inherited", `{}.toString`,
		"A missing field finds the method of that name that every JavaScript object has")
	getItem = rules.Engine.Says("mistql.get.item", `[][0]`,
		"A negative index counts from the end, and one out of range gives null")
	getCharacter = rules.Engine.Says("mistql.get.character", `"abc"[0]`,
		"A string is indexed by code point, but from the end by its length in UTF-16")
)

func get(x, key core.Value) dialects.Outcome {
	switch t := typeOf(x); {
	case t == Null && (key.IsNumber() || typeOf(key) == String):
		return getFromNull.Gives(x)
	case t == Object && typeOf(key) == String:
		value, found := x.Field(key.Text())
		if !found && builtins.Inherited(key.Text()) {
			return getInherited.Gives(core.Wrap(function(key.Text())))
		}
		return getField.Gives(value)
	case t == Null || t == Object:
		return getKey.Refuses()
	case t != Array && t != String:
		return getTypes.Refuses()
	}
	at, ok := position(key, x)
	switch {
	case !ok:
		return getKey.Refuses()
	case typeOf(x) == Array && at >= 0 && at < float64(x.Len()):
		return getItem.Gives(x.Item(int(at)))
	case typeOf(x) == Array:
		return getItem.Gives(core.Null())
	}
	if character := codePoints(x.Text(), at, at+1); character != "" {
		return getCharacter.Gives(core.String(character))
	}
	return getCharacter.Gives(core.Null())
}

// position counts a negative index from the end of x. It must come out whole, or NaN, which the engine lets pass.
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

// codePoints returns the part of text from start up to end. A NaN start selects nothing, and a NaN end stops nothing.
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
	sliceTypes = rules.Engine.Refuses("mistql.slice.types", `1[0 ... 0]`,
		"Only an array or a string can be sliced")
	sliceEnds = rules.Engine.Refuses("mistql.slice.ends", `[][null ... null]`,
		"The ends of a slice are whole numbers, and one of them may be null")
	sliceUnits = rules.Engine.Says("mistql.slice", `[][0 ... 0]`,
		"A null end is open, and a negative one counts from the back, twice if it is still negative")
	sliceAstral = rules.Engine.Says("mistql.slice.astral", `"a😀c"[0 ... 0]`,
		"A string with emoji is sliced by code point, but from the back by its length in UTF-16")
)

func openSlice(x, low, high core.Value) dialects.Outcome {
	if typeOf(x) != Array && typeOf(x) != String {
		return sliceTypes.Refuses()
	}
	size := length(x)
	switch {
	case high.IsNull():
		high = core.Float(size)
	case low.IsNull():
		low = core.Float(0)
	}
	start, startOK := position(low, x)
	end, endOK := position(high, x)
	switch {
	case !startOK || !endOK:
		return sliceEnds.Refuses()
	case typeOf(x) == Array:
		return sliceUnits.Gives(kit.Slice(x, sliceBound(start, size), sliceBound(end, size)))
	case size != float64(utf8.RuneCountInString(x.Text())):
		return sliceAstral.Gives(core.String(codePoints(x.Text(), start, end)))
	}
	return sliceUnits.Gives(core.String(codePoints(x.Text(), sliceBound(start, size), sliceBound(end, size))))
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

var (
	distinctNoArray = rules.Engine.Refuses("mistql.distinct.no-array", `distinct(1)`,
		"Only an array can be grouped")
	distinctByText = rules.Engine.Says("mistql.distinct", `distinct([])`,
		`Items are grouped by their cast to string, so 1 and "1" are one group`)
	distinctInherited = rules.Engine.Refuses("mistql.distinct.inherited", `distinct(["toString"])`,
		"Groups are kept in a JavaScript object, which breaks on a name that it inherits")
	sumTypes = rules.Engine.Refuses("mistql.sum.types", `sum(1)`,
		"A sum takes an array of numbers only, with no nulls")
	sumDoubles = rules.Engine.Says("mistql.sum", `sum([])`,
		"A sum adds doubles from left to right, starting at 0")
)

func (e edition) distinct(list core.Value) dialects.Outcome {
	if typeOf(list) != Array {
		return distinctNoArray.Refuses()
	}
	decided, seen := distinctByText, make(map[string]bool, list.Len())
	var firsts []core.Value
	for item := range list.Items() {
		text := e.toString(item)
		switch group := text.Value.Text(); {
		case text.Status() != dialects.Answered:
			return text
		case builtins.Inherited(group) || group == "__proto__":
			return distinctInherited.Refuses()
		case !seen[group]:
			seen[group], firsts = true, append(firsts, item)
		}
		decided = kit.DepartureOr(decided, text)
	}
	return decided.Gives(core.Array(firsts...))
}

func (e edition) sum(list core.Value) dialects.Outcome {
	if typeOf(list) != Array || kit.Any(list, func(item core.Value) bool { return !item.IsNumber() }) {
		return sumTypes.Refuses()
	}
	return e.number(kit.Total(list), sumDoubles)
}
