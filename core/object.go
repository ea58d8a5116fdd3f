package core

import (
	"iter"
	"slices"
	"strings"
	"unsafe"
)

// Member is one key and value of an object.
type Member struct {
	Key   string
	Value Value
}

// Object returns an object of the members, in that order and with any duplicate keys.
func Object(members ...Member) Value {
	if len(members) == 0 {
		return emptyObject
	}
	keys := make([]string, len(members))
	block := make([]Value, 1+len(members))
	for i, m := range members {
		keys[i] = validText(m.Key)
		block[1+i] = m.Value
	}
	return objectOwning(newShape(keys), block)
}

var emptyObject = objectOwning(newShape(nil), make([]Value, 1))

// objectOwning makes an object of a block that has a free slot, then a value for each of the shape's keys.
// The shape goes in that slot, so an object of a known shape takes one allocation.
func objectOwning(s *shape, block []Value) Value {
	block[0].data = unsafe.Pointer(s)
	head := objectHeader.holding(block[1:])
	if s.hasDuplicates {
		head |= duplicateKeyBit
	}
	return Value{data: unsafe.Pointer(&block[0]), word: uint64(len(block) - 1), head: head}
}

// shape returns the keys of v, which must be an object.
func (v Value) shape() *shape { return (*shape)((*Value)(v.data).data) }

// memberValue returns the value at a position that the object v must have.
func (v Value) memberValue(position int) Value {
	return *(*Value)(unsafe.Add(v.data, uintptr(1+position)*unsafe.Sizeof(v)))
}

// Member returns an object's i-th member as written, or "" and null if there is none.
func (v Value) Member(i int) (string, Value) {
	if v.Kind() != KindObject || uint64(i) >= v.word {
		return "", Value{}
	}
	return v.shape().keys[i], v.memberValue(i)
}

// SortedMember is like Member, but counts in the order of the keys' UTF-8
// bytes. Members with the same key stay in their written order.
func (v Value) SortedMember(i int) (string, Value) {
	if v.Kind() != KindObject || uint(i) >= uint(len(v.shape().sorted)) {
		return "", Value{}
	}
	s := v.shape()
	position := int(s.sorted[i])
	return s.keys[position], v.memberValue(position)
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
	s := v.shape()
	if len(s.slots) == 0 {
		return v.searchField(key)
	}
	if s.lengths&lengthBit(key) == 0 {
		return Value{}, false
	}
	for slot := hashKey(key); ; slot++ {
		position := int(s.slots[slot&uint(len(s.slots)-1)]) - 1
		if position < 0 {
			return Value{}, false
		}
		if s.keys[position] == key {
			return v.memberValue(position), true
		}
	}
}

// searchField is Field for an object too large to have a hash table.
func (v Value) searchField(key string) (Value, bool) {
	s := v.shape()
	rank, found := slices.BinarySearchFunc(s.sorted, key, func(position int32, key string) int {
		return strings.Compare(s.keys[position], key)
	})
	if !found {
		return Value{}, false
	}
	return v.memberValue(int(s.sorted[rank])), true
}

// Map returns an array or object of the same shape, with f applied to each
// item or member's value. It returns any other value as it is.
func (v Value) Map(f func(Value) Value) Value {
	switch v.Kind() {
	case KindArray:
		items := make([]Value, v.Len())
		for i, item := range v.items() {
			items[i] = f(item)
		}
		return arrayOwning(items)
	case KindObject:
		block := make([]Value, 1+v.Len())
		for i := range v.Len() {
			block[1+i] = f(v.memberValue(i))
		}
		return objectOwning(v.shape(), block)
	default:
		return v
	}
}
