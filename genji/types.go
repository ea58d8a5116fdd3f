package genji

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
)

func typeName(v core.Value) string {
	return [...]string{
		core.KindNull: "NULL", core.KindBool: "BOOL", core.KindInt: "INTEGER", core.KindFloat: "DOUBLE", core.KindString: "TEXT",
		core.KindBytes: "BLOB", core.KindArray: "ARRAY", core.KindObject: "DOCUMENT", core.KindOpaque: "",
	}[v.Kind()]
}

var (
	loadNumber = rules.Page.Says("genji.load.number", `0`,
		"A number written whole is an exact INTEGER if it fits 64 bits, and any other is a DOUBLE")
	loadDuplicate = rules.Engine.Says("genji.load.duplicate-key", `{"a": 1, "a": 2}`,
		"A DOCUMENT keeps a repeated key, until a table refuses it")
	loadValue = rules.Page.Says("genji.load.value", `""`,
		"Every JSON type and BLOB is one of Genji's own, and passes unchanged")
)

func load(v core.Value) dialects.Outcome {
	switch {
	case v.IsNumber():
		return loadNumber.Gives(v)
	case v.Has(core.HasDuplicateKey):
		return loadDuplicate.Gives(v)
	}
	return loadValue.Gives(v)
}
