package equiv

import (
	"maps"
	"slices"

	"github.com/typelens/typelens/conformance/internal/prove"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/internal/paths"
)

// What keeps a condition short enough to help.
const (
	maxConditionLength = 100
	maxLimitedNames    = 4          // Unless all have the same limit.
	maxNouns           = 3          // For one name.
	maxEffort          = 20_000_000 // Past this, no further box counts as proved.
)

// families has the types that count as the same in "both have the same type", each with narrower ones to fall back on.
var families = [][]typeset.Set{
	{typeset.Numbers, typeset.Numbers &^ typeset.NaN, typeset.Int | typeset.Float, typeset.Int, typeset.Float},
	{typeset.String}, {typeset.Boolean}, {typeset.Array}, {typeset.Object},
	{typeset.Bytes}, {typeset.Datetime}, {typeset.Null}, {typeset.Absent},
}

// conditionFinder looks for boxes of types in which a proof has no break and no obstacle.
type conditionFinder struct {
	*prove.Proof
	leaves   []int
	possible []typeset.Set // By name, the types with which some case can be evaluated.
}

// phrase is some boxes in words.
type phrase struct {
	text   string
	boxes  []prove.Box
	isSame bool // Whether it says that all the leaves have one type.
}

// holdsWhen returns the proved condition that covers the most, or nil if no short one is proved.
// It prefers one under which the sides can be true, and leaves out one under which they only fail.
func holdsWhen(proof *prove.Proof) *Condition {
	if !proof.HasVerdicts() {
		return nil
	}
	f := conditionFinder{Proof: proof, leaves: proof.Space.Leaves(), possible: make([]typeset.Set, len(proof.Space))}
	var best phrase
	var bestScore []int
	for _, p := range f.phrases() {
		score := []int{min(f.count(prove.Passes, p), 1), f.count(prove.Passes|prove.Holds, p), -len(p.text)}
		if p.text != "" && len(p.text) <= maxConditionLength && score[1] > 0 && slices.Compare(score, bestScore) > 0 {
			best, bestScore = p, score
		}
	}
	if bestScore == nil {
		return nil
	}
	return f.conditionOf(best)
}

func (f *conditionFinder) isSpent() bool { return f.Effort() > maxEffort }

func (f *conditionFinder) count(verdicts prove.Verdict, p phrase) (count int) {
	for _, box := range p.boxes {
		count += f.Count(verdicts, box)
	}
	return count
}

func (f *conditionFinder) isProvedIn(box prove.Box) bool {
	mayMislead := func(name int) bool { return box[name]&typeset.Absent == 0 && f.mayMislead(box, name) }
	return !f.isSpent() && f.Count(prove.Breaks|prove.Uncovered, box) == 0 &&
		!slices.ContainsFunc(slices.Sorted(maps.Keys(box)), mayMislead)
}

// mayMislead reports whether a reader could take a limit on a path to cover a case that is not proved. In a box, a path
// is absent unless its parent is its container, but a dialect may give a value to a[0] of a string, or to a.length.
func (f *conditionFinder) mayMislead(box prove.Box, name int) bool {
	isCharacter := f.IndexesStrings() && box[name]&typeset.String != 0
	for part := f.Space[name]; part.Parent != paths.NoParent; part = f.Space[part.Parent] {
		others, isLimited := box[part.Parent]
		if !isLimited {
			others = typeset.All
		}
		if isCharacter = isCharacter && part.Key.IsNumber(); part.Key.IsNumber() {
			others &^= typeset.Array
		} else {
			others &^= typeset.Object
		}
		if f.countWith(prove.Uncovered, box, part.Parent, others) > 0 ||
			(isCharacter && f.countWith(prove.Breaks, box, part.Parent, others&typeset.String) > 0) {
			return true
		}
	}
	return false
}

// countWith counts in a box that has other types for a parent, and no limits on its parts.
func (f *conditionFinder) countWith(verdict prove.Verdict, box prove.Box, parent int, types typeset.Set) int {
	changed := maps.Clone(box)
	maps.DeleteFunc(changed, func(name int, _ typeset.Set) bool {
		for name != parent && name != paths.NoParent {
			name = f.Space[name].Parent
		}
		return name == parent
	})
	changed[parent] = types
	return f.Count(verdict, changed)
}

// phrases starts from each box in which all leaves have one type, and from the types of the simplest cases that hold.
func (f *conditionFinder) phrases() (found []phrase) {
	var seeds, uniform []prove.Box
	for _, verdict := range []prove.Verdict{prove.Passes, prove.Holds} {
		if in := f.Simplest(verdict); in != nil {
			box := prove.Box{}
			for i, name := range f.Space {
				box[i] = typeset.At(*in, name.Node)
			}
			seeds = append(seeds, box)
		}
	}
	for _, family := range families {
		for _, types := range family {
			box := prove.Box{}
			for _, leaf := range f.leaves {
				box[leaf] = types
			}
			if f.isProvedIn(box) && f.Count(prove.Tried, box) > 0 {
				seeds, uniform, found = append(seeds, box), append(uniform, box), append(found, f.describe(box))
				break
			}
		}
	}
	for _, seed := range seeds {
		if f.isProvedIn(seed) {
			found = append(found, f.widened(seed)...)
		}
	}
	if len(f.leaves) > 1 && len(uniform) > 1 {
		found = append(found, f.describeSame(uniform))
	}
	return found
}

// widened frees each name that it can, and then gives the others each type that it can. It describes both boxes.
func (f *conditionFinder) widened(seed prove.Box) []phrase {
	box := maps.Clone(seed)
	for _, name := range slices.Backward(slices.Sorted(maps.Keys(seed))) { // Parts first, so that a parent may do.
		if delete(box, name); !f.isProvedIn(box) {
			box[name] = seed[name]
		}
	}
	var found []phrase
	for _, more := range []typeset.Set{typeset.Numbers, typeset.All} {
		for _, name := range slices.Sorted(maps.Keys(box)) {
			if box[name]&more == 0 {
				continue
			}
			for _, one := range (more & f.possibleFor(name) &^ box[name]).Each() {
				if box[name] |= one; !f.isProvedIn(box) {
					box[name] &^= one
				}
			}
		}
		found = append(found, f.describe(maps.Clone(box)))
	}
	return found
}

func (f *conditionFinder) possibleFor(name int) typeset.Set {
	if f.possible[name] != 0 {
		return f.possible[name]
	}
	for _, choice := range f.Space[name].Choices {
		f.possible[name] |= typeset.Of(choice.Node) & f.Names[name].Types
	}
	for _, one := range f.possible[name].Each() {
		if f.WhyUnasked != nil && !f.isSpent() && f.Count(prove.Tried, prove.Box{name: one}) == 0 {
			f.possible[name] &^= one
		}
	}
	return f.possible[name]
}

func (f *conditionFinder) conditionOf(p phrase) *Condition {
	c := &Condition{Text: p.text}
	for _, box := range p.boxes {
		clause := Clause{Types: map[string][]string{}}
		for _, name := range slices.Sorted(maps.Keys(box)) {
			label := f.Space[name].Node.String()
			clause.Types[label] = (box[name] & f.possibleFor(name)).IDs()
			if p.isSame {
				clause.Same = append(clause.Same, label)
			}
		}
		c.AnyOf = append(c.AnyOf, clause)
	}
	return c
}
