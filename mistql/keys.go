package mistql

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// The engine sorts the keys of an object that a query writes, and keeps the order of those in its input.
// Only JSON text shows that, so keys are sorted only just before a cast to it, and a large literal needs no copy.

var keysSorted = rules.Engine.Notes("mistql.object.sorted-keys", `{"b": 1, "a": 2} as string`,
	"An object written in a query has its keys sorted")

func noteSortedKeys(v core.Value) dialects.Outcome {
	if !v.Has(core.HasObject) {
		return dialects.Outcome{Value: v}
	}
	return keysSorted.Gives(v)
}

// writesJSON reports whether n can see the order of its operand's keys.
func writesJSON(n *expr.Node) bool {
	return n.Op() == expr.Distinct || (n.Op() == expr.Cast && n.Type() == expr.TypeString)
}

// withSortedKeys sorts the keys of each object that is written in n. It returns n itself if they all are sorted.
func withSortedKeys(n *expr.Node) *expr.Node {
	switch {
	case n.Op() == expr.Literal && kit.AnyPart(n.Value(), core.HasObject, hasUnsortedKeys):
		return expr.NewLiteral(kit.Rewrite(n.Value(), core.HasObject, sortMembers))
	case writesJSON(n): // Its own plan sorts them.
		return n
	}
	args := n.Args()
	for i, arg := range args {
		args[i] = withSortedKeys(arg)
	}
	if !slices.Equal(args, n.Args()) {
		n = n.WithArgs(args...)
	}
	if n.Op() == expr.Object {
		return sortOperands(n)
	}
	return n
}

func sortOperands(object *expr.Node) *expr.Node {
	places := make([]int, object.Len())
	for i := range places {
		places[i] = i
	}
	slices.SortStableFunc(places, func(a, b int) int { return compareKeys(object.Key(a), object.Key(b)) })
	if slices.IsSorted(places) {
		return object
	}
	var keys []string
	var values []*expr.Node
	for _, place := range places {
		keys = append(keys, object.Key(place))
		values = append(values, object.Arg(place))
	}
	return expr.NewObject(keys, values)
}

func sortMembers(v core.Value) core.Value {
	if typeOf(v) != Object {
		return v
	}
	members := make([]core.Member, 0, v.Len())
	for key, value := range v.Members() {
		members = append(members, core.Member{Key: key, Value: value})
	}
	slices.SortStableFunc(members, byKey)
	return core.Object(members...)
}

func hasUnsortedKeys(object core.Value) bool {
	previous := ""
	for key := range object.Members() {
		if compareKeys(previous, key) > 0 {
			return true
		}
		previous = key
	}
	return false
}

// compareKeys orders by UTF-16 code unit, as JavaScript's sort does.
func compareKeys(a, b string) int {
	order, _ := kit.CompareText(a, b, true)
	return order
}

func byKey(a, b core.Member) int { return compareKeys(a.Key, b.Key) }
