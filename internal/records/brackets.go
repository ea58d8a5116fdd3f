package records

import (
	"math/bits"
	"strings"

	"github.com/typelens/typelens/internal/jsontext"
)

// brackets follows the nesting of JSON text, without validating it.
type brackets struct {
	depth             int
	inString, escaped bool
}

// scan calls visit after each byte outside a string that leaves the depth at floor or less, until it returns false.
func (b *brackets) scan(text string, floor int, visit func(at, depth int) bool) {
	for at := 0; at < len(text); {
		if at+8 <= len(text) && !b.escaped && b.skipWord(jsontext.Word(text[at:]), floor) {
			at += 8
			continue
		}
		for end := min(at+8, len(text)); at < end; at++ {
			b.step(text[at])
			if !b.inString && b.depth <= floor && !visit(at, b.depth) {
				return
			}
		}
	}
}

func (b *brackets) step(c byte) {
	switch {
	case b.escaped:
		b.escaped = false
	case c == '"':
		b.inString = !b.inString
	case b.inString:
		b.escaped = c == '\\'
	case c == '[' || c == '{':
		b.depth++
	case c == ']' || c == '}':
		b.depth--
	}
}

const ones, highs = 0x0101010101010101, 0x8080808080808080

// matches sets the high bit of each byte of w that is c.
func matches(w uint64, c byte) uint64 {
	x := w ^ ones*uint64(c)
	return ^((x&^highs + ^uint64(highs)) | x) & highs
}

// skipWord takes eight bytes at once, unless they hold an escape or may come down to the floor.
func (b *brackets) skipWord(w uint64, floor int) bool {
	inside := matches(w, '"') // Spread upwards, so that each bit is the parity of the quotes so far.
	inside ^= inside << 8
	inside ^= inside << 16
	inside ^= inside << 32
	if b.inString {
		inside ^= highs
	}
	braces := w | ones*0x20 // It turns square brackets into curly ones.
	closed := bits.OnesCount64(matches(braces, '}') &^ inside)
	if matches(w, '\\') != 0 || b.depth-closed <= floor {
		return false
	}
	b.depth += bits.OnesCount64(matches(braces, '{')&^inside) - closed
	b.inString = inside>>63 != 0
	return true
}

// firstValueEnd returns where the array or object that starts the text ends, or 0 if it goes on.
// It may then be given more of the text.
func (b *brackets) firstValueEnd(text string) (end int) {
	b.scan(text, 0, func(at, _ int) bool {
		if !isBetweenValues(text[at]) {
			end = at + 1
		}
		return end == 0
	})
	return end
}

// isBetweenValues reports whether c is whitespace, or a byte of a byte-order mark.
func isBetweenValues(c byte) bool { return strings.IndexByte(space+byteOrderMark, c) >= 0 }

// lastValueEnd returns where the last whole top-level value ends, or 0. A bare word is whole only once a space follows.
func lastValueEnd(text string) (end int) {
	new(brackets).scan(text, 0, func(at, _ int) bool {
		if c := text[at]; c <= ' ' || c == '"' || c == ']' || c == '}' {
			end = at + 1
		}
		return true
	})
	return end
}

// lastComma returns the offset of the last comma between the elements of the array that starts text,
// or 0 if there is none or the array ends.
func lastComma(text string) (comma int) {
	new(brackets).scan(text, 1, func(at, depth int) bool {
		if depth == 0 {
			comma = 0
		} else if text[at] == ',' {
			comma = at
		}
		return depth > 0
	})
	return comma
}
