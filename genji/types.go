package genji

import (
	"math"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

// types has each of Genji's types by its kind. Where different types meet inside a container, or in a sort,
// the lower rank comes first.
var types = [...]struct {
	name, typeofName string
	rank             int
}{
	core.KindNull:   {"NULL", "null", 1},
	core.KindBool:   {"BOOL", "boolean", 2},
	core.KindInt:    {"INTEGER", "integer", 3},
	core.KindFloat:  {"DOUBLE", "double", 3},
	core.KindString: {"TEXT", "text", 4},
	core.KindBytes:  {"BLOB", "blob", 5},
	core.KindArray:  {"ARRAY", "array", 6},
	core.KindObject: {"DOCUMENT", "document", 7},
	core.KindOpaque: {rank: 8},
}

func typeName(v core.Value) string { return types[v.Kind()].name }

func rank(v core.Value) int { return types[v.Kind()].rank }

var (
	loadNumber = rules.Page.Says("genji.load.number", `9007199254740993`,
		"A number written as an integer is an exact INTEGER if it fits 64 bits, and any other is a DOUBLE")
	loadDuplicate = rules.Engine.Says("genji.load.duplicate-key", `{"a": 1, "a": 2}`,
		"A DOCUMENT keeps a repeated key, until a table refuses it")
	loadFloat = rules.Page.Says("genji.load.float", `1.5`,
		"A DOUBLE is a 64-bit float, and is kept unchanged")
	loadNonFinite = rules.Engine.Says("genji.load.non-finite", `inf`,
		"A DOUBLE can be NaN or an infinity")
	loadValue = rules.Page.Says("genji.load.value", `[true, "a", null]`,
		"Every JSON type and BLOB is also a Genji type, so the value is unchanged")
)

func load(v core.Value) dialects.Outcome {
	switch {
	case v.Kind() == core.KindFloat && v.Has(core.HasNonFinite):
		return loadNonFinite.Gives(v)
	case v.Kind() == core.KindFloat && math.Abs(v.Float()) < 1<<63: // A larger one may have been written as an integer.
		return loadFloat.Gives(v)
	case v.IsNumber():
		return loadNumber.Gives(v)
	case v.Has(core.HasDuplicateKey):
		return loadDuplicate.Gives(v)
	}
	return loadValue.Gives(v)
}
