// Package jsontext reads and writes JSON's strings and numbers, for every
// parser and printer that shares their syntax, and skips whole values.
package jsontext

import (
	"fmt"
	"strconv"
	"unicode/utf8"
)

// Fault is what is wrong with a token, and at which byte.
type Fault struct {
	Offset  int
	Message string
}

// EndOfInput is what [Describe] finds past the text.
const EndOfInput = "the end of the input"

// Describe names what is at an offset, for the "found ..." of a message.
func Describe(text string, at int) string {
	if at >= len(text) {
		return EndOfInput
	}
	r, size := utf8.DecodeRuneInString(text[at:])
	if r == utf8.RuneError && size == 1 {
		return fmt.Sprintf("the byte 0x%02X, which is not UTF-8", text[at])
	}
	return strconv.QuoteRune(r)
}

// Next returns the first byte from at that is not JSON whitespace and its offset, or 0 outside the text.
func Next(text string, at int) (byte, int) {
	for ; uint(at) < uint(len(text)); at++ {
		c := text[at]
		if c > ' ' || (c != ' ' && c != '\n' && c != '\t' && c != '\r') {
			return c, at
		}
	}
	return 0, at
}

// SkipSpace returns the offset that Next does.
func SkipSpace(text string, at int) int {
	_, at = Next(text, at)
	return at
}
