package audit

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/shell"
)

// judge turns candidates into findings, by asking the dialects.
type judge struct {
	dialects []*dialects.Dialect
	names    []string // For the -d of a command.
}

func newJudge(chosen []*dialects.Dialect) *judge {
	j := &judge{dialects: chosen}
	for _, d := range chosen {
		if builtin.Lookup(d.String()) == d {
			j.names = append(j.names, d.String())
		}
	}
	if slices.Equal(chosen, builtin.Shipped()) {
		j.names = []string{"shipped"}
	}
	return j
}

// ask answers a question made of literals that were read, or that are known to be sound.
func ask(d *dialects.Dialect, question string) dialects.Outcome {
	result, _ := d.Evaluate(expr.MustParse(question)) // It is too small to meet a limit.
	return result.Outcome
}

// candidate is what may be a finding.
type candidate struct {
	kind      Kind
	severity  Severity
	count     int
	examples  []Example
	questions []string // For the command.
	affects   func(d *dialects.Dialect) bool
}

func (j *judge) findings(p *profile) []Finding {
	findings := []Finding{}
	for _, f := range p.fields {
		candidates := f.tallied()
		if f != p.beyond {
			candidates = slices.Concat(candidates, j.mixedTypes(f), unrepresentable(f))
		}
		if f.parent != nil || (f == p.root && p.prefix != "") { // A record is no field, but what a path selects is.
			candidates = append(candidates, nullsAndAbsences(f)...)
		}
		first := len(findings)
		for _, c := range candidates {
			var affected []string
			for _, d := range j.dialects {
				if c.affects(d) {
					affected = append(affected, d.String())
				}
			}
			switch same := slices.IndexFunc(findings[first:], func(f Finding) bool { return f.Kind == c.kind }); {
			case affected == nil:
			case same < 0:
				findings = append(findings, Finding{c.kind, c.severity, p.path(f), c.count, affected, c.examples, shell.EvalCommand(j.names, c.questions...)})
			default:
				j.extend(&findings[first+same], c, affected)
			}
		}
	}
	severities, kinds := []Severity{High, Medium, Low}, Kinds()
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(slices.Index(severities, a.Severity), slices.Index(severities, b.Severity)),
			cmp.Compare(slices.Index(kinds, a.Kind), slices.Index(kinds, b.Kind)), cmp.Compare(b.Count, a.Count), cmp.Compare(a.Path, b.Path))
	})
	return findings
}

// extend adds a candidate to the finding of its kind, which came first because it is at least as grave.
func (j *judge) extend(f *Finding, c candidate, affected []string) {
	if slices.ContainsFunc(affected, func(name string) bool { return !slices.Contains(f.Dialects, name) }) {
		// It reaches further, so it is the better one to show.
		c.examples, f.Examples, f.Command = f.Examples, c.examples, shell.EvalCommand(j.names, c.questions...)
	}
	affected, f.Dialects = append(affected, f.Dialects...), nil
	for _, d := range j.dialects {
		if slices.Contains(affected, d.String()) {
			f.Dialects = append(f.Dialects, d.String())
		}
	}
	f.Count += c.count
	f.Examples = append(f.Examples, c.examples[:min(len(c.examples), 2)]...)
}

// storageNotes names the dialects that hold a large int exactly, but not once it is in a column with no type.
func (j *judge) storageNotes(p *profile) (notes []string) {
	for _, f := range p.fields {
		at := slices.IndexFunc(f.tallies, func(t tally) bool { return t.tag == tag{PrecisionLoss, survey.LossyInt} })
		if at < 0 {
			continue
		}
		value := f.tallies[at].examples[0][0].literal
		for _, d := range j.dialects {
			if question := "store(" + value + ", any)"; isNot(value, question)(d) {
				notes = append(notes, fmt.Sprintf("%s keeps ints past 2^53, as at %s, only in a column of their own type: %s",
					d, display.Shorten(p.path(f), 60), shell.EvalCommand([]string{d.String()}, question)))
			}
		}
		break
	}
	return notes
}

// tallied returns the candidates that were noted value by value.
func (f *field) tallied() (candidates []candidate) {
	for _, noted := range slices.SortedStableFunc(slices.Values(f.tallies), func(a, b tally) int { return cmp.Compare(a.mark, b.mark) }) {
		c := candidate{kind: noted.kind, severity: High, count: noted.count}
		for _, e := range slices.Concat(noted.examples...) {
			if len(c.examples) < 2 || !slices.Contains(c.examples, e) {
				c.examples = append(c.examples, e)
			}
		}
		if first := noted.examples[0]; len(first) == 1 {
			c.aboutOne(noted.mark, first[0].literal)
		} else {
			c.aboutTwo(first[0].literal, first[1].literal)
		}
		candidates = append(candidates, c)
	}
	return candidates
}

// aboutOne sets the question for a candidate that is a single value.
func (c *candidate) aboutOne(mark survey.Mark, value string) {
	examples := c.examples
	c.questions = []string{value}
	switch c.kind {
	case PrecisionLoss:
		if mark == survey.LossyDecimal { // Only digits past the fifteenth change.
			c.severity = Medium
		}
		c.affects = func(d *dialects.Dialect) (lost bool) {
			for i := range examples {
				lost = examples[i].loss(ask(d, examples[i].literal).Value) || lost
			}
			return lost
		}
	case OutOfRange:
		c.affects = func(d *dialects.Dialect) bool {
			held := ask(d, value)
			for i := range examples {
				examples[i].Held = cmp.Or(examples[i].Held, ask(d, examples[i].literal).String())
			}
			return held.CanAsk() && (held.Value.Float() == 0 || held.Value.Has(core.HasNonFinite))
		}
	case NegativeZero:
		c.severity, c.questions = Low, []string{value + " == 0.0"}
		c.affects = isNot(`true`, c.questions[0])
	default: // No two engines treat bad Unicode alike, so it affects them all.
		c.affects = func(*dialects.Dialect) bool { return true }
	}
}

// aboutTwo sets the question for a candidate that is a pair of values.
func (c *candidate) aboutTwo(a, b string) {
	switch c.kind {
	case Collision:
		c.questions = []string{a + " == " + b}
		c.affects = isNot(`false`, c.questions[0])
	case IntFloatMix:
		c.severity, c.questions = Medium, []string{fmt.Sprintf("distinct([%s, %s])", a, b)}
		sorted, reversed := fmt.Sprintf("sort([%s, %s])", a, b), fmt.Sprintf("sort([%s, %s])", b, a)
		c.affects = func(d *dialects.Dialect) bool {
			keepsApart := ask(d, a).String() != ask(d, b).String()
			return ask(d, c.questions[0]).Value.Len() == 2 || (keepsApart && ask(d, sorted).Status() == dialects.Answered && ask(d, sorted).Same(ask(d, reversed)))
		}
	case StringOrder:
		if expr.MustParse(a).Value().Text() > expr.MustParse(b).Value().Text() {
			a, b = b, a
		}
		c.severity, c.questions = Medium, []string{fmt.Sprintf("sort([%s, %s])", a, b)}
		c.affects = isNot(fmt.Sprintf("[%s, %s]", a, b), c.questions[0]) // By code point.
	default: // Most JSON readers keep the last of two keys.
		c.questions = []string{fmt.Sprintf(`{"k": %s, "k": %s}.k`, a, b)}
		c.affects = isNot(fmt.Sprintf(`{"k": %s}.k`, b), c.questions[0])
	}
}

// isNot finds the dialects that can ask a question, and give it another outcome than they give the expected expression.
func isNot(expected, question string) func(*dialects.Dialect) bool {
	return func(d *dialects.Dialect) bool {
		answer := ask(d, question)
		return answer.CanAsk() && !answer.Same(ask(d, expected))
	}
}
