package conformance

import (
	"slices"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/function"
)

func functionCases(standard []*expr.Node) (cases []*expr.Node) {
	byBatch := func(a, b function.Function) int { return a.Batch - b.Batch }
	functions := slices.SortedStableFunc(slices.Values(function.Shared), byBatch)
	// The released order has the first two, defined and if, alternating.
	defined, conditional := callsOf(functions[0], standard), callsOf(functions[1], standard)
	for i := range defined {
		cases = append(cases, defined[i], conditional[i])
	}
	cases = append(cases, parseAll(`if(true, 1, -"a")`, `if(false, -"a", 2)`)...) // Is the other branch evaluated?
	for _, f := range functions[2:] {
		cases = append(cases, callsOf(f, standard)...)
	}
	return cases
}

// callsOf returns a call of f for each combination of inputs, for the operands after those that are chosen.
func callsOf(f function.Function, standard []*expr.Node, chosen ...*expr.Node) (calls []*expr.Node) {
	if len(chosen) == f.Arity() {
		return []*expr.Node{expr.NewCall(f.Name, chosen...)}
	}
	input := f.Inputs[len(chosen)]
	values, items := parseAll(input.Listed...), parseAll(input.PairsOf...)
	if input.Standard {
		values = slices.Concat(standard, values)
	}
	for _, a := range items {
		for _, b := range items {
			values = append(values, expr.NewArray(a, b))
		}
	}
	for _, x := range values {
		calls = append(calls, callsOf(f, standard, append(chosen, x)...)...)
	}
	return calls
}
