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
		"IN is false if no item is =, even if one of them is NULL")
	inNoArray = rules.Engine.Says("genji.in.no-array", `"a" in "abc"`,
		"IN is false if its right side is no ARRAY")
	inByEquality = rules.Engine.Says("genji.in", `2 in [1, 2]`,
		"IN looks for an item that is =")
	inConverted = rules.Engine.Says("genji.in.converted", `1 in [1.0]`,
		"IN looks for an item that is =, which an INTEGER and a DOUBLE can be")

	betweenNullEnd = rules.Engine.Says("genji.between.null-end", `1 in null .. 2`,
		"BETWEEN with a NULL end gives NULL")
	betweenNull = rules.Engine.Says("genji.between.null", `null in 1 .. 2`,
		"NULL is not BETWEEN anything: the answer is false, not NULL")
	betweenBothEnds = rules.Engine.Says("genji.between", `2 in 1 .. 2`,
		"BETWEEN is >= and <=, so it includes both ends")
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

// largestIndex has the ten digits that the engine's parser allows.
const largestIndex = 9_999_999_999

var (
	getComputed = rules.Engine.Lacks("genji.get.computed", `[1, 2][0 + 1]`,
		"A path takes only a field name or an index, written as it is")
	getNegative = rules.Engine.Lacks("genji.get.negative", `[1, 2][-1]`,
		"A path counts only from the front, so it has no negative index")
	getHugeIndex = rules.Engine.Refuses("genji.get.huge-index", `[1][10000000000]`,
		"An index of more than ten digits does not parse")
	getFound = rules.Engine.Says("genji.get.found", `["a", "b"][0]`,
		"A path gives a DOCUMENT's field by its name, or an ARRAY's item counted from 0")
	getConverted = rules.Engine.Notes("genji.get", `{"a": 1}.a`,
		"A path reads from a table, where INTEGERs have become DOUBLEs")
	getMissing = rules.Page.Notes("genji.get.missing", `{"a": 1}.b`,
		"A field or an item that does not exist is NULL")
	getEmptyKey = rules.Engine.Notes("genji.get.empty-key", `["a"][""]`,
		"The engine takes an empty key for the index 0")
)

func check(n *expr.Node) *dialects.Rule {
	if n.Op() != expr.Get {
		return nil
	}
	switch key := n.Arg(1).Value(); {
	case key.Kind() != core.KindString && key.Kind() != core.KindInt:
		return getComputed
	case key.Int() < 0:
		return getNegative
	case key.Int() > largestIndex:
		return getHugeIndex
	}
	return nil
}

// get leaves the numbers inside a container as they are, until the path ends. See [edition.plan].
func get(x, key core.Value) dialects.Outcome {
	value, found := x.Field(key.Text())
	if key.Text() == "" {
		found = x.Kind() == core.KindArray && key.Int() < int64(x.Len())
		value = x.Item(int(key.Int()))
	}
	switch {
	case x.Has(core.HasDuplicateKey):
		return tableDuplicate.Refuses()
	case key.Kind() == core.KindString && key.Len() == 0:
		return readScalar(getEmptyKey.Gives(value), getEmptyKey)
	case !found:
		return getMissing.Gives(core.Null())
	}
	return readScalar(getFound.Gives(value), getConverted)
}
