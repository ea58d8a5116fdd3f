package javascript

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

var (
	fieldFound = rules.Engine.Says("javascript.field", `a with {"a": 1}`,
		"A field holds what JSON.parse gives, in which every number is a double")
	fieldAbsent = rules.Engine.Notes("javascript.field.absent", `a with {}`,
		"An absent field is undefined")
	recordWhole = rules.Engine.Says("javascript.record", `@ with {"a": 1}`,
		"The record is what JSON.parse gives, in which every number is a double")
)

const recordName = "record"

func field(name string, value core.Value) dialects.Outcome {
	o := loadValue(value, fieldFound)
	o.Value = referenceAt(recordName, name, o.Value)
	return o
}

func wholeRecord(record core.Value) dialects.Outcome {
	o := loadValue(record, recordWhole)
	if o.Value.Depth() > 0 {
		o.Value = core.Wrap(&reference{path: recordName, contents: o.Value})
	}
	return o
}

func repeated(_, later core.Value) dialects.Outcome { return keyRepeated.Gives(later) }

// absent may still find something: an inherited name, or the length of a record that is an array.
func absent(field *expr.Node, record core.Value) dialects.Outcome {
	whole := wholeRecord(record)
	if whole.Status() != dialects.Answered {
		return whole
	}
	o := property(whole.Value, field.Name())
	if o.Rule == getMissing {
		o.Rule = fieldAbsent
	}
	return o
}
