// Package jq answers questions about values as jq does, and filters records as it would. Get its [Dialect], and ask:
//
//	value, err := jq.Dialect().Eval(`9007199254740993 + 0`)
//
// [dialects.Dialect.Compile] makes a filter for records, and [dialects.Dialect.Source] gives the program of a question.
//
// # The language
//
// jq has JSON's types, in one order: null, false, true, numbers, strings, arrays
// and objects. Only null and false are falsy, and arithmetic converts nothing.
//
// A number keeps its literal until it is used in arithmetic, and is a double from then
// on. The literal is the one that the notation prints: `1.50` is `1.5` and `1e2` is
// `100.0`, and a whole number beyond int64 has only a double's digits. Text that
// goes through `tonumber` keeps all its digits.
//
// An outcome is what jq prints, read as the notation. So `1.0` is output as a float and
// `1.0 + 1` as the int `2`. NaN is output as null, an infinity as the largest double, and
// `-0` as `-0.0`.
//
// Source is a program that gives one result. A record is its input, and the program of
// a question with no record runs on `null`. `unique` sorts, so `distinct` puts what it keeps back in input order.
package jq

import (
	"sync"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// Dialect returns jq as 1.8.2 behaves.
func Dialect() *dialects.Dialect { return dialect() }

// rules collects this package's rules. Each is declared next to the code that it explains.
var rules = kit.NewRulebook()

var dialect = sync.OnceValue(func() *dialects.Dialect {
	return dialects.Define(dialects.Info{
		Name: "jq", Language: "jq", Edition: dialects.Shipped, Source: "jq 1.8.2, in npm's jq-wasm 3.0.0",
	}, define)
})

// engine has the operations that are built on others, which a derived dialect may have replaced.
type engine struct{ self *dialects.Semantics }

func define(s *dialects.Semantics) {
	e := engine{s}
	*s = dialects.Semantics{
		Load: load, Object: newObject, Export: export, TypeName: typeName,
		Plain: core.HasBool | core.HasInt | core.HasString | core.HasAstral | core.HasArray | core.HasObject,

		Compare: compare, Order: sortOrder.of, UsualScalars: true,
		Add: add, Subtract: subtract, Multiply: multiply, Divide: divide, Remainder: remainder,
		Power: power, Negate: negate, Truthy: truthy,
		In: e.in, Get: get, OpenSlice: slice, Sort: e.sort, Distinct: e.distinct, Sum: sum,
		Absent: absent, Field: field, Repeated: repeated, Record: wholeRecord,

		Functions: e.functions(),
		Casts: map[expr.Type]dialects.Unary{
			expr.TypeBool: toBoolean, expr.TypeInt: toWhole, expr.TypeFloat: toNumber, expr.TypeString: toString,
		},

		Synonyms: map[expr.Op]expr.Op{expr.Is: expr.Equal, expr.Concat: expr.Add},
		BuiltOn: map[string]dialects.Foundation{
			"in": dialects.OnEqual, "distinct": dialects.OnEqual | dialects.OnOrder,
			"sort": dialects.OnOrder, "sort-desc": dialects.OnOrder,
			"min": dialects.OnCompare, "max": dialects.OnCompare, "??": dialects.OnTruthy, "if": dialects.OnTruthy,
		},
		Plan: e.plan, Source: source, Rules: rules.All(), Guarantees: &guarantees,
	}
	kit.Build(s, "jq").DeepEqual(equalScalars).Logic()
	e.addAlternative()
}
