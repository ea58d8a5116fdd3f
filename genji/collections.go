package genji

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	inNull = rules.Engine.Says("genji.in.null", `null in [1, 2]`,
		"IN with NULL on either side gives NULL")
	inNullAmongNulls = rules.Engine.Says("genji.in.null-among-nulls", `null in [null]`,
		"IN gives NULL for NULL, even if the ARRAY holds NULL")
	inPastNull = rules.Engine.Says("genji.in.past-null", `1 in [2, null]`,
		"IN is false if no item is equal, even if one of them is NULL")
	inNoArray = rules.Engine.Says("genji.in.no-array", `"a" in "abc"`,
		"IN is false if its right side is not an ARRAY")
	inByEquality = rules.Engine.Says("genji.in", `2 in [1, 2]`,
		"IN looks for an equal item")
	inConverted = rules.Engine.Says("genji.in.converted", `1 in [1.0]`,
		"IN looks for an equal item, and an INTEGER can equal a DOUBLE")

	betweenNullEnd = rules.Engine.Says("genji.between.null-end", `1 in null .. 2`,
		"BETWEEN with a NULL bound gives NULL")
	betweenNull = rules.Engine.Says("genji.between.null", `null in 1 .. 2`,
		"NULL is not BETWEEN anything: the answer is false, not NULL")
	betweenBothEnds = rules.Engine.Says("genji.between", `2 in 1 .. 2`,
		"BETWEEN is >= and <=, so it includes both bounds")
	betweenTypes = rules.Engine.Says("genji.between.types", `"1" in 0 .. 2`,
		"BETWEEN is false across different types")
)

func (e edition) in(x, list core.Value) dialects.Outcome {
	switch {
	case x.IsNull() && list.Kind() == core.KindArray && kit.Any(list, core.Value.IsNull):
		return inNullAmongNulls.Gives(core.Null())
	case x.IsNull() || list.IsNull():
		return inNull.Gives(core.Null())
	case list.Kind() != core.KindArray:
		return inNoArray.GivesBool(false)
	}
	found := kit.Member(inByEquality, x, list, e.self.Equal)
	switch {
	case found.Rule != inByEquality:
	case found.Value.Bool() && x.IsNumber() && !list.Has(x.Traits()&(core.HasInt|core.HasFloat)):
		found.Rule = inConverted
	case !found.Value.Bool() && kit.Any(list, core.Value.IsNull):
		found.Rule = inPastNull
	}
	return found
}

func (e edition) between(x, low, high core.Value) dialects.Outcome {
	switch {
	case low.IsNull() || high.IsNull():
		return betweenNullEnd.Gives(core.Null())
	case x.IsNull():
		return betweenNull.GivesBool(false)
	}
	above, below := e.self.Compare(expr.GreaterOrEqual, x, low), e.self.Compare(expr.LessOrEqual, x, high)
	switch {
	case above.Status() != dialects.Answered:
		return above
	case below.Status() != dialects.Answered:
		return below
	case above.Rule == orderTypes || below.Rule == orderTypes:
		return betweenTypes.GivesBool(false)
	case above.Rule == orderNaN || below.Rule == orderNaN:
		return orderNaN.GivesBool(false)
	}
	return kit.DepartureOr(betweenBothEnds, above, below).GivesBool(above.Value.Bool() && below.Value.Bool())
}
