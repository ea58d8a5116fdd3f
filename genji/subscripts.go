package genji

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// largestIndex has the ten digits that the engine's parser allows.
const largestIndex = 9_999_999_999

var (
	getComputed = rules.Engine.Lacks("genji.get.computed", `[1, 2][0 + 1]`,
		"A path takes only a literal field name or index")
	getNegative = rules.Engine.Lacks("genji.get.negative", `[1, 2][-1]`,
		"A path counts only from the start, so it has no negative index")
	getHugeIndex = rules.Engine.Refuses("genji.get.huge-index", `[1][10000000000]`,
		"An index of more than ten digits does not parse")
	getFound = rules.Engine.Says("genji.get.found", `["a", "b"][0]`,
		"A path gives a DOCUMENT's field by its name, or an ARRAY's item counted from 0")
	getConverted = rules.Engine.Notes("genji.get", `{"a": 1}.a`,
		"A path reads from a table, where INTEGERs have become DOUBLEs")
	getMissing = rules.Page.Notes("genji.get.missing", `{"a": 1}.b`,
		"A field or an item that does not exist is NULL")
	getEmptyKey = rules.Engine.Notes("genji.get.empty-key", `["a"][""]`,
		"The engine treats an empty key as the index 0")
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
	if key.Text() == "" { // An index, or the empty key, which is the index 0.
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
