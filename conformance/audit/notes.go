package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/shell"
)

// pathColumns is how much of a path a note shows.
const pathColumns = 60

// boundNotes says where a bound was met.
func (p *profile) boundNotes() (notes []string) {
	note := func(text string, applies func(f *field) bool) {
		if paths := p.somePaths(applies); paths != "" {
			notes = append(notes, text+": "+paths)
		}
	}
	keys := fmt.Sprintf("%s keys, or %d that look like ids", display.Count(survey.MaxKeys), survey.MaxIDKeys)
	note("met the bound of "+keys+", so members are taken together as * in",
		func(f *field) bool { return f.rest != nil })
	note("met the bound on remembered numbers, so a collision or an int-float mix may be missed in",
		func(f *field) bool { return f.numbers.mayHaveMissed() })
	note("met the bound on remembered strings, so a difference in their order may be missed in",
		func(f *field) bool { return f.texts.mayHaveMissed() })
	if p.others.present > 0 {
		notes = append(notes,
			"met the bound on the number of paths, so the rest have only single values checked, as "+otherPaths)
	}
	return notes
}

// somePaths lists the first few paths that something applies to, and counts the others.
func (p *profile) somePaths(applies func(f *field) bool) string {
	const shown = 3
	var paths []string
	count := 0
	for _, f := range p.fields {
		if f == p.others || !p.isSelected(f) || !applies(f) {
			continue
		}
		count++
		if count <= shown {
			paths = append(paths, display.Shorten(p.path(f), pathColumns))
		}
	}
	if count > shown {
		paths = append(paths, fmt.Sprintf("and %s more", display.Count(count-shown)))
	}
	return strings.Join(paths, ", ")
}

// encodingNotes names the likely cause of the first text that is not UTF-8.
func (p *profile) encodingNotes() []string {
	_, e := p.firstTallied(tag{BadUnicode, survey.Form{Mark: survey.NotUTF8}})
	if e == nil {
		return nil
	}
	const advice = "if it is in Windows-1252 or another code page, save it as UTF-8"
	return []string{fmt.Sprintf("%s is not UTF-8 on line %d: %s", e.File, e.Line, advice)}
}

// laterLossNotes names the dialects that hold a long int exactly, and round it only when more is done with it.
func (j *judge) laterLossNotes(p *profile) (notes []string) {
	f, e := p.firstTallied(tag{PrecisionLoss, survey.Form{Mark: survey.LossyWhole, IsInt: true}})
	if e == nil {
		return nil
	}
	for _, d := range j.dialects {
		question, proviso := "store("+e.literal+", any)", "only in a column of their own type"
		if d.keepsLiterals {
			question, proviso = e.literal+" + 0", "only until it computes with them"
		}
		if !j.isExact(d, e.literal, e.literal) || j.ask(d, question).Status() != dialects.Answered ||
			j.isExact(d, question, e.literal) {
			continue
		}
		path := display.Shorten(p.path(f), pathColumns)
		note := fmt.Sprintf("%s keeps ints past 2^53, as at %s, %s", d.name, path, proviso)
		if d.isBuiltIn {
			note += ": " + shell.EvalCommand([]string{d.name}, question)
		}
		notes = append(notes, note)
	}
	return notes
}

// firstTallied returns the first field that has a candidate of a tag, and its example; or two nils.
func (p *profile) firstTallied(wanted tag) (*field, *Example) {
	for _, f := range p.fields {
		if at := slices.IndexFunc(f.tallies, func(t tally) bool { return t.tag == wanted }); at >= 0 {
			return f, &f.tallies[at].examples[0][0]
		}
	}
	return nil, nil
}
