package genji

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var (
	tableDuplicate = rules.Engine.Refuses("genji.table.duplicate-key", `{"a": 1, "a": 2}.a`,
		"A table refuses a DOCUMENT with a repeated key")
	tableNoArray = rules.Choice.Refuses("genji.table.no-array", `sum(1)`,
		"Only the items of an ARRAY can be the rows of a table")
	storeDoubles = rules.Engine.Says("genji.store.doubles", `store(0, any)`,
		"Where a column gives no type, every INTEGER is stored as a DOUBLE, at any depth")
	storeUntyped = rules.Engine.Says("genji.store.untyped", `store("", any)`,
		"A column with no type stores any value that has no INTEGER in it unchanged")
)

// columns convert as the casts do, and store what is inside a container with no type.
func (e edition) columns() map[expr.Type]dialects.Unary {
	columns := map[expr.Type]dialects.Unary{
		expr.TypeAny: func(x core.Value) dialects.Outcome { return stored(storeUntyped.Gives(x)) },
	}
	for t, cast := range e.casts() {
		columns[t] = cast
		if t == expr.TypeArray || t == expr.TypeObject {
			columns[t] = func(x core.Value) dialects.Outcome { return stored(cast(x)) }
		}
	}
	return columns
}

// stored passes an outcome through a column with no type.
func stored(o dialects.Outcome) dialects.Outcome {
	switch {
	case o.Value.Has(core.HasDuplicateKey):
		return tableDuplicate.Refuses()
	case o.Value.Has(core.HasInt):
		return kit.DepartureOr(storeDoubles, o).Gives(kit.IntsToFloats(o.Value))
	}
	return o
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
