package core

import "sync"

// workspace is the memory in which a parser builds containers. It is reused from one text to the next, so a
// small record costs one allocation for each container and no more.
type workspace struct {
	values stack[Value]  // The items of the containers still open.
	keys   stack[string] // The keys of the objects still open.
	shapes shapeCache
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// What an idle workspace may hold on to.
const (
	maxIdleItems      = 1024
	maxIdleShapeBytes = 256 << 10
)

// release gives w back for reuse. It first drops all pointers into the text, and any large buffers.
func (w *workspace) release() {
	w.values.reset()
	w.keys.reset()
	if w.shapes.bytes > maxIdleShapeBytes {
		w.shapes = shapeCache{}
	}
	workspaces.Put(w)
}

type stack[T Value | string] struct {
	items []T
	peak  int // The most items that it held at any pop, and so how many a reset must clear.
}

func (s *stack[T]) push(item T) { s.items = append(s.items, item) }

// popFrom removes the items from first on. They can be read until the next push.
func (s *stack[T]) popFrom(first int) []T {
	popped := s.items[first:]
	s.peak = max(s.peak, len(s.items))
	s.items = s.items[:first]
	return popped
}

func (s *stack[T]) reset() {
	s.popFrom(0)
	if cap(s.items) > maxIdleItems {
		s.items = nil
	} else {
		clear(s.items[:s.peak])
	}
	s.peak = 0
}

// slab hands out slices of Values. After many requests, it cuts the small ones from larger blocks, to make
// few allocations. A block's unused end is small relative to the total, so a short text wastes nothing.
type slab struct {
	spare []Value
	given int
}

func (s *slab) take(count int) []Value {
	const largestBlock = 1024
	s.given += count
	if count > len(s.spare) {
		blockSize := min(s.given/2, largestBlock)
		if count > blockSize/4 {
			return make([]Value, count)
		}
		s.spare = make([]Value, blockSize)
	}
	taken := s.spare[:count:count]
	s.spare = s.spare[count:]
	return taken
}
