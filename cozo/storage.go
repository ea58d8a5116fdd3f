package cozo

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	storeNull = rules.Page.Refuses("cozo.store.null", `store(null, int)`,
		"No schema type holds null")
	storeSame = rules.Page.Says("cozo.store.same", `store(0, int)`,
		"A value of the column's own type is stored as it is")
	storeTypes = rules.Page.Refuses("cozo.store.types", `store(0, bool)`,
		"A column refuses a value that it knows no way to coerce, and it parses no numbers from text")
	storeWhole = rules.Page.Says("cozo.store.int", `store(0.0, int)`,
		"A whole Float is coerced to an Int, stopping at the ends of 64 bits")
	storeFraction = rules.Engine.Refuses("cozo.store.fraction", `store(0.1, int)`,
		"An Int column refuses a fraction or NaN, where to_int() would cut it")
	storeFloat = rules.Page.Says("cozo.store.float", `store(0, float)`,
		"An Int is coerced to the nearest Float")

	storeRef = rules.Departure.Says("cozo.store.ref", `store(1, ref)`,
		"A Ref or a Component is a positive whole number, and comes back as an Int")
	storeBadRef = rules.Departure.Refuses("cozo.store.bad-ref", `store(0, ref)`,
		"A Ref or a Component must be a positive whole number")
	storeNoRef = rules.Departure.Lacks("cozo.store.no-ref", `store(0, ref)`,
		"The engine no longer has the schema types Ref and Component")
	storeAny = rules.Departure.Says("cozo.store.any", `store(0, any)`,
		"An Any? column holds every value as it is, null included")
	storeNoAny = rules.Departure.Lacks("cozo.store.no-any", `store(0, any)`,
		"Cozo's page has no schema type that takes any value")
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
		return kit.Saturate(x.Float()), x.Float() == math.Trunc(x.Float())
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
