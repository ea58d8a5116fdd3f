// Package genji answers questions about values as Genji does.
//
// # The language
//
// Genji follows SQL: NULL spreads through comparisons and arithmetic, and the
// only implicit conversion is from INTEGER to DOUBLE, which also rescues an
// overflow. Besides JSON's types it has BLOBs, and its documents can repeat a key.
package genji

import (
	"sync"

	"github.com/typelens/typelens/genji/syntax"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// Documented returns Genji as its page on data types describes it.
func Documented() *dialects.Dialect {
	documented, _ := editions()
	return documented
}

// Shipped returns Genji as v0.15.3 behaves on amd64.
func Shipped() *dialects.Dialect {
	_, shipped := editions()
	return shipped
}

// rules collects those that this package declares, each beside the code that it explains.
var rules = kit.NewRulebook()

var editions = sync.OnceValues(func() (documented, shipped *dialects.Dialect) {
	return dialects.NewEditions(language, edition{}.define, edition{shipped: true}.define)
})

var language = dialects.Language{
	Name: "genji", Title: "Genji", Version: "0.15.3",
	Page: `Genji's page "Data Types"`, Engine: "Genji v0.15.3 on amd64",
	Departures: []dialects.Departure{
		{Subject: "TEXT to INTEGER", Example: `"10.5" as int`, Documented: intFromIntegerOnly, Shipped: intFromFloatText},
		{Subject: "TEXT to DOUBLE", Example: `"0x1p4" as float`, Documented: doubleFromDecimalOnly, Shipped: doubleFromGoText},
		{Subject: "TEXT to ARRAY or DOCUMENT", Example: `"[01] x" as array`, Documented: containerFromJSONOnly, Shipped: containerFromLooseText},
		{Subject: "Control characters in JSON text", Example: `["\u001f"] as string`, Documented: textJSONEscapes, Shipped: textGoEscapes},
		{Subject: "NaN in JSON text", Example: `[nan] as string`, Documented: textNonFiniteRefused, Shipped: textNonFiniteWritten},
		{Subject: "DOUBLE to INTEGER", Example: `-1e300 as int`, Documented: intOutOfRangeRefused, Shipped: intOutOfRangeIsSmallest},
		{Subject: "The empty ARRAY as a condition", Example: `truthy([])`, Documented: emptyArrayFalsy, Shipped: emptyArrayRefused},
		{Subject: "A longer DOCUMENT", Example: `{"a": 1} == {"a": 1, "b": 2}`, Documented: longerIsGreater, Shipped: longerIsEqual},
		{Subject: "Negating the smallest INTEGER", Example: `0 - -9223372036854775808`, Documented: smallestNegated, Shipped: smallestWraps},
	},
}

type edition struct {
	shipped bool
	self    *dialects.Semantics // For an operation that is built on another, which a derived dialect may have replaced.
}

func (e edition) define(s *dialects.Semantics) {
	e.self = s
	*s = dialects.Semantics{
		Load: load, TypeName: typeName,
		Plain: ^core.HasOpaque, UsualScalars: true,

		Equal: e.equal, Is: e.is, Compare: e.compare, Order: order,
		Add: add, Subtract: e.subtract, Multiply: multiply, Divide: e.divide, Remainder: remainder, Concat: concat,
		Truthy: e.truthy, Not: e.not, And: e.and, Or: e.or, ShortCircuit: e.shortCircuit,
		In: e.in, InRange: e.between, Get: get, Sort: e.sort, Distinct: e.distinct, Sum: sum,
		Casts: e.casts(), Columns: e.columns(),

		Check:     check,
		Source:    syntax.Print,
		Rules:     rules.All(),
		Inspected: []expr.Op{expr.Get},
	}
}
