package javascript

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	orderNumbers = rules.Engine.Says("javascript.order.numbers", `1 < 1.5`,
		"Numbers are ordered by value")
	orderNaN = rules.Engine.Says("javascript.order.nan", `nan <= nan`,
		"Every comparison with NaN is false")
	orderStrings = rules.Engine.Says("javascript.order.strings", `"10" < "9"`,
		"Two strings are ordered by UTF-16 code unit, even if they look like numbers")
	orderUnits = rules.Engine.Says("javascript.order.utf16", `"😀" < "～"`,
		"Strings are ordered by UTF-16 code unit, so a character beyond U+FFFF comes before those from U+E000")
	orderAsStrings = rules.Engine.Says("javascript.order.as-strings", `[10] < [9]`,
		"An array or an object is turned into a string, and two strings are ordered by UTF-16 code unit")
	orderAsNumbers = rules.Engine.Says("javascript.order.as-numbers", `null >= 0`,
		`Unless both sides are strings they are compared as numbers: true is 1, and null, false, "" and [] are 0`)
	orderNoNumber = rules.Engine.Says("javascript.order.not-a-number", `"a" >= 1`,
		"Unless both sides are strings they are compared as numbers, and undefined or a non-numeric value "+
			"is NaN, which makes the comparison false")

	sortUsual = rules.Engine.Says("javascript.sort", `sort([9, 10, null, "a"])`,
		"The default sort orders items as strings, by UTF-16 code unit, so 10 comes before 9; ties keep their order")
	sortUndefined = rules.Engine.Says("javascript.sort.undefined", `sort([{}.a, "z"])`,
		"The default sort puts undefined last, and orders the other items as strings")
	sortNoArray = rules.Engine.Refuses("javascript.sort.no-array", `sort("ba")`,
		"Only an array has a sort method")
)

func compare(op expr.Op, a, b core.Value) dialects.Outcome {
	left, right := toPrimitive(a), toPrimitive(b)
	if left.Status() != dialects.Answered || right.Status() != dialects.Answered {
		return noPrimitive.Refuses()
	}
	if classOf(left.Value) == classString && classOf(right.Value) == classString {
		sign, disputed := compareStrings(left.Value, right.Value)
		rule := orderStrings
		switch {
		case classOf(a) != classString || classOf(b) != classString:
			rule = orderAsStrings
		case disputed:
			rule = orderUnits
		}
		return rule.GivesBool(kit.Satisfies(op, sign))
	}
	x, y := toNumber(left.Value).Value, toNumber(right.Value).Value
	rule := orderAsNumbers
	switch {
	case isNaN(a) || isNaN(b):
		rule = orderNaN
	case a.IsNumber() && b.IsNumber():
		rule = orderNumbers
	case isNaN(x) || isNaN(y):
		rule = orderNoNumber
	}
	return rule.GivesBool(kit.FloatsSatisfy(op, x.Float(), y.Float()))
}

// order is that of the default sort. A value that cannot be converted sorts as the empty string.
func order(a, b core.Value) int {
	if isUndefined(a) || isUndefined(b) {
		return kit.CompareBools(isUndefined(a), isUndefined(b))
	}
	sign, _ := compareStrings(toString(a).Value, toString(b).Value)
	return sign
}

func (e engine) sort(list core.Value) dialects.Outcome {
	if !isArray(list) {
		return sortNoArray.Refuses()
	}
	items := itemsOf(list)
	compared := kit.Filter(items, func(_ int, item core.Value) bool { return !isUndefined(item) })
	hasNoString := func(item core.Value) bool { return toPrimitive(item).Status() != dialects.Answered }
	if compared.Len() > 1 && kit.Any(compared, hasNoString) {
		return noPrimitive.Refuses()
	}
	sorted := kit.SorterOf(e.self).Sorted(items)
	if compared.Len() < items.Len() {
		return sortUndefined.Gives(sorted)
	}
	return sortUsual.Gives(sorted)
}
