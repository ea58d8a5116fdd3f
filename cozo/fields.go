package cozo

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

var fieldMisread = rules.Choice.Notes("cozo.field.float", `n < 1 with {"n": 0.9999999999999999}`,
	"The field has a Float whose last digits the engine's JSON reader would change, and typelens keeps it as written")

// field loads a field as it would a literal. The engine does that only if the row is written as source text.
func (e edition) field(_ string, value core.Value) dialects.Outcome {
	load := e.self.Load
	if load == nil {
		load = e.load
	}
	loaded := load(value)
	if e.shipped && loaded.Status() == dialects.Answered && kit.AnyPart(value, core.HasFloat, isMisread) {
		return fieldMisread.Gives(loaded.Value)
	}
	return loaded
}

// isMisread reports whether v is a float that the engine's JSON reader changes, if written with the fewest digits.
func isMisread(v core.Value) bool {
	var room [32]byte
	f := v.Float()
	return f != 0 && kit.IsFinite(f) && kit.ParseInexactly(string(kit.AppendFloat(room[:0], f, 1e-6, 1e21))) != f
}
