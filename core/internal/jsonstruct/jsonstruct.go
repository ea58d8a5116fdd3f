// Package jsonstruct finds the field of a struct that encoding/json wrote under a key.
package jsonstruct

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// Field returns the field that a key in the JSON of a struct came from, or the zero Value if there is none.
func Field(structure reflect.Value, key string) reflect.Value {
	field, found := fieldsOf(structure.Type())[key]
	if !found {
		return reflect.Value{}
	}
	value, _ := structure.FieldByIndexErr(field.index) // It is zero behind a nil pointer.
	return value
}

type field struct {
	index  []int // The path to it through embedded structs.
	tagged bool  // Whether a tag gave it its key.
}

// hides reports whether f takes a key from a rival that is at least as deep. Where neither wins,
// encoding/json writes neither, so nobody asks for that key.
func (f field) hides(rival field) bool { return len(f.index) < len(rival.index) || f.tagged }

var fieldsByType sync.Map // From a reflect.Type to what listFields returns for it.

func fieldsOf(structure reflect.Type) map[string]field {
	fields, known := fieldsByType.Load(structure)
	if !known {
		fields, _ = fieldsByType.LoadOrStore(structure, listFields(structure))
	}
	return fields.(map[string]field)
}

// listFields gives each key its field, by the rules in the documentation of json.Marshal.
// It takes embedded structs level by level, so that it meets the shallowest field of a key first.
func listFields(structure reflect.Type) map[string]field {
	type embedded struct {
		structure reflect.Type
		index     []int
	}
	fields := map[string]field{}
	queued := map[reflect.Type]bool{structure: true}
	for queue := []embedded{{structure, nil}}; len(queue) > 0; queue = queue[1:] {
		for declared := range queue[0].structure.Fields() {
			inner := embeddedStruct(declared)
			tag := declared.Tag.Get("json")
			if tag == "-" || (!declared.IsExported() && inner == nil) {
				continue
			}
			name := nameIn(tag)
			index := slices.Concat(queue[0].index, declared.Index)
			if inner != nil && name == "" {
				if !queued[inner] {
					queued[inner] = true
					queue = append(queue, embedded{inner, index})
				}
				continue
			}
			key := cmp.Or(name, declared.Name)
			candidate := field{index, name != ""}
			holder, taken := fields[key]
			if !taken || !holder.hides(candidate) {
				fields[key] = candidate
			}
		}
	}
	return fields
}

// embeddedStruct returns the struct that a field embeds, directly or through a pointer, or nil.
func embeddedStruct(declared reflect.StructField) reflect.Type {
	inner := declared.Type
	if inner.Kind() == reflect.Pointer {
		inner = inner.Elem()
	}
	if !declared.Anonymous || inner.Kind() != reflect.Struct {
		return nil
	}
	return inner
}

// nameIn returns the key that a tag gives, or "" if it gives none that encoding/json accepts.
func nameIn(tag string) string {
	name, _, _ := strings.Cut(tag, ",")
	for _, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("!#$%&()*+-./:;<=>?@[]^_{|}~ ", r) {
			return ""
		}
	}
	return name
}
