package mistql

import (
	"fmt"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/mistql/internal/builtins"
)

// function is a built-in function. Its name is its identity.
type function string

func (f function) String() string { return fmt.Sprintf("function(%v)", core.String(string(f))) }

var (
	functionBuiltin = rules.Page.Says("mistql.function", `function("count")`,
		"A function is a value like any other, until it has to leave")
	functionUnknown = rules.Engine.Refuses("mistql.function.unknown", `function("nope")`,
		"No built-in function has that name")
)

func newFunction(name core.Value) dialects.Outcome {
	switch text := name.Text(); {
	case text == "stringjoin": // Two names for one function.
		return functionBuiltin.Gives(core.Wrap(function("join")))
	case builtins.Has(text):
		return functionBuiltin.Gives(core.Wrap(function(text)))
	}
	return functionUnknown.Refuses()
}
