package javascript

import (
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects/kit"
)

// Text here is UTF-8, in which half a surrogate pair takes the three bytes that its code point would.

// illFormed is a string that has such a half, and that a [core.String] therefore cannot hold.
type illFormed string

func (s illFormed) String() string { return wellFormed(string(s)).String() }

// textOf returns the text of a string, well formed or not.
func textOf(s core.Value) string {
	if text, ok := s.Opaque().(illFormed); ok {
		return string(text)
	}
	return s.Text()
}

// newString joins any adjacent halves into a surrogate pair.
func newString(text string) core.Value {
	if utf8.ValidString(text) {
		return core.String(text)
	}
	return stringOfUnits(unitsOf(text))
}

// wellFormed replaces each lone surrogate with U+FFFD.
func wellFormed(text string) core.Value { return core.String(string(utf16.Decode(unitsOf(text)))) }

func unitsOf(text string) []uint16 {
	units := make([]uint16, 0, len(text))
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 {
			units, size = append(units, 0xd000|uint16(text[1]&0x3f)<<6|uint16(text[2]&0x3f)), 3
		} else {
			units = utf16.AppendRune(units, r)
		}
		text = text[size:]
	}
	return units
}

func stringOfUnits(units []uint16) core.Value {
	var text []byte
	for _, r := range codePoints(units) {
		if utf16.IsSurrogate(r) {
			text = append(text, 0xed, 0x80|byte(r>>6)&0x3f, 0x80|byte(r)&0x3f)
		} else {
			text = utf8.AppendRune(text, r)
		}
	}
	if utf8.Valid(text) {
		return core.String(string(text))
	}
	return core.Wrap(illFormed(text))
}

// codePoints is utf16.Decode, but keeps a half as it is.
func codePoints(units []uint16) (points []rune) {
	for i := 0; i < len(units); i++ {
		point := rune(units[i])
		if i+1 < len(units) {
			if pair := utf16.DecodeRune(point, rune(units[i+1])); pair != utf8.RuneError {
				point, i = pair, i+1
			}
		}
		points = append(points, point)
	}
	return points
}

// characters is what iterating over a string gives.
func characters(text string) (list []core.Value) {
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError {
			size = 3
		}
		list, text = append(list, newString(text[:size])), text[size:]
	}
	return list
}

// compareStrings orders by UTF-16 code unit, and reports whether code points would disagree.
func compareStrings(a, b core.Value) (order int, disputed bool) {
	if a.Kind() == core.KindString && b.Kind() == core.KindString {
		return kit.CompareText(a.Text(), b.Text(), true)
	}
	return slices.Compare(unitsOf(textOf(a)), unitsOf(textOf(b))), false
}

// containsText can find a half inside a pair.
func containsText(text, part string) bool {
	if utf8.ValidString(part) {
		return strings.Contains(text, part)
	}
	return strings.Contains(unitByUnit(text), unitByUnit(part))
}

// unitByUnit gives each unit a character of its own, in a plane that has no surrogates.
func unitByUnit(text string) string {
	var spread []rune
	for _, unit := range unitsOf(text) {
		spread = append(spread, 0x10000+rune(unit))
	}
	return string(spread)
}
