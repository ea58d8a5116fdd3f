package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/internal/display"
)

// otherPaths stands for the paths past the bound on their number.
const otherPaths = "(other paths)"

// path spells f's path as gjson does, from the record.
func (p *profile) path(f *field) string {
	if f == p.beyond {
		return otherPaths
	}
	var steps []string
	for ; f.parent != nil; f = f.parent {
		steps = append(steps, f.step)
	}
	slices.Reverse(steps)
	if p.prefix == "" {
		if steps == nil {
			return "@this"
		}
		return strings.Join(steps, ".")
	}
	// A selection such as items.#.price is an array, whose elements that path already stands for.
	joint := "|"
	if !strings.ContainsAny(p.prefix, "|@([{") {
		joint = "."
		for part := range strings.SplitAfterSeq(p.prefix, ".") {
			if part == "#." && len(steps) > 0 && steps[0] == "#" {
				steps = steps[1:]
			}
		}
	}
	if len(steps) == 0 {
		return p.prefix
	}
	return p.prefix + joint + strings.Join(steps, ".")
}

// notes says where a bound was met.
func (p *profile) notes() []string {
	notes := []string{}
	note := func(text string, applies func(f *field) bool) {
		const shown = 3
		var paths []string
		count := 0
		for _, f := range p.fields {
			if f != p.beyond && applies(f) {
				if count++; count <= shown {
					paths = append(paths, display.Shorten(p.path(f), 60))
				}
			}
		}
		if count > shown {
			paths = append(paths, fmt.Sprintf("and %s more", display.Count(count-shown)))
		}
		if count > 0 {
			notes = append(notes, text+": "+strings.Join(paths, ", "))
		}
	}
	note(fmt.Sprintf("met the bound of %s keys, or %d that look like ids, so members are taken together as * in", display.Count(survey.MaxKeys), survey.MaxIDKeys),
		func(f *field) bool { return f.rest != nil })
	note("met the bound on remembered numbers, so a collision or an int-float mix may be missed in",
		func(f *field) bool { return f.numbers.mayHaveMissed() })
	note("met the bound on remembered strings, so a difference in their order may be missed in",
		func(f *field) bool { return f.texts.lost && f.texts.hasAstral && f.texts.hasHighBMP })
	if p.beyond.present > 0 {
		notes = append(notes, "met the bound on the number of paths, so the rest have only single values checked, as "+otherPaths)
	}
	return notes
}
