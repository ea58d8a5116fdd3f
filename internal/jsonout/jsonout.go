// Package jsonout writes the JSON that typelens puts out.
package jsonout

import (
	"bytes"
	"encoding/json"
)

// Line returns v on one line, with < > and & left readable, since expressions are full of them.
func Line[T any](v T) ([]byte, error) { return encode(v, "") }

// Indented is like Line, for a document that people read too.
func Indented[T any](v T) ([]byte, error) { return encode(v, "  ") }

func encode[T any](v T, indent string) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	err := encoder.Encode(v)
	return text.Bytes(), err
}
