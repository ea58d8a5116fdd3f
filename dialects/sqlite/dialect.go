// Package sqlite answers questions about values as SQLite does. Get its [Dialect], and ask:
//
//	value, err := sqlite.Dialect().Eval(`"12abc" + 1`)
//
// [dialects.Dialect.Compile] makes a filter for records, and [dialects.Dialect.Source] gives the SQL of a question.
//
// # The language
//
// SQLite has NULL, INTEGER, REAL, TEXT and BLOB, and converts between them
// rather than refuse. Source is what follows `SELECT`.
//
// It has no booleans. Where the outermost operation is a test, its 1 or 0 is output
// as a boolean of type INTEGER. Anywhere else it stays 1 or 0, as `true` does.
//
// It has no arrays or objects either: they are JSON in a TEXT, and are output as that
// text. A literal one is `json('[1,true]')`, and a computed one is made by
// `json_array` or `json_object`. A list's items are the rows of `json_each`, except
// that `in` with its list written out is `IN (…)`.
//
// A record is JSON in the column `doc`, and a field is what `->>` gives. A path
// such as `a.b` goes through `->`, as does a field that is used as a list: so a string
// there is one row, and null is none. An array or an object in a field is spelled with
// no spaces and with the shortest numbers, where SQLite would keep a stored `1.50`.
//
// `store` is column affinity: INTEGER, REAL and TEXT, NUMERIC for a BOOLEAN or a
// DATETIME column, and none for BLOB or no type. A `SELECT` cannot make a table, so
// its source is an expression that converts as the column does.
//
// By default sql.js replaces `floor`, `ceil` and `power` with functions of its own.
// The answers here are SQLite's, so the source uses only `ceiling` and `pow`.
//
// SQLite refuses an expression that is more than 1000 deep, and counts what is in a
// subquery more than once. That limit is not followed here.
package sqlite

import (
	"sync"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// Dialect returns SQLite as 3.54.1 behaves.
func Dialect() *dialects.Dialect { return dialect() }

// rules collects those that this package declares, each beside the code that it explains.
var rules = kit.NewRulebook()

var dialect = sync.OnceValue(func() *dialects.Dialect {
	return dialects.Define(dialects.Info{
		Name: "sqlite", Language: "SQLite", Edition: dialects.Shipped, Source: "SQLite 3.54.1, in sql.js 1.17.0",
	}, define)
})

// engine has the operations that are built on others, which a derived dialect may have replaced.
type engine struct{ self *dialects.Semantics }

func define(s *dialects.Semantics) {
	e := engine{s}
	*s = dialects.Semantics{
		Load: load, Object: newObject, Export: export, TypeName: typeName, IsJSONText: isContainerText,
		Plain: core.HasInt | core.HasString | core.HasAstral,

		Equal: equal, Is: e.is, Compare: compare, Order: order,
		Add: add, Subtract: subtract, Multiply: multiply, Divide: divide, Remainder: remainder,
		Power: power, Negate: negate, Concat: concat,
		Truthy: truthy, Not: e.not(), And: e.and, Or: e.or, Coalesce: coalesce, ShortCircuit: e.shortCircuit,
		In: e.in, InRange: e.between, Get: get,
		Sort: e.aggregate("sort"), Distinct: e.aggregate("distinct"), Sum: e.aggregate("sum"),
		Functions: e.functions(), Casts: casts, Columns: columns,
		Absent: absent, Field: field, Repeated: repeated, Record: record,

		BuiltOn: builtOn, Plan: e.plan, Source: source, Rules: rules.All(), Guarantees: &guarantees,
	}
}

var builtOn = map[string]dialects.Foundation{
	"is": dialects.OnEqual, "in": dialects.OnEqual, "in..": dialects.OnCompare,
	"not": dialects.OnTruthy, "&&": dialects.OnTruthy, "||": dialects.OnTruthy, "if": dialects.OnTruthy,
	"sort": dialects.OnOrder, "sort-desc": dialects.OnOrder, "distinct": dialects.OnOrder,
	"min": dialects.OnOrder, "max": dialects.OnOrder,
}
