package groq

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

var (
	fieldAbsent = rules.Engine.Notes("groq.field.absent", `age with {"name": "Ann"}`,
		"An absent field is null")
	fieldNoObject = rules.Page.Notes("groq.field.no-object", `age with [1]`,
		"The record is no object, so each of its fields is null")
)

func absent(_ *expr.Node, record core.Value) dialects.Outcome {
	if !isObject(record) {
		return fieldNoObject.Gives(core.Null())
	}
	return fieldAbsent.Gives(core.Null())
}

func repeated(_, later core.Value) dialects.Outcome { return loadDuplicate.Gives(later) }
