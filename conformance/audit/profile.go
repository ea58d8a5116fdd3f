package audit

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
)

// The bounds on what an audit remembers, over all paths.
const (
	maxPaths      = 50_000
	maxPathText   = 4 << 20 // The bytes of their keys.
	maxExamples   = 3       // For each finding, or pairs of them.
	maxCandidates = 40_000  // Example values.
)

// profile is what all the chunks so far have held, by path.
type profile struct {
	root   *field
	beyond *field   // Stands for every path past the bound.
	fields []*field // In the order that they were first seen.
	prefix string   // The gjson path that selected the root.

	keyBytes, candidates int
	numbers              numberMemory
	texts                textMemory
}

// field is what has been seen at one path.
type field struct {
	parent *field
	step   string // Its last part, in gjson's spelling.
	index  int32  // Its position in profile.fields.

	counts [survey.Classes]int
	first  [survey.Classes]*Example

	elements *field
	members  map[string]*field
	complete []*field // The members that no object has lacked yet.
	rest     *field   // Its members under *, past the bounds on keys.
	idKeys   int
	isMap    bool // Whether its keys are data, such as ids, so that all new members go under *.

	present int // How many of its parent's objects have it.
	absent  *Example

	tallies []tally
	numbers numberField
	texts   textField
}

// tag sorts candidates that the dialects will treat alike, so that asking about a few settles all.
type tag struct {
	kind Kind
	mark survey.Mark
}

// tally is the candidates of one tag. An example is one value, or a pair.
type tally struct {
	tag
	count    int
	examples [][]Example
}

func newProfile(prefix string) *profile {
	p := &profile{prefix: prefix, root: new(field), beyond: &field{index: 1}}
	p.beyond.elements, p.beyond.rest, p.beyond.isMap = p.beyond, p.beyond, true
	p.fields = []*field{p.root, p.beyond}
	return p
}

// source is a surveyed chunk, with its place in the input.
type source struct {
	*survey.Survey
	start position
}

func (s source) place(at int32) Example {
	record, line := s.Place(at)
	return Example{File: s.start.file, Record: s.start.records + record + 1, Line: s.start.line + line}
}

func (s source) example(at int32) Example {
	e := s.place(at)
	e.Value, e.literal = describe(s.Scalar(at))
	return e
}

func (p *profile) merge(s source) {
	if s.Beyond != nil {
		s.Beyond.Merged = p.beyond.index
	}
	p.mergeNode(s, s.Root, p.root)
	for _, seen := range s.Sightings {
		f := p.fields[seen.Node.Merged]
		switch seen.Mark {
		case survey.ExactInt, survey.ExactFloat:
			p.rememberNumber(s, f, seen)
		case survey.LossyInt, survey.LossyWhole, survey.LossyDecimal:
			p.note(f, tag{PrecisionLoss, seen.Mark}, func() []Example { return []Example{s.example(seen.At)} })
			p.rememberNumber(s, f, seen)
		case survey.HighText:
			p.rememberString(s, f, seen.At)
		case survey.Duplicate:
			p.note(f, tag{kind: DuplicateKey}, func() []Example { return []Example{s.example(int32(seen.Double)), s.example(seen.At)} })
		default:
			p.note(f, tag{kindOfMark[seen.Mark], seen.Mark}, func() []Example { return []Example{s.example(seen.At)} })
		}
	}
}

var kindOfMark = map[survey.Mark]Kind{
	survey.Overflow: OutOfRange, survey.Underflow: OutOfRange, survey.NegativeZero: NegativeZero, survey.BadText: BadUnicode,
}

// note counts a candidate, and keeps it as an example if there is room. There always is for the first.
func (p *profile) note(f *field, t tag, example func() []Example) {
	at := slices.IndexFunc(f.tallies, func(kept tally) bool { return kept.tag == t })
	if at < 0 {
		at, f.tallies = len(f.tallies), append(f.tallies, tally{tag: t})
	}
	kept := &f.tallies[at]
	if kept.count++; kept.count == 1 || (kept.count <= maxExamples && p.candidates < maxCandidates) {
		kept.examples, p.candidates = append(kept.examples, example()), p.candidates+1
	}
}

func (p *profile) mergeNode(s source, n *survey.Node, f *field) {
	if n == s.Beyond {
		p.beyond.present++
		return
	}
	n.Merged = f.index
	firstObject := f.first[survey.Object]
	for class, count := range n.Counts {
		if f.counts[class] += int(count); count > 0 && f.first[class] == nil {
			f.first[class] = new(s.example(n.First[class]))
		}
	}
	if n.Elements != nil {
		p.mergeNode(s, n.Elements, p.child(f, &f.elements, "#"))
	}
	p.mergeMembers(s, n, f, firstObject)
}

// mergeMembers is given the first object that f had before n, if any, which lacked every member that is new.
func (p *profile) mergeMembers(s source, n *survey.Node, f *field, earlier *Example) {
	keysRepeat := slices.ContainsFunc(n.Fields, func(member *survey.Node) bool {
		return member.Present > n.Counts[survey.Object]/2 && member.Present > 1
	})
	if n.IDKeys > survey.MaxIDKeys || f.idKeys > survey.MaxIDKeys || (len(n.Fields) == survey.MaxKeys && !keysRepeat) {
		f.isMap = true
	}
	for _, member := range n.Fields {
		m := f.members[member.Key]
		if m == nil && !f.isMap && len(f.members) < survey.MaxKeys && p.hasRoom() {
			m = p.newMember(f, member.Key, earlier)
		}
		if m == nil {
			p.mergeNode(s, member, p.child(f, &f.rest, "*"))
			continue
		}
		if m.present += int(member.Present); m.absent == nil && member.AbsentAt > 0 {
			m.absent = new(s.place(member.AbsentAt - 1))
		}
		p.mergeNode(s, member, m)
	}
	if n.Rest != nil {
		p.mergeNode(s, n.Rest, p.child(f, &f.rest, "*"))
	}
	f.complete = slices.DeleteFunc(f.complete, func(m *field) bool {
		if m.absent == nil && m.present < f.counts[survey.Object] { // No object of this chunk has it.
			m.absent = new(s.place(n.First[survey.Object]))
		}
		return m.absent != nil
	})
}

func (p *profile) hasRoom() bool { return len(p.fields) < maxPaths && p.keyBytes < maxPathText }

func (p *profile) newMember(parent *field, key string, absent *Example) *field {
	var m *field
	key = strings.Clone(key) // The chunk's memory is used again.
	p.child(parent, &m, gjson.Escape(key))
	if m.absent = absent; parent.members == nil {
		parent.members = map[string]*field{}
	}
	if survey.LooksLikeID(key) {
		parent.idKeys++
	}
	parent.members[key], parent.complete, p.keyBytes = m, append(parent.complete, m), p.keyBytes+len(key)
	return m
}

// child returns the field in a slot, and makes it if there is room.
func (p *profile) child(parent *field, slot **field, step string) *field {
	switch {
	case *slot != nil:
	case !p.hasRoom():
		p.beyond.present++
		return p.beyond
	default:
		*slot = &field{parent: parent, step: step, index: int32(len(p.fields))}
		p.fields = append(p.fields, *slot)
	}
	return *slot
}
