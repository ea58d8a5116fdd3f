package javascript

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	inArray = rules.Engine.Says("javascript.in", `"1" in [1]`,
		"includes looks for an item by ===, so it converts nothing")
	inNaN = rules.Engine.Says("javascript.in.nan", `nan in [nan]`,
		"Unlike ===, includes treats NaN as equal to NaN")
	inByIdentity = rules.Engine.Says("javascript.in.object", `[1] in [[1]]`,
		"includes finds an array or an object only by identity, not by its contents")
	inString = rules.Engine.Says("javascript.in.string", `1 in "a1"`,
		"A string's includes converts its argument to a string, and looks for it as a substring")
	concatArray = rules.Engine.Says("javascript.concat.array", `[1] ++ 2`,
		"An array's concat adds the items of another, or any other value as one item")
	concatString = rules.Engine.Says("javascript.concat.string", `"a" ++ null`,
		"A string's concat turns the other value into a string, and joins them")
	sliceUsual = rules.Engine.Says("javascript.slice", `"a😀b"[1 ... -1]`,
		"slice counts items or UTF-16 units, excludes its end, counts a negative bound from the end, and clamps")
	sliceLoose = rules.Engine.Says("javascript.slice.loose", `[1, 2, 3][null ... "2.5"]`,
		"slice converts a bound to a number and truncates it; null and NaN are 0, and an undefined end is the length")
	noMethod = rules.Engine.Refuses("javascript.method.missing", `1 in {"a": 1}`,
		"Only an array or a string has the methods includes, concat and slice")

	distinctUsual = rules.Engine.Says("javascript.distinct", `distinct([1, "1", 1.0, nan, nan, -0.0])`,
		"A Set keeps the first of items equal by ===, treats NaN as equal to NaN, and turns -0 into 0")
	distinctObjects = rules.Engine.Says("javascript.distinct.objects", `distinct([[1], [1]])`,
		"A Set compares arrays and objects by identity, not by their contents")
	distinctNullish = rules.Engine.Says("javascript.distinct.nullish", `distinct(null)`,
		"A Set made from null or undefined is empty")
	distinctString = rules.Engine.Says("javascript.distinct.string", `distinct("a😀a")`,
		"A Set made from a string has its code points")
	notIterable = rules.Engine.Refuses("javascript.iterate.refused", `max({"a": 1})`,
		"Only an array or a string is iterable")

	sumUsual = rules.Engine.Says("javascript.sum", `sum([1, 2.5])`,
		"reduce adds the items to 0 from the left, in doubles")
	sumAsNumbers = rules.Engine.Says("javascript.sum.as-numbers", `sum([1, null, true])`,
		"reduce adds with +, for which true is 1, null and false are 0, and undefined is NaN")
	sumJoins = rules.Engine.Says("javascript.sum.joins", `sum([1, "2", 3])`,
		"reduce adds to 0 with +, which concatenates once it reaches a string, an array or an object")
	sumNoArray = rules.Engine.Refuses("javascript.sum.no-array", `sum(1)`,
		"Only an array has a reduce method")
)

// hasStringMethods is true for a string, and for the prototype of strings.
func hasStringMethods(x core.Value) bool {
	return classOf(contentsOf(x)) == classString && !isFunction(x)
}

// withText runs a string's method, whose argument is turned into a string.
func withText(x, argument core.Value, method func(text, other string) dialects.Outcome) dialects.Outcome {
	if !hasStringMethods(x) {
		return noMethod.Refuses()
	}
	other := toString(argument)
	if other.Status() != dialects.Answered {
		return other
	}
	return method(textOf(contentsOf(x)), textOf(other.Value))
}

func includes(x, list core.Value) dialects.Outcome {
	if !isArray(list) {
		return withText(list, x, func(text, part string) dialects.Outcome {
			return inString.GivesBool(containsText(text, part))
		})
	}
	rule, found := inArray, kit.Any(itemsOf(list), func(item core.Value) bool { return isSameValue(x, item) })
	switch {
	case isNaN(x) && found:
		rule = inNaN
	case classOf(x) == classObject:
		rule = inByIdentity
	}
	return rule.GivesBool(found)
}

func concat(a, b core.Value) dialects.Outcome {
	switch {
	case isArray(a) && isArray(b):
		return concatArray.Gives(kit.Concat(itemsOf(a), itemsOf(b)))
	case isArray(a):
		return concatArray.Gives(kit.Concat(itemsOf(a), core.Array(b)))
	}
	return withText(a, b, func(text, other string) dialects.Outcome {
		return concatString.Gives(newString(text + other))
	})
}

func slice(x, low, high core.Value) dialects.Outcome {
	if !isArray(x) && !hasStringMethods(x) {
		return noMethod.Refuses()
	}
	units := unitsOf(textOf(contentsOf(x)))
	size := float64(len(units))
	if isArray(x) {
		size = float64(contentsOf(x).Len())
	}
	rule, bounds := sliceUsual, [2]float64{0, size}
	for i, bound := range [...]core.Value{low, high} {
		number := toNumber(bound)
		if number.Status() != dialects.Answered {
			return number
		}
		at := math.Trunc(number.Value.Float())
		if !bound.IsNumber() || at != bound.Float() {
			rule = sliceLoose
		}
		switch {
		case isUndefined(bound):
		case at < 0:
			bounds[i] = max(at+size, 0)
		default:
			bounds[i] = min(float64(kit.Saturate(at)), size)
		}
	}
	start, end := bounds[0], max(bounds[0], bounds[1])
	if isArray(x) {
		return rule.Gives(kit.Slice(itemsOf(x), start, end))
	}
	return rule.Gives(stringOfUnits(units[int(start):int(end)]))
}

// spread returns the array [...x], or false if x is not iterable.
func spread(x core.Value) (core.Value, bool) {
	if hasStringMethods(x) {
		return core.Array(characters(textOf(contentsOf(x)))...), true
	}
	return itemsOf(x), isArray(x)
}

func distinct(list core.Value) dialects.Outcome {
	items, isIterable := spread(list)
	rule := distinctUsual
	switch {
	case isNullish(list):
		return distinctNullish.Gives(core.Array())
	case !isIterable:
		return notIterable.Refuses()
	case !isArray(list):
		rule = distinctString
	}
	var kept []core.Value
	seen, objects := map[identity]bool{}, 0
	for item := range items.Items() {
		if classOf(item) == classObject {
			objects++
		}
		if item.IsNumber() && item.Float() == 0 {
			item = core.Float(0)
		}
		if id, isRepeatable := identityOf(item); !isRepeatable || !seen[id] {
			kept, seen[id] = append(kept, item), true
		}
	}
	if objects > 1 {
		rule = distinctObjects
	}
	return rule.Gives(core.Array(kept...))
}

func sum(list core.Value) dialects.Outcome {
	if !isArray(list) {
		return sumNoArray.Refuses()
	}
	items, total := contentsOf(list), sumUsual.Gives(core.Float(0))
	for i := range items.Len() {
		next := add(total.Value, items.Item(i))
		switch {
		case next.Status() != dialects.Answered:
			return next
		case !next.Value.IsNumber():
			return joinAll(next.Value, kit.Slice(items, float64(i+1), math.Inf(1)))
		case !items.Item(i).IsNumber():
			total.Rule = sumAsNumbers
		}
		total.Value = next.Value
	}
	return total
}

// joinAll adds the rest of a sum to a string, with no copy for each item.
func joinAll(first, rest core.Value) dialects.Outcome {
	text := []byte(textOf(first))
	for item := range rest.Items() {
		var ok bool
		if text, ok = appendString(text, item); !ok {
			return noPrimitive.Refuses()
		}
	}
	return sumJoins.Gives(newString(string(text)))
}
