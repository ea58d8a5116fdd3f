package core

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"
)

// maxHashedKeys is the most keys that get a hash table. It bounds what colliding keys can cost.
const maxHashedKeys = 64

// shape is an object's keys, with two indexes of them. It is immutable, so objects with the same keys share one.
type shape struct {
	keys   []string // As they were written.
	sorted []int32  // Positions in keys, by key and then by position.

	// slots is a hash table with linear probing. Each holds a position in keys plus 1, or 0 if it is free.
	// Its length is a power of two, and at least half is free. It is empty beyond maxHashedKeys.
	slots []int32
	// lengths has the lengthBit of each key in the slots. It rules out most absent keys by itself.
	lengths uint64

	hasDuplicates bool
}

// newShape indexes the keys, and keeps the slice.
func newShape(keys []string) *shape {
	slotCount := 0
	if len(keys) <= maxHashedKeys {
		slotCount = 2 << bits.Len(uint(len(keys)))
	}
	indexes := make([]int32, len(keys)+slotCount)
	s := &shape{keys: keys, sorted: indexes[:len(keys)], slots: indexes[len(keys):]}
	s.sortKeys()
	if slotCount > 0 {
		s.hashKeys()
	}
	return s
}

func (s *shape) sortKeys() {
	for i := range s.sorted {
		s.sorted[i] = int32(i)
	}
	slices.SortFunc(s.sorted, func(i, j int32) int {
		order := strings.Compare(s.keys[i], s.keys[j])
		if order != 0 || i == j {
			return order
		}
		s.hasDuplicates = true // A sort compares every pair that it leaves adjacent, so none is missed.
		return cmp.Compare(i, j)
	})
}

// hashKeys fills the slots in written order, so that a probe meets the first of duplicate keys first.
func (s *shape) hashKeys() {
	mask := uint(len(s.slots) - 1)
	for position, key := range s.keys {
		s.lengths |= lengthBit(key)
		slot := hashKey(key)
		for s.slots[slot&mask] != 0 {
			slot++
		}
		s.slots[slot&mask] = int32(position + 1)
	}
}

func lengthBit(key string) uint64 { return 1 << (uint(len(key)) % 64) }

// hashKey mixes a key's length with the bytes in which real keys tend to differ: the first, the middle and the
// last two. It takes the same time for any key.
func hashKey(key string) uint {
	if key == "" {
		return 0
	}
	last := len(key) - 1
	ends := uint32(key[0]) | uint32(key[last])<<8
	inside := uint32(key[last>>1])<<16 | uint32(key[max(last-1, 0)])<<24
	return uint((uint64(ends|inside) + uint64(last)<<5) * goldenRatio >> 40)
}

// goldenRatio is 2^64 divided by that number. A product with it has well mixed high bits.
const goldenRatio = 0x9e3779b97f4a7c15

// shapeCache remembers recent shapes by a hash of their keys, since the objects of one document, and the records
// of one file, have few shapes between them. Its shapes own their keys, so it can outlive the text they came from.
type shapeCache struct {
	shapes [1 << shapeCacheBits]*shape
	bytes  int // About how much memory the shapes made so far take. Some may have been replaced since.
}

const shapeCacheBits = 8

// shapeOf returns a shape with these keys. It keeps neither the slice nor its strings.
func (c *shapeCache) shapeOf(keys []string) *shape {
	var hash uint64
	for _, key := range keys {
		hash = (hash + uint64(hashKey(key))) * goldenRatio
	}
	cached := &c.shapes[hash>>(64-shapeCacheBits)]
	if *cached == nil || !slices.Equal((*cached).keys, keys) {
		*cached = c.copyShape(keys)
	}
	return *cached
}

// copyShape makes a shape from copies of the keys, which share one allocation.
func (c *shapeCache) copyShape(keys []string) *shape {
	const bytesPerKey = 32 // A string's header, and its share of the indexes.
	size := 0
	for _, key := range keys {
		size += len(key)
	}
	c.bytes += size + bytesPerKey*len(keys)

	var joined strings.Builder
	joined.Grow(size)
	copies := make([]string, len(keys))
	for i, key := range keys {
		joined.WriteString(key)
		copies[i] = joined.String()[joined.Len()-len(key):]
	}
	return newShape(copies)
}
