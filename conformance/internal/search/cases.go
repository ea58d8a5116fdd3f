package search

import (
	"iter"
	"math/rand/v2"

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

func (s Space) clearUnreachable(c Case) {
	for name := range s {
		if !s.isReachable(c, name) {
			c[name] = 0
		}
	}
}

// Sample draws cases in which each name has a value if it can, always the same for a seed. Some may come twice.
//
// Values drawn evenly would seldom all have one type, so a quarter of the cases are drawn from one kind.
func (s Space) Sample(count int, seed uint64) Cases {
	pools := make([]pool, len(s))
	for i, name := range s {
		pools[i] = newPool(name)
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
	all, open []int
	byKind    map[core.Kind][]int
}

func newPool(name Name) pool {
	p := pool{byKind: map[core.Kind][]int{}}
	for i, choice := range name.Choices {
		if choice.Node == nil {
			continue
		}
		p.all = append(p.all, i)
		if choice.Open {
			p.open = append(p.open, i)
		} else {
			kind := choice.Node.Value().Kind()
			p.byKind[kind] = append(p.byKind[kind], i)
		}
	}
	if p.all == nil { // It can only be absent.
		p.all = []int{0}
	}
	return p
}
