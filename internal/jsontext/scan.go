// Package jsontext reads and writes JSON's strings and numbers, for every
// parser and printer that shares their spelling.
package jsontext

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Fault is what is wrong with a token, and at which byte.
type Fault struct {
	Offset  int
	Message string
}

// Describe names what stands at an offset, for the "found ..." of a message.
func Describe(text string, at int) string {
	if at >= len(text) {
		return "the end of the input"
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

// What can be wrong with a string.
const (
	Unclosed  = "expected a closing quote for this string"
	BadEscape = `expected an escape: \" \\ \/ \b \f \n \r \t, or \u and four hex digits`
)

// RawControl is the message for a control character at an offset in a string.
func RawControl(text string, at int) string {
	return "expected a closing quote or an escape, found the control character " + Describe(text, at)
}

// ScanString reads the string whose opening quote is text[start], and returns
// the offset past its closing quote. A lone surrogate escape reads as U+FFFD.
func ScanString(text string, start int) (value string, end int, fault *Fault) {
	var decoded []byte // Nil until the first escape.
	from := start + 1
	for at := from; ; {
		at = SkipPlain(text, at)
		if at == len(text) {
			return "", at, &Fault{start, Unclosed}
		}
		switch c := text[at]; {
		case c == '"' && decoded == nil:
			return text[from:at], at + 1, nil
		case c == '"':
			return string(append(decoded, text[from:at]...)), at + 1, nil
		case c == '\\':
			if decoded == nil {
				decoded = make([]byte, 0, 512)
			}
			for decoded = append(decoded, text[from:at]...); at < len(text) && text[at] == '\\'; from = at {
				r, next, ok := codeUnit(text[at:]), at+len(`\u0000`), true
				if r < 0 || utf16.IsSurrogate(r) {
					r, next, ok = ScanEscape(text, at)
				}
				if !ok {
					return "", at, &Fault{at, BadEscape}
				}
				decoded, at = utf8.AppendRune(decoded, r), next
			}
		case c < ' ':
			return "", at, &Fault{at, RawControl(text, at)}
		default:
			for at < len(text) && text[at] >= utf8.RuneSelf {
				r, size := utf8.DecodeRuneInString(text[at:])
				if r == utf8.RuneError && size == 1 {
					return "", at, &Fault{at, "expected text, found " + Describe(text, at)}
				}
				at += size
			}
		}
	}
}

// SkipPlain passes over printable ASCII other than a quote or a backslash, eight bytes at a time.
func SkipPlain(text string, at int) int {
	for ; at+8 <= len(text); at += 8 {
		stops := Stops(Word(text[at : at+8]))
		if stops != 0 {
			return at + bits.TrailingZeros64(stops)/8
		}
	}
	for at < len(text) && text[at] >= ' ' && text[at] < utf8.RuneSelf && text[at] != '"' && text[at] != '\\' {
		at++
	}
	return at
}

// Stops is zero if SkipPlain would pass over all eight bytes of a word.
// Otherwise its lowest set bit is in the first byte at which SkipPlain would stop.
func Stops(word uint64) uint64 {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	// Flipping bit 1 turns the quote into a space, and keeps the control characters below it.
	quotesAndControls := (word ^ ones*2) - ones*(' '+1)
	backslashes := (word ^ ones*'\\') - ones
	return (word | quotesAndControls | backslashes) & highBits
}

// HasAstral reports whether valid UTF-8 has a character beyond U+FFFF, whose first byte has its four high bits set.
func HasAstral(s string) bool {
	for ; len(s) >= 8; s = s[8:] {
		if w := Word(s); w&(w<<1)&(w<<2)&(w<<3)&0x8080808080808080 != 0 {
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

// ScanEscape reads the escape whose backslash is text[at]. A surrogate pair is one escape.
func ScanEscape(text string, at int) (r rune, end int, ok bool) {
	if at+1 == len(text) {
		return 0, at, false
	}
	switch c := text[at+1]; c {
	case '"', '\\', '/':
		return rune(c), at + 2, true
	case 'b':
		return '\b', at + 2, true
	case 'f':
		return '\f', at + 2, true
	case 'n':
		return '\n', at + 2, true
	case 'r':
		return '\r', at + 2, true
	case 't':
		return '\t', at + 2, true
	}
	if r = codeUnit(text[at:]); !utf16.IsSurrogate(r) {
		return r, at + 6, r >= 0
	}
	if pair := utf16.DecodeRune(r, codeUnit(text[at+6:])); pair != utf8.RuneError {
		return pair, at + 12, true
	}
	return utf8.RuneError, at + 6, true
}

// codeUnit reads a leading \uXXXX. It is negative if there is none.
func codeUnit(text string) rune {
	if len(text) < 6 || text[:2] != `\u` {
		return -1
	}
	return rune(hexValues[text[2]])<<12 | rune(hexValues[text[3]])<<8 | rune(hexValues[text[4]])<<4 | rune(hexValues[text[5]])
}

// hexValues has -1 for each byte that is no hexadecimal digit.
var hexValues = func() (table [256]int8) {
	for c := range table {
		table[c] = int8(max(strings.IndexByte("0123456789abcdef", byte(c)), strings.IndexByte("0123456789ABCDEF", byte(c))))
	}
	return table
}()
