package audit

import (
	"slices"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/dialects"
)

// absences counts the objects that lack f. Where keys are data, such as ids, no key is expected and so none is missing.
func (f *field) absences() int {
	parent := f.parent
	if f.absent == nil || parent.isMap || parent.rest != nil || parent.keysRarelyRepeat() {
		return 0
	}
	return parent.counts[survey.Object] - f.present
}

// keysRarelyRepeat reports whether f's objects have many keys that nearly all occur once, as a small map of ids does.
func (f *field) keysRarelyRepeat() bool {
	const manyKeys, manyObjects = 16, 8
	if len(f.members) <= manyKeys || f.counts[survey.Object] < manyObjects {
		return false
	}
	uses := 0
	for _, member := range f.members {
		uses += member.present
	}
	return 2*uses < 3*len(f.members)
}

// nullsAndAbsences counts both, since the same filters meet them.
func (j *judge) nullsAndAbsences(f *field) []candidate {
	nulls, absences := f.counts[survey.Null], f.absences()
	if absences == 0 && (nulls == 0 || f.notNull() == 0) {
		return nil // A field that is always null tells no rows apart.
	}
	c := candidate{kind: NullVsMissing, severity: Low, count: nulls + absences}
	about := subjectOf(f)
	var gaps []gap
	if nulls > 0 {
		gaps = append(gaps, gap{about.name, about.with("null")})
		c.examples = append(c.examples, *f.first[survey.Null])
	}
	if absences > 0 {
		gaps = append(gaps, gap{about.name, about.with()})
		at := f.absent
		c.examples = append(c.examples, Example{File: at.File, Record: at.Record, Line: at.Line, Value: "(absent)"})
	}
	noFields := func(d *dialect) bool { return !j.ask(d, gaps[0].keeps(about.name+" == null")).CanAsk() }
	for _, use := range j.usesOf(f) {
		// A gap is shown only for the dialects that those before it leave out.
		var earlier []probe
		for _, g := range gaps {
			earlier = append(earlier, use(g).unless(earlier...))
		}
		c.probes = append(append(c.probes, earlier...), use(gap{name: "null"}).onlyIf(noFields))
	}
	return []candidate{c}
}

// gap is a null or absent field. A dialect that cannot read the field is asked about a plain null, with no record.
type gap struct {
	name   string
	record string // The end of a question.
}

// keeps returns the question of whether a filter keeps the row.
func (g gap) keeps(condition string) string {
	if g.record == "" {
		return "truthy(" + condition + ")"
	}
	return "keeps(" + condition + ")" + g.record
}

// usesOf returns what people do with a field like f, by its commonest type of scalar.
// Which value of the type they compare it with does not matter.
func (j *judge) usesOf(f *field) []func(gap) probe {
	bools, numbers, texts := f.count(survey.Bool), f.count(survey.Int, survey.Float), f.count(survey.String)
	value := `"a"`
	switch max(bools, numbers, texts) {
	case 0:
		return []func(gap) probe{func(g gap) probe { return j.drops(g, g.name+" == null") }}
	case bools:
		value = "true"
	case numbers:
		value = "5"
	}
	first := func(g gap) probe { return j.comparesOtherwise(g, value) }
	if value == "true" {
		first = func(g gap) probe { return j.drops(g, "!"+g.name) }
	}
	return []func(gap) probe{
		first,
		func(g gap) probe { return j.drops(g, g.name+" != "+value) },
		func(g gap) probe {
			canSort := func(d *dialect) bool {
				return j.ask(d, sortOf("", value, value)).Status() == dialects.Answered
			}
			return j.sortsOtherwise([]string{value, g.name}, g.record).onlyIf(canSort)
		},
	}
}

// drops finds the dialects that drop a row which a condition seems to keep, or that fail on it.
func (j *judge) drops(g gap, condition string) probe { return j.isNot(true, g.keeps(condition)) }

// comparesOtherwise finds the dialects that fail on a comparison, that drop
// the row on both sides of it, or that put it on another side than one of the others.
func (j *judge) comparesOtherwise(g gap, value string) probe {
	below, above := g.keeps(g.name+" < "+value), g.keeps(g.name+" >= "+value)
	return probe{[]string{below, above}, func(d *dialect) bool {
		own := j.ask(d, below)
		if own.Status() != dialects.Answered {
			return own.Status() == dialects.Refused
		}
		if !own.Value.Bool() && !j.ask(d, above).Value.Bool() {
			return true
		}
		return slices.ContainsFunc(j.dialects, func(other *dialect) bool {
			theirs := j.ask(other, below)
			return theirs.Status() == dialects.Answered && !theirs.Same(own)
		})
	}}
}
