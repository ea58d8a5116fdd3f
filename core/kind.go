package core

// MaxDepth is how deep JSON and expressions may nest.
const MaxDepth = 1000

// Kind is one of the model's types.
type Kind uint8

// The kinds of value. Their order is not significant. The zero Kind is null, as the zero [Value] is.
const (
	KindNull Kind = iota
	KindBool
	KindInt
	KindFloat
	KindString
	KindBytes
	KindArray
	KindObject
	KindOpaque
)

// String returns the kind's name in the notation.
func (k Kind) String() string {
	if int(k) >= len(kindNames) {
		return "invalid"
	}
	return kindNames[k]
}

var kindNames = [...]string{"null", "bool", "int", "float", "string", "bytes", "array", "object", "opaque"}

// Traits is a set of facts about a value and everything inside it. They are
// gathered as a value is built, so a dialect can tell at once whether a large
// document holds anything that it must convert.
type Traits uint16

// The traits. Null has none.
const (
	HasBool Traits = 1 << iota
	HasInt
	HasFloat
	HasString
	HasBytes
	HasArray
	HasObject
	HasOpaque
	HasNonFinite
	HasDuplicateKey
	HasAstral // A string value with a character beyond U+FFFF, which UTF-16 orders differently.
)

// Traits returns what v is or holds, at any depth.
func (v Value) Traits() Traits { return Traits(v.head >> traitShift) }

// Has reports whether v has any of the given traits.
func (v Value) Has(traits Traits) bool { return v.Traits()&traits != 0 }

// Depth is 0 for a scalar, and for a container one more than its deepest item's.
func (v Value) Depth() int { return int(v.head >> depthShift) }
