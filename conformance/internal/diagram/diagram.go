// Package diagram has reduced, ordered decision diagrams with many-valued variables and integer leaves.
// One diagram holds a function of every combination of choices, without listing the combinations.
package diagram

import (
	"context"
	"errors"
	"math"
	"unsafe"
)

// ErrLimit says that the diagrams took more work than their limit.
var ErrLimit = errors.New("the decision diagram is past its limit")

// Node is a diagram. Two that are the same function are the same Node.
type Node int32

// Leaf returns the constant function. Its value must not be negative.
func Leaf(value int) Node { return Node(^value) }

func (n Node) isLeaf() bool { return n < 0 }
func (n Node) value() int   { return int(^n) }

// Store holds the diagrams on some variables. Once it has an error, its results mean nothing.
type Store struct {
	widths []int // The number of choices, by variable.
	order  []int // The variables, in the order that they are tested.
	levels []int // The inverse.

	branches []branch
	unique   map[string]Node
	ctx      context.Context
	left     int
	visits   int
	err      error
}

type branch struct {
	level    int
	children []Node
}

// New returns a store that tests its variables in some order, and stops after an amount of work.
func New(ctx context.Context, widths, order []int, limit int) *Store {
	s := &Store{
		widths: widths, order: order, levels: make([]int, len(order)), unique: map[string]Node{}, ctx: ctx, left: limit,
	}
	for level, variable := range order {
		s.levels[variable] = level
	}
	return s
}

// Err returns ErrLimit, the context's error, or nil.
func (s *Store) Err() error { return s.err }

// Spend counts work against the limit, in units of one edge, and reports whether the store can go on.
func (s *Store) Spend(work int) bool {
	const checkEvery = 1 << 16
	before := s.left
	switch s.left -= work; {
	case s.err != nil:
	case s.left < 0:
		s.err = ErrLimit
	case before/checkEvery != s.left/checkEvery:
		s.err = s.ctx.Err()
	}
	return s.err == nil
}

// Visits counts the edges that Count and Cheapest have visited so far. They have no limit of their own.
func (s *Store) Visits() int { return s.visits }

// IsBefore reports whether one variable is tested before another.
func (s *Store) IsBefore(a, b int) bool { return s.levels[a] < s.levels[b] }

// Branch returns the diagram that tests a variable. Its children may test only later ones.
func (s *Store) Branch(variable int, child func(choice int) Node) Node {
	if !s.Spend(s.widths[variable]) {
		return Leaf(0)
	}
	key := make([]Node, s.widths[variable]+1)
	children, isConstant := key[1:], true
	for choice := range children {
		children[choice] = child(choice)
		isConstant = isConstant && children[choice] == children[0]
	}
	if isConstant {
		return children[0]
	}
	key[0] = Node(variable)
	// The table's key shares its memory with the children, which are never written again.
	bytes := unsafe.String((*byte)(unsafe.Pointer(&key[0])), len(key)*int(unsafe.Sizeof(key[0])))
	n, isKnown := s.unique[bytes]
	if !isKnown {
		n = Node(len(s.branches))
		s.unique[bytes], s.branches = n, append(s.branches, branch{s.levels[variable], children})
	}
	return n
}

func (s *Store) level(n Node) int {
	if n.isLeaf() {
		return len(s.order)
	}
	return s.branches[n].level
}

// child returns what n is for one choice of the variable at a level, which is not below n's own.
func (s *Store) child(n Node, level, choice int) Node {
	if s.level(n) != level {
		return n
	}
	return s.branches[n].children[choice]
}

// Combine returns the diagram of f on the values of two. It calls f once for each pair that occurs.
func (s *Store) Combine(a, b Node, f func(x, y int) int) Node {
	known := map[[2]Node]Node{}
	var combine func(a, b Node) Node
	combine = func(a, b Node) Node {
		n, isKnown := known[[2]Node{a, b}]
		switch level := min(s.level(a), s.level(b)); {
		case isKnown:
			return n
		case s.err != nil:
			return Leaf(0)
		case level == len(s.order):
			n = Leaf(f(a.value(), b.value()))
		default:
			last, result := [2]Node{a, b}, n // Neighbouring choices often lead to the same.
			n = s.Branch(s.order[level], func(choice int) Node {
				if next := [2]Node{s.child(a, level, choice), s.child(b, level, choice)}; next != last {
					last, result = next, combine(next[0], next[1])
				}
				return result
			})
		}
		known[[2]Node{a, b}] = n
		return n
	}
	return combine(a, b)
}

// Map returns the diagram of f on the values of another.
func (s *Store) Map(n Node, f func(value int) int) Node {
	return s.Combine(n, Leaf(0), func(value, _ int) int { return f(value) })
}

// At returns the value of a diagram for a choice of each variable.
func (s *Store) At(n Node, choices []int) int {
	for level, variable := range s.order {
		n = s.child(n, level, choices[variable])
	}
	return n.value()
}

// Allowed says which choices count.
type Allowed func(variable, choice int) bool

// Count returns how many combinations of allowed choices give a wanted value.
func (s *Store) Count(n Node, allowed Allowed, isWanted func(value int) bool) float64 {
	return s.fold(semiring{
		one: 1, add: func(a, b float64) float64 { return a + b },
		multiply: func(a, b float64) float64 { return min(a*b, math.MaxFloat32) },
		weight: func(variable, choice int) float64 {
			if allowed(variable, choice) {
				return 1
			}
			return 0
		},
	}, isWanted).from(n, 0)
}

// Cheapest returns the combination that gives a wanted value at the least sum of
// costs, or nil if there is none. Of two that cost the same, the earlier choices win.
func (s *Store) Cheapest(n Node, cost func(variable, choice int) float64, isWanted func(value int) bool) []int {
	f := s.fold(semiring{
		zero: math.Inf(1), add: math.Min, multiply: func(a, b float64) float64 { return a + b }, weight: cost,
	}, isWanted)
	if f.from(n, 0) == f.zero {
		return nil
	}
	choices := make([]int, len(s.order))
	for level, variable := range s.order {
		least := f.zero
		for choice, own := range f.weights[level] {
			if total := own + f.from(s.child(n, level, choice), level+1); total < least {
				least, choices[variable] = total, choice
			}
		}
		n = s.child(n, level, choices[variable])
	}
	return choices
}

// semiring says how to sum over the choices of a variable, and multiply along a combination.
type semiring struct {
	zero, one     float64
	add, multiply func(a, b float64) float64
	weight        func(variable, choice int) float64
}

// folding is a sum over all the combinations that give a wanted value.
type folding struct {
	semiring
	store    *Store
	isWanted func(value int) bool
	weights  [][]float64 // By level and choice.
	skipped  []float64   // Their sum, by level.
	known    map[Node]float64
}

func (s *Store) fold(ring semiring, isWanted func(value int) bool) *folding {
	f := &folding{semiring: ring, store: s, isWanted: isWanted, known: map[Node]float64{}}
	for _, variable := range s.order {
		weights, sum := make([]float64, s.widths[variable]), ring.zero
		for choice := range weights {
			weights[choice] = ring.weight(variable, choice)
			sum = ring.add(sum, weights[choice])
		}
		f.weights, f.skipped = append(f.weights, weights), append(f.skipped, sum)
		s.visits += len(weights)
	}
	return f
}

// from returns the sum for n, over the variables from a level on.
func (f *folding) from(n Node, level int) float64 {
	own := f.store.level(n)
	sum, isKnown := f.known[n]
	switch {
	case isKnown:
	case n.isLeaf() && f.isWanted(n.value()):
		sum = f.one
	case n.isLeaf():
		sum = f.zero
	default:
		sum = f.zero
		f.store.visits += len(f.weights[own])
		last, below := n, f.zero
		for choice, child := range f.store.branches[n].children {
			if weight := f.weights[own][choice]; weight != f.zero {
				if child != last {
					last, below = child, f.from(child, own+1)
				}
				sum = f.add(sum, f.multiply(weight, below))
			}
		}
		f.known[n] = sum
	}
	for _, skipped := range f.skipped[level:own] {
		sum = f.multiply(sum, skipped)
	}
	return sum
}
