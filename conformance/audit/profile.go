package audit

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/internal/records"
)

// The bounds on what an audit remembers, over all paths.
const (
	maxPaths      = 50_000
	maxPathText   = 4 << 20 // The bytes of their keys.
	maxExamples   = 3       // For each finding, or pairs of them.
	maxCandidates = 40_000  // Example values.
)

// otherPaths stands for the paths past the bound on their number.
const otherPaths = "(other paths)"

// profile is what all the chunks so far have held, by path.
type profile struct {
	selected records.Path // What is looked at. The root is the record, or what the path's query gives.
	root     *field
	others   *field   // Stands for every path past the bound.
	fields   []*field // In the order that they were first seen.

	keyBytes, candidates int
	numbers              numberMemory
	texts                textMemory
}

// field is what has been seen at one path.
type field struct {
	parent *field
	step   records.Step // From the parent.
	depth  int32        // The steps from the root.
	index  int32        // Its position in profile.fields.

	counts [survey.Classes]int
	first  [survey.Classes]*Example

	elements *field
	members  map[string]*field
	complete []*field // The members that no object has lacked yet.
	rest     *field   // Its members under *, past the bounds on keys.
	idKeys   int
	isMap    bool // Whether its keys are data, such as ids, so that all new members go under *.

	present int      // How many of its parent's objects have it.
	absent  *Example // The first that does not.

	tallies []tally
	numbers numberField
	texts   textField
}

// tag sorts candidates that the dialects will treat alike, so that asking about a few settles all.
type tag struct {
	kind Kind
	survey.Form
}

// tally is the candidates of one tag. An example is one value, or a pair.
type tally struct {
	tag
	count    int
	examples [][]Example
}

func newProfile(selected records.Path) *profile {
	others := &field{index: 1, isMap: true}
	others.elements, others.rest = others, others
	root := new(field)
	return &profile{selected: selected, root: root, others: others, fields: []*field{root, others}}
}

// path spells f's path, from the record.
func (p *profile) path(f *field) string {
	if f == p.others {
		return otherPaths
	}
	steps := make([]records.Step, f.depth)
	for ; f.parent != nil; f = f.parent {
		steps[f.depth-1] = f.step
	}
	return records.Path{Query: p.selected.Query, Steps: steps}.String()
}

// isSelected reports whether f is looked at, and is not just on the way there.
func (p *profile) isSelected(f *field) bool {
	return f == p.others || int(f.depth) >= len(p.selected.Steps)
}

// isRecord reports whether f is the record itself, which is no field to a dialect.
func (p *profile) isRecord(f *field) bool { return f == p.root && p.selected.Query == "" }

func (p *profile) merge(s source) {
	if s.Others != nil {
		s.Others.Field = p.others.index
	}
	p.mergeNode(s, s.Root, p.root)
	for _, seen := range s.Sightings {
		f := p.fields[seen.Node.Field]
		switch seen.Mark {
		case survey.Exact:
			p.rememberNumber(s, f, seen)
		case survey.LossyWhole, survey.Reprinted, survey.LossyFraction:
			p.noteValue(s, f, PrecisionLoss, seen)
			p.rememberNumber(s, f, seen)
		case survey.Overflow, survey.Underflow:
			p.noteValue(s, f, OutOfRange, seen)
		case survey.NonFinite:
			p.noteValue(s, f, NonFinite, seen)
		case survey.NegativeZero:
			p.noteValue(s, f, NegativeZero, seen)
		case survey.NotUTF8, survey.LoneSurrogate:
			p.noteValue(s, f, BadUnicode, seen)
		case survey.HighText:
			p.rememberString(s, f, seen.At)
		}
	}
	for _, repeat := range s.Duplicates {
		p.note(p.fields[repeat.Node.Field], tag{kind: DuplicateKey}, func() []Example {
			return []Example{s.example(repeat.Earlier), s.example(repeat.At)}
		})
	}
}

func (p *profile) noteValue(s source, f *field, kind Kind, seen survey.Sighting) {
	p.note(f, tag{kind, seen.Form}, func() []Example { return []Example{s.example(seen.At)} })
}

// note counts a candidate, and keeps it as an example if there is room. There always is for the first.
func (p *profile) note(f *field, t tag, example func() []Example) {
	if !p.isSelected(f) {
		return
	}
	at := slices.IndexFunc(f.tallies, func(kept tally) bool { return kept.tag == t })
	if at < 0 {
		at = len(f.tallies)
		f.tallies = append(f.tallies, tally{tag: t})
	}
	kept := &f.tallies[at]
	kept.count++
	if kept.count == 1 || (kept.count <= maxExamples && p.candidates < maxCandidates) {
		kept.examples = append(kept.examples, example())
		p.candidates++
	}
}

func (p *profile) mergeNode(s source, n *survey.Node, f *field) {
	if n == s.Others {
		p.others.present++
		return
	}
	n.Field = f.index
	firstObject := f.first[survey.Object]
	for class, count := range n.Counts {
		f.counts[class] += int(count)
		if count > 0 && f.first[class] == nil {
			f.first[class] = new(s.example(n.First[class]))
		}
	}
	if n.Elements != nil {
		p.mergeNode(s, n.Elements, p.child(f, &f.elements, records.EveryElement))
	}
	p.mergeMembers(s, n, f, firstObject)
}

// keysAreData reports whether a chunk's objects at one path are maps, whose keys are ids or the like.
func keysAreData(n *survey.Node) bool {
	keysRepeat := slices.ContainsFunc(n.Fields, func(member *survey.Node) bool {
		return member.Present > n.Counts[survey.Object]/2 && member.Present > 1
	})
	return n.IDKeys > survey.MaxIDKeys || (len(n.Fields) == survey.MaxKeys && !keysRepeat)
}

// mergeMembers is given the first object that f had before n, if any, which lacked every member that is new.
func (p *profile) mergeMembers(s source, n *survey.Node, f *field, earlier *Example) {
	f.isMap = f.isMap || f.idKeys > survey.MaxIDKeys || keysAreData(n)
	for _, member := range n.Fields {
		m := f.members[member.Key]
		if m == nil && !f.isMap && len(f.members) < survey.MaxKeys && p.hasRoom() {
			m = p.newMember(f, member.Key, earlier)
		}
		if m == nil {
			p.mergeNode(s, member, p.child(f, &f.rest, records.EveryMember))
			continue
		}
		m.present += int(member.Present)
		if m.absent == nil && member.AbsentAt > 0 {
			m.absent = new(s.place(member.AbsentAt - 1))
		}
		p.mergeNode(s, member, m)
	}
	if n.Rest != nil {
		p.mergeNode(s, n.Rest, p.child(f, &f.rest, records.EveryMember))
	}
	f.complete = slices.DeleteFunc(f.complete, func(m *field) bool {
		if m.absent == nil && m.present < f.counts[survey.Object] { // No object of this chunk has it.
			m.absent = new(s.place(n.First[survey.Object]))
		}
		return m.absent != nil
	})
}

func (p *profile) hasRoom() bool { return len(p.fields) < maxPaths && p.keyBytes < maxPathText }

func (p *profile) newField(parent *field, step records.Step) *field {
	f := &field{parent: parent, step: step, depth: parent.depth + 1, index: int32(len(p.fields))}
	p.fields = append(p.fields, f)
	return f
}

func (p *profile) newMember(parent *field, key string, absent *Example) *field {
	key = strings.Clone(key) // The chunk's memory is used again.
	m := p.newField(parent, records.Step{Key: key})
	m.absent = absent
	if parent.members == nil {
		parent.members = map[string]*field{}
	}
	if survey.LooksLikeID(key) {
		parent.idKeys++
	}
	parent.members[key] = m
	parent.complete = append(parent.complete, m)
	p.keyBytes += len(key)
	return m
}

// child returns the field in a slot, and makes it if there is room.
func (p *profile) child(parent *field, slot **field, step records.StepKind) *field {
	switch {
	case *slot != nil:
	case !p.hasRoom():
		p.others.present++
		return p.others
	default:
		*slot = p.newField(parent, records.Step{Kind: step})
	}
	return *slot
}
