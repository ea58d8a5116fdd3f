package classes

import (
	"slices"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/paths"
)

const maxIndexedStrings = 2000

// IndexesStrings reports whether an index of a string gives a character in some term.
func (p *Partition) IndexesStrings() bool {
	return slices.ContainsFunc(p.Terms, func(term Term) bool { return term.Guarantees.IndexesStrings })
}

// indexedStrings returns strings with each class of character at each of a name's indexes, and shorter ones, if a
// dialect indexes strings. It returns none where the characters would not be all that matters about a string.
func (p *Partition) indexedStrings(position int) (values []core.Value) {
	name, items := p.Names[position], p.indexesOf(position)
	mayBeText := func(cut *expr.Node) bool { return cut.Value().Len() > 0 || cut.Value().Depth() > 0 }
	isUsedWhole := name.IsOutput || len(name.Group.Members) > 1 || slices.ContainsFunc(name.Group.constants, mayBeText)
	if !p.IndexesStrings() || isUsedWhole || len(items) == 0 {
		return nil
	}
	for _, length := range name.lengths {
		texts := [][]rune{slices.Repeat([]rune{'a'}, length)}
		for _, item := range items {
			index, characters := p.Space[item].Key, p.charactersFor(item)
			mayBeMiscounted := index.Int() < 0 && len(items) > 1 // A length in UTF-16 shifts each of them.
			if characters == nil || mayBeMiscounted || len(values)+len(texts)*len(characters) > maxIndexedStrings {
				return nil
			}
			if at, isPresent := paths.Position(nulls(length), index); isPresent {
				texts = withEach(texts, at, characters)
			}
		}
		for _, text := range texts {
			values = append(values, core.String(string(text)))
		}
	}
	name.HasCharacters = true
	return values
}

// indexesOf returns the parts of a name that an index selects.
func (p *Partition) indexesOf(position int) []int {
	isKeyed := func(part int) bool { return p.Space[part].Key.Kind() == core.KindString }
	return slices.DeleteFunc(slices.Clone(p.Names[position].parts), isKeyed)
}

// charactersFor returns some at and after the first of each string that an item is compared
// with. It returns nil if the item meets a name, or has an index itself.
func (p *Partition) charactersFor(item int) []rune {
	name := p.Names[item]
	if len(name.Group.Members) > 1 || len(p.indexesOf(item)) > 0 {
		return nil
	}
	characters := []rune{0, 1}
	for _, cut := range valuesOf(name.Group.constants) {
		if first, _ := utf8.DecodeRuneInString(cut.Text()); cut.Kind() == core.KindString && cut.Len() > 0 {
			if !utf8.ValidRune(first+2) || isDisputed(first) {
				return nil
			}
			characters = append(characters, first, first+1, first+2)
		}
	}
	slices.Sort(characters)
	return slices.Compact(characters)
}

func withEach(texts [][]rune, at int, characters []rune) (all [][]rune) {
	for _, text := range texts {
		for _, character := range characters {
			all = append(all, slices.Replace(slices.Clone(text), at, at+1, character))
		}
	}
	return all
}
