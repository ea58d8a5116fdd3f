package genji

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	sumDoubles = rules.Engine.Says("genji.sum", `sum([1, 2])`,
		"SUM adds the numbers as DOUBLEs, which is how a table stores them")
	sumSkips = rules.Engine.Says("genji.sum.skips", `sum([1, null, "2"])`,
		"SUM skips non-numbers, and adds the rest as DOUBLEs")
	sumOfNothing = rules.Engine.Says("genji.sum.nothing", `sum([])`,
		"SUM of no numbers is NULL, not 0")
	avgDoubles = rules.Engine.Says("genji.avg", `avg([1, 2])`,
		"AVG divides the sum of the numbers by their count, as DOUBLEs")
	avgSkips = rules.Engine.Says("genji.avg.skips", `avg([1, null, "2"])`,
		"AVG skips non-numbers, and does not count them")
	avgOfNothing = rules.Engine.Says("genji.avg.nothing", `avg([])`,
		"AVG of no numbers is 0.0, not NULL")
	countRows = rules.Engine.Says("genji.count", `count([1, "a"])`,
		"COUNT gives the number of values, as an INTEGER")
	countSkipsNull = rules.Engine.Says("genji.count.null", `count([1, null])`,
		"COUNT skips NULL")
)

// overRows applies an aggregate to the items of a list, as the rows of a table.
func overRows(aggregate dialects.Unary) dialects.Unary {
	return func(list core.Value) dialects.Outcome {
		if refusal := refusedAsRows(list); refusal != nil {
			return refusal.Refuses()
		}
		o := aggregate(list)
		if o.Status() == dialects.Answered && isCorruptedByStorage(list) {
			o.Rule = storeCorrupts
		}
		return o
	}
}

func countWhere(rows core.Value, test func(core.Value) bool) (count int) {
	for row := range rows.Items() {
		if test(row) {
			count++
		}
	}
	return count
}

func sum(rows core.Value) dialects.Outcome {
	switch countWhere(rows, core.Value.IsNumber) {
	case 0:
		return sumOfNothing.Gives(core.Null())
	case rows.Len():
		return sumDoubles.Gives(core.Float(kit.Total(rows)))
	}
	return sumSkips.Gives(core.Float(kit.Total(rows)))
}

func average(rows core.Value) dialects.Outcome {
	numbers := countWhere(rows, core.Value.IsNumber)
	mean := core.Float(kit.Total(rows) / float64(numbers))
	switch numbers {
	case 0:
		return avgOfNothing.Gives(core.Float(0))
	case rows.Len():
		return avgDoubles.Gives(mean)
	}
	return avgSkips.Gives(mean)
}

// count needs no overRows, as no value that storage corrupts becomes NULL.
func count(list core.Value) dialects.Outcome {
	if refusal := refusedAsRows(list); refusal != nil {
		return refusal.Refuses()
	}
	if nulls := countWhere(list, core.Value.IsNull); nulls > 0 {
		return countSkipsNull.Gives(core.Int(int64(list.Len() - nulls)))
	}
	return countRows.Gives(core.Int(int64(list.Len())))
}

var (
	extremeOneType = rules.Engine.Says("genji.extreme", `max(["a", "b"])`,
		"MIN and MAX compare as < does, and keep the first of equal values")
	extremeDoubles = rules.Engine.Says("genji.extreme.doubles", `max([1, 2])`,
		"MIN and MAX compare the numbers as DOUBLEs, which is how a table stores them")
	extremeSkipsNull = rules.Engine.Says("genji.extreme.null", `min([1.5, null])`,
		"MIN and MAX skip NULL")
	extremeTypes = rules.Engine.Says("genji.extreme.types", `max([1, "a", true])`,
		"MIN and MAX rank different types: BOOL, numbers, TEXT, BLOB, ARRAY, DOCUMENT")
	extremeOfNothing = rules.Engine.Says("genji.extreme.nothing", `min([])`,
		"MIN and MAX are NULL if there are no non-NULL values")
)

// extreme makes MIN from Less, and MAX from Greater.
func (e edition) extreme(beats expr.Op) dialects.Unary {
	return func(rows core.Value) dialects.Outcome {
		var best core.Value
		decided := extremeRule(rows)
		for row := range kit.IntsToFloats(rows).Items() {
			switch {
			case row.IsNull():
			case best.IsNull():
				best = row
			case rank(row) != rank(best):
				if kit.Satisfies(beats, rank(row)-rank(best)) {
					best = row
				}
			default:
				better := e.self.Compare(beats, row, best)
				if better.Status() != dialects.Answered {
					return better
				}
				decided = kit.DepartureOr(decided, better)
				if better.Value.Bool() {
					best = row
				}
			}
		}
		return decided.Gives(best)
	}
}

func extremeRule(rows core.Value) *dialects.Rule {
	var previous core.Value
	for row := range rows.Items() {
		switch {
		case row.IsNull():
		case !previous.IsNull() && rank(row) != rank(previous):
			return extremeTypes
		default:
			previous = row
		}
	}
	switch {
	case previous.IsNull():
		return extremeOfNothing
	case kit.Any(rows, core.Value.IsNull):
		return extremeSkipsNull
	case rows.Has(core.HasInt):
		return extremeDoubles
	}
	return extremeOneType
}
