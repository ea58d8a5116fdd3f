package function

import "slices"

// SortDescending is the name of the function that the notation writes as sort(list, desc).
const SortDescending = "sort-desc"

// Shared has the functions that a tree calls by name.
var Shared = []Function{
	{"defined", "defined(x)", "Whether x is not null", `defined(null)`,
		[]Values{{Standard: true}}, 1, []Signature{{Bool, Any}, {Bool, Number}}, false},
	{"if", "if(c, a, b)", "a if the condition passes, or else b. The other is not evaluated", `if("", 1, 2)`,
		[]Values{{Standard: true}, {Listed: []string{`1`}}, {Listed: []string{`2`}}}, 1,
		[]Signature{{Any, Bool, Any, Any}, {Number, Any, Number, Number}}, false},
	{"length", "length(x)", "The length of a string, an array or an object", `length("😀")`,
		scalars, 2, []Signature{{Number, Text}, {Number, Any}}, false},
	{"count", "count(list)", "The number of items", `count([1, null])`, lists, 3, aggregate, false},
	{"min", "min(list)", "The least item", `min([1, null])`, lists, 3, aggregate, false},
	{"max", "max(list)", "The greatest item", `max([1, "a"])`, lists, 3, aggregate, false},
	{"avg", "avg(list)", "The mean of the items", `avg([])`, lists, 3, aggregate, false},
	{SortDescending, "sort(list, desc)", "The language's descending sort", `sort([1, null], desc)`,
		lists, 3, []Signature{{List, List}}, true},
	{"round", "round(x)", "The nearest whole number", `round(-2.5)`, scalars, 2, numeric, false},
	{"floor", "floor(x)", "x rounded down", `floor(-0.5)`, scalars, 2, numeric, false},
	{"ceil", "ceil(x)", "x rounded up", `ceil(-0.5)`, scalars, 2, numeric, false},
	{"abs", "abs(x)", "The absolute value", `abs(-9223372036854775808)`, scalars, 2, numeric, false},
}

// All returns every function that a user can call, in the order of the help and the manual.
func All() []Function { return slices.Concat(Shared, operations) }

// operations are written as calls too, but each has an Op of its own.
var operations = []Function{
	{Usage: "truthy(x)", Help: "Whether a condition on x passes", Example: `truthy([])`},
	{Usage: "sort(list)", Help: "The language's sort, which may disagree with its <", Example: `sort([10, 9, null])`},
	{Usage: "distinct(list)", Help: "The first of each group of items, in input order", Example: `distinct([1, 1.0])`},
	{Usage: "sum(list)", Help: "The sum of the items", Example: `sum([1, null])`},
	{Usage: "store(x, T)", Help: "What a column of type T returns after x is written", Example: `store("1", int)`},
}

var (
	numeric   = []Signature{{Number, Number}}
	aggregate = []Signature{{Number, List}}

	// scalars adds the ties of rounding, and values whose length depends on how it is counted.
	scalars = []Values{{Standard: true, Listed: []string{
		`0.5`, `-0.5`, `1.5`, `2.5`, `-2.5`, `0.49999999999999994`, `-inf`, `"-1.5"`, `"é"`, `[1, null, [2, 3]]`,
	}}}
	lists = []Values{{
		Listed:  []string{`null`, `1`, `"abc"`, `{"a": 1}`, `[]`, `[null]`, `[1]`, `[2, 10, 1]`, `[0.1, 0.2, 0.3]`},
		PairsOf: []string{`null`, `true`, `1`, `2`, `1.0`, `9223372036854775807`, `nan`, `"1"`, `"a"`, `[1]`, `{}`},
	}}
)
