// Package cozo answers questions about values as Cozo does.
//
// # The language
//
// Cozo has 64-bit Ints, which wrap around, beside Floats. It sorts all values
// in one total order, but its < refuses two different types, and its conditions
// take only a Bool. Besides JSON's types it has Bytes.
package cozo

import (
	"sync"

	"github.com/typelens/typelens/cozo/syntax"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// Documented returns Cozo as its page on datatypes describes it.
func Documented() *dialects.Dialect {
	documented, _ := editions()
	return documented
}

// Shipped returns Cozo as npm's cozo-lib-wasm 0.7.6 behaves.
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
	Name: "cozo", Title: "Cozo", Version: "0.7.6",
	Page: `Cozo's page "Datatypes"`, Engine: "npm cozo-lib-wasm 0.7.6",
	Departures: []dialects.Departure{
		{Subject: "Objects", Example: `{"a": 1}`, Documented: loadNoObjects, Shipped: loadJSON},
		{Subject: "Ref and Component columns", Example: `store(7, ref)`, Documented: storeRef, Shipped: storeNoRef},
		{Subject: "Untyped columns", Example: `store(1, any)`, Documented: storeNoAny, Shipped: storeAny},
		{Subject: "A Float operand", Example: `1 + 0.0`, Documented: floatStaysFloat, Shipped: floatVanishes},
	},
}

type edition struct {
	shipped bool
	self    *dialects.Semantics // For an operation that is built on another, which a derived dialect may have replaced.
}

func (e edition) define(s *dialects.Semantics) {
	e.self = s
	plain := core.HasBool | core.HasInt | core.HasFloat | core.HasString | core.HasAstral | core.HasArray
	if e.shipped {
		plain |= core.HasObject
	}
	*s = dialects.Semantics{
		Load: e.load, Object: object, Export: export, TypeName: typeName,
		Plain: plain, UsualScalars: true,

		Equal: equal, Compare: compare, Order: order,
		Add: e.add, Subtract: subtract, Multiply: e.multiply, Divide: divide, Remainder: remainder, Power: power,
		Concat: concat, Negate: negate,
		Truthy: truthy, Not: e.not, And: e.and, Or: e.or, Coalesce: coalesce,
		In: in, Get: get, OpenSlice: openSlice, Sort: e.sort, Distinct: e.distinct, Sum: sum,
		Casts: map[expr.Type]dialects.Unary{
			expr.TypeBool: toBool, expr.TypeInt: toInt, expr.TypeFloat: toFloat, expr.TypeString: toString, expr.TypeBytes: toBytes,
		},
		Columns: e.columns(),

		Synonyms:  map[expr.Op]expr.Op{expr.Is: expr.Equal},
		Check:     e.check,
		Source:    syntax.Print,
		Rules:     rules.All(),
		Inspected: []expr.Op{expr.Store},
	}
}
