package conformance

import (
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// functionEdges are the ties of rounding, and what has a length that depends on how it is counted.
var functionEdges = []string{
	`0.5`, `-0.5`, `1.5`, `2.5`, `-2.5`, `0.49999999999999994`, `-inf`, `"-1.5"`, `"é"`, `[1, null, [2, 3]]`,
}

// aggregatedValues make the lists, two at a time.
var aggregatedValues = []string{
	`null`, `true`, `1`, `2`, `1.0`, `9223372036854775807`, `nan`, `"1"`, `"a"`, `[1]`, `{}`,
}

func functionCases(all []*expr.Node) (cases []*expr.Node) {
	one, two := expr.NewLiteral(core.Int(1)), expr.NewLiteral(core.Int(2))
	for _, x := range all {
		cases = append(cases, expr.NewCall("defined", x), expr.NewCall("if", x, one, two))
	}
	cases = append(cases, parseAll(`if(true, 1, -"a")`, `if(false, -"a", 2)`)...) // Is the other arm evaluated?
	operands := slices.Concat(all, parseAll(functionEdges...))
	cases = append(cases, calls(operands, "length", "round", "floor", "ceil", "abs")...)

	lists := parseAll(`null`, `1`, `"abc"`, `{"a": 1}`, `[]`, `[null]`, `[1]`, `[2, 10, 1]`, `[0.1, 0.2, 0.3]`)
	items := parseAll(aggregatedValues...)
	for _, a := range items {
		for _, b := range items {
			lists = append(lists, expr.NewArray(a, b))
		}
	}
	return append(cases, calls(lists, "count", "min", "max", "avg", descendingSort)...)
}

func calls(operands []*expr.Node, functions ...string) (cases []*expr.Node) {
	for _, name := range functions {
		for _, x := range operands {
			cases = append(cases, expr.NewCall(name, x))
		}
	}
	return cases
}
