package sqlite

import (
	"cmp"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	orderNull = rules.Engine.Says("sqlite.order.null", `null < 1`,
		"NULL is unknown, so whether it is less or greater is NULL too")
	orderClasses = rules.Engine.Says("sqlite.order.classes", `10 < "9"`,
		"Every number is less than every TEXT, and every TEXT less than every BLOB")
	orderNumbers = rules.Engine.Says("sqlite.order.numbers", `1 < 1.5`,
		"Numbers are ordered by their exact values")
	orderBytes = rules.Engine.Says("sqlite.order.bytes", `"10" < "9"`,
		"Two TEXTs, or two BLOBs, are ordered byte by byte, which in UTF-8 is by code point")
	betweenEnds = rules.Engine.Says("sqlite.between", `2 in 1 .. 2`,
		"BETWEEN is true if the value is >= the low end and <= the high end, and false if either test is")
	betweenNull = rules.Engine.Says("sqlite.between.null", `2 in 1 .. null`,
		"BETWEEN is NULL if a NULL leaves one of its two tests unknown, and the other is not false")
)

func order(a, b core.Value) int {
	switch class := classOf(a); {
	case class != classOf(b):
		return cmp.Compare(class, classOf(b))
	case class != classNumber:
		return strings.Compare(textOf(a), textOf(b))
	}
	a, b = plain(a), plain(b)
	if a.Float() != b.Float() || (a.Kind() == core.KindFloat && b.Kind() == core.KindFloat) {
		return cmp.Compare(a.Float(), b.Float())
	}
	// They are whole and round alike. Of such REALs only 2^63 is not an INTEGER, and it is above them all.
	isAbove := func(v core.Value) bool { return v.Kind() == core.KindFloat && v.Float() == 1<<63 }
	return cmp.Or(kit.CompareBools(isAbove(a), isAbove(b)), cmp.Compare(integerOf(a), integerOf(b)))
}

func compare(op expr.Op, a, b core.Value) dialects.Outcome {
	rule := orderNumbers
	switch {
	case a.IsNull() || b.IsNull():
		return orderNull.Gives(core.Null())
	case classOf(a) != classOf(b):
		rule = orderClasses
	case classOf(a) != classNumber:
		rule = orderBytes
	}
	return rule.GivesBool(kit.Satisfies(op, order(a, b)))
}

func (e engine) between(x, low, high core.Value) dialects.Outcome {
	return withinEnds(e.self.Compare(expr.GreaterOrEqual, x, low), e.self.Compare(expr.LessOrEqual, x, high))
}

// withinEnds joins the two tests of BETWEEN.
func withinEnds(low, high dialects.Outcome) dialects.Outcome {
	for _, test := range [...]dialects.Outcome{low, high} {
		switch {
		case test.Status() != dialects.Answered:
			return test
		case !test.Value.IsNull() && !test.Value.Bool():
			return affinityOr(betweenEnds, test).GivesBool(false)
		}
	}
	if low.Value.IsNull() || high.Value.IsNull() {
		return betweenNull.Gives(core.Null())
	}
	return affinityOr(affinityOr(betweenEnds, high), low).GivesBool(true)
}
