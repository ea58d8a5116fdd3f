package cozo

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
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
		return concatLists.Gives(joinArrays(operands))
	case rankJSON:
		held := make([]core.Value, len(operands))
		for i, json := range operands {
			held[i], _ = asJSON(json)
		}
		return concatJSON.Gives(fromJSON(mergeJSON(held)))
	}
	return concatTypes.Refuses()
}

func totalLength(values []core.Value) (total int) {
	for _, v := range values {
		total += v.Len()
	}
	return total
}

func joinArrays(arrays []core.Value) core.Value {
	joined := make([]core.Value, 0, totalLength(arrays))
	for _, array := range arrays {
		joined = array.AppendItems(joined)
	}
	return core.Array(joined...)
}

// mergeJSON merges each part into the earlier ones, copying it once. A part of another kind replaces those.
func mergeJSON(parts []core.Value) core.Value {
	first := len(parts) - 1
	last := parts[first]
	for first > 0 && parts[first-1].Kind() == last.Kind() {
		first--
	}
	switch alike := parts[first:]; {
	case len(alike) > 1 && last.Kind() == core.KindArray:
		return joinArrays(alike)
	case len(alike) > 1 && last.Kind() == core.KindObject:
		return mergeObjects(alike)
	}
	return last
}

func mergeObjects(objects []core.Value) core.Value {
	var members []core.Member
	byKey := map[string][]core.Value{}
	for _, object := range objects {
		for key, value := range object.Members() {
			if byKey[key] == nil {
				members = append(members, core.Member{Key: key})
			}
			byKey[key] = append(byKey[key], value)
		}
	}
	for i, member := range members {
		members[i].Value = mergeJSON(byKey[member.Key])
	}
	return core.Object(members...)
}
