package region

import (
	"slices"
	"strings"
)

// describe returns the ways to put a box that holds into words. There
// are none if it leaves out all or nothing, or needs too long a list of types.
func (t *Table) describe(b Box) []phrase {
	if slices.Contains(b.Types, 0) {
		return nil
	}
	var bound []int
	for name, types := range b.Types {
		if types != t.tried[name] {
			bound = append(bound, name)
		}
	}
	var parts []string
	if b.Same {
		parts = append(parts, t.pronouns().all+" have the same type")
	}
	types, tried := union(b.Types, bound), union(t.tried, bound)
	areAlike := len(bound) > 1 &&
		!slices.ContainsFunc(bound, func(name int) bool { return b.Types[name] != types&t.tried[name] })
	count := countWords(types, tried)
	switch allowed := spell(types, tried); {
	case areAlike && slices.Equal(bound, t.leaves):
		parts = append(parts, t.describeAll(types, tried))
	case areAlike && len(allowed) == 1:
		var labels []string
		for _, name := range bound {
			labels = append(labels, t.names[name].Label)
		}
		parts = append(parts, series(labels, " and ")+" are "+allowed[0].plural)
	default:
		count = 0
		for _, name := range bound {
			count += countWords(b.Types[name], t.tried[name])
			parts = append(parts, t.names[name].Label+" is "+predicate(b.Types[name], t.tried[name]))
		}
	}
	if parts == nil || count-len(parts) > maxExtraWords {
		return nil
	}
	phrases := []phrase{{strings.Join(parts, " and "), count, []Box{b}}}
	if len(bound) == 1 && !b.Same && len(t.leaves) > 1 && t.names[bound[0]].Leaf {
		phrases = append(phrases, t.describeAny(b.Types[bound[0]])...)
	}
	return phrases
}

// countWords counts those in the shorter list: that of some types, or that of the others.
func countWords(types, tried Types) int {
	return min(len(spell(types, tried)), len(spellOthers(types, tried)))
}

// union returns the types that any of some names has.
func union(byName []Types, names []int) (types Types) {
	for _, name := range names {
		types |= byName[name]
	}
	return types
}

type pronouns struct{ all, none string }

func (t *Table) pronouns() pronouns {
	if len(t.leaves) == 2 {
		return pronouns{"both", "neither"}
	}
	return pronouns{"all", "none"}
}

func (t *Table) describeAll(types, tried Types) string {
	allowed := spell(types, tried)
	positive := "each is " + listed(allowed, " or ")
	if len(allowed) == 1 {
		positive = t.pronouns().all + " are " + allowed[0].plural
	}
	return shorter(positive, t.pronouns().none+" is "+listed(spellOthers(types, tried), " or "))
}

// describeAny returns a phrase such as "either is null", if it is true whichever leaf has the types.
func (t *Table) describeAny(types Types) []phrase {
	subject, said := "at least one", predicate(types, union(t.tried, t.leaves))
	if len(t.leaves) == 2 && !isNegative(said) {
		subject = "either"
	}
	p := phrase{text: subject + " is " + said, words: countWords(types, union(t.tried, t.leaves))}
	for _, name := range t.leaves {
		b := t.whole(false)
		b.Types[name] &= types
		if b.Types[name] == 0 || !t.Holds(b) {
			return nil
		}
		p.boxes = append(p.boxes, b)
	}
	return []phrase{p}
}

// predicate says which of the tried types a name has, or else which it has not.
func predicate(types, tried Types) string {
	others := spellOthers(types, tried)
	negative := "not " + listed(others, "")
	if len(others) > 1 {
		negative = "neither " + listed(others, " nor ")
	}
	return shorter(listed(spell(types, tried), " or "), negative)
}

func isNegative(predicate string) bool {
	return strings.HasPrefix(predicate, "not ") || strings.HasPrefix(predicate, "neither ")
}

func shorter(a, b string) string {
	if len(b) < len(a) {
		return b
	}
	return a
}

// spell returns the fewest words for some types. A word may take in types that were never tried.
func spell(types, tried Types) (spelled []word) {
	left := types
	for _, w := range words {
		meant := w.types & tried
		if meant&left != 0 && meant&^types == 0 {
			spelled = append(spelled, w)
			left &^= meant
		}
	}
	return spelled
}

// spellOthers spells the tried types that are not among some, to follow a "not". So it has no "other than".
func spellOthers(types, tried Types) []word {
	others := tried &^ types
	if others&numbers == finite|infinity && tried&notANumber != 0 {
		return append(spell(others&^infinity, tried), spell(infinity, tried)...)
	}
	return spell(others, tried)
}

func listed(list []word, conjunction string) string {
	var singulars []string
	for _, w := range list {
		singulars = append(singulars, w.singular)
	}
	return series(singulars, conjunction)
}

// series joins items with commas, and the last with a conjunction.
func series(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + conjunction + items[last]
}
