package equiv

import (
	"maps"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/internal/prove"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/internal/display"
)

// describe gives no text for a box that needs too many words.
func (f *conditionFinder) describe(box prove.Box) phrase {
	names := slices.Sorted(maps.Keys(box))
	var types, possible typeset.Set
	for _, name := range names {
		types, possible = types|box[name]&f.possibleFor(name), possible|f.possibleFor(name)
	}
	differs := func(name int) bool { return box[name]&f.possibleFor(name) != types&f.possibleFor(name) }
	if len(names) > 1 && slices.Equal(names, f.leaves) && !f.readsParent() && !slices.ContainsFunc(names, differs) {
		return phrase{text: f.sayOfAll(types, possible), boxes: []prove.Box{box}}
	}
	var parts []string
	for _, name := range names {
		is, isNot := listed(box[name], f.possibleFor(name), "or"), listed(^box[name], f.possibleFor(name), "nor")
		negation := "not "
		if strings.Contains(isNot, " nor ") {
			negation = "neither "
		}
		said := shorter(prefixed("", is), prefixed(negation, isNot))
		if said == "" || len(names) > maxLimitedNames {
			return phrase{}
		}
		parts = append(parts, f.Space[name].Node.String()+" is "+said)
	}
	and := " and "
	if slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(part, "or ") }) {
		and = ", and "
	}
	return phrase{text: strings.Join(parts, and), boxes: []prove.Box{box}}
}

// readsParent reports whether a name with parts is also read whole, so that "both" would not say which are meant.
func (f *conditionFinder) readsParent() bool {
	for i, name := range f.Space {
		if name.IsRead && !slices.Contains(f.leaves, i) {
			return true
		}
	}
	return false
}

func (f *conditionFinder) isNeverNumber(name int) bool {
	return f.possibleFor(name)&typeset.Numbers == 0
}

func (f *conditionFinder) pronouns() (all, none string) {
	if len(f.leaves) == 2 {
		return "both", "neither"
	}
	return "all", "none"
}

func (f *conditionFinder) sayOfAll(types, possible typeset.Set) string {
	all, none := f.pronouns()
	positive := prefixed("each is ", listed(types, possible, "or"))
	if _, plural := types.Nouns(possible); len(plural) == 1 {
		positive = all + " are " + plural[0]
	}
	return shorter(positive, prefixed(none+" is ", listed(^types, possible, "or")))
}

// describeSame takes the boxes in which all leaves are of one family.
func (f *conditionFinder) describeSame(boxes []prove.Box) phrase {
	var types, numbers typeset.Set
	var names []string
	shared := typeset.All
	for _, box := range boxes {
		types |= box[f.leaves[0]]
	}
	for _, leaf := range f.leaves {
		shared, numbers = shared&f.possibleFor(leaf), numbers|f.possibleFor(leaf)&typeset.Numbers
		names = append(names, f.Space[leaf].Node.String())
	}
	if !slices.ContainsFunc(f.leaves, f.isNeverNumber) { // All numbers are one type.
		shared |= numbers
	}
	all, none := f.pronouns()
	if f.readsParent() {
		all = display.Series(names, "and")
	}
	text := all + " have the same type"
	if shared&^types != 0 {
		text = prefixed(text+" and "+none+" is ", listed(^types, shared, "or"))
	}
	if text == "" {
		return phrase{text: f.describe(boxes[0]).text + ", or " + f.describe(boxes[1]).text, boxes: boxes[:2]}
	}
	return phrase{text: text, boxes: boxes, isSame: true}
}

// listed returns the words for some types, or nothing if they are too many.
func listed(types, possible typeset.Set, conjunction string) string {
	if nouns, _ := types.Nouns(possible); len(nouns) <= maxNouns {
		return display.Series(nouns, conjunction)
	}
	return ""
}

func prefixed(prefix, text string) string {
	if text == "" {
		return ""
	}
	return prefix + text
}

// shorter returns the shorter of two texts that is not empty.
func shorter(a, b string) string {
	if a == "" || (b != "" && len(b) < len(a)) {
		return b
	}
	return a
}
