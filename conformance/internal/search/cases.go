package search

import (
	"encoding/binary"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/paths"
)

// Cases is a sequence of cases. Each is valid only until the next.
type Cases = iter.Seq[Case]

// All returns every case once.
func (s Space) All() Cases {
	return func(yield func(Case) bool) {
		c := make(Case, len(s))
		for yield(c) {
			name := len(s) - 1
			for name >= 0 && (c[name]+1 == len(s[name].Choices) || !s.isReachable(c, name)) {
				c[name] = 0
				name--
			}
			if name < 0 {
				return
			}
			c[name]++
		}
	}
}

// Has reports whether a case is one of [Space.All], given that it is one of a space whose names have more choices.
func (s Space) Has(c Case) bool {
	for name, choice := range c {
		if choice >= len(s[name].Choices) {
			return false
		}
	}
	return true
}

// Size counts the cases of [Space.All]. It is a float, as it soon outgrows an int.
func (s Space) Size() float64 { return s.combinations(paths.NoParent, Choice{}) }

// combinations counts the cases of the parts of a name, given its choice.
func (s Space) combinations(parent int, chosen Choice) float64 {
	product := 1.0
	for i, name := range s {
		if name.Parent != parent || (parent != paths.NoParent && !chosen.Holds(name.Key)) {
			continue
		}
		sum := 0.0
		for _, choice := range name.Choices {
			sum += s.combinations(i, choice)
		}
		product *= sum
	}
	return product
}

// Likeliest returns the case in which each name holds its parts, or else has its first likely value.
func (s Space) Likeliest() Case {
	c := make(Case, len(s))
	for i, name := range s {
		if open := slices.IndexFunc(name.Choices, func(c Choice) bool { return c.Open }); open >= 0 {
			c[i] = open
		} else if len(name.Likely) > 0 {
			c[i] = name.Likely[0]
		}
	}
	s.clearUnreachable(c)
	return c
}

// Around returns a case, and then those that differ from it in the choice for a single name.
func (s Space) Around(centre Case) Cases {
	return func(yield func(Case) bool) {
		if !yield(centre) {
			return
		}
		c := make(Case, len(s))
		for name := range s {
			for choice := range s[name].Choices {
				copy(c, centre)
				c[name] = choice
				s.clearUnreachable(c)
				if !slices.Equal(c, centre) && !yield(c) {
					return
				}
			}
		}
	}
}

func (s Space) clearUnreachable(c Case) {
	for name := range s {
		if !s.isReachable(c, name) {
			c[name] = 0
		}
	}
}

// Sample draws cases from the choices that are allowed, always the same for a seed. Some may come twice.
//
// Values drawn evenly would seldom pass several conditions at once, or all have one type. So a
// quarter of the cases are drawn evenly, a quarter from one kind, and half from the likely choices.
func (s Space) Sample(count int, seed uint64, allowed func(name int, c Choice) bool) Cases {
	pools := make([]pool, len(s))
	for i, name := range s {
		pools[i] = newPool(name, func(c Choice) bool { return allowed(i, c) })
	}
	kinds := []core.Kind{core.KindBool, core.KindInt, core.KindFloat, core.KindString, core.KindArray, core.KindObject}
	return func(yield func(Case) bool) {
		random := rand.New(rand.NewPCG(seed, 0))
		c := make(Case, len(s))
		for range count {
			strategy, kind := random.IntN(4), kinds[random.IntN(len(kinds))]
			for name, pool := range pools {
				var favoured []int
				switch {
				case random.IntN(2*len(s)) == 0: // Now and then, a name is drawn from all its choices.
				case pool.open != nil:
					favoured = pool.open
				case strategy == 1:
					favoured = pool.byKind[kind]
				case strategy > 1:
					favoured = pool.likely
				}
				if favoured == nil {
					favoured = pool.all
				}
				c[name] = favoured[random.IntN(len(favoured))]
			}
			s.clearUnreachable(c)
			if !yield(c) {
				return
			}
		}
	}
}

// pool groups the choices of a name for sampling.
type pool struct {
	all, open, likely []int
	byKind            map[core.Kind][]int
}

func newPool(name Name, allowed func(Choice) bool) pool {
	p := pool{byKind: map[core.Kind][]int{}}
	for i, choice := range name.Choices {
		if !allowed(choice) {
			continue
		}
		p.all = append(p.all, i)
		if choice.Open {
			p.open = append(p.open, i)
		} else if choice.Node != nil {
			kind := choice.Node.Value().Kind()
			p.byKind[kind] = append(p.byKind[kind], i)
		}
	}
	for _, i := range name.Likely {
		if allowed(name.Choices[i]) {
			p.likely = append(p.likely, i)
		}
	}
	if p.all == nil { // If it is unreachable, its choice does not count.
		p.all = []int{0}
	}
	return p
}

// Only returns the cases that pass a test.
func Only(cases Cases, passes func(Case) bool) Cases {
	return func(yield func(Case) bool) {
		for c := range cases {
			if passes(c) && !yield(c) {
				return
			}
		}
	}
}

// Seen is a set of cases.
type Seen map[string]struct{}

// Add reports whether the case is new.
func (s Seen) Add(c Case) bool {
	key := make([]byte, 0, 32)
	for _, choice := range c {
		key = binary.AppendUvarint(key, uint64(choice))
	}
	before := len(s)
	s[string(key)] = struct{}{}
	return len(s) > before
}
