package jq

import (
	"math"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	definedUsual = rules.Engine.Says("jq.defined", `defined(false)`,
		"!= null is true for every value except null")
	lengthUsual = rules.Engine.Says("jq.length", `length("añ😀")`,
		"length counts a string's code points, an array's items or an object's keys")
	lengthNull = rules.Engine.Says("jq.length.null", `length(null)`,
		"The length of null is 0")
	lengthNumber = rules.Engine.Says("jq.length.number", `length(-1.5)`,
		"The length of a number is its absolute value")
	lengthBoolean = rules.Engine.Refuses("jq.length.boolean", `length(true)`,
		"A boolean has no length")

	minUsual = rules.Engine.Says("jq.min", `min([1, null, "a"])`,
		"min gives the smallest item by <, which orders all types, and the first of equal items")
	maxUsual = rules.Engine.Says("jq.max", `max([1, null, 1.0])`,
		"max gives the largest item by <, which orders all types, and the last of equal items")
	extremeEmpty = rules.Engine.Says("jq.extreme.empty", `min([])`,
		"An empty array's min and max are null")
	extremeNoArray = rules.Engine.Refuses("jq.extreme.no-array", `max({"a": 1})`,
		"Only an array has a min and a max")
	avgUsual = rules.Engine.Says("jq.avg", `avg([1, null, 2])`,
		"add / length divides in doubles, so a null is counted although it is not added")
	avgNoNumber = rules.Engine.Refuses("jq.avg.no-number", `avg([])`,
		"add gives no number here, so it cannot be divided by the length")
	sortReversed = rules.Engine.Says("jq.sort.reversed", `sort([1, 1.0, "a"], desc)`,
		"The sorted array is reversed, including ties")

	roundUsual = rules.Engine.Says("jq.round", `round(-2.5)`,
		"round gives the nearest whole double, and rounds halves away from zero")
	floorUsual = rules.Engine.Says("jq.floor", `floor(-1.5)`,
		"floor rounds a double down")
	ceilUsual = rules.Engine.Says("jq.ceil", `ceil(1.5)`,
		"ceil rounds a double up")
	absUsual = rules.Engine.Says("jq.abs", `abs(-1.0)`,
		"abs negates a number that is less than 0, and a literal keeps its digits")
	absOther = rules.Engine.Says("jq.abs.other", `abs("a")`,
		"A string, an array or an object is greater than 0, so abs leaves it unchanged")
	absRefused = rules.Engine.Refuses("jq.abs.refused", `abs(null)`,
		"null and the booleans are less than 0, and abs cannot negate them")
)

func (e engine) functions() map[string]dialects.Operation {
	return map[string]dialects.Operation{
		"defined": dialects.Unary(func(x core.Value) dialects.Outcome { return definedUsual.GivesBool(!x.IsNull()) }),
		"if":      dialects.Conditional(func(x core.Value) dialects.Outcome { return e.self.Truthy(x) }),
		"length":  dialects.Unary(length), "count": dialects.Unary(length),
		"min": e.extreme(expr.Less, minUsual), "max": e.extreme(expr.GreaterOrEqual, maxUsual),
		"avg": dialects.Unary(average), "sort-desc": kit.Descending(e.sort, sortReversed, sortUsual),
		"round": rounding(math.Round, roundUsual), "abs": dialects.Unary(abs),
		"floor": rounding(math.Floor, floorUsual), "ceil": rounding(math.Ceil, ceilUsual),
	}
}

func length(x core.Value) dialects.Outcome {
	switch classOf(x) {
	case classNull:
		return lengthNull.Gives(computed(0))
	case classBoolean:
		return lengthBoolean.Refuses()
	case classString:
		return lengthUsual.Gives(computed(float64(utf8.RuneCountInString(x.Text()))))
	case classNumber:
		if !isLiteral(x) {
			return lengthNumber.Gives(computed(math.Abs(floatOf(x))))
		}
		d := decimalOf(x)
		d.negative = false
		return lengthNumber.Gives(core.Wrap(d))
	default:
		return lengthUsual.Gives(computed(float64(x.Len())))
	}
}

// extreme goes through an array, and takes each item that beats the best so far by op.
func (e engine) extreme(op expr.Op, usual *dialects.Rule) dialects.Unary {
	return func(list core.Value) dialects.Outcome {
		switch {
		case list.Kind() != core.KindArray:
			return extremeNoArray.Refuses()
		case list.Len() == 0:
			return extremeEmpty.Gives(core.Null())
		}
		best := list.Item(0)
		for i := 1; i < list.Len(); i++ {
			beats := e.self.Compare(op, list.Item(i), best)
			if beats.Status() != dialects.Answered {
				return beats
			}
			if beats.Value.Bool() {
				best = list.Item(i)
			}
		}
		return usual.Gives(best)
	}
}

func average(list core.Value) dialects.Outcome {
	if list.Kind() == core.KindBool { // The length is evaluated first.
		return lengthBoolean.Refuses()
	}
	total := sum(list)
	switch {
	case total.Status() != dialects.Answered:
		return total
	case classOf(total.Value) != classNumber:
		return avgNoNumber.Refuses()
	}
	return result(floatOf(total.Value)/float64(list.Len()), avgUsual, total.Value, total.Value)
}

func rounding(round func(float64) float64, usual *dialects.Rule) dialects.Unary {
	return func(x core.Value) dialects.Outcome {
		if classOf(x) != classNumber {
			return needsNumbers.Refuses()
		}
		return result(round(floatOf(x)), usual, x, x)
	}
}

func abs(x core.Value) dialects.Outcome {
	isBelowZero := operatorOrder.of(x, core.Int(0)) < 0
	switch {
	case classOf(x) == classNumber && isBelowZero:
		return absUsual.Gives(negate(x).Value)
	case classOf(x) == classNumber:
		return absUsual.Gives(x)
	case isBelowZero:
		return absRefused.Refuses()
	}
	return absOther.Gives(x)
}
