package audit

import (
	"bytes"
	"hash/fnv"
	"io"
	"math"
	"unique"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/internal/jsontext"
)

// The bounds on the values that are remembered, in case a later one turns out to be their twin.
const (
	maxPlainNumbers     = 100_000 // Over all paths that have shown no sign of trouble,
	maxPlainNumbersEach = 10_000  // and for each of them.
	maxSuspectNumbers   = 200_000
	maxTextPrefixes     = 50_000
)

// numberMemory holds the remembered numbers of all paths.
type numberMemory struct {
	numbers        []rememberedNumber
	plain, suspect int
	// filter has a bit set for each of them. It fits the processor's cache, as
	// the maps do not, and so turns away most numbers that are new for less.
	filter [1 << 16]uint64
}

func filterBit(f *field, double uint64) (word int, bit uint64) {
	hash := (double ^ double>>32 + uint64(f.index)) * 0x9e3779b97f4a7c15
	return int(hash >> 48), 1 << (hash >> 42 & 63)
}

func (m *numberMemory) find(f *field, double uint64) *rememberedNumber {
	if word, bit := filterBit(f, double); m.filter[word]&bit != 0 {
		if at, known := f.numbers.first[double]; known {
			return &m.numbers[at]
		}
	}
	return nil
}

func (m *numberMemory) add(s source, f *field, seen survey.Sighting) {
	if f.numbers.first == nil {
		f.numbers.first = map[uint64]int32{}
	}
	double, e := math.Float64bits(seen.Double), s.example(seen.At)
	word, bit := filterBit(f, double)
	m.filter[word] |= bit
	f.numbers.first[double] = int32(len(m.numbers))
	m.numbers = append(m.numbers, rememberedNumber{e.literal, unique.Make(e.File), e.Record, e.Line, seen.Form})
}

// numberField remembers the first number that a path had for each double.
type numberField struct {
	first                           map[uint64]int32 // By the double's bits, a position in numberMemory.
	hasInt, hasWholeFloat, hasLossy bool
	forgot                          bool // Whether a number went unremembered.
}

// rememberedNumber is smaller than an Example, as there are many.
type rememberedNumber struct {
	text         string
	file         unique.Handle[string]
	record, line int
	form         survey.Form
}

// isSuspect reports whether the path has numbers that can be twins.
func (n *numberField) isSuspect() bool { return n.hasLossy || (n.hasInt && n.hasWholeFloat) }

func (n *numberField) mayHaveMissed() bool { return n.forgot && n.isSuspect() }

// rememberNumber compares a number with the first that had the same double, or makes it that one.
func (p *profile) rememberNumber(s source, f *field, seen survey.Sighting) {
	n := &f.numbers
	isWhole := seen.Double == math.Trunc(seen.Double)
	isLossy := seen.Mark == survey.LossyWhole || seen.Mark == survey.LossyFraction
	switch {
	case isLossy:
		n.hasLossy = true
	case seen.IsInt:
		n.hasInt = true
	case isWhole:
		n.hasWholeFloat = true
	}
	suspect := n.hasLossy || (isWhole && (n.isSuspect() || math.Abs(seen.Double) >= 1<<53))
	if (n.forgot && !suspect) || f == p.others {
		return
	}
	first := p.numbers.find(f, math.Float64bits(seen.Double))
	switch {
	case first != nil && (first.form != seen.Form || isLossy):
		p.compareNumbers(s, f, first, seen)
	case first != nil:
	case suspect && p.numbers.suspect < maxSuspectNumbers:
		p.numbers.suspect++
		p.numbers.add(s, f, seen)
	case !suspect && p.numbers.plain < maxPlainNumbers && len(n.first) < maxPlainNumbersEach:
		p.numbers.plain++
		p.numbers.add(s, f, seen)
	default:
		n.forgot = true
	}
}

func (p *profile) compareNumbers(s source, f *field, first *rememberedNumber, seen survey.Sighting) {
	text := shortNumber(s.Scalar(seen.At))
	pair := func() []Example {
		earlier := Example{File: first.file.Value(), Record: first.record, Line: first.line}
		earlier.Value, earlier.literal = describe(first.text)
		return []Example{earlier, s.example(seen.At)}
	}
	switch {
	case text == first.text:
	case !sameNumber(text, first.text):
		p.note(f, tag{Collision, survey.Form{IsInt: first.form.IsInt && seen.IsInt}}, pair)
	case first.form.IsInt != seen.IsInt:
		p.note(f, tag{kind: IntFloatMix}, pair)
	}
}

// sameNumber compares two numbers of the same sign exactly.
func sameNumber(a, b string) bool {
	var roomA, roomB [32]byte
	digitsA, exponentA := survey.Digits(roomA[:0], a)
	digitsB, exponentB := survey.Digits(roomB[:0], b)
	return bytes.Equal(digitsA, digitsB) && (exponentA == exponentB || len(digitsA) == 0)
}

// textMemory finds two strings that code points and UTF-16 units order
// differently: after the same prefix, one has a character beyond U+FFFF, and the other one from U+E000 to U+FFFF.
type textMemory map[textPrefix]Example

// textField says which of the two a path has had, and whether any went unremembered.
type textField struct{ hasAstral, hasHighBMP, forgot bool }

func (t textField) mayHaveMissed() bool { return t.forgot && t.hasAstral && t.hasHighBMP }

type textPrefix struct {
	hash   uint64
	field  int32
	astral bool // Whether the character after it is beyond U+FFFF.
}

func (p *profile) rememberString(s source, f *field, at int32) {
	if f == p.others {
		return
	}
	if p.texts == nil {
		p.texts = textMemory{}
	}
	text := jsontext.Unquote(s.Scalar(at))
	hash, hashed := fnv.New64a(), 0
	for i, r := range text {
		if r < jsontext.FirstHighRune {
			continue
		}
		_, _ = io.WriteString(hash, text[hashed:i]) // A hash does not fail.
		hashed = i
		isAstral := r > 0xffff
		f.texts.hasAstral = f.texts.hasAstral || isAstral
		f.texts.hasHighBMP = f.texts.hasHighBMP || !isAstral
		example := func() Example {
			e := s.place(at)
			e.Value, e.literal = describeAround(text, i)
			return e
		}
		own := textPrefix{hash.Sum64(), f.index, isAstral}
		rival := textPrefix{hash.Sum64(), f.index, !isAstral}
		if earlier, found := p.texts[rival]; found {
			p.note(f, tag{kind: StringOrder}, func() []Example { return []Example{earlier, example()} })
			return
		}
		if _, known := p.texts[own]; known {
			continue
		}
		if len(p.texts) < maxTextPrefixes {
			p.texts[own] = example()
		} else {
			f.texts.forgot = true
		}
	}
}
