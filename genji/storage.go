package genji

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	tableDuplicate = rules.Engine.Refuses("genji.table.duplicate-key", `store({"a": 1, "a": 2}, any)`,
		"A table refuses a DOCUMENT with a repeated key")
	tableNoArray = rules.Choice.Refuses("genji.table.no-array", `sum(1)`,
		"Only the items of an ARRAY can be the rows of a table")
	storeDoubles = rules.Engine.Says("genji.store.doubles", `store([1, 2], any)`,
		"Where a column declares no type, every INTEGER is stored as a DOUBLE, at any depth")
	storeUntyped = rules.Engine.Says("genji.store.untyped", `store("a", any)`,
		"A column with no type stores any value that has no INTEGER in it unchanged")
	storeCorrupts = rules.Choice.Says("genji.store.corrupts", `store(-0.0, any)`,
		"The engine's storage corrupts NaN and -0.0, whereas typelens keeps them")
)

// columns convert as the casts do. The contents of a container are stored untyped.
func (e edition) columns() map[expr.Type]dialects.Unary {
	columns := e.casts()
	columns[expr.TypeAny] = storeUntyped.Gives
	for _, t := range []expr.Type{expr.TypeAny, expr.TypeFloat, expr.TypeArray, expr.TypeObject} {
		convert := columns[t]
		columns[t] = func(x core.Value) dialects.Outcome {
			converted := convert(x)
			if converted.Value.Has(core.HasDuplicateKey) {
				return tableDuplicate.Refuses()
			}
			stored := readBack(converted, storeDoubles)
			return choiceOrDeparture(stored.Rule, converted).Gives(stored.Value)
		}
	}
	return columns
}

// choiceOrDeparture is [kit.DepartureOr], but keeps a choice: the engine may not give that outcome at all.
func choiceOrDeparture(usual *dialects.Rule, step dialects.Outcome) *dialects.Rule {
	if usual.Choice() != nil {
		return usual
	}
	return kit.DepartureOr(usual, step)
}

// readBack gives a value as a table with no schema returns it. converted is the rule if it holds an INTEGER.
func readBack(o dialects.Outcome, converted *dialects.Rule) dialects.Outcome {
	switch {
	case isCorruptedByStorage(o.Value):
		return storeCorrupts.Gives(kit.IntsToFloats(o.Value))
	case o.Value.Has(core.HasInt):
		return converted.Gives(kit.IntsToFloats(o.Value))
	}
	return o
}

// readScalar is readBack for a scalar. It leaves a container to readContainer, as a path may need only a part of it.
func readScalar(o dialects.Outcome, converted *dialects.Rule) dialects.Outcome {
	switch {
	case o.Value.Kind() == core.KindInt:
		return converted.Gives(core.Float(o.Value.Float()))
	case o.Value.Kind() == core.KindFloat && isNaNOrMinusZero(o.Value):
		return storeCorrupts.Gives(o.Value)
	}
	return o
}

// readContainer uses the unnoted rule if no INTEGER is rounded, since the conversion then affects no other operation.
func readContainer(o dialects.Outcome, converted, unnoted *dialects.Rule) dialects.Outcome {
	if o.Value.Depth() == 0 {
		return o
	}
	if o.Rule != nil && !kit.AnyPart(o.Value, core.HasInt, kit.IsRounded) {
		converted = unnoted
	}
	return readBack(o, converted)
}

// withoutNote returns a rule that operations on its outcome do not mention.
func withoutNote(rule dialects.Rule) *dialects.Rule {
	rule.Notable = false
	return &rule
}

func isCorruptedByStorage(v core.Value) bool { return kit.AnyPart(v, core.HasFloat, isNaNOrMinusZero) }

func isNaNOrMinusZero(v core.Value) bool {
	f := v.Float()
	return math.IsNaN(f) || (f == 0 && math.Signbit(f))
}

// refusedAsRows returns why a table cannot have the items of list as its rows, or nil if it can.
func refusedAsRows(list core.Value) *dialects.Rule {
	switch {
	case list.Kind() != core.KindArray:
		return tableNoArray
	case list.Has(core.HasDuplicateKey):
		return tableDuplicate
	}
	return nil
}
