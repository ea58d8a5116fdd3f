package jq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

var (
	fieldFound = rules.Engine.Says("jq.field", `a with {"a": -0.0}`,
		"A field holds its JSON unchanged, and a number keeps its literal")
	fieldAbsent = rules.Engine.Notes("jq.field.absent", `a with {}`,
		"An absent field is null")
	fieldOfScalar = rules.Engine.Refuses("jq.field.no-object", ``,
		"A record that is neither an object nor null has no fields")
	recordWhole = rules.Engine.Says("jq.record", `@ with {"a": 1}`,
		"The record is the program's input")
)

func field(_ string, value core.Value) dialects.Outcome { return loadValue(value, fieldFound) }
func wholeRecord(record core.Value) dialects.Outcome    { return loadValue(record, recordWhole) }
func repeated(_, later core.Value) dialects.Outcome     { return keyRepeated.Gives(later) }

func absent(_ *expr.Node, record core.Value) dialects.Outcome {
	switch {
	case record.IsNull() || record.Kind() == core.KindObject:
		return fieldAbsent.Gives(core.Null())
	case record.Has(core.HasBytes):
		return literalBytes.Refuses()
	}
	return fieldOfScalar.Refuses()
}
