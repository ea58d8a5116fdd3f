// Package groq answers questions about values as GROQ does, and filters records as it would.
//
// Get the edition that follows the engine with [Shipped], or the one that
// follows the specification with [Documented]. Then compile a condition once, and run it on each record:
//
//	program, err := groq.Shipped().Compile(`age > 30 && address.city == "Oslo"`)
//	kept, err := program.KeepsJSON(line)
//
// [dialects.Dialect.CompileSource] takes GROQ's own syntax instead, as in *[age > $min],
// and [dialects.Dialect.Eval] answers one expression.
//
// # The language
//
// GROQ has one number type, the double, and converts nothing: where types
// conflict the answer is null, never an error. Arrays and objects are equal to
// nothing, not even themselves. Besides JSON's types it has datetimes, pairs and ranges.
// An absent field is null, and a filter keeps a record only if its condition is true.
package groq

import (
	"sync"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/groq/syntax"
)

// Documented returns GROQ as its specification's page on data types describes it.
func Documented() *dialects.Dialect {
	documented, _ := editions()
	return documented
}

// Shipped returns GROQ as npm's groq-js 1.30.3 behaves.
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
	Name: "groq", Title: "GROQ", Version: "1.30.3",
	Page: `GROQ's page "Data Types"`, Engine: "npm groq-js 1.30.3",
	Departures: []dialects.Departure{
		{Subject: "Pairs", Example: `"a" => 1`, Documented: pairIsValue, Shipped: pairIsNoValue},
		{Subject: "Ranges", Example: `1..3`, Documented: rangeIsValue, Shipped: rangeIsNoValue},
		{
			Subject: "Datetimes with strings", Example: `datetime("2020-01-01T00:00:00Z") == "2020-01-01T00:00:00Z"`,
			Documented: datetimeIsString, Shipped: datetimeIsSeparate,
		},
		{
			Subject: "Datetimes in a sort", Example: `sort([1, datetime("2020-01-01T00:00:00Z")])`,
			Documented: sortDatetimeAsString, Shipped: sortDatetimeLowest,
		},
		{
			Subject: "Impossible dates", Example: `"2021-02-30T00:00:00Z" as datetime`,
			Documented: dateImpossible, Shipped: dateRollsOver,
		},
		{Subject: "String order", Example: `"～" < "😀"`, Documented: orderByCodePoint, Shipped: orderByUTF16},
	},
}

type edition struct {
	shipped bool
	// self is for an operation that is built on another, which a derived dialect may have replaced.
	self *dialects.Semantics
}

// choose returns this edition's side of a departure.
func (e edition) choose(documented, shipped *dialects.Rule) *dialects.Rule {
	if e.shipped {
		return shipped
	}
	return documented
}

func (e edition) define(s *dialects.Semantics) {
	e.self = s
	*s = dialects.Semantics{
		Load: load, Object: load, Export: export, TypeName: typeName,
		Plain: plainTraits, PlainFields: plainTraits, UsualScalars: true,

		Equal: e.equal, Compare: e.compare, Order: e.order,
		Add: e.add, Subtract: subtract, Multiply: multiply, Divide: divide,
		Remainder: remainder, Power: power, Negate: negate,
		Truthy: truthy, Not: not, And: and, Or: or, Coalesce: coalesce,
		ShortCircuit: shortCircuit, Eager: eager,
		In: e.in, InRange: e.inRange, InOpenRange: e.inOpenRange,
		Get: get, Slice: slice, OpenSlice: openSlice,
		Sort: e.sort, Distinct: e.distinct, Sum: sum,
		Datetime: e.toDatetime, Pair: e.newPair, Range: e.newRange, OpenRange: e.newOpenRange,

		Casts:     map[expr.Type]dialects.Unary{expr.TypeString: toString, expr.TypeDatetime: e.toDatetime},
		Functions: e.functions(),

		Absent: absent, Field: e.field, Repeated: repeated, Record: e.loadFromRecord,
		Spoiler: dialects.Spoiler{Key: shadowingKey, Rule: getShadowed},

		Synonyms: map[expr.Op]expr.Op{expr.Is: expr.Equal, expr.Concat: expr.Add},
		BuiltOn: map[string]dialects.Foundation{
			expr.In.String():          dialects.OnEqual,
			"groq::array::intersects": dialects.OnEqual,
			expr.InRange.String():     dialects.OnCompare,
			expr.InOpenRange.String(): dialects.OnCompare,
			expr.Sort.String():        dialects.OnOrder,
			"sort-desc":               dialects.OnOrder,
			"if":                      dialects.OnTruthy,
			selectName:                dialects.OnTruthy,
		},
		Check: e.check, Plan: e.plan, Inspected: inspected,

		Source: syntax.Print, Parse: syntax.ParseQuery,
		Rules: rules.All(), Guarantees: e.guarantees(),
	}
}
