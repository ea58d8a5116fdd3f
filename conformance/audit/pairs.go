package audit

import (
	"maps"
	"math"
	"slices"
	"strings"
	"unique"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/internal/jsontext"
)

// Three kinds of finding take a pair of values at one path, and the two always have the same key. For a collision
// or an int-float mix, that is the numbers' double. For string order, it is a hash of the strings' common prefix.
// So a path remembers its first value with each key, and compares later ones with that.

// The bounds on remembered values, over all paths.
const (
	maxPlainNumbers   = 100_000 // Those at paths that so far have no sign of a pair.
	maxSuspectNumbers = 200_000
	maxPrefixes       = 50_000
	maxPrefixHashes   = 2_000_000 // A hash alone gives no example, but can rule a pair out.
)

// traits decide whether two values with the same key can make a finding.
type traits uint8

const (
	isInt traits = 1 << iota
	isWholeFloat
	isLossy
	isAstral  // After the prefix comes a character beyond U+FFFF,
	isHighBMP // or one from U+E000 to U+FFFF, which UTF-16 sorts after those.
)

func (t traits) hasAll(wanted traits) bool { return t&wanted == wanted }
func (t traits) isText() bool              { return t&(isAstral|isHighBMP) != 0 }

// conflicts returns the findings that two values with the same key could make.
func conflicts(a, b traits) (possible []category) {
	if (a | b).hasAll(isLossy) {
		possible = append(possible, category{kind: Collision, Form: survey.Form{IsInt: (a & b).hasAll(isInt)}})
	}
	if (a | b).hasAll(isInt | isWholeFloat) {
		possible = append(possible, category{kind: IntFloatMix})
	}
	if (a | b).hasAll(isAstral | isHighBMP) {
		possible = append(possible, category{kind: StringOrder})
	}
	return possible
}

// valueMemory counts the remembered values of all paths.
type valueMemory struct {
	plain, suspect, prefixes int
	seenAnywhere             traits
	// filter has a bit set for each value. It fits the CPU's cache, so it rejects most new keys cheaply.
	filter *[1 << 16]uint64
}

// value is smaller than an Example, as there are many.
type value struct {
	text         string
	file         unique.Handle[string]
	record, line int
	traits       traits
}

func newValue(t traits, text string, place Example) *value {
	return &value{text, unique.Make(place.File), place.Record, place.Line, t}
}

func (v *value) example() Example {
	return Example{File: v.file.Value(), Record: v.record, Line: v.line, Value: v.text, literal: v.text}
}

// keyRange covers the keys of some values that have the same traits.
type keyRange struct {
	traits       traits
	low, high    int64
	overlappedBy uint32 // A bit for the traits of each later value that has been reported.
}

func rangeOf(t traits, key int64) keyRange { return keyRange{traits: t, low: key, high: key} }

// pairing is one path's part of the memory.
type pairing struct {
	firstWith map[int64]*value // By key.
	forgotten []keyRange       // The values that there was no room for.
	seen      traits

	prefixHashes    []int64 // The keys of strings. The last bit says which side of U+FFFF comes next.
	hasLostPrefixes bool
}

func (m *valueMemory) filterBit(f *field, key int64) (word *uint64, bit uint64) {
	hash := (uint64(key^key>>32) + uint64(f.index)) * 0x9e3779b97f4a7c15
	return &m.filter[hash>>48], 1 << (hash >> 42 & 63)
}

func (m *valueMemory) find(f *field, key int64) *value {
	if word, bit := m.filterBit(f, key); *word&bit != 0 {
		return f.firstWith[key]
	}
	return nil
}

func (m *valueMemory) remember(f *field, key int64, v *value) {
	word, bit := m.filterBit(f, key)
	*word |= bit
	if f.firstWith == nil {
		f.firstWith = map[int64]*value{}
	}
	f.firstWith[key] = v
}

func (f *field) forget(r keyRange) {
	for i := range f.forgotten {
		if known := &f.forgotten[i]; known.traits == r.traits {
			known.low, known.high = min(known.low, r.low), max(known.high, r.high)
			return
		}
	}
	f.forgotten = append(f.forgotten, r)
}

// checkForgotten reports the pairs that some values could make with those that f has forgotten.
func (p *profile) checkForgotten(f *field, r keyRange) {
	for i := range f.forgotten {
		earlier := &f.forgotten[i]
		overlaps := r.low <= earlier.high && earlier.low <= r.high && !r.traits.isText()
		if overlaps && earlier.overlappedBy&(1<<r.traits) == 0 {
			earlier.overlappedBy |= 1 << r.traits
			for _, hidden := range conflicts(r.traits, earlier.traits) {
				p.mayMiss(f, numberBound, hidden)
			}
		}
	}
}

// pairNumber compares a number with the first that had the same double, or makes it that one.
func (p *profile) pairNumber(s *source, f *field, seen survey.Occurrence) {
	var t traits
	if seen.IsInt {
		t = isInt
	} else if seen.Double == math.Trunc(seen.Double) {
		t = isWholeFloat
	}
	if seen.Mark == survey.LossyWhole || seen.Mark == survey.LossyFraction {
		t |= isLossy
	}
	f.seen |= t
	key := int64(math.Float64bits(seen.Double))
	key ^= key >> 63 & math.MaxInt64 // So that keys are in the order of their numbers.
	isHuge := math.Abs(seen.Double) >= 1<<53
	suspect := isHuge || f.seen.hasAll(isLossy) || (t != 0 && f.seen.hasAll(isInt|isWholeFloat))
	if (f.forgotten != nil && !suspect) || f == p.others {
		f.forget(rangeOf(t, key))
	} else {
		p.compareOrRemember(s, f, seen.At, t, key, suspect)
	}
}

// compareOrRemember is the slow part of pairNumber, which most numbers never reach.
func (p *profile) compareOrRemember(s *source, f *field, at int32, t traits, key int64, suspect bool) {
	first, alone := p.find(f, key), rangeOf(t, key)
	if first != nil && (!suspect || (first.traits == t && (!t.hasAll(isLossy) || first.text == s.Scalar(at)))) {
		return
	}
	p.checkForgotten(f, alone)
	room := maxPlainNumbers - p.plain // A path leaves as much as it takes. For fractions, which rarely pair, far more.
	if t == 0 {
		room /= 8
	}
	read := func() *value { return newValue(t, strings.Clone(shortNumber(s.Scalar(at))), s.place(at)) }
	switch {
	case first != nil:
		p.compare(f, key, first, read())
	case suspect && p.suspect < maxSuspectNumbers:
		p.suspect++
		p.remember(f, key, read())
	case !suspect && len(f.firstWith) < room:
		p.plain++
		p.remember(f, key, read())
	default:
		f.forget(alone)
	}
}

// pairString does the same for each prefix of a string that comes before a character from U+E000 up.
func (p *profile) pairString(s *source, f *field, at int32) {
	text := jsontext.Unquote(s.Scalar(at))
	hash := uint64(0xcbf29ce484222325) // FNV-1a, by characters.
	for i, r := range text {
		key, t := int64(hash), isHighBMP
		if hash = (hash ^ uint64(r)) * 0x100000001b3; r < jsontext.FirstHighRune {
			continue
		}
		if r > 0xffff {
			t = isAstral
		}
		f.seen |= t
		read := func() *value { return newValue(t, excerpt(text, i), s.place(at)) }
		switch first := p.find(f, key); {
		case first != nil && first.traits.hasAll(t^(isAstral|isHighBMP)):
			p.compare(f, key, first, read())
			return
		case first != nil || f == p.others:
		case p.prefixes < maxPrefixHashes:
			f.prefixHashes = append(f.prefixHashes, key<<1|int64(t/isHighBMP))
			if p.prefixes++; p.prefixes <= maxPrefixes {
				p.remember(f, key, read())
			}
		default:
			f.hasLostPrefixes = true
		}
	}
}

// checkPrefixes reports a pair of strings that the parts of f may have had, unless their hashes rule it out.
func (p *profile) checkPrefixes(f *field, parts []*field) {
	if !f.seen.hasAll(isAstral | isHighBMP) {
		return
	}
	var hashes []int64
	for _, part := range parts {
		hashes = append(hashes, part.prefixHashes...)
	}
	slices.Sort(hashes)
	hashes = slices.Compact(hashes)
	samePrefix := func(a, b int64) bool { return a>>1 == b>>1 }
	if f.hasLostPrefixes || len(slices.CompactFunc(hashes, samePrefix)) < len(hashes) {
		p.mayMiss(f, prefixBound, category{kind: StringOrder})
	}
}

// compare tallies two values with the same key, if they make a finding.
func (p *profile) compare(f *field, key int64, first, later *value) {
	possible := conflicts(first.traits, later.traits)
	if len(possible) > 0 && possible[0].kind == Collision {
		if sameNumber(first.text, later.text) {
			possible = possible[1:]
		} else {
			f.forget(rangeOf(later.traits, key)) // No later number is compared with this one.
		}
	}
	if len(possible) > 0 {
		p.tally(f, possible[0], func() []Example { return []Example{first.example(), later.example()} })
	}
}

// pairAcross compares the values that the parts of f have remembered separately.
func (p *profile) pairAcross(f *field, parts []*field) {
	for _, part := range parts {
		for _, r := range part.forgotten {
			p.checkForgotten(f, r)
		}
		for _, r := range part.forgotten {
			f.forget(r)
		}
	}
	firstWith := map[int64]*value{}
	for _, part := range parts {
		for _, key := range slices.Sorted(maps.Keys(part.firstWith)) {
			v := part.firstWith[key]
			p.checkForgotten(f, rangeOf(v.traits, key))
			if first := firstWith[key]; first != nil {
				p.compare(f, key, first, v)
			} else {
				firstWith[key] = v
			}
		}
	}
}

func sameNumber(a, b string) bool { return jsontext.CompareDecimals(a, b) == 0 }
