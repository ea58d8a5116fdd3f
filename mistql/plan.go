package mistql

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/mistql/internal/builtins"
)

var (
	callHidden = rules.Engine.Refuses("mistql.call.hidden", ``,
		"A field of the record hides the built-in function of the same name, and cannot be called")
	callHiddenByPipe = rules.Engine.Refuses("mistql.call.hidden-by-pipe", ``,
		"A field of the piped object hides the built-in function of the same name, and cannot be called")
)

// planned lists objects, the operations that depend on key order, and those that MistQL's syntax writes as calls.
var planned = []expr.Op{
	expr.Object, expr.Distinct, expr.Call, expr.Cast, expr.Truthy, expr.Regex,
	expr.Get, expr.Member, expr.OpenSlice, expr.Sort, expr.Sum,
}

func (e edition) plan(n *expr.Node) dialects.Plan {
	switch {
	case n.Op() == expr.Object:
		return withoutShadowedMembers(n)
	case n.Callee() == "" && !writesJSON(n):
		return dialects.Plan{}
	}
	callee := builtins.ParseCallee(n.Callee())
	return e.unlessHidden(callee.Names, dialects.Plan{Node: n.CalledAs(""), Operands: operands(n, callee)})
}

// operands plans n's operands, if the first may be unusual.
func operands(n *expr.Node, callee builtins.Callee) []dialects.Plan {
	if !writesJSON(n) && !callee.Piped {
		return nil
	}
	plans := dialects.Plans(n.Args()...)
	if writesJSON(n) {
		plans[0].Node = withSortedKeys(n.Arg(0))
	}
	isReordered := plans[0].Node != n.Arg(0)
	if callee.Piped {
		plans[0] = through(lacksField(callee.Names[0]), plans[0])
	}
	if isReordered {
		plans[0] = through(noteSortedKeys, plans[0])
	}
	return plans
}

func through(operation dialects.Unary, operand dialects.Plan) dialects.Plan {
	return dialects.Plan{Operation: operation, Operands: []dialects.Plan{operand}}
}

// withoutShadowedMembers drops a member whose key is repeated later, as the engine's parser does, before it can fail.
func withoutShadowedMembers(n *expr.Node) dialects.Plan {
	last := make(map[string]int, n.Len())
	for i := range n.Len() {
		last[n.Key(i)] = i
	}
	if len(last) == n.Len() {
		return dialects.Plan{}
	}
	var keys []string
	var values []*expr.Node
	for i := range n.Len() {
		if last[n.Key(i)] == i {
			keys = append(keys, n.Key(i))
			values = append(values, n.Arg(i))
		}
	}
	return through(loadDuplicate.Gives, dialects.Plan{Node: expr.NewObject(keys, values)})
}

// unlessHidden computes a call only if each name that it was written with still means a function.
func (e edition) unlessHidden(names []string, call dialects.Plan) dialects.Plan {
	for _, name := range names {
		lookup := expr.NewField(name)
		// In a derived dialect, names may no longer find functions.
		if e.self.Absent != nil && typeOf(e.self.Absent(lookup, core.Object()).Value) == Function {
			call = dialects.Plan{
				Operation: dialects.Conditional(isCallable),
				Operands:  []dialects.Plan{{Node: lookup}, call},
			}
		}
	}
	return call
}

// isCallable passes with no rule, so that the call keeps its own.
func isCallable(found core.Value) dialects.Outcome {
	if typeOf(found) != Function {
		return callHidden.Refuses()
	}
	return dialects.Outcome{Value: core.Bool(true)}
}

// lacksField passes a piped value on, unless it has a field of that name.
func lacksField(name string) dialects.Unary {
	return func(piped core.Value) dialects.Outcome {
		if _, found := piped.Field(name); found {
			return callHiddenByPipe.Refuses()
		}
		return dialects.Outcome{Value: piped}
	}
}
