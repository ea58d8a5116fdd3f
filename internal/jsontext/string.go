package jsontext

import (
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// What can be wrong with a string.
const (
	Unclosed   = "expected a closing quote for this string"
	badEscape  = `expected an escape: \" \\ \/ \b \f \n \r \t, or \u and four hex digits`
	rawControl = "expected a closing quote or an escape, found the control character "
)

// ScanString reads the string whose opening quote is text[start], and returns
// the offset past its closing quote. A lone surrogate escape reads as U+FFFD.
func ScanString(text string, start int) (value string, end int, fault *Fault) {
	stop := skipLiteral(text, start+1)
	if stop < len(text) && text[stop] == '"' {
		return text[start+1 : stop], stop + 1, nil
	}
	return decodeString(text, start, stop, 0)
}

// decodeString is ScanString for a string whose literal text ends at an escape or a fault.
func decodeString(text string, start, at, sizeHint int) (value string, end int, fault *Fault) {
	var buffer [512]byte
	decoded := append(slices.Grow(buffer[:0], sizeHint), text[start+1:at]...)
	for at < len(text) {
		switch c := text[at]; {
		case c == '"':
			return string(decoded), at + 1, nil
		case c == '\\':
			r, next, ok := ScanEscape(text, at)
			if !ok {
				return "", at, &Fault{at, badEscape}
			}
			decoded = utf8.AppendRune(decoded, r)
			at = next
		case c < ' ':
			return "", at, &Fault{at, rawControl + Describe(text, at)}
		default:
			stop := skipLiteral(text, at)
			if stop == at {
				return "", at, &Fault{at, "expected text, found " + Describe(text, at)}
			}
			decoded = append(decoded, text[at:stop]...)
			at = stop
		}
	}
	return "", at, &Fault{start, Unclosed}
}

// skipLiteral skips what stands for itself in a string: what SkipPlain does, and valid UTF-8 beyond ASCII.
func skipLiteral(text string, at int) int {
	for {
		at = SkipPlain(text, at)
		if at == len(text) || text[at] < utf8.RuneSelf {
			return at
		}
		for at < len(text) && text[at] >= utf8.RuneSelf {
			r, size := utf8.DecodeRuneInString(text[at:])
			if r == utf8.RuneError && size == 1 {
				return at
			}
			at += size
		}
	}
}

// unescaped has what each escape of two characters stands for, by its second.
var unescaped = [256]byte{'"': '"', '\\': '\\', '/': '/', 'b': '\b', 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t'}

// ScanEscape reads the escape whose backslash is text[at]. A surrogate pair is one escape.
func ScanEscape(text string, at int) (r rune, end int, ok bool) {
	if at+1 == len(text) {
		return 0, at, false
	}
	if c := unescaped[text[at+1]]; c != 0 {
		return rune(c), at + 2, true
	}
	r = codeUnit(text[at:])
	end = at + codeUnitSize
	if !utf16.IsSurrogate(r) {
		return r, end, r >= 0
	}
	r = utf16.DecodeRune(r, codeUnit(text[end:]))
	if r != utf8.RuneError {
		end += codeUnitSize
	}
	return r, end, true
}

const codeUnitSize = len(`\u0000`)

// codeUnit reads a leading \uXXXX. It is negative if there is none.
func codeUnit(text string) rune {
	if len(text) < codeUnitSize || text[:2] != `\u` {
		return -1
	}
	return rune(hexValues[text[2]])<<12 | rune(hexValues[text[3]])<<8 |
		rune(hexValues[text[4]])<<4 | rune(hexValues[text[5]])
}

// hexValues has -1 for each byte that is not a hexadecimal digit.
var hexValues = func() (table [256]int8) {
	for c := range table {
		lower := strings.IndexByte("0123456789abcdef", byte(c))
		upper := strings.IndexByte("0123456789ABCDEF", byte(c))
		table[c] = int8(max(lower, upper))
	}
	return table
}()

// HasLoneSurrogate reports whether text has an escape for half of a surrogate pair, without the other half.
func HasLoneSurrogate(text string) bool {
	for len(text) >= codeUnitSize {
		switch {
		case text[0] != '\\':
			next := strings.IndexByte(text, '\\')
			if next < 0 {
				return false
			}
			text = text[next:]
		case text[1] != 'u':
			text = text[len(`\n`):]
		case (text[2] != 'd' && text[2] != 'D') || !utf16.IsSurrogate(codeUnit(text)):
			text = text[codeUnitSize:]
		case utf16.DecodeRune(codeUnit(text), codeUnit(text[codeUnitSize:])) == utf8.RuneError:
			return true
		default:
			text = text[2*codeUnitSize:]
		}
	}
	return false
}
