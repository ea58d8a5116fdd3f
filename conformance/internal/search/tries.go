package search

import (
	"encoding/binary"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/paths"
)

// Tries is a sequence of tries. Each is valid only until the next.
type Tries = iter.Seq[Try]

// All returns every try once.
func (s Space) All() Tries {
	return func(yield func(Try) bool) {
		try := make(Try, len(s))
		for yield(try) {
			name := len(s) - 1
			for name >= 0 && (try[name]+1 == len(s[name].Choices) || !s.hasPlace(try, name)) {
				try[name] = 0
				name--
			}
			if name < 0 {
				return
			}
			try[name]++
		}
	}
}

// Has reports whether a try is one of [Space.All], given that it is one of a space whose names have more choices.
func (s Space) Has(try Try) bool {
	for name, choice := range try {
		if choice >= len(s[name].Choices) {
			return false
		}
	}
	return true
}

// Size counts the tries of [Space.All]. It is a float, as it soon outgrows an int.
func (s Space) Size() float64 { return s.ways(paths.NoParent, Choice{}) }

// ways counts the tries of the parts of a name that has made a choice.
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

// Likeliest returns the try in which each name holds its parts, or else has its first likely value.
func (s Space) Likeliest() Try {
	try := make(Try, len(s))
	for i, name := range s {
		if open := slices.IndexFunc(name.Choices, func(c Choice) bool { return c.Open }); open >= 0 {
			try[i] = open
		} else if len(name.Likely) > 0 {
			try[i] = name.Likely[0]
		}
	}
	s.clearUnplaced(try)
	return try
}

// Around returns a try, and then those that differ from it in the choice for a single name.
func (s Space) Around(centre Try) Tries {
	return func(yield func(Try) bool) {
		if !yield(centre) {
			return
		}
		try := make(Try, len(s))
		for name := range s {
			for choice := range s[name].Choices {
				copy(try, centre)
				try[name] = choice
				s.clearUnplaced(try)
				if !slices.Equal(try, centre) && !yield(try) {
					return
				}
			}
		}
	}
}

func (s Space) clearUnplaced(try Try) {
	for name := range s {
		if !s.hasPlace(try, name) {
			try[name] = 0
		}
	}
}

// Sample draws tries from the choices that are allowed, always the same for a seed. Some may come twice.
//
// Values drawn evenly would seldom pass several conditions at once, or all have one type. So a
// quarter of the tries are drawn evenly, a quarter from one kind, and half from the likely choices.
func (s Space) Sample(count int, seed uint64, allowed func(name int, c Choice) bool) Tries {
	urns := make([]urn, len(s))
	for i, name := range s {
		urns[i] = newUrn(name, func(c Choice) bool { return allowed(i, c) })
	}
	kinds := []core.Kind{core.KindBool, core.KindInt, core.KindFloat, core.KindString, core.KindArray, core.KindObject}
	return func(yield func(Try) bool) {
		random := rand.New(rand.NewPCG(seed, 0))
		try := make(Try, len(s))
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
				try[name] = favoured[random.IntN(len(favoured))]
			}
			s.clearUnplaced(try)
			if !yield(try) {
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

// Only returns the tries that pass a test.
func Only(tries Tries, passes func(Try) bool) Tries {
	return func(yield func(Try) bool) {
		for try := range tries {
			if passes(try) && !yield(try) {
				return
			}
		}
	}
}

// Seen is a set of tries.
type Seen map[string]struct{}

// Add reports whether the try is new.
func (s Seen) Add(try Try) bool {
	key := make([]byte, 0, 32)
	for _, choice := range try {
		key = binary.AppendUvarint(key, uint64(choice))
	}
	before := len(s)
	s[string(key)] = struct{}{}
	return len(s) > before
}
