package mistql

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/mistql/internal/builtins"
)

var (
	distinctNoArray = rules.Engine.Refuses("mistql.distinct.no-array", `distinct("aab")`,
		"Only an array can be grouped")
	distinctByText = rules.Engine.Says("mistql.distinct", `distinct([1, 2, 1])`,
		"Items are grouped by their cast to string, and the first of each group is kept")
	distinctAcrossTypes = rules.Engine.Says("mistql.distinct.across-types", `distinct([1, "1"])`,
		"Items are grouped by their cast to string, so values of different types can be one group")
	distinctInherited = rules.Engine.Refuses("mistql.distinct.inherited", `distinct(["toString"])`,
		"Groups are kept in a JavaScript object, which breaks on a name that it inherits")
)

func (e edition) distinct(list core.Value) dialects.Outcome {
	if typeOf(list) != Array {
		return distinctNoArray.Refuses()
	}
	decided := distinctByText
	groups := make(map[string]Type, list.Len()) // The type of each one's first item.
	var firsts []core.Value
	for item := range list.Items() {
		text := e.toString(item)
		group := text.Value.Text()
		switch first, seen := groups[group]; {
		case text.Status() != dialects.Answered:
			return text
		case builtins.Inherited(group) || group == "__proto__":
			return distinctInherited.Refuses()
		case !seen:
			groups[group] = typeOf(item)
			firsts = append(firsts, item)
		case first != typeOf(item) && decided == distinctByText:
			decided = distinctAcrossTypes
		}
		decided = kit.DepartureOr(decided, text)
	}
	return decided.Gives(core.Array(firsts...))
}
