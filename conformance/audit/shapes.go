package audit

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// The candidates here come from the mix of types at a path, not from any one value.

func (f *field) total() (total int) {
	for _, count := range f.counts {
		total += count
	}
	return total
}

// types returns an example of each type but null, and how many values it has. Ints and floats are one type.
func (f *field) types() (examples []Example, counts []int) {
	for class := survey.Bool; class < survey.Classes; class++ {
		switch count := f.counts[class]; {
		case count == 0:
		case class == survey.Float && f.counts[survey.Int] > 0:
			counts[len(counts)-1] += count
		default:
			examples, counts = append(examples, *f.first[class]), append(counts, count)
		}
	}
	return examples, counts
}

// mixedTypes affects a dialect that refuses to sort the types, or that sorts them otherwise than another does.
// It counts the values that are not of the commonest type.
func (j *judge) mixedTypes(f *field) []candidate {
	examples, counts := f.types()
	if len(examples) < 2 {
		return nil
	}
	var literals []string
	for _, e := range slices.Backward(examples) { // Out of the usual order, so that a dialect which leaves them as they are stands out.
		literals = append(literals, e.literal)
	}
	question := "sort([" + strings.Join(literals, ", ") + "])"
	orders := map[*dialects.Dialect]dialects.Outcome{}
	for _, d := range j.dialects {
		orders[d] = ask(d, question)
	}
	sameTypes := func(a, b core.Value) bool { return a.Kind() == b.Kind() || (a.IsNumber() && b.IsNumber()) }
	return []candidate{{
		kind: MixedTypes, severity: Medium, count: f.total() - f.counts[survey.Null] - slices.Max(counts), examples: examples, questions: []string{question},
		affects: func(d *dialects.Dialect) bool {
			own := orders[d]
			return own.Status() == dialects.Refused || (own.CanAsk() && slices.ContainsFunc(j.dialects, func(other *dialects.Dialect) bool {
				return orders[other].Status() == dialects.Answered && !kit.SameItems(own.Value, orders[other].Value, sameTypes)
			}))
		},
	}}
}

// absences counts the objects that lack f. Where keys are data, such as ids, no key is expected and so none is missing.
func (f *field) absences() int {
	parent := f.parent
	if f.absent == nil || parent.isMap || parent.rest != nil {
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

// nullsAndAbsences affects a dialect in which a filter does not treat null as one more value: one
// that drops it from both "is null" and "is not this value", or that fails on it.
func nullsAndAbsences(f *field) []candidate {
	c := candidate{kind: NullVsMissing, severity: Low, count: f.counts[survey.Null]}
	if c.count > 0 {
		c.examples = append(c.examples, *f.first[survey.Null])
	}
	absences := f.absences()
	if absences > 0 && !f.parent.keysRarelyRepeat() {
		c.count += absences
		c.examples = append(c.examples, Example{File: f.absent.File, Record: f.absent.Record, Line: f.absent.Line, Value: "(absent)"})
	}
	if c.count == 0 || (c.count == f.total() && len(c.examples) == 1 && f.counts[survey.Null] > 0) {
		return nil // A field that is always null tells no rows apart.
	}
	c.questions = []string{"null == null"}
	for class, value := range [...]string{survey.Bool: "true", survey.Int: "1", survey.Float: "1", survey.String: `"a"`} {
		if value != "" && f.counts[class] > 0 { // Which value of the type it is does not matter.
			c.questions = []string{"null != " + value, "null < " + value}
		}
	}
	c.affects = func(d *dialects.Dialect) bool {
		return isNot("true", "truthy("+c.questions[0]+")")(d) || ask(d, c.questions[len(c.questions)-1]).Status() == dialects.Refused
	}
	return []candidate{c}
}

// unrepresentable reports a type at the outermost path that has it. The record itself does not count.
func unrepresentable(f *field) (candidates []candidate) {
	for class, count := range f.counts {
		outer := f.parent
		for outer != nil && outer.counts[class] == 0 {
			outer = outer.parent
		}
		isContainer := survey.Class(class) >= survey.Array
		if count == 0 || f.parent == nil || (isContainer && outer != nil && outer.parent != nil) {
			continue
		}
		example := *f.first[class]
		candidates = append(candidates, candidate{
			kind: Unrepresentable, severity: High, count: count, examples: []Example{example}, questions: []string{example.literal},
			affects: func(d *dialects.Dialect) bool { return !ask(d, example.literal).CanAsk() },
		})
	}
	return candidates
}
