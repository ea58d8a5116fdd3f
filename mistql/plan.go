package mistql

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/mistql/internal/builtins"
)

var (
	callHidden = rules.Engine.Refuses("mistql.call.hidden", ``,
		"A field of the record hides the built-in function of its name, and cannot be called")
	callHiddenByPipe = rules.Engine.Refuses("mistql.call.hidden-by-pipe", ``,
		"A field of the piped object hides the built-in function of its name, and cannot be called")
)

// planned lists objects, and all that MistQL's own syntax can write as a call.
var planned = []expr.Op{
	expr.Object, expr.Call, expr.Cast, expr.Truthy, expr.Regex,
	expr.Get, expr.Member, expr.OpenSlice, expr.Sort, expr.Sum,
}

func (e edition) plan(n *expr.Node) dialects.Plan {
	switch {
	case n.Op() == expr.Object:
		return withoutShadowedMembers(n)
	case n.Callee() != "":
		return e.unlessHidden(n)
	}
	return dialects.Plan{}
}

// withoutShadowedMembers drops a member whose key comes again, as the engine's parser does, before it can fail.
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
	return dialects.Plan{
		Operation: dialects.Unary(loadDuplicate.Gives),
		Operands:  dialects.Plans(expr.NewObject(keys, values)),
	}
}

// unlessHidden computes a call only if each name that it was written with still means a function.
func (e edition) unlessHidden(n *expr.Node) dialects.Plan {
	callee := builtins.ParseCallee(n.Callee())
	call := dialects.Plan{Node: n.CalledAs("")}
	if callee.Piped {
		call.Operands = dialects.Plans(n.Args()...)
		call.Operands[0] = dialects.Plan{Operation: lacksField(callee.Names[0]), Operands: dialects.Plans(n.Arg(0))}
	}
	for _, name := range callee.Names {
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

// lacksField hands a piped value on, unless it has a field of that name.
func lacksField(name string) dialects.Unary {
	return func(piped core.Value) dialects.Outcome {
		if _, found := piped.Field(name); found {
			return callHiddenByPipe.Refuses()
		}
		return dialects.Outcome{Value: piped}
	}
}
