package cozo

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	aggregateNoList = rules.Choice.Refuses("cozo.aggregate.no-list", `count("abc")`,
		"An aggregate needs rows, which must be the items of a List")
	sumTypes = rules.Engine.Refuses("cozo.sum.types", `sum([1, null])`,
		"A sum takes a List of Numbers only")
	sumFloats = rules.Engine.Says("cozo.sum", `sum([1, 2])`,
		"A sum is always a Float")
	meanTypes = rules.Engine.Refuses("cozo.avg.types", `avg([1, null])`,
		"mean takes Numbers only, and skips nothing")
	meanFloats = rules.Engine.Says("cozo.avg", `avg([1, 3])`,
		"mean is the sum divided by the count, and always a Float")
	meanOfNothing = rules.Choice.Says("cozo.avg.empty", `avg([])`,
		"The mean of an empty List is 0 / 0, which is a negative NaN, as on amd64")
	countRows = rules.Engine.Says("cozo.count", `count([1, 1, null])`,
		"count counts every row, whatever it holds")
	extremeNumber = rules.Engine.Says("cozo.extreme", `min([3, 1, 2])`,
		"min gives the smallest Number, and max the largest")
	extremeSkipsNull = rules.Engine.Says("cozo.extreme.null", `min([3, null, 2])`,
		"min and max skip null")
	extremeOfNothing = rules.Engine.Says("cozo.extreme.empty", `max([])`,
		"min and max are null if there are no non-null values")
	extremeTie = rules.Engine.Says("cozo.extreme.tie", `max([9007199254740992, 9007199254740993])`,
		"min and max compare Numbers as Floats, and keep the first of those that are equal as Floats")
	extremeNaN = rules.Engine.Says("cozo.extreme.nan", `max([1, nan])`,
		"For min and max a NaN is neither less nor greater than a Number, so it is the result only if it is first")
	extremeAlone = rules.Engine.Says("cozo.extreme.alone", `min(["a"])`,
		"min and max check a type only when they compare, so a single value of any type is accepted")
	extremeTypes = rules.Engine.Refuses("cozo.extreme.types", `min(["a", "b"])`,
		"min and max compare Numbers only")
)

// aggregate applies one of Cozo's aggregates to the items of a List, as to the rows of a rule.
func aggregate(over dialects.Unary) dialects.Unary {
	return func(list core.Value) dialects.Outcome {
		if list.Kind() != core.KindArray {
			return aggregateNoList.Refuses()
		}
		return over(list)
	}
}

func isNonNumber(x core.Value) bool { return !x.IsNumber() }

func sum(list core.Value) dialects.Outcome {
	if list.Kind() != core.KindArray || kit.Any(list, isNonNumber) {
		return sumTypes.Refuses()
	}
	total := sumFloats.Gives(core.Float(0))
	for item := range list.Items() {
		total = andThen(total, floating(total.Value, item, total.Value.Float()+item.Float(), total.Rule))
	}
	return total
}

func mean(list core.Value) dialects.Outcome {
	total := sum(list)
	switch {
	case total.Status() != dialects.Answered:
		return meanTypes.Refuses()
	case list.Len() == 0:
		return meanOfNothing.Gives(core.Float(quietNaN(true)))
	case isNaN(total.Value):
		return total
	case total.Rule == sumFloats:
		total.Rule = meanFloats
	}
	return total.Rule.Gives(core.Float(total.Value.Float() / float64(list.Len())))
}

func count(list core.Value) dialects.Outcome { return countRows.Gives(core.Int(int64(list.Len()))) }

// The signs of an order, for the functions that pick the least or the greatest.
const (
	least    = -1
	greatest = 1
)

// extreme is the aggregate min or max.
func extreme(sign float64) dialects.Unary {
	return func(list core.Value) dialects.Outcome {
		var best core.Value
		tied := false
		for item := range list.Items() {
			switch {
			case item.IsNull():
			case best.IsNull():
				best = item
			case !best.IsNumber() || !item.IsNumber():
				return extremeTypes.Refuses()
			case sign*item.Float() > sign*best.Float():
				best, tied = item, false
			case item.Float() == best.Float() && order(item, best) != 0:
				tied = true
			}
		}
		return extremeRule(list, best, tied).Gives(best)
	}
}

func extremeRule(list, best core.Value, tied bool) *dialects.Rule {
	switch {
	case best.IsNull():
		return extremeOfNothing
	case !best.IsNumber():
		return extremeAlone
	case list.Has(core.HasNonFinite) && kit.Any(list, isNaN):
		return extremeNaN
	case tied:
		return extremeTie
	case kit.Any(list, core.Value.IsNull):
		return extremeSkipsNull
	}
	return extremeNumber
}
