package core

import (
	"iter"
	"slices"
	"unsafe"
)

// Array returns an array of the items. It copies the slice.
func Array(items ...Value) Value { return arrayOwning(slices.Clone(items)) }

func arrayOwning(items []Value) Value {
	head := arrayHeader.holding(items)
	return Value{data: unsafe.Pointer(unsafe.SliceData(items)), word: uint64(len(items)), head: head}
}

func (v Value) items() []Value {
	if v.Kind() != KindArray {
		return nil
	}
	return unsafe.Slice((*Value)(v.data), int(v.word))
}

// Item returns an array's item, or null if there is none at i.
func (v Value) Item(i int) Value {
	if v.Kind() != KindArray || uint64(i) >= v.word {
		return Value{}
	}
	return *(*Value)(unsafe.Add(v.data, uintptr(i)*unsafe.Sizeof(v)))
}

// Items iterates over an array's items.
func (v Value) Items() iter.Seq[Value] { return slices.Values(v.items()) }

// AppendItems appends an array's items to dst.
func (v Value) AppendItems(dst []Value) []Value { return append(dst, v.items()...) }
