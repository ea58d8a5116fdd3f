package audit

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/conformance/internal/outcome"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
)

// tallied returns the candidates that were counted value by value, or pair by pair.
// Within a kind the most severe come first, as the marks do. Those that a bound may have hidden come last.
func (c *checker) tallied(f *field) (candidates []candidate) {
	inOrder := func(a, b tally) int { return cmp.Or(cmp.Compare(a.hiddenBy, b.hiddenBy), cmp.Compare(a.Mark, b.Mark)) }
	for _, t := range slices.SortedStableFunc(slices.Values(f.tallies), inOrder) {
		// The first may be a pair of equal values, as for a repeated key.
		examples := union(slices.Clone(t.examples[0]), slices.Concat(t.examples[1:]...))
		candidates = append(candidates, candidate{t.category, t.count, examples, c.probes(f, t, examples)})
	}
	return candidates
}

// probes returns what to ask about a tally. They may add what they learn to the examples.
func (c *checker) probes(f *field, t tally, examples []Example) []probe {
	first := examples[0].literal
	switch t.kind {
	case Collision:
		roundsToo := func(d *dialect) bool { return d.roundsToo(t.Form) }
		return []probe{c.isNot(false, first+" == "+examples[1].literal).onlyIf(roundsToo)}
	case PrecisionLoss:
		return c.precisionLoss(t.Form, examples)
	case OutOfRange:
		return c.outOfRange(t.Form, examples)
	case DuplicateKey:
		return c.duplicateKey(subjectOf(f), t.count, first, examples[1].literal)
	case IntFloatMix:
		return c.intFloatMix(first, examples[1].literal)
	case StringOrder:
		return c.stringOrder(first, examples[1].literal)
	case NegativeZero:
		return []probe{c.isNot(true, first+" == 0.0")}
	}
	// No question can show the rest, so they affect every dialect. But UTF-16 strings can hold a lone surrogate.
	hasUTF16Strings := func(d *dialect) bool { return c.ask(d, `"😀" < "～"`).Value.Bool() }
	return []probe{{affects: func(d *dialect) bool { return t.Mark != survey.LoneSurrogate || !hasUTF16Strings(d) }}}
}

// duplicateKey expects the last value, which most JSON readers keep.
func (c *checker) duplicateKey(about subject, repeats int, a, b string) []probe {
	if a == b && (repeats > 1 || a == "[]" || a == "{}") { // They stand for values that may differ.
		a, b = "1", "2"
	}
	question := about.name + about.with(a, b)
	noFields := func(d *dialect) bool { return !c.ask(d, question).CanAsk() }
	return []probe{
		c.differsFrom(about.name+about.with(b), question),
		c.differsFrom(fmt.Sprintf(`{"k": %s}.k`, b), fmt.Sprintf(`{"k": %s, "k": %s}.k`, a, b)).onlyIf(noFields),
	}
}

func (c *checker) intFloatMix(a, b string) []probe {
	distinct := fmt.Sprintf("distinct([%s, %s])", a, b)
	sorted, reversed := sortOf("", a, b), sortOf("", b, a)
	groupsSeparately := func(d *dialect) bool {
		groups, _ := outcome.Items(c.ask(d, distinct))
		return len(groups) == 2
	}
	sortsSeparately := func(d *dialect) bool {
		distinguishes := c.ask(d, a).String() != c.ask(d, b).String()
		order := c.ask(d, sorted)
		return distinguishes && order.Status() == dialects.Answered && order.Same(c.ask(d, reversed))
	}
	grouping := probe{[]string{distinct}, groupsSeparately}
	return []probe{grouping, probe{[]string{sorted, reversed}, sortsSeparately}.unless(grouping)}
}

// stringOrder expects the order of code points.
func (c *checker) stringOrder(a, b string) []probe {
	if expr.MustParse(a).Value().Text() > expr.MustParse(b).Value().Text() {
		a, b = b, a
	}
	list := fmt.Sprintf("[%s, %s]", a, b)
	return []probe{c.differsFrom(list, "sort("+list+")")}
}
