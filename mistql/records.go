package mistql

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/mistql/internal/builtins"
)

var (
	nameUnknown = rules.Engine.Refuses("mistql.field.unknown", `age with {}`,
		"A bare name that the record lacks is an error, whereas @.name would be null")
	nameBuiltin = rules.Engine.Notes("mistql.field.builtin", `count == null with {}`,
		"A bare name that the record lacks is the built-in function of that name")
	memberAbsent = rules.Engine.Notes("mistql.field.absent", `@.age with {}`,
		"After @, a field that the record lacks is null")
	inputShadowed = rules.Engine.Refuses("mistql.field.has-own-property", `a.b with {"a": {"hasOwnProperty": 1}}`,
		`A key "hasOwnProperty" hides the JavaScript method that the engine calls on all its input`)
)

// absent looks for a bare name among the functions. Any other field is a subscript of "@".
func absent(n *expr.Node, record core.Value) dialects.Outcome {
	name := n.Name()
	switch {
	case n.Op() == expr.Field && builtins.Has(name):
		return nameBuiltin.Gives(builtin(name))
	case n.Op() == expr.Field && builtins.IsReference(name):
		return nameUnknown.Refuses()
	case record.Kind() == core.KindObject && !builtins.Inherited(name):
		return memberAbsent.Gives(core.Null())
	}
	loaded := load(record)
	if loaded.Status() != dialects.Answered {
		return loaded
	}
	return get(loaded.Value, core.String(name))
}

func field(name string, value core.Value) dialects.Outcome {
	if name == shadowingKey {
		return inputShadowed.Refuses()
	}
	return input(value)
}

// input is load for what reaches the engine as data, and not in the query.
func input(v core.Value) dialects.Outcome {
	loaded := load(v)
	if loaded.Value.Has(core.HasObject) && hasShadowingKey(loaded.Value) {
		return inputShadowed.Refuses()
	}
	return loaded
}

func repeated(_, later core.Value) dialects.Outcome { return loadDuplicate.Gives(later) }
