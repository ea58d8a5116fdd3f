package mistql

import (
	"math"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	sumTypes = rules.Engine.Refuses("mistql.sum.types", `sum([1, "2"])`,
		"A sum takes an array of numbers only")
	sumNull = rules.Engine.Refuses("mistql.sum.null", `sum([1, null])`,
		"A sum does not skip null: it takes numbers only")
	sumDoubles = rules.Engine.Says("mistql.sum", `sum([1, 2, 3])`,
		"A sum adds doubles from left to right, starting at 0")
)

func (e edition) sum(list core.Value) dialects.Outcome {
	if refusal := unlessNumbers(list, sumTypes, sumNull); refusal != nil {
		return refusal.Refuses()
	}
	return e.number(kit.Total(list), sumDoubles)
}

// unlessNumbers returns nil for an array of numbers, and else the rule for the first thing that is wrong.
func unlessNumbers(list core.Value, wrongType, null *dialects.Rule) *dialects.Rule {
	if typeOf(list) != Array {
		return wrongType
	}
	for item := range list.Items() {
		switch {
		case item.IsNull():
			return null
		case !item.IsNumber():
			return wrongType
		}
	}
	return nil
}

var (
	summaryTypes = rules.Engine.Refuses("mistql.summarize.types", `max(["a", "b"])`,
		"summarize takes an array of numbers only")
	summaryNull = rules.Engine.Refuses("mistql.summarize.null", `avg([1, null])`,
		"summarize does not skip null: it takes numbers only")
	summaryExtreme = rules.Engine.Says("mistql.summarize.extreme", `min([3, 1, 2])`,
		"summarize finds the smallest and the largest of an array's numbers, as doubles")
	summaryMean = rules.Engine.Says("mistql.summarize.mean", `avg([1, 2])`,
		"summarize adds the numbers as doubles, in ascending order, and divides by their count")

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
	const few = 32 // This many need no allocation.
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
