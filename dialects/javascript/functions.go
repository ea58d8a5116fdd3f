package javascript

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	definedUsual = rules.Engine.Says("javascript.defined", `defined(false)`,
		"!= null is true for everything except null and undefined")
	lengthMissing = rules.Engine.Notes("javascript.length.missing", `length({"a": 1})`,
		"Only an array or a string has a length, so this value's length is undefined")
	lengthMember = rules.Engine.Says("javascript.length.key", `length({"length": "a"})`,
		`An object's length is whatever it has under the key "length"`)
	sortReversed = rules.Engine.Says("javascript.sort.reversed", `sort([10, 9, "9"], desc)`,
		"The default sort orders items as strings, with undefined last, and the result is reversed, including ties")

	extremeUsual = rules.Engine.Says("javascript.extreme", `min([1, null, "-2"])`,
		"Math.min and Math.max convert every item to a number, so null is 0, and treat -0 as less than 0")
	extremeNaN = rules.Engine.Says("javascript.extreme.nan", `max([1, "a"])`,
		"Math.min and Math.max give NaN if any item is NaN as a number")
	extremeEmpty = rules.Engine.Says("javascript.extreme.empty", `min([])`,
		"With no values, Math.min is Infinity and Math.max is -Infinity")
	extremeLong = rules.Choice.Says("javascript.extreme.long", ``,
		"Spreading more than about 100,000 items can overflow Node's stack; typelens has no such limit")
	avgUsual = rules.Engine.Says("javascript.avg", `avg([1, null, 2])`,
		"The sum by + is divided by the length, so a null counts as 0")
	avgEmpty = rules.Engine.Says("javascript.avg.empty", `avg([])`,
		"An empty array's sum and length are 0, and 0 / 0 is NaN")
	avgJoined = rules.Engine.Says("javascript.avg.joins", `avg([1, "2"])`,
		"+ joins these items as strings, and the result is converted to a number and divided by the length")

	roundUsual = rules.Engine.Says("javascript.round", `round(-2.5)`,
		"Math.round gives the nearest whole double, and rounds a half up, towards Infinity")
	floorUsual = rules.Engine.Says("javascript.floor", `floor(-1.5)`,
		"Math.floor rounds a double down")
	ceilUsual = rules.Engine.Says("javascript.ceil", `ceil(-0.5)`,
		"Math.ceil rounds a double up, and keeps its sign")
	absUsual = rules.Engine.Says("javascript.abs", `abs(-1.5)`,
		"Math.abs drops a double's sign")
)

func (e engine) functions() map[string]dialects.Operation {
	return map[string]dialects.Operation{
		"defined": dialects.Unary(func(x core.Value) dialects.Outcome { return definedUsual.GivesBool(!isNullish(x)) }),
		"if":      dialects.Conditional(func(x core.Value) dialects.Outcome { return e.self.Truthy(x) }),
		"length":  dialects.Unary(length), "count": dialects.Unary(length),
		"min": extreme(math.Inf(1), func(x, y float64) float64 { return min(x, y) }),
		"max": extreme(math.Inf(-1), func(x, y float64) float64 { return max(x, y) }),
		"avg": dialects.Unary(average), "sort-desc": kit.Descending(e.sort, sortReversed, sortUsual, sortUndefined),
		"round": onNumber(round, roundUsual), "abs": onNumber(math.Abs, absUsual),
		"floor": onNumber(math.Floor, floorUsual), "ceil": onNumber(math.Ceil, ceilUsual),
	}
}

func length(x core.Value) dialects.Outcome {
	o := property(x, "length")
	switch o.Rule {
	case getMissing:
		o.Rule = lengthMissing
	case getMember:
		o.Rule = lengthMember
	}
	return o
}

func extreme(ofNothing float64, better func(x, y float64) float64) dialects.Unary {
	const safeToSpread = 100_000
	return func(list core.Value) dialects.Outcome {
		items, isIterable := spread(list)
		if !isIterable {
			return notIterable.Refuses()
		}
		best, rule := ofNothing, extremeUsual
		for item := range items.Items() {
			number := toNumber(item)
			if number.Status() != dialects.Answered {
				return number
			}
			best = better(best, number.Value.Float())
		}
		switch {
		case items.Len() == 0:
			rule = extremeEmpty
		case items.Len() > safeToSpread:
			rule = extremeLong
		case math.IsNaN(best):
			rule = extremeNaN
		}
		return rule.Gives(core.Float(best))
	}
}

func average(list core.Value) dialects.Outcome {
	total, count, rule := sum(list), contentsOf(list).Len(), avgUsual
	switch {
	case total.Status() != dialects.Answered:
		return total
	case count == 0:
		rule = avgEmpty
	case !total.Value.IsNumber():
		rule = avgJoined
	}
	return rule.Gives(divide(total.Value, core.Int(int64(count))).Value)
}

func round(x float64) float64 {
	whole := math.Floor(x)
	if x-whole >= 0.5 {
		whole++
	}
	return math.Copysign(whole, x)
}
