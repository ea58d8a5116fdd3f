package mistql

import (
	"fmt"
	"math"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/mistql/internal/builtins"
)

// function is a built-in function. Its name is its identity.
type function string

func (f function) String() string { return fmt.Sprintf("function(%v)", core.String(string(f))) }

var (
	functionBuiltin = rules.Page.Says("mistql.function", `function("count")`,
		"A function is a value like any other, until it has to leave")
	functionUnknown = rules.Engine.Refuses("mistql.function.unknown", `function("length")`,
		"No built-in function has that name")
)

func newFunction(name core.Value) dialects.Outcome {
	if !builtins.Has(name.Text()) {
		return functionUnknown.Refuses()
	}
	return functionBuiltin.Gives(builtin(name.Text()))
}

func builtin(name string) core.Value {
	if name == "stringjoin" { // Two names for one function.
		name = "join"
	}
	return core.Wrap(function(name))
}

func (e edition) functions() map[string]dialects.Operation {
	return map[string]dialects.Operation{
		"defined":        dialects.Unary(e.defined),
		"if":             dialects.Conditional(e.passes),
		"length":         dialects.Unary(count),
		"count":          dialects.Unary(count),
		"min":            e.summary(summaryExtreme, least),
		"max":            e.summary(summaryExtreme, greatest),
		"avg":            e.summary(summaryMean, mean),
		"sort-desc":      dialects.Unary(e.sortDescending),
		builtins.Reverse: dialects.Unary(reverse),
	}
}

var (
	definedNotNull = rules.Engine.Says("mistql.defined", `defined(false)`,
		"A value is defined unless it is null")
	ifTruthy = rules.Engine.Says("mistql.if.truthy", `if("a", 1, 2)`,
		"The condition is truthy, so if evaluates only its first branch")
	ifFalsy = rules.Engine.Says("mistql.if.falsy", `if([], 1, 2)`,
		"The condition is falsy, as null, false, zero and empty values are, so if evaluates only its second branch")
	countItems = rules.Engine.Says("mistql.count", `count([1, null])`,
		"count gives the number of an array's items, whatever they are")
	countTypes = rules.Engine.Refuses("mistql.count.types", `length("abc")`,
		"count takes only an array, and MistQL has no other length")
	reverseItems = rules.Engine.Says("mistql.reverse", `mistql::reverse([1, "a"])`,
		"reverse gives an array's items from last to first")
	reverseTypes = rules.Engine.Refuses("mistql.reverse.types", `mistql::reverse("abc")`,
		"Only an array can be reversed")
	sortReversed = rules.Engine.Says("mistql.sort.descending", `sort([1, 3, 2], desc)`,
		"Items of one Comparable type are sorted by <, and the list is then reversed")
)

func (e edition) defined(x core.Value) dialects.Outcome {
	isNull := e.self.Equal(x, core.Null())
	if isNull.Status() != dialects.Answered {
		return isNull
	}
	return definedNotNull.GivesBool(!isNull.Value.Bool())
}

func (e edition) passes(condition core.Value) dialects.Outcome {
	switch truth := e.self.Truthy(condition); {
	case truth.Status() != dialects.Answered:
		return truth
	case truth.Value.Bool():
		return ifTruthy.GivesBool(true)
	}
	return ifFalsy.GivesBool(false)
}

func count(list core.Value) dialects.Outcome {
	if typeOf(list) != Array {
		return countTypes.Refuses()
	}
	return countItems.Gives(core.Float(float64(list.Len())))
}

func reverse(list core.Value) dialects.Outcome {
	if typeOf(list) != Array {
		return reverseTypes.Refuses()
	}
	return reverseItems.Gives(kit.Reversed(list))
}

func (e edition) sortDescending(list core.Value) dialects.Outcome {
	sorted := e.sort(list)
	if sorted.Status() != dialects.Answered {
		return sorted
	}
	if sorted.Rule == sortOneType {
		sorted.Rule = sortReversed
	}
	return sorted.Rule.Gives(kit.Reversed(sorted.Value))
}

var (
	summaryTypes = rules.Engine.Refuses("mistql.summarize.types", `max(["a", "b"])`,
		"summarize takes an array of numbers only")
	summaryNull = rules.Engine.Refuses("mistql.summarize.null", `avg([1, null])`,
		"summarize does not skip null: it takes numbers only")
	summaryExtreme = rules.Engine.Says("mistql.summarize.extreme", `min([3, 1, 2])`,
		"summarize finds the least and the greatest of an array's numbers, as doubles")
	summaryMean = rules.Engine.Says("mistql.summarize.mean", `avg([1, 2])`,
		"summarize adds the numbers as doubles, from the least up, and divides by their count")

	emptySummaryIsNull = rules.Departure.Notes("mistql.summarize.empty-null", `min([])`,
		"An empty array has no finite min, max or mean, so each is null")
	emptySummaryIsKept = rules.Departure.Notes("mistql.summarize.empty", `min([])`,
		"An empty array's min is infinity, its max minus infinity, and its mean NaN")
)

// summary makes the operation that gives one of the figures of summarize.
func (e edition) summary(usual *dialects.Rule, figure func(numbers core.Value) float64) dialects.Unary {
	return func(list core.Value) dialects.Outcome {
		refusal := unlessNumbers(list, summaryTypes, summaryNull)
		switch {
		case refusal != nil:
			return refusal.Refuses()
		case list.Len() > 0:
			return e.number(figure(list), usual)
		case e.shipped:
			return emptySummaryIsKept.Gives(core.Float(figure(list)))
		}
		return emptySummaryIsNull.Gives(core.Null())
	}
}

func least(numbers core.Value) float64 {
	found := math.Inf(1)
	for item := range numbers.Items() {
		found = min(found, item.Float())
	}
	return found
}

func greatest(numbers core.Value) float64 {
	found := math.Inf(-1)
	for item := range numbers.Items() {
		found = max(found, item.Float())
	}
	return found
}

// mean adds in ascending order, as the engine has sorted the array for its median.
func mean(numbers core.Value) float64 {
	const few = 32 // So many need no allocation.
	ascending := make([]float64, 0, few)
	for item := range numbers.Items() {
		ascending = append(ascending, item.Float())
	}
	slices.Sort(ascending)
	total := 0.0
	for _, f := range ascending {
		total += f
	}
	return total / float64(len(ascending))
}
