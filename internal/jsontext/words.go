package jsontext

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
	"unsafe"
)

// These constants repeat a byte through a word, to test eight bytes of text at once.
const (
	ones     = 0x0101010101010101
	highBits = 0x8080808080808080
)

// SkipPlain skips printable ASCII other than a quote or a backslash.
func SkipPlain(text string, at int) int {
	if at = skipPlainWords(text, at); at <= len(text)-8 {
		return at
	}
	for at < len(text) && text[at] >= ' ' && text[at] < utf8.RuneSelf && text[at] != '"' && text[at] != '\\' {
		at++
	}
	return at
}

// skipPlainWords is SkipPlain eight bytes at a time, so it may stop early in the last seven bytes of the text.
// The offset must not be negative. The function is small enough to be inlined.
func skipPlainWords(text string, at int) int {
	for ; at <= len(text)-8; at += 8 {
		word := binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(text)), at))[:])
		// Flipping bit 1 turns the quote into a space, and keeps the control characters below it.
		if stops := (word | ((word ^ ones*2) - ones*(' '+1)) | ((word ^ ones*'\\') - ones)) & highBits; stops != 0 {
			return at + bits.TrailingZeros64(stops)>>3
		}
	}
	return at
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
