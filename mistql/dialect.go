// Package mistql answers questions about values as MistQL does.
//
// # The language
//
// MistQL has one number type, the double. Its equality is strict and deep, its
// comparisons and arithmetic refuse mixed types, and empty values are falsy.
// Besides JSON's types it has regexes and functions, which cannot leave a query.
package mistql

import (
	"sync"

	"github.com/typelens/typelens/mistql/syntax"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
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

// rules collects those that this package declares, each beside the code that it explains.
var rules = kit.NewRulebook()

var editions = sync.OnceValues(func() (documented, shipped *dialects.Dialect) {
	return dialects.NewEditions(language, edition{}.define, edition{shipped: true}.define)
})

var language = dialects.Language{
	Name: "mistql", Title: "MistQL", Version: "0.4.12",
	Page: `MistQL's page "Types"`, Engine: "npm mistql 0.4.12",
	Departures: []dialects.Departure{
		{Subject: "NaN and infinity", Example: `1e308 * 10`, Documented: nonFiniteIsNull, Shipped: nonFiniteIsKept},
		{Subject: "Comparing null", Example: `null <= null`, Documented: nullsCompare, Shipped: nullsRefused},
		{Subject: "Text to float", Example: `"1." as float`, Documented: floatFromJSONOnly, Shipped: floatFromLooseText},
		{Subject: "Small numbers as text", Example: `1.5e-7 as string`, Documented: stringPlainDecimal, Shipped: stringEarlyExponent},
		{Subject: "String order", Example: `"～" < "😀"`, Documented: orderByCodePoint, Shipped: orderByUTF16},
		{Subject: "Nested regexes as text", Example: `[regex("a")] as string`, Documented: stringNestedRefused, Shipped: stringNestedCast},
	},
}

type edition struct {
	shipped bool
	self    *dialects.Semantics // For an operation that is built on another, which a derived dialect may have replaced.
}

func (e edition) define(s *dialects.Semantics) {
	e.self = s
	*s = dialects.Semantics{
		Load: load, Object: object, Export: export, TypeName: typeName,
		Plain: core.HasBool | core.HasInt | core.HasFloat | core.HasString | core.HasAstral | core.HasArray | core.HasObject, UsualScalars: true,

		Equal: e.equal, Compare: e.compare, Order: e.order,
		Add: e.add, Subtract: e.subtract, Multiply: e.multiply, Divide: e.divide, Remainder: e.remainder, Negate: negate,
		Truthy: truthy, Not: e.not, And: e.and, Or: e.or,
		Get: get, OpenSlice: openSlice, Sort: e.sort, Distinct: e.distinct, Sum: e.sum,
		Casts: map[expr.Type]dialects.Unary{expr.TypeFloat: e.toFloat, expr.TypeString: e.toString},
		Regex: newRegex, Function: newFunction,

		Synonyms:  map[expr.Op]expr.Op{expr.Is: expr.Equal, expr.Concat: expr.Add},
		Special:   skipShadowedMembers,
		Source:    syntax.Print,
		Rules:     rules.All(),
		Inspected: []expr.Op{expr.Object},
	}
}
