// Package javascript answers questions about values as JavaScript does, and filters records as it would.
// Get its [Dialect], and ask:
//
//	value, err := javascript.Dialect().Eval(`[] == 0`)
//
// [dialects.Dialect.Compile] makes a filter for records, and [dialects.Dialect.Source] gives the code of a question.
//
// # The language
//
// JavaScript converts operands rather than failing. Every number is a double, a string is made of
// UTF-16 units, and an array or an object equals only itself. `==` is the loose
// equality, `is` is `===`, and `sort` is the default sort, which compares strings.
//
// `undefined` is output as null, with its own type name, and so is a function. Half
// a surrogate pair, which an index or a slice can cut from a string, is output as U+FFFD.
//
// Source is an expression. The record is `record`, as `JSON.parse` gives it, so an absent
// field is `undefined` unless every object inherits that name, as it does `constructor`.
// The inherited names are those of ECMAScript 2024. typelens knows only the name of
// a built-in function, and it does not call one that an expression has put in an object.
package javascript

import (
	"sync"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// Dialect returns JavaScript as ECMAScript 2024 specifies it, and Node runs it.
func Dialect() *dialects.Dialect { return dialect() }

// rules collects this package's rules. Each is declared next to the code that it explains.
var rules = kit.NewRulebook()

var dialect = sync.OnceValue(func() *dialects.Dialect {
	return dialects.Define(dialects.Info{
		Name: "javascript", Language: "JavaScript", Edition: dialects.Shipped, Source: "ECMAScript 2024, in Node",
	}, define)
})

// engine has the operations that are built on others, which a derived dialect may have replaced.
type engine struct{ self *dialects.Semantics }

func define(s *dialects.Semantics) {
	e := engine{s}
	*s = dialects.Semantics{
		Load: load, Object: newObject, Export: export, TypeName: typeName,
		Plain: core.HasBool | core.HasInt | core.HasFloat | core.HasNonFinite | core.HasString | core.HasAstral |
			core.HasArray | core.HasObject,

		Equal: looselyEqual, Is: strictlyEqual, Compare: compare, Order: order,
		Add: add, Subtract: subtract, Multiply: multiply, Divide: divide, Remainder: remainder,
		Power: power, Negate: negate, Concat: concat,
		Truthy: truthy, Not: kit.Not(s), ShortCircuit: e.shortCircuit,
		And: e.operandSelector(expr.And), Or: e.operandSelector(expr.Or), Coalesce: e.operandSelector(expr.Coalesce),
		In: includes, Get: get, OpenSlice: slice, Sort: e.sort, Distinct: distinct, Sum: sum,
		Functions: e.functions(), Casts: casts(),
		Absent: absent, Field: field, Repeated: repeated, Record: wholeRecord,

		BuiltOn: map[string]dialects.Foundation{
			"not": dialects.OnTruthy, "&&": dialects.OnTruthy, "||": dialects.OnTruthy, "if": dialects.OnTruthy,
			"sort": dialects.OnOrder, "sort-desc": dialects.OnOrder,
		},
		Source: source, Rules: rules.All(), Guarantees: &guarantees,
	}
}
