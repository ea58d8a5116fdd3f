package cozo

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	concatTypes = rules.Engine.Refuses("cozo.concat.types", `"a" ++ 1`,
		"++ joins Strings to Strings, Lists to Lists or Json to Json, and converts nothing")
	concatStrings = rules.Engine.Says("cozo.concat.strings", `"a" ++ "b"`,
		"++ joins Strings")
	concatLists = rules.Engine.Says("cozo.concat.lists", `[1] ++ [2]`,
		"++ joins Lists")
	concatJSON = rules.Engine.Says("cozo.concat.json", `{"a": [1], "b": 1} ++ {"a": [2], "b": 2}`,
		"++ merges Json deeply: objects merge, arrays join, and otherwise the right one wins")
)

func concat(a, b core.Value) dialects.Outcome { return concatAll([]core.Value{a, b}) }

// concatAll is concat() of one operand or more.
func concatAll(operands []core.Value) dialects.Outcome {
	first := operands[0]
	if slices.ContainsFunc(operands, func(x core.Value) bool { return rank(x) != rank(first) }) {
		return concatTypes.Refuses()
	}
	switch rank(first) {
	case rankString:
		var joined strings.Builder
		joined.Grow(totalLength(operands))
		for _, text := range operands {
			joined.WriteString(text.Text())
		}
		return concatStrings.Gives(core.String(joined.String()))
	case rankList:
		joined := make([]core.Value, 0, totalLength(operands))
		for _, list := range operands {
			joined = list.AppendItems(joined)
		}
		return concatLists.Gives(core.Array(joined...))
	case rankJSON:
		var merged core.Value
		for _, json := range operands {
			held, _ := asJSON(json)
			merged = mergeJSON(merged, held)
		}
		return concatJSON.Gives(fromJSON(merged))
	}
	return concatTypes.Refuses()
}

func totalLength(values []core.Value) (total int) {
	for _, v := range values {
		total += v.Len()
	}
	return total
}

func mergeJSON(a, b core.Value) core.Value {
	switch {
	case a.Kind() == core.KindObject && b.Kind() == core.KindObject:
		return kit.Merge(a, b, mergeJSON)
	case a.Kind() == core.KindArray && b.Kind() == core.KindArray:
		return kit.Concat(a, b)
	}
	return b
}
