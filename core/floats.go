package core

import (
	"encoding"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/typelens/typelens/core/internal/jsonstruct"
)

// restoreFloats undoes one loss in encoding/json, which writes the float 7 as it writes the int. It walks a
// Go value beside v, which was read from that value's JSON, and makes a float of each int that came from one.
// Everything else stays as encoding/json wrote it.
func restoreFloats(v Value, source reflect.Value) Value {
	if !v.Has(HasInt) || !source.IsValid() || marshalsItself(source) {
		return v
	}
	switch source.Kind() {
	case reflect.Float32, reflect.Float64:
		return Float(math.Copysign(v.Float(), source.Float())) // The int -0 has lost its sign.
	case reflect.Pointer, reflect.Interface:
		return restoreFloats(v, source.Elem())
	case reflect.Slice, reflect.Array:
		return restoreEach(v, source.Index)
	case reflect.Map:
		entries := entriesAsWritten(source)
		return restoreEach(v, func(i int) reflect.Value { return entries[i].value })
	case reflect.Struct:
		return restoreEach(v, func(i int) reflect.Value {
			key, _ := v.Member(i)
			return jsonstruct.Field(source, key)
		})
	default:
		return v
	}
}

// restoreEach restores the items or members of v, given where each came from.
func restoreEach(v Value, sourceOf func(i int) reflect.Value) Value {
	position := -1
	return v.Map(func(item Value) Value {
		position++
		return restoreFloats(item, sourceOf(position))
	})
}

// marshalsItself reports whether encoding/json calls source's MarshalJSON. What MarshalText writes has no int.
func marshalsItself(source reflect.Value) bool {
	marshaler := reflect.TypeFor[json.Marshaler]()
	return source.Type().Implements(marshaler) || (source.CanAddr() && source.Addr().Type().Implements(marshaler))
}

type mapEntry struct {
	key   string
	value reflect.Value
}

// entriesAsWritten returns a map's entries in encoding/json's order, which is that of their keys' text.
func entriesAsWritten(source reflect.Value) []mapEntry {
	entries := make([]mapEntry, 0, source.Len())
	for key, value := range source.Seq2() {
		entries = append(entries, mapEntry{keyText(key), value})
	}
	slices.SortFunc(entries, func(a, b mapEntry) int { return strings.Compare(a.key, b.key) })
	return entries
}

// keyText formats a map's key as encoding/json does. That has just succeeded, so this cannot fail.
func keyText(key reflect.Value) string {
	marshaler, isMarshaler := reflect.TypeAssert[encoding.TextMarshaler](key)
	switch {
	case key.Kind() == reflect.String:
		return key.String()
	case key.Kind() == reflect.Pointer && key.IsNil():
		return ""
	case isMarshaler:
		text, _ := marshaler.MarshalText()
		return string(text)
	case key.CanInt():
		return fmt.Sprint(key.Int())
	default:
		return fmt.Sprint(key.Uint())
	}
}
