package diagram_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/typelens/typelens/conformance/internal/diagram"
)

// randomFunction returns a diagram, and the same function in Go.
func randomFunction(r *rand.Rand, s *diagram.Store, widths []int, depth int) (diagram.Node, func(choices []int) int) {
	if depth == 0 {
		variable := r.IntN(len(widths))
		values := r.Perm(widths[variable] + 1)
		n := s.Branch(variable, func(choice int) diagram.Node { return diagram.Leaf(values[choice] % 3) })
		return n, func(choices []int) int { return values[choices[variable]] % 3 }
	}
	a, ofA := randomFunction(r, s, widths, depth-1)
	b, ofB := randomFunction(r, s, widths, r.IntN(depth))
	table := r.Perm(9)
	join := func(x, y int) int { return table[3*x+y] % 3 }
	return s.Combine(a, b, join), func(choices []int) int { return join(ofA(choices), ofB(choices)) }
}

func combinations(widths []int) [][]int {
	all := [][]int{nil}
	for _, width := range widths {
		var longer [][]int
		for _, start := range all {
			for choice := range width {
				longer = append(longer, append(slices.Clip(start), choice))
			}
		}
		all = longer
	}
	return all
}

func TestDiagramsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		widths, costs := make([]int, 1+r.IntN(5)), [][]int(nil)
		for i := range widths {
			widths[i] = 1 + r.IntN(4)
			costs = append(costs, r.Perm(5))
		}
		s := diagram.New(t.Context(), widths, r.Perm(len(widths)), math.MaxInt32)
		n, f := randomFunction(r, s, widths, r.IntN(4))
		cost := func(variable, choice int) float64 { return float64(costs[variable][choice]) }
		isAllowed := func(variable, choice int) bool { return costs[variable][choice] != 2 }
		isWanted := func(value int) bool { return value == 1 }
		total := func(choices []int) (sum float64, areAllowed bool) {
			areAllowed = true
			for variable, choice := range choices {
				sum, areAllowed = sum+cost(variable, choice), areAllowed && isAllowed(variable, choice)
			}
			return sum, areAllowed
		}

		count, least := 0.0, math.Inf(1)
		for _, choices := range combinations(widths) {
			if got := s.At(n, choices); got != f(choices) {
				t.Fatalf("seed %d: At(%v) = %d, want %d", seed, choices, got, f(choices))
			}
			if sum, areAllowed := total(choices); isWanted(f(choices)) {
				if least = min(least, sum); areAllowed {
					count++
				}
			}
		}
		if got := s.Count(n, isAllowed, isWanted); got != count {
			t.Errorf("seed %d: Count = %v, want %v", seed, got, count)
		}
		got := math.Inf(1)
		if cheapest := s.Cheapest(n, cost, isWanted); cheapest != nil && isWanted(f(cheapest)) {
			got, _ = total(cheapest)
		}
		if got != least {
			t.Errorf("seed %d: the cheapest costs %v, want %v", seed, got, least)
		}
		rotate := func(value int) int { return (value + 1) % 3 }
		if s.Map(s.Map(s.Map(n, rotate), rotate), rotate) != n {
			t.Errorf("seed %d: one function has two nodes", seed)
		}
	}
}

func TestAStoreStops(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	const width = 1 << 17
	for want, s := range map[error]*diagram.Store{
		diagram.ErrLimit: diagram.New(t.Context(), []int{width}, []int{0}, width-1),
		context.Canceled: diagram.New(cancelled, []int{width}, []int{0}, 2*width),
	} {
		if s.Branch(0, diagram.Leaf); !errors.Is(s.Err(), want) {
			t.Errorf("got %v, want %v", s.Err(), want)
		}
	}
}
