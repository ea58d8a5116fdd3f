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
			for name >= 0 && (c[name]+1 == len(s[name].Choices) || !s.hasPlace(c, name)) {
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
func (s Space) Size() float64 { return s.ways(paths.NoParent, Choice{}) }

// ways counts the cases of the parts of a name that has made a choice.
func (s Space) ways(parent int, made Choice) float64 {
	product := 1.0
	for i, name := range s {
		if name.Parent != parent || (parent != paths.NoParent && !made.Holds(name.Key)) {
			continue
		}
		sum := 0.0
		for _, choice := range name.Choices {
			sum += s.ways(i, choice)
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
	s.clearUnplaced(c)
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
				s.clearUnplaced(c)
				if !slices.Equal(c, centre) && !yield(c) {
					return
				}
			}
		}
	}
}

func (s Space) clearUnplaced(c Case) {
	for name := range s {
		if !s.hasPlace(c, name) {
			c[name] = 0
		}
	}
}

// Sample draws cases from the choices that are allowed, always the same for a seed. Some may come twice.
//
// Values drawn evenly would seldom pass several conditions at once, or all have one type. So a
// quarter of the cases are drawn evenly, a quarter from one kind, and half from the likely choices.
func (s Space) Sample(count int, seed uint64, allowed func(name int, c Choice) bool) Cases {
	urns := make([]urn, len(s))
	for i, name := range s {
		urns[i] = newUrn(name, func(c Choice) bool { return allowed(i, c) })
	}
	kinds := []core.Kind{core.KindBool, core.KindInt, core.KindFloat, core.KindString, core.KindArray, core.KindObject}
	return func(yield func(Case) bool) {
		random := rand.New(rand.NewPCG(seed, 0))
		c := make(Case, len(s))
		for range count {
			manner, kind := random.IntN(4), kinds[random.IntN(len(kinds))]
			for name, urn := range urns {
				var favoured []int
				switch {
				case random.IntN(2*len(s)) == 0: // Any name may be the odd one out.
				case urn.open != nil:
					favoured = urn.open
				case manner == 1:
					favoured = urn.byKind[kind]
				case manner > 1:
					favoured = urn.likely
				}
				if favoured == nil {
					favoured = urn.all
				}
				c[name] = favoured[random.IntN(len(favoured))]
			}
			s.clearUnplaced(c)
			if !yield(c) {
				return
			}
		}
	}
}

// urn sorts the choices of a name for drawing.
type urn struct {
	all, open, likely []int
	byKind            map[core.Kind][]int
}

func newUrn(name Name, allowed func(Choice) bool) urn {
	u := urn{byKind: map[core.Kind][]int{}}
	for i, choice := range name.Choices {
		if !allowed(choice) {
			continue
		}
		u.all = append(u.all, i)
		if choice.Open {
			u.open = append(u.open, i)
		} else if choice.Node != nil {
			kind := choice.Node.Value().Kind()
			u.byKind[kind] = append(u.byKind[kind], i)
		}
	}
	for _, i := range name.Likely {
		if allowed(name.Choices[i]) {
			u.likely = append(u.likely, i)
		}
	}
	if u.all == nil { // It may yet have no place, and then its choice does not count.
		u.all = []int{0}
	}
	return u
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
