package audit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/internal/records"
)

// The bounds on what an audit remembers, over all paths.
const (
	maxPaths    = 50_000
	maxPathText = 4 << 20 // The bytes of their keys.
	// The examples of one tally, and of all. These hide nothing, as each tally has at least one.
	maxExamples, maxAllExamples = survey.MaxExamples, 40_000
)

// otherPaths stands for the paths past the bound on their number.
const otherPaths = "(other paths)"

// profile is what all the chunks so far have held, by path.
type profile struct {
	selected records.Path // What is audited. The root is the record, or the result of the path's query.
	root     *field
	others   *field   // Stands for every path past the bound.
	fields   []*field // In the order that they were first seen.

	keyBytes, examples int
	valueMemory
}

// field is what has been seen at one path.
type field struct {
	parent *field
	step   records.Step // From the parent.
	depth  int32        // The steps from the root.
	index  int32        // Its position in profile.fields.

	counts [survey.Classes]int
	first  [survey.Classes]*Example

	elements   *field
	members    map[string]*field
	complete   []*field // The members that no object has lacked yet.
	rest       *field   // Its members under *.
	idKeys     int
	hasManyIDs bool // If so, each new key that looks like an id goes under *.
	overflows  int  // How often a chunk had other keys that went under *, for lack of room.

	hasDataKeys bool // Known only once it is folded.

	present         int      // How many of its parent's objects have it.
	absent          *Example // The first that does not.
	keptInOverflows int      // In how many of its parent's overflows it is known not to have gone under *.

	tallies []tally
	pairing
}

// category groups candidates that the dialects will treat alike, so that asking about a few is enough.
type category struct {
	kind Kind
	survey.Form
	hiddenBy bound // If set, no such value was seen, but this bound could have hidden one.
}

func (c category) severity() Severity {
	switch c.kind {
	case NegativeZero, NullVsMissing:
		return Low
	case MixedTypes, IntFloatMix, StringOrder:
		return Medium
	}
	if c.kind == PrecisionLoss && c.Mark >= survey.LossyFraction { // Only digits past the fifteenth change.
		return Medium
	}
	return High
}

// tally counts the candidates of one category. An example is one value, or a pair.
type tally struct {
	category
	count    int
	examples [][]Example
}

func newProfile(selected records.Path) *profile {
	p := &profile{selected: selected, valueMemory: valueMemory{filter: new([1 << 16]uint64)}}
	p.root, p.others = p.newField(nil, records.Step{}), p.newField(nil, records.Step{})
	return p
}

// path returns f's path from the record.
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

// isSelected reports whether f is audited, and is not just on the way to what is.
func (p *profile) isSelected(f *field) bool {
	return f == p.others || int(f.depth) >= len(p.selected.Steps)
}

// isRecord reports whether f is the record itself, which to a dialect is not a field.
func (p *profile) isRecord(f *field) bool { return f == p.root && p.selected.Query == "" }

// markKinds says what each mark makes a value a candidate for.
var markKinds = [survey.HighText + 1]Kind{
	survey.LossyWhole: PrecisionLoss, survey.Reprinted: PrecisionLoss, survey.MisreadWhole: PrecisionLoss,
	survey.LossyFraction: PrecisionLoss, survey.Misread: PrecisionLoss, survey.MisreadExtraDigits: PrecisionLoss,
	survey.ExtraDigits: PrecisionLoss, survey.Overflow: OutOfRange, survey.Underflow: OutOfRange,
	survey.NonFinite: NonFinite, survey.NegativeZero: NegativeZero,
	survey.NotUTF8: BadUnicode, survey.LoneSurrogate: BadUnicode,
}

func (p *profile) merge(s *source) {
	if s.Others != nil {
		p.others.mergeCounts(s, s.Others)
	}
	p.mergeNode(s, s.Root, p.root)
	for batch := range s.Occurrences {
		p.mergeOccurrences(s, batch)
	}
	for _, repeat := range s.Duplicates {
		for range repeat.Count {
			p.tally(s.fields[repeat.Node], category{kind: DuplicateKey}, func() []Example {
				return []Example{s.example(repeat.Earlier), s.example(repeat.At)}
			})
		}
	}
}

func (p *profile) mergeOccurrences(s *source, batch []survey.Occurrence) {
	for _, seen := range batch {
		f := s.fields[seen.Node]
		if kind := markKinds[seen.Mark]; kind != "" {
			p.tally(f, category{kind: kind, Form: seen.Form}, func() []Example { return []Example{s.example(seen.At)} })
		}
		if seen.Mark < survey.Overflow {
			p.pairNumber(s, f, seen)
		} else if seen.Mark == survey.HighText {
			p.pairString(s, f, seen.At)
		}
	}
}

// tally counts a candidate, and keeps it as an example if there is room.
func (p *profile) tally(f *field, c category, example func() []Example) {
	t := f.tallyOf(c)
	t.count++
	if t.count == 1 || (t.count <= maxExamples && p.examples < maxAllExamples) {
		t.examples = append(t.examples, example())
		p.examples++
	}
}

func (f *field) tallyOf(c category) *tally {
	for i := range f.tallies {
		if f.tallies[i].category == c {
			return &f.tallies[i]
		}
	}
	f.tallies = append(f.tallies, tally{category: c})
	return &f.tallies[len(f.tallies)-1]
}

func (f *field) mergeCounts(s *source, n *survey.Node) {
	s.fields[n.ID] = f
	for class, count := range n.Counts {
		f.counts[class] += int(count)
		if count > 0 && f.first[class] == nil {
			f.first[class] = new(s.example(n.First[class]))
		}
	}
}

func (p *profile) mergeNode(s *source, n *survey.Node, f *field) {
	if n == s.Others {
		return
	}
	earlierObject := f.first[survey.Object] // It lacked every member that is new.
	f.mergeCounts(s, n)
	if n.Elements != nil {
		p.mergeNode(s, n.Elements, p.child(f, &f.elements, records.EveryElement))
	}
	p.mergeMembers(s, n, f, earlierObject)
	if n.Rest != nil {
		p.mergeNode(s, n.Rest, p.child(f, &f.rest, records.EveryMember))
	}
}

func (p *profile) mergeMembers(s *source, n *survey.Node, f *field, earlierObject *Example) {
	overflowed := n.Overflowed
	for _, member := range n.Fields {
		f.hasManyIDs = f.hasManyIDs || max(f.idKeys, n.IDKeys) > survey.MaxIDKeys
		m := f.members[member.Key]
		if m == nil && (!f.hasManyIDs || !survey.LooksLikeID(member.Key)) {
			isCommon := member.Present > max(n.Counts[survey.Object]/2, 1)
			fits := survey.HasRoomForKey(earlierObject == nil, len(f.members), len(p.fields), maxPaths)
			if p.hasRoom() && (isCommon || fits) {
				m = p.newMember(f, member.Key, earlierObject)
			}
			overflowed = overflowed || m == nil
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
	if overflowed && f != p.others {
		f.overflows++
		for _, member := range n.Fields {
			if m := f.members[member.Key]; m != nil {
				m.keptInOverflows++
			}
		}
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
	f := &field{parent: parent, step: step, index: int32(len(p.fields))}
	if parent != nil {
		f.depth = parent.depth + 1
	}
	p.fields = append(p.fields, f)
	return f
}

func (p *profile) newMember(parent *field, key string, absent *Example) *field {
	key = strings.Clone(key) // The chunk's memory is reused.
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

// child returns the field in a slot, and creates it if there is room.
func (p *profile) child(parent *field, slot **field, step records.StepKind) *field {
	if *slot == nil && p.hasRoom() {
		*slot = p.newField(parent, records.Step{Kind: step})
	}
	return cmp.Or(*slot, p.others)
}
