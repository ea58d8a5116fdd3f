package audit

import (
	"slices"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/dialects"
)

// nullsAndAbsences counts both, since they affect the same filters.
func (c *checker) nullsAndAbsences(f *field) []candidate {
	nulls, absences := f.counts[survey.Null], 0
	if f.absent != nil {
		absences = f.parent.counts[survey.Object] - f.present
	}
	if c.profile.isRecord(f) || f == c.profile.others || (absences == 0 && (nulls == 0 || f.notNull() == 0)) {
		return nil // A field that is always null is the same in every row.
	}
	possible := candidate{category: category{kind: NullVsMissing}, count: nulls + absences}
	about := subjectOf(f)
	var gaps []gap
	if nulls > 0 {
		gaps = append(gaps, gap{about.name, about.with("null")})
		possible.examples = append(possible.examples, *f.first[survey.Null])
	}
	if absences > 0 {
		gaps = append(gaps, gap{about.name, about.with()})
		absent := Example{File: f.absent.File, Record: f.absent.Record, Line: f.absent.Line, Value: "(absent)"}
		possible.examples = append(possible.examples, absent)
	}
	noFields := func(d *dialect) bool { return !c.ask(d, gaps[0].keeps(about.name+" == null")).CanAsk() }
	for _, use := range c.usesOf(f) {
		// The absence is shown only for the dialects that the null does not affect.
		var earlier []probe
		for _, g := range gaps {
			earlier = append(earlier, use(g).unless(earlier...))
		}
		possible.probes = append(append(possible.probes, earlier...), use(gap{name: "null"}).onlyIf(noFields))
	}
	return []candidate{possible}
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

// usesOf returns what people do with a field like f, by its most common type of scalar.
// Which value of the type they compare it with does not matter.
func (c *checker) usesOf(f *field) []func(gap) probe {
	bools, numbers, texts := f.count(survey.Bool), f.count(survey.Int, survey.Float), f.count(survey.String)
	value := `"a"`
	switch max(bools, numbers, texts) {
	case 0:
		return []func(gap) probe{func(g gap) probe { return c.drops(g, g.name+" == null") }}
	case bools:
		value = "true"
	case numbers:
		value = "5"
	}
	first := func(g gap) probe { return c.comparesDifferently(g, value) }
	if value == "true" {
		first = func(g gap) probe { return c.drops(g, "!"+g.name) }
	}
	return []func(gap) probe{
		first,
		func(g gap) probe { return c.drops(g, g.name+" != "+value) },
		func(g gap) probe {
			canSort := func(d *dialect) bool {
				return c.ask(d, sortOf("", value, value)).Status() == dialects.Answered
			}
			return c.sortsDifferently([]string{value, g.name}, g.record).onlyIf(canSort)
		},
	}
}

// drops finds the dialects that drop a row which a condition seems to keep, or that fail on it.
func (c *checker) drops(g gap, condition string) probe { return c.isNot(true, g.keeps(condition)) }

// comparesDifferently finds the dialects that fail on a comparison, that drop
// the row on both sides of it, or that put it on a different side from some other dialect.
func (c *checker) comparesDifferently(g gap, value string) probe {
	below, above := g.keeps(g.name+" < "+value), g.keeps(g.name+" >= "+value)
	return probe{[]string{below, above}, func(d *dialect) bool {
		own := c.ask(d, below)
		if own.Status() != dialects.Answered {
			return own.Status() == dialects.Refused
		}
		if !own.Value.Bool() && !c.ask(d, above).Value.Bool() {
			return true
		}
		return slices.ContainsFunc(c.dialects, func(other *dialect) bool {
			theirs := c.ask(other, below)
			return theirs.Status() == dialects.Answered && !theirs.Same(own)
		})
	}}
}
