package jsontext

import (
	"bytes"
	"math"
	"strconv"
	"unicode/utf16"
)

// AppendString appends s as a JSON string, with only the escapes that JSON requires.
func AppendString(dst []byte, s string) []byte {
	return AppendEscaped(dst, s, func(rune) bool { return false })
}

// AppendVisible is AppendString, and also escapes what is invisible or ends a line in a recording.
func AppendVisible(dst []byte, s string) []byte {
	return AppendEscaped(dst, s, func(r rune) bool {
		return r <= 0xa0 || r == 0x2028 || r == 0x2029 || r == 0xfeff
	})
}

// AppendEscaped is AppendString, and also escapes each character from U+007F that hide picks.
func AppendEscaped(dst []byte, s string, hide func(rune) bool) []byte {
	dst = append(dst, '"')
	from, escaped := 0, false
	for at, r := range s {
		if escaped {
			from = at
		}
		escaped = r < ' ' || r == '"' || r == '\\' || (r >= 0x7f && hide(r))
		if escaped {
			dst = AppendEscape(append(dst, s[from:at]...), r)
		}
	}
	if !escaped {
		dst = append(dst, s[from:]...)
	}
	return append(dst, '"')
}

// escapeLetters has the second character of each escape of two, by what it stands for.
var escapeLetters = [...]byte{'"': '"', '\\': '\\', '\b': 'b', '\f': 'f', '\n': 'n', '\r': 'r', '\t': 't'}

// AppendEscape appends the shortest JSON escape of r.
func AppendEscape(dst []byte, r rune) []byte {
	const hex = "0123456789abcdef"
	if int(r) < len(escapeLetters) && escapeLetters[r] != 0 {
		return append(dst, '\\', escapeLetters[r])
	}
	if r > 0xffff {
		high, low := utf16.EncodeRune(r)
		return AppendEscape(AppendEscape(dst, high), low)
	}
	return append(dst, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
}

// appendShortest appends the fewest digits that read back as the finite f: as a
// plain decimal if f is zero or low <= |f| < high, else with an unpadded exponent.
func appendShortest(dst []byte, f, low, high float64) []byte {
	size := math.Abs(f)
	if size == 0 || (size >= low && size < high) {
		return strconv.AppendFloat(dst, f, 'f', -1, 64)
	}
	dst = strconv.AppendFloat(dst, f, 'e', -1, 64)
	n := len(dst)
	if dst[n-4] == 'e' && dst[n-2] == '0' {
		dst = append(dst[:n-2], dst[n-1])
	}
	return dst
}

// AppendJavaScript appends the finite f as JavaScript's String does, which drops the sign of zero.
func AppendJavaScript(dst []byte, f float64) []byte {
	if f == 0 {
		return append(dst, '0')
	}
	return appendShortest(dst, f, 1e-6, 1e21)
}

// AppendFloat is appendShortest, and adds ".0" where the text would read back as an int.
func AppendFloat(dst []byte, f, low, high float64) []byte {
	start := len(dst)
	dst = appendShortest(dst, f, low, high)
	if !bytes.ContainsAny(dst[start:], ".e") {
		dst = append(dst, ".0"...)
	}
	return dst
}
