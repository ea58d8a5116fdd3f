package mistql

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// Type is one of MistQL's eight types, by its name.
type Type string

// MistQL's types.
const (
	Null     Type = "null"
	Boolean  Type = "boolean"
	Number   Type = "number"
	String   Type = "string"
	Array    Type = "array"
	Object   Type = "object"
	Function Type = "function"
	Regex    Type = "regex"
)

// Properties is what MistQL's page says that a type can do.
type Properties struct {
	Primitive      bool
	External       bool // A query can take it in and give it back.
	Comparable     bool // It can be ordered against its own type. The shipped engine refuses null all the same.
	NumberCastable bool
	StringCastable bool
}

// Properties returns t's row of the page's tables.
func (t Type) Properties() Properties {
	switch t {
	case Null, Boolean, Number, String:
		return Properties{Primitive: true, External: true, Comparable: true, NumberCastable: true, StringCastable: true}
	case Array, Object:
		return Properties{External: true, StringCastable: true}
	default:
		return Properties{}
	}
}

func typeOf(v core.Value) Type {
	switch v.Opaque().(type) {
	case regex:
		return Regex
	case function:
		return Function
	}
	return [...]Type{
		core.KindNull: Null, core.KindBool: Boolean, core.KindInt: Number, core.KindFloat: Number,
		core.KindString: String, core.KindArray: Array, core.KindObject: Object, core.KindOpaque: "",
	}[v.Kind()]
}

func typeName(v core.Value) string { return string(typeOf(v)) }

var (
	loadBytes = rules.Page.Lacks("mistql.load.bytes", `bytes("")`,
		"MistQL has no type for bytes")
	loadNonFinite = rules.Page.Says("mistql.load.non-finite", `inf`,
		"Numbers are doubles without NaN or infinity, so those come in as null")
	loadDuplicate = rules.Engine.Says("mistql.load.duplicate-key", `{"a": 1, "a": 2}`,
		"Of two members with the same key, the last is kept")
	loadInt = rules.Page.Says("mistql.load.int", `0`,
		"Every number is a double, so an int becomes the nearest one")
	loadJSON = rules.Page.Says("mistql.load.json", `""`,
		"JSON's types are MistQL's external types, with each number a double")
	exportInternal = rules.Page.Refuses("mistql.export.internal", `regex("a")`,
		"A regex or a function is internal, and cannot be returned")
	exportShadowed = rules.Engine.Refuses("mistql.export.has-own-property", `{"hasOwnProperty": 1}`,
		`A key "hasOwnProperty" hides the JavaScript method that the engine calls on every result`)
)

// load leaves ints to export, so that a large document needs no copy.
func load(v core.Value) dialects.Outcome {
	switch {
	case v.Has(core.HasBytes):
		return loadBytes.Refuses()
	case v.Has(core.HasNonFinite):
		return loadNonFinite.Gives(kit.AsJSON(v))
	}
	return object(v)
}

func object(v core.Value) dialects.Outcome {
	switch {
	case v.Has(core.HasDuplicateKey):
		return loadDuplicate.Gives(kit.Rewrite(v, core.HasDuplicateKey, kit.KeepLastKeys))
	case v.Has(core.HasInt):
		return loadInt.Gives(v)
	}
	return loadJSON.Gives(v)
}

// skipShadowedMembers drops a member whose key comes again, as the engine's parser does, before it can fail.
func skipShadowedMembers(n *expr.Node, eval func(*expr.Node) dialects.Outcome) (dialects.Outcome, bool) {
	if n.Op() != expr.Object {
		return dialects.Outcome{}, false
	}
	last := make(map[string]int, n.Len())
	for i := range n.Len() {
		last[n.Key(i)] = i
	}
	if len(last) == n.Len() {
		return dialects.Outcome{}, false
	}
	var keys []string
	var members []*expr.Node
	for i := range n.Len() {
		if last[n.Key(i)] == i {
			keys, members = append(keys, n.Key(i)), append(members, n.Arg(i))
		}
	}
	o := eval(expr.NewObject(keys, members))
	if o.Status() == dialects.Answered {
		o.Rule = loadDuplicate
	}
	return o, true
}

func export(v core.Value) dialects.Outcome {
	switch {
	case v.Has(core.HasOpaque):
		return exportInternal.Refuses()
	case hasKey(v, "hasOwnProperty"):
		return exportShadowed.Refuses()
	}
	return loadJSON.Gives(kit.IntsToFloats(v))
}

// hasKey looks at every depth.
func hasKey(v core.Value, key string) bool {
	if !v.Has(core.HasObject) {
		return false
	}
	for i := range v.Len() {
		if name, value := v.Member(i); name == key || hasKey(value, key) || hasKey(v.Item(i), key) {
			return true
		}
	}
	return false
}
