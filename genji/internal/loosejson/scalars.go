package loosejson

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
)

// number reads digits as an int, and anything else as Go reads a float.
func (r *reader) number(word string) (core.Value, bool) {
	digits, negative := strings.CutPrefix(word, "-")
	size, wrapped, ok := wrappingInt(digits)
	switch {
	case word == "-9223372036854775808":
		return core.Int(math.MinInt64), true
	case !ok:
		f, err := strconv.ParseFloat(word, 64)
		return core.Float(f), err == nil
	case negative:
		size = -size
	}
	r.result.Wrapped = r.result.Wrapped || wrapped
	return core.Int(size), true
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// wrappingInt reads digits, and gives 0 if there are none. It detects an overflow only if it makes the total smaller.
func wrappingInt(digits string) (total int64, wrapped, ok bool) {
	for _, c := range []byte(digits) {
		next := 10*total + int64(c-'0')
		if !isDigit(c) || next < total {
			return 0, false, false
		}
		wrapped = wrapped || next/10 != total
		total = next
	}
	return total, wrapped, true
}

// unquote reads a string, which may hold control characters.
func (r *reader) unquote(quoted string) (core.Value, bool) {
	var decoded []byte
	for rest := quoted[1 : len(quoted)-1]; ; {
		backslash := strings.IndexByte(rest, '\\')
		if backslash < 0 {
			return core.String(string(decoded) + rest), true
		}
		char, length, ok := r.escape(rest[backslash:])
		if !ok {
			return core.Null(), false
		}
		decoded = utf8.AppendRune(append(decoded, rest[:backslash]...), char)
		rest = rest[backslash+length:]
	}
}

var shortEscapes = map[byte]rune{'"': '"', '\\': '\\', '/': '/', 'b': '\b', 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t'}

const (
	unitLength         = len(`\u0000`)
	firstHighSurrogate = 0xD800
	firstLowSurrogate  = 0xDC00
	firstOfTwoUnits    = 0x10000
)

// escape reads the escape that text starts with. After any surrogate the engine needs only
// six more bytes that end in a large enough number, and joins the two as if they were a pair.
func (r *reader) escape(text string) (char rune, length int, ok bool) {
	if char, isShort := shortEscapes[text[1]]; isShort {
		return char, len(`\n`), true
	}
	high := codeUnit(text)
	if text[1] != 'u' || !utf16.IsSurrogate(high) {
		return high, unitLength, text[1] == 'u' && high >= 0
	}
	low := codeUnit(text[unitLength:])
	if low < firstLowSurrogate {
		return 0, 0, false
	}
	char = firstOfTwoUnits + (high-firstHighSurrogate)<<10 + low - firstLowSurrogate
	r.result.Garbled = r.result.Garbled || char != utf16.DecodeRune(high, low)
	return char, 2 * unitLength, true
}

// codeUnit returns the number in a leading \uXXXX, whatever its first two bytes are, or -1.
func codeUnit(text string) rune {
	if len(text) < unitLength {
		return -1
	}
	unit, err := strconv.ParseUint(text[len(`\u`):unitLength], 16, 16)
	if err != nil {
		return -1
	}
	return rune(unit)
}
