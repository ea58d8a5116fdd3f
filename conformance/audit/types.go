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

// The candidates here come from the types at a path, not from any one value.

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

// mixedTypes counts the values that are not of the most common type.
func (c *checker) mixedTypes(f *field) []candidate {
	examples, counts := f.types()
	if len(examples) < 2 || f == c.profile.others {
		return nil
	}
	var literals []string
	// Out of the usual order, so that a dialect which leaves them as they are stands out.
	for _, e := range slices.Backward(examples) {
		if expr.MustParse(e.literal).Value().Has(core.HasNonFinite) {
			e.literal = "1.5" // Some dialects would not treat it as a number.
		}
		literals = append(literals, e.literal)
	}
	probes := []probe{c.sortsDifferently(literals, "")}
	return []candidate{{category{kind: MixedTypes}, f.notNull() - slices.Max(counts), examples, probes}}
}

// sortsDifferently finds the dialects that refuse to sort values of several types, or that put the
// types in a different order from some other dialect.
func (c *checker) sortsDifferently(items []string, record string) probe {
	question, known := sortOf(record, items...), map[*dialect][]int{}
	positions := func(d *dialect) []int {
		if known[d] == nil {
			known[d] = c.positions(d, items, record)
		}
		return known[d]
	}
	return probe{[]string{question}, func(d *dialect) bool {
		if status := c.ask(d, question).Status(); status != dialects.Answered {
			return status == dialects.Refused
		}
		own := positions(d)
		return slices.ContainsFunc(c.dialects, func(other *dialect) bool {
			return c.ask(other, question).Status() == dialects.Answered && !slices.Equal(own, positions(other))
		})
	}}
}

// sortOf returns a question. The record is its end, or empty.
func sortOf(record string, items ...string) string {
	return "sort([" + strings.Join(items, ", ") + "])" + record
}

// positions returns where d's sort puts each item. A sort may convert one, as true into 1, so each is identified
// by sorting it alone. Two that convert alike have the same position, and one that is lost has -1.
func (c *checker) positions(d *dialect, items []string, record string) []int {
	sorted, _ := outcome.Items(c.ask(d, sortOf(record, items...)))
	positions := make([]int, len(items))
	for i, item := range items {
		alone, _ := outcome.Items(c.ask(d, sortOf(record, item)))
		positions[i] = slices.IndexFunc(sorted, func(v core.Value) bool {
			return len(alone) == 1 && core.Identical(v, alone[0])
		})
	}
	return positions
}

// unrepresentable reports a type at the outermost path that has it.
func (c *checker) unrepresentable(f *field) (candidates []candidate) {
	for class := range survey.Classes {
		if f.counts[class] == 0 || c.profile.isRecord(f) || (class.IsContainer() && c.profile.isInside(f, class)) {
			continue
		}
		examples, question := []Example{*f.first[class]}, f.first[class].literal
		lacksType := func(d *dialect) bool { // A field may hold what no literal can express.
			noLiteral := c.ask(d, question).Status() == dialects.Unsupported
			return noLiteral && !c.ask(d, asField(question)).CanAsk()
		}
		candidates = append(candidates, candidate{
			category{kind: Unrepresentable}, f.counts[class], examples, []probe{{[]string{question}, lacksType}},
		})
	}
	return candidates
}

// isInside reports whether an audited field that contains f has values of a class.
func (p *profile) isInside(f *field, class survey.Class) bool {
	for outer := f.parent; outer != nil && p.isSelected(outer) && !p.isRecord(outer); outer = outer.parent {
		if outer.counts[class] > 0 {
			return true
		}
	}
	return false
}
