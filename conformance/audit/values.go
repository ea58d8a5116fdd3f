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

// The candidates here were noted value by value, or pair by pair.

// tallied returns f's candidates. Within a kind the gravest come first, as the marks do.
func (j *judge) tallied(f *field) (candidates []candidate) {
	byMark := func(a, b tally) int { return cmp.Compare(a.Mark, b.Mark) }
	for _, noted := range slices.SortedStableFunc(slices.Values(f.tallies), byMark) {
		c := candidate{kind: noted.kind, count: noted.count}
		// The first may be a pair of equal values, as of a repeated key.
		c.examples = union(slices.Clone(noted.examples[0]), slices.Concat(noted.examples[1:]...))
		c.severity, c.probes = j.probesOf(f, noted, c.examples)
		candidates = append(candidates, c)
	}
	return candidates
}

// probesOf returns how grave a candidate is, and what to ask about it. It may add to the examples what it learns.
func (j *judge) probesOf(f *field, noted tally, examples []Example) (Severity, []probe) {
	t, first := noted.tag, examples[0].literal
	switch t.kind {
	case Collision:
		return High, j.collision(t, first, examples[1].literal)
	case PrecisionLoss:
		if t.Mark == survey.LossyFraction { // Only digits past the fifteenth change.
			return Medium, j.precisionLoss(t, examples)
		}
		return High, j.precisionLoss(t, examples)
	case OutOfRange:
		return High, j.outOfRange(t, examples)
	case DuplicateKey:
		return High, j.duplicateKey(subjectOf(f), noted.count, first, examples[1].literal)
	case IntFloatMix:
		return Medium, j.intFloatMix(first, examples[1].literal)
	case StringOrder:
		return Medium, j.stringOrder(first, examples[1].literal)
	case NegativeZero:
		return Low, []probe{j.isNot(true, first+" == 0.0")}
	}
	// Bad Unicode and NaN meet an engine's reader, which no question reaches, and no two are alike.
	affects := func(d *dialect) bool { return t.Mark != survey.LoneSurrogate || !j.holdsHalfAPair(d) }
	return High, []probe{{affects: affects}}
}

// holdsHalfAPair reports whether d's strings can be cut inside a surrogate pair, and joined again with no loss.
func (j *judge) holdsHalfAPair(d *dialect) bool {
	return j.ask(d, `"😀"[0] != "😀" && "😀"[0] + "😀"[1] == "😀"`).Value.Bool()
}

// duplicateKey expects the last value, which most JSON readers keep.
func (j *judge) duplicateKey(about subject, repeats int, a, b string) []probe {
	if a == b && (repeats > 1 || a == "[]" || a == "{}") { // They stand for values that may differ.
		a, b = "1", "2"
	}
	question := about.name + about.with(a, b)
	noFields := func(d *dialect) bool { return !j.ask(d, question).CanAsk() }
	return []probe{
		j.unlike(about.name+about.with(b), question),
		j.unlike(fmt.Sprintf(`{"k": %s}.k`, b), fmt.Sprintf(`{"k": %s, "k": %s}.k`, a, b)).onlyIf(noFields),
	}
}

func (j *judge) intFloatMix(a, b string) []probe {
	distinct := fmt.Sprintf("distinct([%s, %s])", a, b)
	sorted, reversed := sortOf("", a, b), sortOf("", b, a)
	groupsApart := func(d *dialect) bool {
		groups, _ := outcome.Items(j.ask(d, distinct))
		return len(groups) == 2
	}
	sortsApart := func(d *dialect) bool {
		tellsApart := j.ask(d, a).String() != j.ask(d, b).String()
		order := j.ask(d, sorted)
		return tellsApart && order.Status() == dialects.Answered && order.Same(j.ask(d, reversed))
	}
	grouping := probe{[]string{distinct}, groupsApart}
	return []probe{grouping, probe{[]string{sorted, reversed}, sortsApart}.unless(grouping)}
}

// stringOrder expects the order of code points.
func (j *judge) stringOrder(a, b string) []probe {
	if expr.MustParse(a).Value().Text() > expr.MustParse(b).Value().Text() {
		a, b = b, a
	}
	list := fmt.Sprintf("[%s, %s]", a, b)
	return []probe{j.unlike(list, "sort("+list+")")}
}
