package cozo

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/number"
	"github.com/typelens/typelens/internal/rule"
)

var (
	storeNull     = rule.Page.Refuses("cozo.store.null", "No schema type holds null")
	storeSame     = rule.Page.Says("cozo.store.same", "A value of the column's own type is stored as it is")
	storeTypes    = rule.Page.Refuses("cozo.store.types", "A column refuses a value that it knows no way to coerce, and it parses no numbers from text")
	storeWhole    = rule.Page.Says("cozo.store.int", "A whole Float is coerced to an Int, stopping at the ends of 64 bits")
	storeFraction = rule.Engine.Refuses("cozo.store.fraction", "An Int column refuses a fraction or NaN, where to_int() would cut it")
	storeFloat    = rule.Page.Says("cozo.store.float", "An Int is coerced to the nearest Float")

	storeRef    = rule.Departure.Says("cozo.store.ref", "A Ref or a Component is a positive whole number, and comes back as an Int")
	storeBadRef = rule.Departure.Refuses("cozo.store.bad-ref", "A Ref or a Component must be a positive whole number")
	storeNoRef  = rule.Departure.Lacks("cozo.store.no-ref", "The engine no longer has the schema types Ref and Component")
	storeAny    = rule.Departure.Says("cozo.store.any", "An Any? column holds every value as it is, null included")
	storeNoAny  = rule.Departure.Lacks("cozo.store.no-any", "Cozo's page has no schema type that takes any value")
)

func (e edition) columns() map[expr.Type]dialects.Unary {
	columns := map[expr.Type]dialects.Unary{
		expr.TypeBool:   column(core.KindBool, noCoercion),
		expr.TypeInt:    column(core.KindInt, coerceToInt),
		expr.TypeFloat:  column(core.KindFloat, coerceToFloat),
		expr.TypeString: column(core.KindString, noCoercion),
		expr.TypeBytes:  column(core.KindBytes, coerceToBytes),
		expr.TypeArray:  column(core.KindArray, noCoercion),
	}
	if e.shipped {
		columns[expr.TypeAny] = storeAny.Gives
	} else {
		columns[expr.TypeRef], columns[expr.TypeComponent] = refColumn, refColumn
	}
	return columns
}

// check names the departure behind a column type that only the other edition has.
func (e edition) check(n *expr.Node) *dialects.Rule {
	switch t := n.Type(); {
	case e.shipped && (t == expr.TypeRef || t == expr.TypeComponent):
		return storeNoRef
	case !e.shipped && t == expr.TypeAny:
		return storeNoAny
	}
	return nil
}

func column(kind core.Kind, coerce dialects.Unary) dialects.Unary {
	return func(x core.Value) dialects.Outcome {
		switch x.Kind() {
		case core.KindNull:
			return storeNull.Refuses()
		case kind:
			return storeSame.Gives(x)
		default:
			return coerce(x)
		}
	}
}

func noCoercion(core.Value) dialects.Outcome { return storeTypes.Refuses() }

func coerceToInt(x core.Value) dialects.Outcome {
	switch i, whole := wholeNumber(x); {
	case whole:
		return storeWhole.Gives(core.Int(i))
	case x.IsNumber():
		return storeFraction.Refuses()
	}
	return storeTypes.Refuses()
}

// wholeNumber reads an Int, or a Float with no fraction.
func wholeNumber(x core.Value) (int64, bool) {
	if x.Kind() == core.KindFloat {
		return number.Saturate(x.Float()), x.Float() == math.Trunc(x.Float())
	}
	return x.Int(), x.Kind() == core.KindInt
}

func coerceToFloat(x core.Value) dialects.Outcome {
	if !x.IsNumber() {
		return storeTypes.Refuses()
	}
	return storeFloat.Gives(core.Float(x.Float()))
}

func coerceToBytes(x core.Value) dialects.Outcome {
	if x.Kind() != core.KindString {
		return storeTypes.Refuses()
	}
	return toBytes(x)
}

func refColumn(x core.Value) dialects.Outcome {
	if i, whole := wholeNumber(x); whole && i > 0 {
		return storeRef.Gives(core.Int(i))
	}
	return storeBadRef.Refuses()
}
