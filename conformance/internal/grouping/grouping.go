// Package grouping groups the cases that have the same reason, with a count and the best example of each.
package grouping

import (
	"cmp"
	"slices"
	"strings"
)

// Group is the cases that were added under one key.
type Group[T any] struct {
	Count   int
	Example T

	key string
}

// Set holds one example for each key, however many cases it is given. The zero value is empty.
type Set[T any] struct {
	Groups []*Group[T] // In the order of their first cases.

	byKey map[string]*Group[T]
}

// Add counts a case under a key of several parts. It becomes the example if compare puts it before the last one.
func (s *Set[T]) Add(item T, compare func(a, b T) int, keyParts ...string) {
	key := strings.Join(keyParts, "\x00")
	if s.byKey == nil {
		s.byKey = map[string]*Group[T]{}
	}
	group := s.byKey[key]
	if group == nil {
		group = &Group[T]{Example: item, key: key}
		s.byKey[key], s.Groups = group, append(s.Groups, group)
	} else if compare(item, group.Example) < 0 {
		group.Example = item
	}
	group.Count++
}

// LargestFirst returns the groups. Those of one size are in the order of their keys.
func (s *Set[T]) LargestFirst() []*Group[T] {
	return slices.SortedFunc(slices.Values(s.Groups), func(a, b *Group[T]) int {
		return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(a.key, b.key))
	})
}
