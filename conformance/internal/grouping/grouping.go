// Package grouping groups the cases that have the same reason, with a count and the best example of each.
package grouping

import (
	"cmp"
	"slices"
)

// Group is the cases that were added under one key.
type Group[K comparable, T any] struct {
	Key     K
	Count   int
	Example T
}

// Set holds one example for each key, however many cases it is given. The zero value is empty.
type Set[K comparable, T any] struct {
	groups    []Group[K, T]
	positions map[K]int
}

// Add counts a case. It becomes its group's example if compare puts it before the one that is there.
func (s *Set[K, T]) Add(key K, item T, compare func(a, b T) int) {
	at, seen := s.positions[key]
	if !seen {
		if s.positions == nil {
			s.positions = map[K]int{}
		}
		s.positions[key] = len(s.groups)
		s.groups = append(s.groups, Group[K, T]{key, 1, item})
		return
	}
	group := &s.groups[at]
	group.Count++
	if compare(item, group.Example) < 0 {
		group.Example = item
	}
}

// LargestFirst returns the groups. Those of one size are in the order of their keys.
func (s *Set[K, T]) LargestFirst(compareKeys func(a, b K) int) []Group[K, T] {
	return slices.SortedFunc(slices.Values(s.groups), func(a, b Group[K, T]) int {
		return cmp.Or(cmp.Compare(b.Count, a.Count), compareKeys(a.Key, b.Key))
	})
}
