package classes

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/display"
)

func (n *Name) needLength(lengths ...int) {
	n.IsInspected = true
	for _, length := range lengths {
		if length > 0 && !slices.Contains(n.lengths, length) {
			n.lengths = append(n.lengths, length)
		}
	}
}

// holders returns the containers that a name's parts go into: an object, and an array of each length that matters.
func (p *Partition) holders(position int) (open []search.Choice) {
	name := p.Names[position]
	var keys []string
	var fromStart, fromEnd int // The lengths that its indexes need.
	for _, i := range name.parts {
		switch part, index := p.Space[i], p.Space[i].Key.Int(); {
		case part.Key.Kind() == core.KindString:
			if isEngineBreaking(part.Key.Text()) {
				p.exclude(part.Node)
			}
			keys = append(keys, part.Key.Text())
		case index > search.MaxLength || index < -search.MaxLength:
			p.obstructByLength(part.Node)
		default:
			if index > maxLength || index < -maxLength {
				p.obstructByLength(part.Node)
			}
			name.needLength(1, int(max(index+1, -index)))
			fromStart, fromEnd = max(fromStart, int(index+1)), max(fromEnd, int(-index))
		}
	}
	hasIndex := fromStart+fromEnd > 0
	if isRecord := p.Space[position].Node.Op() == expr.Record; keys != nil || (isRecord && hasIndex) {
		name.IsInspected = true
		object := core.Object()
		if p.Space[position].IsRead { // With one more member it is never empty, and the empty object is another class.
			object = core.Object(core.Member{Key: unlike(keys)})
		}
		open = append(open, search.Container(object))
	}
	if hasIndex {
		// In a shorter array two indexes may be one item. To vary them apart adds cases, and so hides none.
		name.needLength(fromStart + fromEnd)
		for _, length := range slices.Sorted(slices.Values(name.lengths)) {
			open = append(open, search.Container(nulls(length)))
		}
	}
	return open
}

func (p *Partition) obstructByLength(part *expr.Node) {
	p.obstruct("A proof does not cover %s, as its limit for a length is %s", Shown(part), display.Count(maxLength))
}

// isEngineBreaking reports whether a key changes how some engine reads other keys. A proof leaves out its records.
func isEngineBreaking(key string) bool {
	return key == "" || key == "hasOwnProperty" || key == "toString" || strings.Contains(key, "\x00")
}

// unlike returns a short string that is none of some others.
func unlike(texts []string) string {
	text := "?"
	for slices.Contains(texts, text) {
		text += "?"
	}
	return text
}
