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
		"The record is not an object, so each of its fields is null")
	fieldNonFinite = rules.Choice.Notes("groq.field.non-finite", `a > 1 with {"a": 1e999}`,
		"GROQ has no NaN or infinity, so typelens reads null; the engine would pass JavaScript's own value along")
)

// loadFromRecord is load for input data, which the engine does not check as it does a literal.
func (e edition) loadFromRecord(v core.Value) dialects.Outcome {
	loaded := load(v)
	if e.shipped && loaded.Rule == loadNonFinite {
		loaded.Rule = fieldNonFinite
	}
	return loaded
}

func (e edition) field(_ string, value core.Value) dialects.Outcome { return e.loadFromRecord(value) }

func absent(_ *expr.Node, record core.Value) dialects.Outcome {
	if !isObject(record) {
		return fieldNoObject.Gives(core.Null())
	}
	return fieldAbsent.Gives(core.Null())
}

func repeated(_, later core.Value) dialects.Outcome { return loadDuplicate.Gives(later) }
