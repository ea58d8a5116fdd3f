package sqlite

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	definedNotNull = rules.Engine.Says("sqlite.defined", `defined(0)`,
		"IS NOT NULL is true of every value but NULL")
	functionNull = rules.Engine.Says("sqlite.function.null", `length(null)`,
		"length, round and abs of NULL are NULL")
	lengthText = rules.Engine.Says("sqlite.length", `length("a😀")`,
		"length counts the characters of a value's text, up to any NUL")
	lengthBlob = rules.Engine.Says("sqlite.length.blob", `length("é" as bytes)`,
		"length counts a BLOB's bytes")
	countRows = rules.Engine.Says("sqlite.count", `count([1, null])`,
		"count counts the values that are not NULL")
	extremeRow = rules.Engine.Says("sqlite.extreme", `max([10, "9", null])`,
		"min and max skip NULL, rank numbers before TEXT, and keep the first of equals")
	averageRows = rules.Engine.Says("sqlite.avg", `avg([1, null, "a"])`,
		"avg skips NULL, reads a TEXT as the number that it starts with or 0, and gives a REAL")
	roundHalf = rules.Engine.Says("sqlite.round", `round(-2.5)`,
		"round casts to REAL, adds a half away from zero, and cuts off the fraction")
	roundLarge = rules.Engine.Says("sqlite.round.large", `round(9007199254740993)`,
		"round casts to REAL, and beyond 2^52 there is no fraction to round")
	wholeNumber = rules.Engine.Says("sqlite.whole", `floor(-1.5)`,
		"floor and ceiling keep an INTEGER, and give a whole REAL for a REAL; a TEXT counts as the number that it is")
	mathNotNumber = rules.Engine.Says("sqlite.math.no-number", `"2x" ** 2`,
		"pow, floor and ceiling give NULL for all but a number, or a TEXT that is entirely a number")
	absNumber = rules.Engine.Says("sqlite.abs", `abs(-1)`,
		"abs negates a number that is less than zero, and keeps any other")
	absText = rules.Engine.Says("sqlite.abs.text", `abs("-1")`,
		"abs casts a TEXT or a BLOB to REAL")
	absOverflow = rules.Engine.Refuses("sqlite.abs.overflow", `abs(-9223372036854775808)`,
		"abs refuses the smallest INTEGER, whose opposite does not fit")
)

func (e engine) functions() map[string]dialects.Operation {
	return map[string]dialects.Operation{
		"defined":   dialects.Unary(defined),
		"if":        dialects.Conditional(func(x core.Value) dialects.Outcome { return e.self.Truthy(x) }),
		"length":    unlessNull(length),
		"count":     e.aggregate("count"),
		"min":       e.aggregate("min"),
		"max":       e.aggregate("max"),
		"avg":       e.aggregate("avg"),
		"sort-desc": e.aggregate("sort-desc"),
		"round":     unlessNull(round),
		"floor":     whole(math.Floor),
		"ceil":      whole(math.Ceil),
		"abs":       unlessNull(abs),
	}
}

func defined(x core.Value) dialects.Outcome { return definedNotNull.GivesBool(!x.IsNull()) }

func unlessNull(function dialects.Unary) dialects.Unary {
	return func(x core.Value) dialects.Outcome {
		if x.IsNull() {
			return functionNull.Gives(x)
		}
		return function(plain(x))
	}
}

func length(x core.Value) dialects.Outcome {
	if classOf(x) == classBlob {
		return lengthBlob.Gives(core.Int(int64(x.Len())))
	}
	text, characters := beforeNUL(textOf(x)), int64(0)
	for at := range len(text) {
		if continues := at > 0 && text[at]&0xc0 == 0x80 && text[at-1] >= 0x80; !continues {
			characters++
		}
	}
	return lengthText.Gives(core.Int(characters))
}

func count(rows core.Value) dialects.Outcome {
	present := kit.Filter(rows, func(_ int, row core.Value) bool { return !row.IsNull() })
	return countRows.Gives(core.Int(int64(present.Len())))
}

// first makes the aggregate that gives the first value in some order.
func first(order func(a, b core.Value) int) dialects.Unary {
	return func(rows core.Value) dialects.Outcome {
		best := sumNothing.Gives(core.Null())
		for row := range rows.Items() {
			if !row.IsNull() && (best.Value.IsNull() || order(row, best.Value) < 0) {
				best = extremeRow.Gives(row)
			}
		}
		return best
	}
}

func average(rows core.Value) dialects.Outcome {
	t := totalOf(rows)
	if t.count == 0 {
		return sumNothing.Gives(core.Null())
	}
	return realResult(averageRows, t.real()/float64(t.count))
}

func round(x core.Value) dialects.Outcome {
	f := realOf(x)
	if math.Abs(f) > 1<<52 {
		return roundLarge.Gives(core.Float(f))
	}
	return roundHalf.Gives(core.Float(float64(int64(f + math.Copysign(0.5, f)))))
}

func whole(toWhole func(float64) float64) dialects.Unary {
	return func(x core.Value) dialects.Outcome {
		switch x = numberIfAllText(x); x.Kind() {
		case core.KindInt:
			return wholeNumber.Gives(x)
		case core.KindFloat:
			return wholeNumber.Gives(core.Float(toWhole(x.Float())))
		default:
			return mathNotNumber.Gives(core.Null())
		}
	}
}

func abs(x core.Value) dialects.Outcome {
	rule := absNumber
	if !x.IsNumber() {
		x, rule = core.Float(realOf(x)), absText
	}
	switch {
	case x.Int() == math.MinInt64:
		return absOverflow.Refuses()
	case x.Float() < 0:
		x = negate(x).Value
	}
	return rule.Gives(x)
}
