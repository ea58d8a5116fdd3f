package cozo

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

var (
	storeNull = rules.Page.Refuses("cozo.store.null", `store(null, int)`,
		"No schema type holds null")
	storeSame = rules.Page.Says("cozo.store.same", `store(7, int)`,
		"A value of the column's own type is stored unchanged")
	storeTypes = rules.Page.Refuses("cozo.store.types", `store(1, bool)`,
		"A column refuses a value that it cannot coerce")
	storeText = rules.Page.Refuses("cozo.store.text", `store("7", int)`,
		"A numeric column does not parse text")
	storeWhole = rules.Page.Says("cozo.store.int", `store(7.0, int)`,
		"A whole Float is coerced to an Int")
	storeSaturated = rules.Engine.Says("cozo.store.saturated", `store(1e19, int)`,
		"A Float outside the 64-bit range is clamped to the largest or smallest Int")
	storeFraction = rules.Engine.Refuses("cozo.store.fraction", `store(1.5, int)`,
		"An Int column refuses a fraction or NaN, whereas to_int() would truncate it")
	storeFloat = rules.Page.Says("cozo.store.float", `store(7, float)`,
		"An Int is coerced to the nearest Float")

	storeRef = rules.Departure.Says("cozo.store.ref", `store(7.0, ref)`,
		"A Ref or a Component is a positive whole number, and comes back as an Int")
	storeBadRef = rules.Departure.Refuses("cozo.store.bad-ref", `store(0, ref)`,
		"A Ref or a Component must be a positive whole number")
	storeNoRef = rules.Departure.Lacks("cozo.store.no-ref", `store(7, ref)`,
		"The engine no longer has the schema types Ref and Component")
	storeAny = rules.Departure.Says("cozo.store.any", `store(null, any)`,
		"An Any? column stores every value unchanged")
	storeNoAny = rules.Departure.Lacks("cozo.store.no-any", `store(7, any)`,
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

// checkColumn names the departure behind a column type that only the other edition has.
func (e edition) checkColumn(t expr.Type) *dialects.Rule {
	switch {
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
	i, whole := wholeNumber(x)
	switch {
	case whole && isBeyondInts(x.Float()):
		return storeSaturated.Gives(core.Int(i))
	case whole:
		return storeWhole.Gives(core.Int(i))
	case x.IsNumber():
		return storeFraction.Refuses()
	}
	return refuseAsNumber(x)
}

func refuseAsNumber(x core.Value) dialects.Outcome {
	if x.Kind() == core.KindString {
		return storeText.Refuses()
	}
	return storeTypes.Refuses()
}

func coerceToFloat(x core.Value) dialects.Outcome {
	if !x.IsNumber() {
		return refuseAsNumber(x)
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
	i, whole := wholeNumber(x)
	if whole && i > 0 {
		return storeRef.Gives(core.Int(i))
	}
	return storeBadRef.Refuses()
}
