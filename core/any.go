package core

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
)

// FromAny converts a Go value. What encoding/json decodes into any converts
// directly, as do ints, []byte and Value, and a map's keys are sorted. Any other
// type converts as encoding/json marshals it, tags and all. A Go float stays a
// float at any depth, unless a MarshalJSON method writes it otherwise.
//
// So a []byte is bytes by itself, or within only []any and map[string]any. Within any
// other type, such as a struct or a map[string][]byte, it is base64 text, as encoding/json writes it.
func FromAny(x any) (Value, error) { return fromAny(x, 0) }

func fromAny(x any, depth int) (Value, error) {
	switch x := x.(type) {
	case nil:
		return Null(), nil
	case Value:
		return x, nil
	case bool:
		return Bool(x), nil
	case int:
		return Int(int64(x)), nil
	case int64:
		return Int(x), nil
	case float32:
		return Float(float64(x)), nil
	case float64:
		return Float(x), nil
	case string:
		return String(x), nil
	case []byte:
		return Bytes(x), nil
	case []any:
		items, err := fromEach(x, depth)
		if err != nil {
			return Value{}, err
		}
		return arrayOwning(items), nil
	case map[string]any:
		return fromMap(x, depth)
	}
	text, err := json.Marshal(x)
	if err != nil {
		return Value{}, fmt.Errorf("convert %T: %w", x, err)
	}
	v, err := ParseJSON(string(text))
	if err != nil {
		return Value{}, err
	}
	return restoreFloats(v, reflect.ValueOf(x)), nil
}

func fromEach(xs []any, depth int) ([]Value, error) {
	if depth == MaxDepth {
		return nil, ErrTooDeep
	}
	values := make([]Value, len(xs))
	for i, x := range xs {
		value, err := fromAny(x, depth+1)
		if err != nil {
			return nil, err
		}
		values[i] = value
	}
	return values, nil
}

func fromMap(m map[string]any, depth int) (Value, error) {
	keys := slices.Sorted(maps.Keys(m))
	block := make([]any, 1+len(m)) // With the free slot that objectOwning needs.
	for i, key := range keys {
		keys[i] = validText(key)
		block[1+i] = m[key]
	}
	values, err := fromEach(block, depth)
	if err != nil {
		return Value{}, err
	}
	return objectOwning(newShape(keys), values), nil
}

// Any converts v to nil, bool, int64, float64, string, []byte, []any,
// map[string]any or an [Opaque]. Of duplicate keys, the last is kept.
func (v Value) Any() any {
	switch v.Kind() {
	case KindBool:
		return v.Bool()
	case KindInt:
		return v.Int()
	case KindFloat:
		return v.Float()
	case KindString:
		return v.Text()
	case KindBytes:
		return []byte(v.Text())
	case KindArray:
		items := make([]any, v.Len())
		for i, item := range v.items() {
			items[i] = item.Any()
		}
		return items
	case KindObject:
		members := make(map[string]any, v.Len())
		for key, value := range v.Members() {
			members[key] = value.Any()
		}
		return members
	case KindOpaque:
		return v.Opaque()
	default:
		return nil
	}
}
