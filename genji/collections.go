package genji

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	inNull = rules.Engine.Says("genji.in.null", `null in 0`,
		"IN with NULL on either side gives NULL, even if the ARRAY holds NULL")
	inNoArray = rules.Engine.Says("genji.in.no-array", `0 in 0`,
		"IN is false if its right side is no ARRAY")
	inByEquality = rules.Engine.Says("genji.in", `0 in []`,
		"IN looks for an item that is =, so an INTEGER finds its equal DOUBLE")
	betweenNullEnd = rules.Engine.Says("genji.between.null-end", `1 in null .. 1`,
		"BETWEEN with a NULL end gives NULL")
	betweenNull = rules.Engine.Says("genji.between.null", `null in 1 .. 1`,
		"NULL is not BETWEEN anything: the answer is false, not NULL")
	betweenBothEnds = rules.Engine.Says("genji.between", `1 in 1 .. 1`,
		"BETWEEN includes both ends, and is false across different types")
)

func (e edition) in(x, list core.Value) dialects.Outcome {
	switch {
	case x.IsNull() || list.IsNull():
		return inNull.Gives(core.Null())
	case list.Kind() != core.KindArray:
		return inNoArray.GivesBool(false)
	}
	return kit.Member(inByEquality, x, list, e.self.Equal)
}

func (e edition) between(x, low, high core.Value) dialects.Outcome {
	switch {
	case low.IsNull() || high.IsNull():
		return betweenNullEnd.Gives(core.Null())
	case x.IsNull():
		return betweenNull.GivesBool(false)
	}
	above, below := e.self.Compare(expr.GreaterOrEqual, x, low), e.self.Compare(expr.LessOrEqual, x, high)
	return kit.DepartureOr(betweenBothEnds, above, below).GivesBool(above.Value.Bool() && below.Value.Bool())
}

var (
	getComputed = rules.Engine.Lacks("genji.get.computed", `1[-1]`,
		"A path takes only a field name or an index from the front, written as it is")
	getStored = rules.Engine.Says("genji.get", `{"a": 1}.a`,
		"A path reads from a table, where INTEGERs have become DOUBLEs")
	getMissing = rules.Page.Says("genji.get.missing", `1.a`,
		"A field or an item that does not exist is NULL")
)

func check(n *expr.Node) *dialects.Rule {
	if n.Op() != expr.Get {
		return nil
	}
	if key := n.Arg(1).Value(); key.Kind() == core.KindString || (key.Kind() == core.KindInt && key.Int() >= 0) {
		return nil
	}
	return getComputed
}

func get(x, key core.Value) dialects.Outcome {
	value, found := x.Field(key.Text())
	if key.Kind() != core.KindString {
		found = x.Kind() == core.KindArray && key.Int() < int64(x.Len())
		value = x.Item(int(key.Int()))
	}
	switch {
	case x.Has(core.HasDuplicateKey):
		return tableDuplicate.Refuses()
	case !found:
		return getMissing.Gives(core.Null())
	}
	return getStored.Gives(kit.IntsToFloats(value))
}

var (
	distinctNeighbours = rules.Engine.Says("genji.distinct", `distinct([])`,
		"GROUP BY sorts, then joins neighbours that are equal as DOUBLEs, so 1 and 1.0 are one group")
	sumDoubles = rules.Engine.Says("genji.sum", `sum([0, 0])`,
		"SUM skips whatever is no number, and adds the rest as the DOUBLEs that a table holds")
	sumOfNothing = rules.Engine.Says("genji.sum.nothing", `sum([])`,
		"SUM of no numbers is NULL, not 0")
)

func (e edition) distinct(list core.Value) dialects.Outcome {
	if refusal := refusedAsRows(list); refusal != nil {
		return refusal.Refuses()
	}
	decided := distinctNeighbours
	firsts := e.sorter().FirstOfEachGroup(list, kit.IntsToFloats(list), func(a, b core.Value) bool {
		same := e.is(a, b)
		decided = kit.DepartureOr(decided, same)
		return same.Value.Bool()
	})
	return decided.Gives(firsts)
}

func sum(list core.Value) dialects.Outcome {
	switch refusal := refusedAsRows(list); {
	case refusal != nil:
		return refusal.Refuses()
	case !kit.Any(list, core.Value.IsNumber):
		return sumOfNothing.Gives(core.Null())
	}
	return sumDoubles.Gives(core.Float(kit.Total(list)))
}
