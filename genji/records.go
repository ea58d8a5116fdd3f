package genji

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

var (
	fieldAbsent = rules.Page.Notes("genji.field.absent", `age with {}`,
		"An absent field is NULL")
	fieldValue = rules.Engine.Says("genji.field", `name with {"name": "Ada"}`,
		"A field holds what was stored in it")
	fieldConverted = rules.Engine.Notes("genji.field.doubles", `age with {"age": 30}`,
		"A table with no schema stores every INTEGER as a DOUBLE")
	fieldEmptyName = rules.Engine.Refuses("genji.field.empty-name", `@[""] with {"": 1}`,
		"A table refuses a row that has a field with an empty name")
	rowNoDocument = rules.Engine.Refuses("genji.table.no-document", `age with 1`,
		"Only a DOCUMENT can be a row of a table")
	storedEmptyArray = rules.Engine.Notes("genji.truthy.stored-empty-array", `keeps(tags) with {"tags": []}`,
		"An empty ARRAY that is read from a table counts as false")
)

func absent(_ *expr.Node, record core.Value) dialects.Outcome {
	if record.Kind() != core.KindObject {
		return rowNoDocument.Refuses()
	}
	return fieldAbsent.Gives(core.Null())
}

// field leaves the numbers inside a container as they are. See [edition.plan].
func field(name string, value core.Value) dialects.Outcome {
	switch {
	case name == "":
		return fieldEmptyName.Refuses()
	case value.Has(core.HasDuplicateKey):
		return tableDuplicate.Refuses()
	}
	return readScalar(fieldValue.Gives(value), fieldConverted)
}

func repeated(_, _ core.Value) dialects.Outcome { return tableDuplicate.Refuses() }
