package audit

import (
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

// nullsAndAbsences affects a dialect in which a filter does not treat null as one more value.
func (j *judge) nullsAndAbsences(f *field) []candidate {
	nulls, absences := f.counts[survey.Null], f.absences()
	if absences == 0 && (nulls == 0 || f.notNull() == 0) {
		return nil // A field that is always null tells no rows apart.
	}
	c := candidate{kind: NullVsMissing, severity: Low, count: nulls + absences}
	if nulls > 0 {
		c.examples = append(c.examples, *f.first[survey.Null])
	}
	if absences > 0 {
		at := f.absent
		c.examples = append(c.examples, Example{File: at.File, Record: at.Record, Line: at.Line, Value: "(absent)"})
	}
	questions := []string{"null == null"}
	for class, value := range [...]string{survey.Bool: "true", survey.Int: "1", survey.Float: "1", survey.String: `"a"`} {
		if value != "" && f.counts[class] > 0 { // Which value of the type it is does not matter.
			questions = []string{"null != " + value, "null < " + value}
		}
	}
	c.probes = []probe{{questions, func(d *dialects.Dialect) bool {
		return j.unlike("true", "truthy("+questions[0]+")").affects(d) ||
			j.ask(d, questions[len(questions)-1]).Status() == dialects.Refused
	}}}
	return []candidate{c}
}
