package region

import (
	"cmp"
	"math/bits"
	"regexp"
	"slices"
	"strings"
)

// What keeps a description short, and quick to find.
const (
	maxPhrases    = 3
	usualLength   = 90  // A phrase is added only within this,
	maxLength     = 120 // but the first may be this long.
	usualWords    = 4   // A phrase is added only within this many words for types,
	maxExtraWords = 3   // and has at most this many more than one for each statement.
	leastShare    = 10  // A further phrase must add one part in this many of all that held.
	phraseCost    = 100 // What a phrase costs a reader before its first letter, in letters.
	wordCost      = 30  // What a word for a type costs, beside its letters.
	maxSeeds      = 48
	maxSeedVisits = 1 << 21 // Seeds times cells times names.
)

// phrase is some boxes that hold, and are described in one clause.
type phrase struct {
	text  string
	words int // Those for types.
	boxes []Box
}

// Describe returns boxes in which every case held, and words for them that follow "holds when". They
// are not all such boxes: it prefers what says the most in the fewest words. There may be none.
func (t *Table) Describe() (text string, boxes []Box) {
	held := slices.DeleteFunc(slices.Clone(t.cells), func(c *cell) bool { return c.broken })
	weigh(held)
	candidates := t.candidates(held)
	var chosen []phrase
	for len(chosen) < maxPhrases {
		fits, least := func(p phrase) bool { return len(p.text) <= maxLength }, 0.0
		if chosen != nil {
			fits = func(p phrase) bool {
				return len(text)+len(p.text) <= usualLength && wordsIn(chosen)+p.words <= usualWords
			}
			least = weightOf(held) / leastShare
		}
		untold := t.outside(held, boxes...)
		next, found := t.best(t.phrases(candidates, untold), untold, fits, least)
		if !found {
			break
		}
		isImplied := func(p phrase) bool { return len(t.outside(t.inside(held, p.boxes...), next.boxes...)) == 0 }
		chosen = t.joined(slices.DeleteFunc(chosen, isImplied), next)
		slices.SortStableFunc(chosen, func(a, b phrase) int {
			return cmp.Compare(weightOf(t.inside(held, b.boxes...)), weightOf(t.inside(held, a.boxes...)))
		})
		text, boxes = alternatives(chosen)
	}
	if t.OnlyFails(boxes) {
		text += ", but only because both sides fail"
	}
	return text, boxes
}

// joined adds a phrase to others. It becomes one with any that differs from it only in the types of one name.
func (t *Table) joined(phrases []phrase, next phrase) []phrase {
	for i, p := range phrases {
		if len(p.boxes) > 1 || len(next.boxes) > 1 {
			continue
		}
		if both, isBox := p.boxes[0].union(next.boxes[0]); isBox && t.describe(both) != nil {
			phrases[i] = t.describe(both)[0]
			return phrases
		}
	}
	return append(phrases, next)
}

func wordsIn(phrases []phrase) (count int) {
	for _, p := range phrases {
		count += p.words
	}
	return count
}

// best returns the phrase that tells the most of some cells for its length. It must fit, and tell the least.
func (t *Table) best(phrases []phrase, untold []*cell, fits func(phrase) bool, least float64) (best phrase, ok bool) {
	highest := 0.0
	for _, p := range phrases {
		if !fits(p) {
			continue
		}
		gain := weightOf(t.inside(untold, p.boxes...))
		score := gain / float64(phraseCost+wordCost*p.words+len(p.text))
		if score > highest && gain >= least {
			best, highest = p, score
		}
	}
	return best, highest > 0
}

// alternatives joins phrases with "or", and a comma too unless they are two plain ones.
func alternatives(phrases []phrase) (text string, boxes []Box) {
	var texts []string
	for _, p := range phrases {
		texts, boxes = append(texts, p.text), append(boxes, p.boxes...)
	}
	if len(texts) > 2 || slices.ContainsFunc(texts, compound.MatchString) {
		return strings.Join(texts, ", or "), boxes
	}
	return strings.Join(texts, " or "), boxes
}

var compound = regexp.MustCompile(`\b(and|or|not|neither|none|than)\b`)

func (t *Table) outside(cells []*cell, boxes ...Box) []*cell {
	return slices.DeleteFunc(slices.Clone(cells), func(c *cell) bool {
		return slices.ContainsFunc(boxes, func(b Box) bool { return t.contains(b, c) })
	})
}

// phrases puts boxes into words: each as it is, and narrowed to the cells that are still worth telling.
func (t *Table) phrases(boxes []Box, untold []*cell) (found []phrase) {
	working := slices.DeleteFunc(slices.Clone(untold), (*cell).onlyFails)
	for _, b := range boxes {
		for _, p := range append(t.describe(t.narrowed(b, working)), t.describe(b)...) {
			if !slices.ContainsFunc(found, func(other phrase) bool { return other.text == p.text }) {
				found = append(found, p)
			}
		}
	}
	return found
}

// narrowed takes from a box the types that none of some cells in it has, wherever that shortens its words.
func (t *Table) narrowed(b Box, cells []*cell) Box {
	needed := make([]Types, len(b.Types))
	for _, c := range t.inside(cells, b) {
		for name, one := range c.types {
			needed[name] |= one
		}
	}
	for name, types := range b.Types {
		tried := t.tried[name]
		if types == tried || len(predicate(types, tried)) <= len(predicate(needed[name], tried)) {
			needed[name] = types
		}
	}
	return Box{Types: needed, Same: b.Same}
}

// candidates returns boxes that hold: all leaves of one type, and large ones around cells that held.
func (t *Table) candidates(held []*cell) (found []Box) {
	add := func(b Box) { found = append(found, b) }
	for _, w := range words {
		b := t.whole(false)
		for _, name := range t.leaves {
			b.Types[name] &= w.types
		}
		if t.Holds(b) && t.inside(held, b) != nil {
			add(b)
		}
	}
	held = slices.Clone(held)
	slices.SortStableFunc(held, func(a, b *cell) int { return cmp.Compare(b.weight, a.weight) })
	uniform := slices.IndexFunc(held, t.isUniform)
	if uniform >= 0 && len(t.leaves) > 1 {
		add(t.evened(t.around(held[uniform], true)))
	}
	seeds := min(maxSeeds, 3+maxSeedVisits/max(len(t.cells)*len(t.names), 1))
	for ; seeds > 0 && len(held) > 0; seeds-- {
		b := t.around(held[0], false)
		add(b)
		held = t.outside(held, b)
	}
	return found
}

// around returns a large box that holds, and has the seed in it. It starts from
// everything, drops the type that breaks most often until none does, and takes back what it can.
func (t *Table) around(seed *cell, same bool) Box {
	b := t.whole(same)
	for cells := t.inside(t.cells, b); ; cells = t.inside(cells, b) {
		name, worst := worstType(cells, seed)
		if worst == 0 {
			break
		}
		b.Types[name] &^= worst
	}
	for name := range b.Types {
		b.Types[name] = t.tried[name]
		var breaking Types
		for _, c := range t.cells {
			if c.broken && t.contains(b, c) {
				breaking |= c.types[name]
			}
		}
		b.Types[name] &^= breaking
	}
	return b
}

// evened returns a box in which each leaf may have only the types that all of them may.
func (t *Table) evened(b Box) Box {
	var barred Types
	for _, name := range t.leaves {
		barred |= t.tried[name] &^ b.Types[name]
	}
	for _, name := range t.leaves {
		b.Types[name] &^= barred
	}
	return b
}

// worstType returns the name and the type, other than the seed's, whose cells
// are most often broken. The type is 0 if no cell is broken.
func worstType(cells []*cell, seed *cell) (name int, worst Types) {
	type count struct{ all, broken float64 }
	counts := make([][16]count, len(seed.types))
	for _, c := range cells {
		for i, one := range c.types {
			n := &counts[i][bits.TrailingZeros16(uint16(one))]
			n.all++
			if c.broken {
				n.broken++
			}
		}
	}
	highest := 0.0
	for i := range counts {
		for bit, n := range counts[i] {
			share := n.broken / (n.all + 1) // The 1 puts a share of many cells before the same share of few.
			if one := Types(1) << bit; share > highest && one != seed.types[i] {
				name, worst, highest = i, one, share
			}
		}
	}
	return name, worst
}
