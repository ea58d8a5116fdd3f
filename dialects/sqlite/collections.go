package sqlite

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	inItems = rules.Engine.Says("sqlite.in", `1 in [1.0, 2]`,
		"IN looks for an item that is equal")
	inNull = rules.Engine.Says("sqlite.in.null", `1 in [2, null]`,
		"IN gives NULL if no item is equal, and the value or some item is NULL")
	sortRows = rules.Engine.Says("sqlite.sort", `sort(["a", 2, null, true])`,
		"ORDER BY ranks NULL, then numbers, then TEXT byte by byte; the result is JSON in a TEXT")
	distinctRows = rules.Engine.Says("sqlite.distinct", `distinct([1, 1.0, true, null, null])`,
		"DISTINCT keeps the first of equal values, and one NULL; the result is JSON in a TEXT")
	sumNothing = rules.Engine.Says("sqlite.sum.nothing", `sum([null])`,
		"With no value but NULL, sum, avg, min and max give NULL")
	sumIntegers = rules.Engine.Says("sqlite.sum.integers", `sum([1, null, 2])`,
		"sum skips NULL, and adds INTEGERs exactly")
	sumOverflow = rules.Engine.Refuses("sqlite.sum.overflow", `sum([9223372036854775807, 1])`,
		"Unlike +, sum refuses INTEGERs that overflow")
	sumReals = rules.Engine.Says("sqlite.sum.reals", `sum([0.1, 0.2, 0.3])`,
		"sum skips NULL, and adds REALs with a correction for what each addition rounds off")
	sumText = rules.Engine.Says("sqlite.sum.text", `sum(["1", "2x", [3]])`,
		"sum reads a TEXT as the number that it is, or else as the REAL that it starts with, or 0.0")
	rowsNotArray = rules.Engine.Notes("sqlite.rows.no-array", `sum(1)`,
		"json_each gives an object's values, any other JSON as one row, and no row for NULL")
)

// aggregate returns the operation of that name on a list.
func (e engine) aggregate(name string) dialects.Unary {
	ascending := func(a, b core.Value) int { return e.self.Order(a, b) }
	return overRows(map[string]dialects.Unary{
		"sort": e.sort, "sort-desc": e.sortDescending, "distinct": e.distinct,
		"sum": sum, "count": count, "min": first(ascending), "max": first(e.descending), "avg": average,
	}[name])
}

// overRows makes an operation on a list of one on its rows.
func overRows(aggregate dialects.Unary) dialects.Unary {
	return func(list core.Value) dialects.Outcome {
		rows, source := rowsOf(list)
		if rows.IsNull() {
			return source.Refuses()
		}
		o := aggregate(rows)
		if source != nil && o.Rule != nil {
			noted := *o.Rule
			noted.Reason = source.Reason + ". " + noted.Reason
			o.Rule = &noted
		}
		return o
	}
}

func (e engine) in(x, list core.Value) dialects.Outcome { return inRows(e.self.Equal, x, list) }

func inRows(equal dialects.Binary, x, list core.Value) dialects.Outcome {
	return overRows(func(rows core.Value) dialects.Outcome { return among(equal, x, rows) })(list)
}

func among(equal dialects.Binary, x, items core.Value) dialects.Outcome {
	result := inItems.GivesBool(false)
	for i := range items.Len() {
		switch same := equal(x, items.Item(i)); {
		case same.Status() != dialects.Answered:
			return same
		case same.Value.Bool():
			return affinityOr(inItems, same).GivesBool(true)
		case same.Value.IsNull():
			result = inNull.Gives(core.Null())
		}
	}
	return result
}

// grouped is json_group_array, whose result loses the JSON subtype as it leaves its subquery.
func grouped(rows core.Value, rule *dialects.Rule) dialects.Outcome {
	o := build(rows)
	if o.Status() != dialects.Answered {
		return o
	}
	return rule.Gives(stored(o.Value))
}

func (e engine) sort(rows core.Value) dialects.Outcome {
	return grouped(kit.SorterOf(e.self).Sorted(rows), sortRows)
}

func (e engine) descending(a, b core.Value) int { return e.self.Order(b, a) }

func (e engine) sortDescending(rows core.Value) dialects.Outcome {
	return grouped(kit.Sorter{Compare: e.descending}.Sorted(rows), sortRows)
}

func (e engine) distinct(rows core.Value) dialects.Outcome {
	same := func(a, b core.Value) bool { return e.self.Order(a, b) == 0 }
	return grouped(kit.SorterOf(e.self).FirstOfEachGroup(rows, rows, same), distinctRows)
}

// total adds INTEGERs exactly for as long as it can, and from then on as Kahan, Babuška and Neumaier do.
type total struct {
	count            int
	exact            int64
	rounded, residue float64
	isRounded        bool
	overflowed       bool // Whether INTEGERs did, with no REAL after them.
	hasText          bool
}

func totalOf(rows core.Value) (t total) {
	for row := range rows.Items() {
		if !row.IsNull() {
			t.count++
			t.hasText = t.hasText || !row.IsNumber()
			t.add(numberIfAllText(row))
		}
	}
	return t
}

func (t *total) add(x core.Value) {
	isInteger := x.Kind() == core.KindInt
	if !t.isRounded {
		if exact, fits := kit.AddInts(t.exact, x.Int()); fits && isInteger {
			t.exact = exact
			return
		}
		t.isRounded, t.overflowed = true, true
		t.rounded, t.residue = splitInteger(t.exact)
	}
	if !isInteger {
		t.overflowed = false
		t.addReal(realOf(x))
		return
	}
	high, low := splitInteger(x.Int())
	t.addReal(high)
	t.addReal(low)
}

// splitInteger returns two REALs that add up to i exactly.
func splitInteger(i int64) (high, low float64) {
	if i > -1<<52 && i < 1<<52 {
		return float64(i), 0
	}
	return float64(i - i%(1<<14)), float64(i % (1 << 14))
}

func (t *total) addReal(x float64) {
	larger, smaller := x, t.rounded
	if math.Abs(smaller) > math.Abs(larger) {
		larger, smaller = smaller, larger
	}
	t.rounded += x
	t.residue += (larger - t.rounded) + smaller
}

func (t *total) real() float64 {
	switch {
	case !t.isRounded:
		return float64(t.exact)
	case kit.IsFinite(t.residue):
		return t.rounded + t.residue
	}
	return t.rounded
}

func sum(rows core.Value) dialects.Outcome {
	t := totalOf(rows)
	o := sumIntegers.Gives(core.Int(t.exact))
	switch {
	case t.count == 0:
		return sumNothing.Gives(core.Null())
	case t.overflowed:
		return sumOverflow.Refuses()
	case t.isRounded:
		o = realResult(sumReals, t.real())
	}
	if t.hasText && !o.Value.IsNull() {
		o.Rule = sumText
	}
	return o
}
