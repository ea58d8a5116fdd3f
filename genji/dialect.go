// Package genji answers questions about values as Genji does.
//
// Use [Shipped] for the engine's answers, or [Documented] for those of its documentation. Compile
// a condition once, and filter records with it as a WHERE clause would:
//
//	program, err := genji.Shipped().Compile(`age > 30 && address.city == "Oslo"`)
//	kept, err := program.KeepsJSON(line)
//
// [dialects.Dialect.CompileSource] takes Genji's own SQL, or a whole SELECT, and
// [dialects.Dialect.Eval] answers a single expression.
//
// # The language
//
// Genji follows SQL: NULL propagates through comparisons and arithmetic, and the
// only implicit conversion is from INTEGER to DOUBLE, which also handles an
// overflow. Besides JSON's types it has BLOBs, and its documents can repeat a key.
// A record is a row of a table with no schema, so each of its numbers is a DOUBLE.
package genji

import (
	"sync"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/genji/syntax"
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

// rules collects this package's rules. Each is declared next to the code that it explains.
var rules = kit.NewRulebook()

var editions = sync.OnceValues(func() (documented, shipped *dialects.Dialect) {
	return dialects.NewEditions(language, edition{}.define, edition{shipped: true}.define)
})

var language = dialects.Language{
	Name: "genji", Title: "Genji", Version: "0.15.3",
	Page: `Genji's page "Data Types"`, Engine: "Genji v0.15.3 on amd64",
	Departures: []dialects.Departure{
		departure("TEXT to INTEGER", intFromIntegerOnly, intFromFloatText),
		departure("TEXT to DOUBLE", doubleFromDecimalOnly, doubleFromGoText),
		departure("TEXT to ARRAY or DOCUMENT", containerFromJSONOnly, containerFromLooseText),
		departure("Valid JSON that the engine misreads", containerAsWritten, containerWrapsNumber),
		departure("Control characters in JSON text", textJSONEscapes, textGoEscapes),
		departure("NaN in JSON text", textNonFiniteRefused, textNonFiniteWritten),
		departure("DOUBLE to INTEGER", intOutOfRangeRefused, intOutOfRangeIsSmallest),
		departure("The empty ARRAY as a condition", emptyArrayFalsy, emptyArrayRefused),
		departure("A longer DOCUMENT", longerIsGreater, longerIsEqual),
		departure("Negating the smallest INTEGER", smallestNegated, smallestWraps),
	},
}

// departure takes two rules that have the same example.
func departure(subject string, documented, shipped *dialects.Rule) dialects.Departure {
	return dialects.Departure{Subject: subject, Example: shipped.Example, Documented: documented, Shipped: shipped}
}

type edition struct {
	shipped bool
	self    *dialects.Semantics // For an operation that is built on another, which a derived dialect may have replaced.

	constants func() *dialects.Dialect // The edition before any Derive, for the constants that the planner folds.
}

func (e edition) define(s *dialects.Semantics) {
	e.self = s
	e.constants = sync.OnceValue(func() *dialects.Dialect {
		return dialects.Define(dialects.Info{Name: "genji"}, e.define)
	})
	*s = dialects.Semantics{
		Load: load, TypeName: typeName,
		Plain: ^core.HasOpaque, PlainFields: ^(core.HasOpaque | core.HasInt | core.HasDuplicateKey), UsualScalars: true,

		Equal: e.equal, Is: e.is, Compare: e.compare, Order: order,
		Add: add, Subtract: e.subtract, Multiply: multiply, Divide: e.divide, Remainder: remainder, Concat: concat,
		Truthy: e.truthy, Not: not(s), And: e.and, Or: e.or, ShortCircuit: e.shortCircuit,
		In: e.in, InRange: e.between, Get: get, Sort: e.sort, Distinct: e.distinct, Sum: overRows(sum),
		Casts: e.casts(), Columns: e.columns(), Functions: e.functions(),
		Absent: absent, Field: field, Repeated: repeated,

		BuiltOn: map[string]dialects.Foundation{
			expr.Is.String():       dialects.OnEqual,
			expr.In.String():       dialects.OnEqual,
			expr.InRange.String():  dialects.OnCompare,
			expr.Not.String():      dialects.OnTruthy,
			expr.And.String():      dialects.OnTruthy,
			expr.Or.String():       dialects.OnTruthy,
			expr.Sort.String():     dialects.OnOrder,
			expr.Distinct.String(): dialects.OnOrder | dialects.OnEqual,
			"sort-desc":            dialects.OnOrder,
			"min":                  dialects.OnCompare,
			"max":                  dialects.OnCompare,
		},

		Check: check, Plan: e.plan,
		Inspected: []expr.Op{
			expr.Field, expr.Member, expr.Get, expr.Call, expr.Truthy, expr.Not, expr.And, expr.Or, expr.Keeps,
		},

		Source: syntax.Print, Parse: syntax.ParseQuery,
		Rules: rules.All(), Guarantees: e.guarantees(),
	}
}
