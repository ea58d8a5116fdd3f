package groq

import (
	"cmp"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	orderNull = rules.Page.Says("groq.order.null", `null < 1`,
		"Null is unknown, so comparing it with anything is unknown too")
	orderTypes = rules.Page.Says("groq.order.types", `1 < "2"`,
		"Comparing different types is a type conflict, which gives null")
	orderComposite = rules.Engine.Says("groq.order.composite", `[1] < [2]`,
		"Arrays and objects have no order, so comparing them gives null")
	orderPairOrRange = rules.Engine.Says("groq.order.pair-or-range", `(1 => 2) < (1 => 3)`,
		"Pairs and ranges have no order, so comparing them gives null")
	orderNumbers = rules.Page.Says("groq.order.numbers", `1 < 1.5`,
		"Numbers are ordered by value, as doubles")
	orderBooleans = rules.Engine.Says("groq.order.booleans", `false < true`,
		"False comes before true")
	orderStrings = rules.Engine.Says("groq.order.strings", `"Z" < "a"`,
		"Strings are ordered by character code")
	orderDatetimes = rules.Engine.Says("groq.order.datetimes",
		`datetime("2020-01-01T13:00:00+02:00") < datetime("2020-01-01T12:00:00Z")`,
		"Datetimes are ordered as instants, in any zone")

	orderByCodePoint = rules.Departure.Says("groq.order.code-points", `"～" < "😀"`,
		"Strings are UTF-8, which orders them by code point")
	orderByUTF16 = rules.Departure.Says("groq.order.utf16", `"～" < "😀"`,
		"Strings are ordered by UTF-16 code unit, so an emoji comes before U+E000 to U+FFFF")
)

func (e edition) compare(op expr.Op, a, b core.Value) dialects.Outcome {
	switch {
	case a.IsNumber() && b.IsNumber():
		return orderNumbers.GivesBool(kit.FloatsSatisfy(op, a.Float(), b.Float()))
	case isString(a) && isString(b):
		order, disputed := kit.CompareText(a.Text(), b.Text(), e.shipped)
		if disputed {
			return e.choose(orderByCodePoint, orderByUTF16).GivesBool(kit.Satisfies(op, order))
		}
		return orderStrings.GivesBool(kit.Satisfies(op, order))
	case a.IsNull() || b.IsNull():
		return orderNull.Gives(core.Null())
	case isDatetimeAndString(a, b):
		return e.withString(a, b, core.Null(), func(a, b core.Value) dialects.Outcome { return e.compare(op, a, b) })
	case differInType(a, b):
		return orderTypes.Gives(core.Null())
	case isBoolean(a):
		return orderBooleans.GivesBool(kit.Satisfies(op, e.order(a, b)))
	case isDatetime(a):
		return orderDatetimes.GivesBool(kit.Satisfies(op, e.order(a, b)))
	case isContainer(a):
		return orderComposite.Gives(core.Null())
	}
	return orderPairOrRange.Gives(core.Null())
}

// rank is a type's place in a sort.
type rank int

const (
	rankDatetime rank = iota
	rankNumber
	rankString
	rankBoolean
	rankUnordered
)

// rankOf is the engine's rank.
func rankOf(v core.Value) rank {
	switch {
	case v.IsNumber():
		return rankNumber
	case isString(v):
		return rankString
	case isBoolean(v):
		return rankBoolean
	case isDatetime(v):
		return rankDatetime
	}
	return rankUnordered
}

// rank puts a documented datetime among the strings. It cannot also come before
// the numbers, as it does in the engine, since those come before the strings.
func (e edition) rank(v core.Value) rank {
	if !e.shipped && isDatetime(v) {
		return rankString
	}
	return rankOf(v)
}

// order is the total order of a sort.
func (e edition) order(a, b core.Value) int {
	switch {
	case a.IsNumber() && b.IsNumber():
		return cmp.Compare(a.Float(), b.Float())
	case isString(a) && isString(b):
		order, _ := kit.CompareText(a.Text(), b.Text(), e.shipped)
		return order
	case e.rank(a) != e.rank(b):
		return cmp.Compare(e.rank(a), e.rank(b))
	case isDatetime(a) && isDatetime(b):
		return cmp.Compare(instant(a), instant(b))
	case isDatetime(a):
		return orderAgainstText(instant(a), b.Text())
	case isDatetime(b):
		return -orderAgainstText(instant(b), a.Text())
	}
	return kit.CompareBools(a.Bool(), b.Bool())
}

// orderAgainstText places a datetime among strings, using text that sorts in time order. That
// needs milliseconds and a four-digit year, so any other year is placed before or after all strings.
func orderAgainstText(d datetime, text string) int {
	switch year := d.utc().Year(); {
	case year < 0:
		return -1
	case year > 9999:
		return 1
	}
	return strings.Compare(d.utc().Format("2006-01-02T15:04:05.000Z"), text)
}
