// Package core is the value model that every dialect shares: JSON's types, with
// ints distinct from floats, plus bytes and a slot for a language's own types.
//
// It has no language's semantics. An int64 never passes through a float, and an
// object keeps its key order and its duplicate keys.
package core

import (
	"math"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/typelens/typelens/internal/jsontext"
)

// Value is an immutable value, safe to share between goroutines. The zero Value
// is null, and a scalar takes no allocation.
//
// Comparing Values with == does not compile: ask a dialect, or use [Identical].
// No method panics. An accessor for another kind returns its zero value.
type Value struct {
	// A Value is three words, so it is passed in registers. This field takes no room, and forbids ==,
	// which would compare addresses where the caller means contents.
	_ [0]func()

	// data points to what does not fit in word, and keeps it alive:
	//   - for a string or a byte string, its first byte;
	//   - for an array, its first item;
	//   - for an object, a block of Values: one that holds its *shape, then each member's value;
	//   - for an opaque value, the Opaque.
	// It is nil for null, a bool, an int and a float, and may be nil if the length is 0.
	data unsafe.Pointer

	// word is 0 or 1 for a bool, and the 64 bits of an int or a float. For a string, a byte string,
	// an array or an object it is the length. For null and an opaque value it is 0.
	word uint64

	// head holds the kind, which says how to read data and word, and the traits and the depth.
	head header
}

// Opaque is a value of one language's own type, such as a regex. It must be
// immutable and comparable with ==. String shows it in messages.
type Opaque interface {
	String() string
}

// Null returns null.
func Null() Value { return Value{} }

// Bool returns a boolean.
func Bool(b bool) Value {
	var word uint64
	if b {
		word = 1
	}
	return Value{word: word, head: boolHeader}
}

// Int returns an int.
func Int(i int64) Value { return Value{word: uint64(i), head: intHeader} }

// Float returns a float. It keeps every bit: the sign of a zero, and of a NaN.
func Float(f float64) Value {
	const exponentBits = 0x7ff << 52
	v := Value{word: math.Float64bits(f), head: floatHeader}
	if v.word&exponentBits == exponentBits {
		v.head |= nonFiniteBit
	}
	return v
}

// String returns a string. Each run of invalid UTF-8 becomes U+FFFD.
func String(s string) Value { return stringValue(validText(s)) }

func stringValue(s string) Value {
	v := textValue(stringHeader, s)
	if jsontext.HasAstral(s) {
		v.head |= astralBit
	}
	return v
}

// Bytes returns a copy of b as a byte string.
func Bytes(b []byte) Value { return textValue(bytesHeader, string(b)) }

// Wrap returns a value of a language's own type, or null if x is nil.
func Wrap(x Opaque) Value {
	if x == nil {
		return Value{}
	}
	return Value{data: unsafe.Pointer(&x), head: opaqueHeader}
}

func validText(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	return strings.ToValidUTF8(s, "\uFFFD")
}

func textValue(head header, s string) Value {
	return Value{data: unsafe.Pointer(unsafe.StringData(s)), word: uint64(len(s)), head: head}
}

// Kind returns which of the model's types v has.
func (v Value) Kind() Kind { return Kind(v.head) }

// IsNull reports whether v is null.
func (v Value) IsNull() bool { return v.Kind() == KindNull }

// IsNumber reports whether v is an int or a float.
func (v Value) IsNumber() bool { return Kind(v.head) == KindInt || Kind(v.head) == KindFloat }

// Bool reports whether v is the boolean true.
func (v Value) Bool() bool { return v.Kind() == KindBool && v.word != 0 }

// Int returns an int's value.
func (v Value) Int() int64 {
	if v.Kind() != KindInt {
		return 0
	}
	return int64(v.word)
}

// Float returns a float's value, or the float nearest to an int.
func (v Value) Float() float64 {
	if v.Kind() == KindFloat {
		return math.Float64frombits(v.word)
	}
	return float64(v.Int())
}

// Text returns the contents of a string or a byte string.
func (v Value) Text() string {
	if Kind(v.head) != KindString && Kind(v.head) != KindBytes {
		return ""
	}
	return unsafe.String((*byte)(v.data), int(v.word))
}

// Opaque returns what [Wrap] was given.
func (v Value) Opaque() Opaque {
	if v.Kind() != KindOpaque {
		return nil
	}
	return *(*Opaque)(v.data)
}

// Len counts an array's items, an object's members, or the bytes of a string or a byte string.
func (v Value) Len() int {
	if v.data == nil {
		return 0
	}
	return int(v.word)
}
