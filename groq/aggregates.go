package groq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	countItems = rules.Engine.Says("groq.count", `count([1, 2])`,
		"count() counts an array's items")
	countNulls = rules.Engine.Says("groq.count.nulls", `count([1, null])`,
		"count() counts every item of an array, including nulls")
	countNoArray = rules.Page.Says("groq.count.no-array", `count("abc")`,
		"count() of a non-array is a type conflict, which gives null")
)

func count(list core.Value) dialects.Outcome {
	switch {
	case !isArray(list):
		return countNoArray.Gives(core.Null())
	case kit.Any(list, core.Value.IsNull):
		return countNulls.Gives(number(list.Len()))
	}
	return countItems.Gives(number(list.Len()))
}

var (
	sumTypes = rules.Page.Says("groq.sum.types", `sum([1, "2"])`,
		"A sum of anything but an array of numbers and nulls is a type conflict, which gives null")
	sumDoubles = rules.Engine.Says("groq.sum", `sum([1, 2, 3])`,
		"A sum adds the items as doubles")
	sumRounded = rules.Engine.Says("groq.sum.rounded", `sum([1e16, 1, -1e16])`,
		"The items are added as doubles from left to right, and a total that needs more than 53 bits is rounded")
	sumNothing = rules.Engine.Says("groq.sum.empty", `sum([])`,
		"The sum of no numbers is 0")
	averageDoubles = rules.Engine.Says("groq.avg", `avg([1, 2])`,
		"An average is the sum of the numbers, as a double, divided by their count")
	extremeLeast = rules.Engine.Says("groq.min", `min([2, 1, 3])`,
		"math::min() gives the smallest number")
	extremeGreatest = rules.Engine.Says("groq.max", `max([2, 3, 1])`,
		"math::max() gives the largest number")
	extremeZeros = rules.Engine.Says("groq.math.zeros", `min([0.0, -0.0])`,
		"0 and -0 are equal, and the first of equal values is kept")

	mathTypes = rules.Page.Says("groq.math.types", `min(["a", "b"])`,
		"The math functions take an array of numbers and nulls; anything else is a type conflict, which gives null")
	mathNulls = rules.Engine.Says("groq.math.nulls", `avg([1, null, 3])`,
		"The math functions skip nulls, and use the remaining numbers")
	mathNothing = rules.Engine.Says("groq.math.empty", `max([])`,
		"With no numbers, the result is null")
)

// countNumbers returns false unless list is an array of numbers and nulls.
func countNumbers(list core.Value) (numbers int, ok bool) {
	for item := range list.Items() {
		switch {
		case item.IsNumber():
			numbers++
		case !item.IsNull():
			return 0, false
		}
	}
	return numbers, isArray(list)
}

// unlessNulls returns the usual rule, unless the list has nulls as well as that many numbers.
func unlessNulls(usual *dialects.Rule, list core.Value, numbers int) *dialects.Rule {
	if numbers < list.Len() {
		return mathNulls
	}
	return usual
}

func sum(list core.Value) dialects.Outcome {
	numbers, ok := countNumbers(list)
	switch {
	case !ok:
		return sumTypes.Gives(core.Null())
	case numbers == 0:
		return sumNothing.Gives(number(0))
	}
	return finite(total(list, unlessNulls(sumDoubles, list, numbers)))
}

func average(list core.Value) dialects.Outcome {
	numbers, ok := countNumbers(list)
	switch {
	case !ok:
		return mathTypes.Gives(core.Null())
	case numbers == 0:
		return mathNothing.Gives(core.Null())
	}
	return finite(kit.Total(list)/float64(numbers), unlessNulls(averageDoubles, list, numbers))
}

// total adds a list's numbers. The usual rule decides, unless something is rounded.
func total(list core.Value, usual *dialects.Rule) (sum float64, decided *dialects.Rule) {
	decided = usual
	for item := range list.Items() {
		var exact bool
		sum, exact = kit.AddFloats(sum, item.Float())
		if !exact || kit.IsRounded(item) {
			decided = sumRounded
		}
	}
	return sum, decided
}

func least(list core.Value) dialects.Outcome    { return extreme(list, expr.Less, extremeLeast) }
func greatest(list core.Value) dialects.Outcome { return extreme(list, expr.Greater, extremeGreatest) }

// extreme gives the first of the smallest numbers, or of the largest.
func extreme(list core.Value, beats expr.Op, usual *dialects.Rule) dialects.Outcome {
	numbers, ok := countNumbers(list)
	switch {
	case !ok:
		return mathTypes.Gives(core.Null())
	case numbers == 0:
		return mathNothing.Gives(core.Null())
	}
	best, tiesWithOtherZero := core.Null(), false
	for item := range list.Items() {
		switch {
		case item.IsNull():
		case best.IsNull() || kit.FloatsSatisfy(beats, item.Float(), best.Float()):
			best, tiesWithOtherZero = item, false
		case item.Float() == best.Float() && kit.TotalOrder(item.Float(), best.Float()) != 0:
			tiesWithOtherZero = true
		}
	}
	if tiesWithOtherZero {
		return extremeZeros.Gives(best)
	}
	return roundedOr(best, unlessNulls(usual, list, numbers))
}
