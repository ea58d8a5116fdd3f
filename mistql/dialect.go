// Package mistql answers questions about values as MistQL does.
//
// Pick an edition, [Shipped] or [Documented], compile a condition once, and run it on each record:
//
//	program, err := mistql.Shipped().Compile(`age > 30 && address.city == "Oslo"`)
//	kept, err := program.KeepsJSON(line)
//
// [dialects.Dialect.CompileSource] takes MistQL's own syntax, as in `@ | filter age > 30`, and
// [dialects.Dialect.Eval] answers one expression. Where MistQL refuses, the error is a [*dialects.Error].
//
// # The language
//
// MistQL has one number type, the double. Its equality is strict and deep, its
// comparisons and arithmetic refuse mixed types, and empty values are falsy.
// Besides JSON's types it has regexes and functions, which a query cannot return.
//
// A bare name is a field of the record, or else a built-in function, or else an
// error. So in its own syntax a field named count hides that function.
package mistql

import (
	"sync"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/mistql/syntax"
)

// Documented returns MistQL as its page on types describes it.
func Documented() *dialects.Dialect {
	documented, _ := editions()
	return documented
}

// Shipped returns MistQL as npm's mistql 0.4.12 behaves.
func Shipped() *dialects.Dialect {
	_, shipped := editions()
	return shipped
}

// rules collects this package's rules. Each is declared next to the code that it explains.
var rules = kit.NewRulebook()

var editions = sync.OnceValues(func() (documented, shipped *dialects.Dialect) {
	return dialects.NewEditions(language, edition{}.define, edition{shipped: true}.define)
})

var language = dialects.Language{
	Name: "mistql", Title: "MistQL", Version: "0.4.12",
	Page: `MistQL's page "Types"`, Engine: "npm mistql 0.4.12",
	Departures: []dialects.Departure{
		departure("NaN and infinity", nonFiniteIsNull, nonFiniteIsKept),
		departure("Comparing null", nullsCompare, nullsRefused),
		departure("Text to float", floatFromJSONOnly, floatFromLooseText),
		departure("Small numbers as text", stringPlainDecimal, stringEarlyExponent),
		departure("String order", orderByCodePoint, orderByUTF16),
		departure("Nested regexes as text", stringNestedRefused, stringNestedCast),
		departure("Summary of no numbers", emptySummaryIsNull, emptySummaryIsKept),
	},
}

// departure pairs two rules that have the same example.
func departure(subject string, documented, shipped *dialects.Rule) dialects.Departure {
	return dialects.Departure{Subject: subject, Example: shipped.Example, Documented: documented, Shipped: shipped}
}

type edition struct {
	shipped bool
	// self is for an operation that is built on another, which a derived dialect may have replaced.
	self *dialects.Semantics
}

func (e edition) define(s *dialects.Semantics) {
	e.self = s
	*s = dialects.Semantics{
		Load: load, Object: object, Export: export, TypeName: typeName,
		Absent: absent, Field: field, Repeated: repeated, Record: input,

		Equal: e.equal, Compare: e.compare, Order: e.order,
		Add: e.add, Subtract: e.subtract, Multiply: e.multiply,
		Divide: e.divide, Remainder: e.remainder, Negate: negate,
		Truthy: truthy, Not: kit.Not(s), And: e.and, Or: e.or, Eager: e.eager,
		Get: get, OpenSlice: openSlice, Sort: e.sort, Distinct: e.distinct, Sum: e.sum,
		Functions: e.functions(),
		Casts:     map[expr.Type]dialects.Unary{expr.TypeFloat: e.toFloat, expr.TypeString: e.toString},
		Regex:     newRegex, Function: newFunction,

		Synonyms: map[expr.Op]expr.Op{expr.Is: expr.Equal, expr.Concat: expr.Add},
		BuiltOn: map[string]dialects.Foundation{
			expr.Not.String():  dialects.OnTruthy,
			expr.And.String():  dialects.OnTruthy,
			expr.Or.String():   dialects.OnTruthy,
			expr.Sort.String(): dialects.OnOrder,
			"sort-desc":        dialects.OnOrder,
			"if":               dialects.OnTruthy,
			"defined":          dialects.OnEqual,
		},
		Plan: e.plan, Inspected: planned,

		Source: syntax.Print, Parse: syntax.ParseQuery,
		Rules: rules.All(), Guarantees: e.guarantees(),

		Plain: plain, PlainFields: plain &^ core.HasObject, UsualScalars: true,
	}
}
