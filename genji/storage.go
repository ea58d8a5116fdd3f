package genji

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/rule"
	"github.com/typelens/typelens/internal/values"
)

var (
	tableDuplicate = rule.Engine.Refuses("genji.table.duplicate-key", "A table refuses a DOCUMENT with a repeated key")
	tableNoArray   = rule.Choice.Refuses("genji.table.no-array", "Only the items of an ARRAY can be the rows of a table")
	storeDoubles   = rule.Engine.Says("genji.store.doubles", "Where a column gives no type, every INTEGER is stored as a DOUBLE, at any depth")
	storeUntyped   = rule.Engine.Says("genji.store.untyped", "A column with no type stores any value that has no INTEGER in it unchanged")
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
		return rule.DepartureOr(storeDoubles, o).Gives(values.IntsToFloats(o.Value))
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
