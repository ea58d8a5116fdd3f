// Package cozo answers questions about values as Cozo does.
//
// Pick an edition, [Shipped] or [Documented], and compile a condition once:
//
//	program, err := cozo.Shipped().Compile(`age > 30 && address.city == "Oslo"`)
//	kept, err := program.KeepsJSON(line)
//
// [dialects.Dialect.CompileSource] takes CozoScript instead, such as
// "?[age] := *people{age}, age > 30", and [dialects.Dialect.Eval] answers one expression.
//
// # The language
//
// Cozo has 64-bit Ints, which wrap around, as well as Floats. It sorts all values
// in one total order, but its < refuses two different types, and its conditions
// take only a Bool. Besides JSON's types it has Bytes.
//
// A record is a row, and a field that it lacks is a column that holds null.
// Every operator evaluates all of its operands. Only a filter stops early: it splits
// the outermost && of each condition, once, and tests the parts in turn.
package cozo

import (
	"sync"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo/syntax"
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

// rules collects this package's rules. Each is declared next to the code that it explains.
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
		Load: e.load, Object: object, Export: export, TypeName: typeName, Absent: absent, Field: e.field,
		Plain: plain, PlainFields: plain, UsualScalars: true,

		Equal: e.equal, Compare: compare, Order: order,
		Add: e.add, Subtract: subtract, Multiply: e.multiply, Divide: divide, Remainder: remainder, Power: power,
		Concat: concat, Negate: negate,
		Truthy: truthy, Not: e.not, And: e.and, Or: e.or, Coalesce: coalesce, Eager: eager,
		In: e.in, Get: maybeGet, OpenSlice: openSlice, Sort: e.sort, Distinct: e.distinct, Sum: sum,
		Functions: e.functions(),
		Casts: map[expr.Type]dialects.Unary{
			expr.TypeBool: toBool, expr.TypeInt: toInt, expr.TypeFloat: toFloat,
			expr.TypeString: toString, expr.TypeBytes: toBytes,
		},
		Columns: e.columns(),

		Synonyms:  map[expr.Op]expr.Op{expr.Is: expr.Equal},
		BuiltOn:   builtOn(),
		Check:     e.check,
		Plan:      e.plan,
		Inspected: []expr.Op{expr.Store, expr.Call, expr.Get, expr.Keeps},

		Source: syntax.Print,
		Parse:  syntax.ParseQuery,
		Rules:  rules.All(),

		Guarantees: e.guarantees(),
	}
}

func builtOn() map[string]dialects.Foundation {
	return map[string]dialects.Foundation{
		expr.In.String(): dialects.OnEqual,

		expr.Sort.String():     dialects.OnOrder,
		expr.Distinct.String(): dialects.OnOrder,
		"sort-desc":            dialects.OnOrder,
		"cozo::min":            dialects.OnOrder,
		"cozo::max":            dialects.OnOrder,

		expr.Not.String(): dialects.OnTruthy,
		expr.And.String(): dialects.OnTruthy,
		expr.Or.String():  dialects.OnTruthy,
		"if":              dialects.OnTruthy,
		"cozo::cond":      dialects.OnTruthy,
		"cozo::and":       dialects.OnTruthy,
		"cozo::or":        dialects.OnTruthy,
	}
}

func (e edition) check(n *expr.Node) *dialects.Rule {
	switch n.Op() {
	case expr.Store:
		return e.checkColumn(n.Type())
	case expr.Call:
		return checkCall(n)
	default:
		return nil
	}
}

func (e edition) plan(n *expr.Node) dialects.Plan {
	switch {
	case n.Op() == expr.Keeps:
		return e.planFilter(n)
	case n.Op() == expr.Get:
		return e.planPath(n)
	case n.Operation() == "cozo::cond":
		return e.planCond(n)
	}
	return dialects.Plan{}
}
