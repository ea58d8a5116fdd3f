package core

import (
	"cmp"
	"iter"
	"slices"
	"sort"
	"strings"
	"unsafe"
)

// Member is one key and value of an object.
type Member struct {
	Key   string
	Value Value
}

// object keeps its keys apart from its values, so that objects with the same keys share a shape.
type object struct {
	shape  *shape
	values []Value
}

// shape is a list of keys as they were written, with their sorted order.
type shape struct {
	keys       []string
	sorted     []int32 // Positions in keys, by key and then by position.
	duplicates bool
}

func newShape(keys []string) *shape {
	s := &shape{keys: keys, sorted: make([]int32, len(keys))}
	for i := range s.sorted {
		s.sorted[i] = int32(i)
	}
	slices.SortFunc(s.sorted, func(i, j int32) int {
		order := strings.Compare(keys[i], keys[j])
		s.duplicates = s.duplicates || (order == 0 && i != j) // A sort compares every pair that it leaves adjacent.
		return cmp.Or(order, cmp.Compare(i, j))
	})
	return s
}

// Object returns an object of the members, in that order and with any duplicate keys.
func Object(members ...Member) Value {
	keys, values := make([]string, len(members)), make([]Value, len(members))
	for i, m := range members {
		keys[i], values[i] = validText(m.Key), m.Value
	}
	return (&object{newShape(keys), values}).value()
}

func (o *object) value() Value {
	head := headerOf(KindObject) | oneLevel
	if o.shape.duplicates {
		head |= header(HasDuplicateKey) << traitShift
	}
	for i := range o.values {
		head = head.holding(o.values[i].head)
	}
	return Value{data: unsafe.Pointer(o), word: uint64(len(o.values)), head: head}
}

func (v Value) object() *object { return (*object)(v.data) }

// Member returns an object's i-th member as written, or "" and null if there is none.
func (v Value) Member(i int) (string, Value) {
	if v.Kind() != KindObject || uint64(i) >= v.word {
		return "", Value{}
	}
	o := v.object()
	return o.shape.keys[i], o.values[i]
}

// SortedMember is like Member, but counts in the order of the keys' UTF-8
// bytes. Members with the same key stay in their written order.
func (v Value) SortedMember(i int) (string, Value) {
	if v.Kind() != KindObject || uint64(i) >= v.word {
		return "", Value{}
	}
	o := v.object()
	at := o.shape.sorted[i]
	return o.shape.keys[at], o.values[at]
}

// Members iterates over an object's members as written.
func (v Value) Members() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		for i := 0; v.Kind() == KindObject && i < v.Len(); i++ {
			if !yield(v.Member(i)) {
				return
			}
		}
	}
}

// Field returns the value of an object's first member with that key.
func (v Value) Field(key string) (Value, bool) {
	if v.Kind() != KindObject {
		return Value{}, false
	}
	o := v.object()
	i, found := sort.Find(v.Len(), func(i int) int { return strings.Compare(key, o.shape.keys[o.shape.sorted[i]]) })
	if !found {
		return Value{}, false
	}
	return o.values[o.shape.sorted[i]], true
}

// Map returns an array or object of the same shape, with f applied to each
// item or member's value. It returns any other value as it is.
func (v Value) Map(f func(Value) Value) Value {
	apply := func(values []Value) []Value {
		mapped := make([]Value, len(values))
		for i, value := range values {
			mapped[i] = f(value)
		}
		return mapped
	}
	switch v.Kind() {
	case KindArray:
		return arrayOwning(apply(v.items()))
	case KindObject:
		return (&object{v.object().shape, apply(v.object().values)}).value()
	default:
		return v
	}
}
