package audit

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// The candidates here come from the mix of types at a path, not from any one value.

// jsonTypes are JSON's types besides null, by the classes of each.
var jsonTypes = [][]survey.Class{
	{survey.Bool}, {survey.Int, survey.Float}, {survey.String}, {survey.Array}, {survey.Object},
}

// types returns an example of each type but null, and how many values it has.
func (f *field) types() (examples []Example, counts []int) {
	for _, classes := range jsonTypes {
		first := slices.IndexFunc(classes, func(class survey.Class) bool { return f.counts[class] > 0 })
		if first >= 0 {
			examples = append(examples, *f.first[classes[first]])
			counts = append(counts, f.count(classes...))
		}
	}
	return examples, counts
}

func (f *field) count(classes ...survey.Class) (total int) {
	for _, class := range classes {
		total += f.counts[class]
	}
	return total
}

// notNull counts f's values besides null.
func (f *field) notNull() int { return f.count(slices.Concat(jsonTypes...)...) }

// mixedTypes counts the values that are not of the commonest type.
func (j *judge) mixedTypes(f *field) []candidate {
	examples, counts := f.types()
	if len(examples) < 2 {
		return nil
	}
	var literals []string
	// Out of the usual order, so that a dialect which leaves them as they are stands out.
	for _, e := range slices.Backward(examples) {
		if expr.MustParse(e.literal).Value().Has(core.HasNonFinite) {
			e.literal = "1.5" // Some dialects would take it for no number at all.
		}
		literals = append(literals, e.literal)
	}
	return []candidate{{
		kind: MixedTypes, severity: Medium, count: f.notNull() - slices.Max(counts), examples: examples,
		probes: []probe{j.sortsOtherwise(literals, "")},
	}}
}

// sortsOtherwise finds the dialects that refuse to sort values of several types, or that put the
// types in another order than one of the other dialects does.
func (j *judge) sortsOtherwise(items []string, record string) probe {
	question := sortOf(record, items...)
	return probe{[]string{question}, func(d *dialect) bool {
		if status := j.ask(d, question).Status(); status != dialects.Answered {
			return status == dialects.Refused
		}
		own := j.places(d, items, record)
		return slices.ContainsFunc(j.dialects, func(other *dialect) bool {
			return j.ask(other, question).Status() == dialects.Answered &&
				!slices.Equal(own, j.places(other, items, record))
		})
	}}
}

// sortOf returns a question. The record is its end, or empty.
func sortOf(record string, items ...string) string {
	return "sort([" + strings.Join(items, ", ") + "])" + record
}

// places returns where d's sort puts each item. A sort may respell one, as true into 1, so it is known by how
// it comes out alone. Two that come out alike have one place, and one that is lost has -1.
func (j *judge) places(d *dialect, items []string, record string) []int {
	sorted, _ := outcome.Items(j.ask(d, sortOf(record, items...)))
	places := make([]int, len(items))
	for i, item := range items {
		alone, _ := outcome.Items(j.ask(d, sortOf(record, item)))
		places[i] = slices.IndexFunc(sorted, func(v core.Value) bool {
			return len(alone) == 1 && core.Identical(v, alone[0])
		})
	}
	return places
}

// unrepresentable reports a type at the outermost path that has it.
func (j *judge) unrepresentable(p *profile, f *field) (candidates []candidate) {
	for class := range survey.Classes {
		if f.counts[class] == 0 || (class.IsContainer() && p.isInside(f, class)) {
			continue
		}
		example := *f.first[class]
		question := example.literal
		cannotAsk := func(d *dialect) bool { // A field may hold what no literal can spell.
			isLacked := j.ask(d, question).Status() == dialects.Unsupported
			return isLacked && !j.ask(d, `value with {"value": `+question+"}").CanAsk()
		}
		candidates = append(candidates, candidate{
			kind: Unrepresentable, severity: High, count: f.counts[class], examples: []Example{example},
			probes: []probe{{[]string{question}, cannotAsk}},
		})
	}
	return candidates
}

// isInside reports whether a field around f, among those that are looked at, has values of a class.
func (p *profile) isInside(f *field, class survey.Class) bool {
	for outer := f.parent; outer != nil && p.isSelected(outer) && !p.isRecord(outer); outer = outer.parent {
		if outer.counts[class] > 0 {
			return true
		}
	}
	return false
}
