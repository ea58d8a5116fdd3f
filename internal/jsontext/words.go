package jsontext

import (
	"math/bits"
	"unicode/utf8"
)

// These constants repeat a byte through a word, to test eight bytes of text at once.
const (
	ones     = 0x0101010101010101
	highBits = 0x8080808080808080
)

// SkipPlain skips printable ASCII other than a quote or a backslash, eight bytes at a time.
func SkipPlain(text string, at int) int {
	for ; at+8 <= len(text); at += 8 {
		stops := stopsIn(Word(text[at : at+8]))
		if stops != 0 {
			return at + bits.TrailingZeros64(stops)/8
		}
	}
	for at < len(text) && text[at] >= ' ' && text[at] < utf8.RuneSelf && text[at] != '"' && text[at] != '\\' {
		at++
	}
	return at
}

// stopsIn is zero if SkipPlain would skip all eight bytes of a word.
// Otherwise its lowest set bit is in the first byte at which SkipPlain would stop.
func stopsIn(word uint64) uint64 {
	// Flipping bit 1 turns the quote into a space, and keeps the control characters below it.
	quotesAndControls := (word ^ ones*2) - ones*(' '+1)
	backslashes := (word ^ ones*'\\') - ones
	return (word | quotesAndControls | backslashes) & highBits
}

// HasAstral reports whether valid UTF-8 has a character beyond U+FFFF, whose first byte has its four high bits set.
func HasAstral(s string) bool {
	for ; len(s) >= 8; s = s[8:] {
		word := Word(s)
		if word&(word<<1)&(word<<2)&(word<<3)&highBits != 0 {
			return true
		}
	}
	for i := range len(s) {
		if s[i] >= 0xf0 {
			return true
		}
	}
	return false
}

// Word reads eight bytes, lowest first. The compiler makes it one load.
func Word(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}
