package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/shell"
	"github.com/typelens/typelens/internal/unexamined"
)

// notes returns what the findings may miss, once they have been made, and records the omissions for a gate.
func (c *checker) notes() []string {
	p, notes := c.profile, []string{}
	for _, o := range c.omissions {
		note := o.summary + " at " + p.somePaths(slices.Compact(o.fields)) + ": " + o.detail
		notes = append(notes, note)
		for _, hides := range o.hides {
			unexamined.Note(c.ctx, unexamined.Omission{What: note, Hides: hides})
		}
	}
	noteKeys := func(which string, has func(*field) bool) {
		if fields := where(p.fields, has); len(fields) > 0 {
			notes = append(notes, "in "+p.somePaths(fields)+": "+which+" not checked for being absent")
		}
	}
	const dataKeys = "keys that look like data, such as ids or codes, are"
	noteKeys(dataKeys, func(f *field) bool { return f.hasDataKeys && f.rest == nil })
	noteKeys(dataKeys+" audited together as *, and are", func(f *field) bool { return f.hasDataKeys && f.rest != nil })
	noteKeys("there are too many keys, so the later ones are audited together as *, and are",
		func(f *field) bool { return !f.hasDataKeys && f.rest != nil && p.isSelected(f) })
	if f, e := p.firstTallied(false, survey.NotUTF8); f != nil {
		const advice = "if it is in Windows-1252 or another code page, save it as UTF-8"
		notes = append(notes, fmt.Sprintf("%s is not UTF-8 on line %d: %s", e.File, e.Line, advice))
	}
	for _, d := range c.dialects {
		notes = slices.Concat(notes, c.longIntNote(d), c.keptDigitsNote(d))
	}
	return notes
}

func shortPath(path string) string { return display.Shorten(path, 60) }

// somePaths lists the first few paths, and counts the others.
func (p *profile) somePaths(fields []*field) string {
	const shown = 3
	var paths []string
	for _, f := range fields[:min(len(fields), shown)] {
		paths = append(paths, shortPath(p.path(f)))
	}
	if len(fields) > shown {
		paths = append(paths, "and "+display.Count(len(fields)-shown)+" more")
	}
	return strings.Join(paths, ", ")
}

// longIntNote is for a dialect that holds a long int exactly, and changes it only when more is done with it.
func (c *checker) longIntNote(d *dialect) []string {
	f, e := c.profile.firstTallied(true, survey.LossyWhole, survey.Reprinted)
	if f == nil || !c.isExact(d, e.literal, e.literal) {
		return nil
	}
	question, condition := "store("+e.literal+", any)", "only in a column of their own type"
	if d.keepsLiterals {
		question, condition = e.literal+" + 0", "only until it computes with them"
		if rule := c.ask(d, e.literal).Rule; d.isBuiltIn && rule != nil {
			condition += " (" + rule.Reason + ")"
		}
	}
	if !e.fillInLoss(c.ask(d, question).Value) {
		return nil
	}
	note := fmt.Sprintf("%s keeps ints past 2^53, as at %s, %s", d.name, shortPath(c.profile.path(f)), condition)
	if d.isBuiltIn {
		note += ": " + shell.EvalCommand([]string{d.name}, question)
	}
	return []string{note}
}

// keptDigitsNote is for a dialect that keeps digits which a double drops. No question can show that, as the
// notation drops them too.
func (c *checker) keptDigitsNote(d *dialect) []string {
	f, e := c.profile.firstTallied(false,
		survey.ExtraDigits, survey.MisreadExtraDigits, survey.LossyFraction, survey.LossyWhole, survey.Reprinted)
	if f == nil || !d.keepsLiterals {
		return nil
	}
	shortest := expr.MustParse(e.literal).Value().String()
	if sameNumber(shortest, e.literal) { // Then it is only the double that has other digits.
		return nil
	}
	const note = "%s keeps the digits of a number as written, so %s, as at %s, does not equal %s there, " +
		"though both are the same double"
	return []string{fmt.Sprintf(note, d.name, display.Shorten(e.Value, 40), shortPath(c.profile.path(f)), shortest)}
}

// firstTallied returns a field that has a value with the first mark that any has, with that value; or else nil.
func (p *profile) firstTallied(ofInts bool, marks ...survey.Mark) (*field, Example) {
	for _, mark := range marks {
		isWanted := func(t tally) bool { return t.Form == survey.Form{Mark: mark, IsInt: ofInts} }
		for _, f := range p.fields {
			if at := slices.IndexFunc(f.tallies, isWanted); at >= 0 && p.isSelected(f) {
				return f, f.tallies[at].examples[0][0]
			}
		}
	}
	return nil, Example{}
}
