package audit

import (
	"cmp"
	"maps"
	"slices"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/internal/records"
)

// folded returns a copy of p in which the members whose keys are data are one field, *. Only the whole input
// shows which those are.
func (p *profile) folded() *profile {
	view := &profile{selected: p.selected, valueMemory: p.valueMemory}
	for _, f := range p.fields {
		view.seenAnywhere |= f.seen
	}
	view.root = view.fold(nil, records.Step{}, []*field{p.root})
	view.others = view.fold(nil, records.Step{}, []*field{p.others})
	if view.others.notNull()+view.others.counts[survey.Null] > 0 {
		view.mayMissComparisons(view.others, pathBound)
	}
	return view
}

// fold adds one field that has all the values of the parts, and likewise for their members and elements.
func (p *profile) fold(parent *field, step records.Step, parts []*field) *field {
	if len(parts) == 0 {
		return nil
	}
	slices.SortFunc(parts, byIndex)
	f := p.newField(parent, step)
	var elements, rest, members []*field
	for _, part := range parts {
		f.absorb(part)
		if part.elements != nil {
			elements = append(elements, part.elements)
		}
		if part.rest != nil {
			rest = append(rest, part.rest)
		}
		members = slices.AppendSeq(members, maps.Values(part.members))
	}
	if len(parts) > 1 {
		p.pairAcross(f, parts)
	}
	p.checkPrefixes(f, parts)
	keys := keysOf(members)
	isMap := p.isSelected(f) && f.markDataKeys(keys)
	for _, k := range keys {
		if k.isFolded {
			rest = append(rest, k.fields...)
		} else {
			p.foldMember(f, parts, k)
		}
	}
	f.elements = p.fold(f, records.Step{Kind: records.EveryElement}, elements)
	f.rest = p.fold(f, records.Step{Kind: records.EveryMember}, rest)
	if f.overflows > 0 && !isMap && f.counts[survey.Object] > 1 { // Under *, absences are not counted.
		p.mayMiss(cmp.Or(f.rest, f), keyBound, category{kind: NullVsMissing})
	}
	return f
}

func (p *profile) foldMember(parent *field, parentParts []*field, k *key) {
	m := p.fold(parent, records.Step{Key: k.name}, k.fields)
	m.present = k.present
	switch {
	case k.isData:
		return
	case k.keptInOverflows < parent.overflows:
		p.mayMissComparisons(m, keyBound)
		return
	}
	for _, part := range k.fields {
		m.absent = earliest(m.absent, part.absent)
	}
	lacksKey := func(part *field) bool { return part.first[survey.Object] != nil && part.members[k.name] == nil }
	if at := slices.IndexFunc(parentParts, lacksKey); at >= 0 {
		m.absent = earliest(m.absent, parentParts[at].first[survey.Object])
	}
}

// absorb adds what was counted at another path.
func (f *field) absorb(part *field) {
	for class, count := range part.counts {
		f.counts[class] += count
		f.first[class] = earliest(f.first[class], part.first[class])
	}
	f.overflows += part.overflows
	f.seen |= part.seen
	f.hasLostPrefixes = f.hasLostPrefixes || part.hasLostPrefixes
	f.hasManyIDs = f.hasManyIDs || part.hasManyIDs
	for _, more := range part.tallies {
		t := f.tallyOf(more.category)
		t.count += more.count
		t.examples = append(t.examples, more.examples...)
		slices.SortStableFunc(t.examples, func(a, b []Example) int { return cmp.Compare(a[0].Record, b[0].Record) })
		t.examples = t.examples[:min(len(t.examples), maxExamples)]
	}
}

func earliest(a, b *Example) *Example {
	if a == nil || (b != nil && b.Record < a.Record) {
		return b
	}
	return a
}

func byIndex(a, b *field) int { return cmp.Compare(a.index, b.index) }
