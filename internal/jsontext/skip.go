package jsontext

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Malformed is returned in place of an offset for text that is not JSON. It lies outside any text, so [Next]
// finds 0 there, which nothing expects: a failure reaches the top with no test of its own.
const Malformed = -1

// maxDepth is core.MaxDepth.
const maxDepth = 1000

// ErrTooDeep is core.ErrTooDeep.
var ErrTooDeep = fmt.Errorf("nesting is deeper than the limit of %d levels", maxDepth)

// Skipper validates JSON and finds where its values end, without building them. core.ParseJSON is built on it.
//
// Its methods take the offset at which something starts, and return the offset past it or [Malformed].
// A depth is the number of containers around a value.
type Skipper struct {
	Text    string
	Lenient bool  // Also accept NaN, Infinity, -Infinity, and strings that are not UTF-8.
	Fault   Fault // Why the last result was Malformed.
	Reached int   // How far it had read by then, which may be past the fault.
}

// Skip returns where the value at an offset ends, or [Malformed]. It is lenient.
func Skip(text string, at int) int {
	s := Skipper{Text: text, Lenient: true}
	return s.Value(at, 0)
}

// Fail records a fault, and returns [Malformed].
func (s *Skipper) Fail(at int, message string) int {
	s.Fault, s.Reached = Fault{at, message}, at
	return Malformed
}

// Expected records what is missing at an offset, unless the offset stands for an earlier fault.
func (s *Skipper) Expected(at int, what string) int {
	if at == Malformed {
		return Malformed
	}
	return s.Fail(at, "expected "+what+", found "+Describe(s.Text, at))
}

// Explained returns the fault's message, as [Explain] extends it. The cause is nil unless the text may be valid.
func (s *Skipper) Explained() (message string, cause error) {
	if s.Fault.Message == ErrTooDeep.Error() {
		return s.Fault.Message, ErrTooDeep
	}
	return Explain(s.Text, s.Fault.Offset, s.Fault.Message), nil
}

// IsLast reports whether only whitespace follows a value's end.
func (s *Skipper) IsLast(end int) bool {
	end = SkipSpace(s.Text, end)
	return end == len(s.Text) || s.Expected(end, "the end of the JSON text") != Malformed
}

// Value skips any value, and the whitespace before it.
func (s *Skipper) Value(at, depth int) int {
	text := s.Text
	c, start := Next(text, at)
	switch at = start; c {
	case '"':
		end, _ := s.String(at)
		return end
	case '{':
		return s.Members(at, depth, 0, nil)
	case '[':
		return s.Elements(at, depth, nil)
	case 't', 'n':
		if at+4 <= len(text) && (text[at:at+4] == "true" || text[at:at+4] == "null") {
			return at + len("true")
		}
	case 'f':
		if at+5 <= len(text) && text[at:at+5] == "false" {
			return at + len("false")
		}
	case '-':
		at++
	}
	end := SkipDigits(text, at)
	if end == at || (text[at] == '0' && end > at+1) {
		return s.notNumber(start)
	}
	if isByte(text, end, '.') && end+1 < len(text) && IsDigit(text[end+1]) {
		end = SkipDigits(text, end+2)
	}
	if uint(end) < uint(len(text)) && text[end]|0x20 == 'e' {
		return SkipExponent(text, end)
	}
	return end
}

// notNumber handles a value that is none of JSON's: it is a non-finite number, or a fault.
func (s *Skipper) notNumber(at int) int {
	c, _ := Next(s.Text, at)
	if s.Lenient && c != 0 && NonFinite(s.Text[at:]) != "" {
		return at + len(NonFinite(s.Text[at:]))
	}
	if c != '-' && !IsDigit(c) {
		return s.Expected(at, "a JSON value")
	}
	_, _, fault := ScanNumber(s.Text, at)
	return s.Fail(fault.Offset, fault.Message)
}

// NonFinite returns the word that text starts with, if it is one that Python writes for a float, or else "".
func NonFinite(text string) string {
	for _, word := range [...]string{"NaN", "Infinity", "-Infinity"} {
		if strings.HasPrefix(text, word) {
			return word
		}
	}
	return ""
}

// Elements goes through the array whose bracket is at start. It calls read with the offset of each
// element, and read returns the element's end. If read is nil, the elements are skipped.
func (s *Skipper) Elements(start, depth int, read func(at int) (end int)) int {
	if depth >= maxDepth {
		return s.Fail(start, ErrTooDeep.Error())
	}
	c, at := Next(s.Text, start+1)
	if c == ']' {
		return at + 1
	}
	for ; ; at++ {
		if read == nil {
			at = s.Value(at, depth+1)
		} else {
			at = read(SkipSpace(s.Text, at))
		}
		c, at = Next(s.Text, at)
		if c == ']' {
			return at + 1
		}
		if c != ',' {
			return s.Expected(at, "',' or ']'")
		}
	}
}

// Key is the key of a member.
type Key struct {
	Text   string // Decoded.
	At     int    // The offset of its opening quote.
	Traits Traits
}

// KeyLengths is a set of lengths, modulo 64, which rules most keys out before they are compared.
type KeyLengths uint64

// AllKeys rules no key out.
const AllKeys = ^KeyLengths(0)

// LengthOf returns the set that has only a key's length.
func LengthOf(key string) KeyLengths { return 1 << (uint(len(key)) % 64) }

// Members goes through the object whose brace is at start. For each member whose key has one of the wanted lengths,
// it calls read with the offset of the value, and read returns the value's end. The other members are skipped.
func (s *Skipper) Members(start, depth int, wanted KeyLengths, read func(key Key, at int) (end int)) int {
	if depth >= maxDepth {
		return s.Fail(start, ErrTooDeep.Error())
	}
	c, at := Next(s.Text, start+1)
	if c == '}' {
		return at + 1
	}
	for c == '"' {
		key, end := Key{At: at}, skipPlainWords(s.Text, at+1)
		if isByte(s.Text, end, '"') {
			key.Text, at = s.Text[at+1:end], end+1
		} else if at, key.Traits = s.restOfString(at, end); at != Malformed && wanted != 0 {
			key.Text = Unquote(s.Text[key.At:at])
		}
		if !isByte(s.Text, at, ':') { // Compact text needs no search.
			if c, at = Next(s.Text, at); c != ':' {
				return s.Expected(at, "':'")
			}
		}
		switch c, at = Next(s.Text, at+1); {
		case wanted&LengthOf(key.Text) != 0:
			at = read(key, at)
		case c != '"':
			at = s.Value(at, depth+1)
		default: // As String, which is too large to be inlined.
			if end = skipPlainWords(s.Text, at+1); isByte(s.Text, end, '"') {
				at = end + 1
			} else {
				at, _ = s.restOfString(at, end)
			}
		}
		if !isByte(s.Text, at, ',') {
			if c, at = Next(s.Text, at); c == '}' {
				return at + 1
			} else if c != ',' {
				return s.Expected(at, "',' or '}'")
			}
		}
		c, at = Next(s.Text, at+1)
	}
	return s.Expected(at, "a key in double quotes")
}

// Traits is what is unusual in a string.
type Traits uint8

// The traits.
const (
	HighRune Traits = 1 << iota // A character from FirstHighRune up. What is invalid counts as U+FFFD.
	InvalidUTF8
	LoneSurrogate
)

// FirstHighRune is where the order of code points and the order of UTF-16 units begin to differ.
const FirstHighRune = 0xe000

// String skips the string whose opening quote is at start.
func (s *Skipper) String(start int) (end int, traits Traits) {
	if end = skipPlainWords(s.Text, start+1); isByte(s.Text, end, '"') {
		return end + 1, 0
	}
	return s.restOfString(start, end)
}

func isByte(text string, at int, c byte) bool { return uint(at) < uint(len(text)) && text[at] == c }

// restOfString goes on from where a string's plain ASCII ends.
func (s *Skipper) restOfString(start, at int) (end int, traits Traits) {
	for text := s.Text; uint(at) < uint(len(text)); {
		r, next := rune(text[at]), at+1
		switch {
		case r > 0xe0 && r < 0xed && at+2 < len(text) && text[at+1]&0xc0 == 0x80 && text[at+2]&0xc0 == 0x80:
			next += 2 // From U+1000 to U+CFFF, which has most of East Asian text, nothing needs decoding.
		case r >= utf8.RuneSelf:
			var size int
			r, size = utf8.DecodeRuneInString(text[at:])
			if next = at + size; size == 1 {
				if !s.Lenient {
					return s.badString(start, at), 0
				}
				traits |= InvalidUTF8
			}
		case r == '"':
			return next, traits
		case r == '\\':
			var ok bool
			if r, next, ok = ScanEscape(text, at); !ok {
				return s.badString(start, at), 0
			}
			if r == utf8.RuneError && !strings.EqualFold(text[at:next], `\ufffd`) {
				traits |= LoneSurrogate
			}
		case r < ' ':
			return s.badString(start, at), 0
		default:
			next = skipPlainWords(text, next)
		}
		if r >= FirstHighRune {
			traits |= HighRune
		}
		at = next
	}
	s.Fault, s.Reached = Fault{start, Unclosed}, len(s.Text)
	return Malformed, 0
}

// badString reports a string's first fault. Even when lenient, that may be a byte that is not UTF-8:
// in Shift JIS or GBK, the second byte of a character can be a backslash.
func (s *Skipper) badString(start, reached int) int {
	_, _, fault := ScanString(s.Text, start)
	s.Fault, s.Reached = *fault, reached
	return Malformed
}

// Unquote returns the text of a string that has been validated, with U+FFFD for what is invalid in it.
func Unquote(quoted string) string {
	if skipLiteral(quoted, 1) == len(quoted)-1 {
		return quoted[1 : len(quoted)-1]
	}
	text, _, _ := decodeString(strings.ToValidUTF8(quoted, "\uFFFD"), 0, 1, len(quoted))
	return text
}
