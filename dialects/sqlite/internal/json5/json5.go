// Package json5 reads JSON as SQLite does. It takes JSON5, and keeps the spelling of what is already JSON.
package json5

import (
	"encoding/json"
	"iter"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const spaces = " \t\n\v\f\r\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a" +
	"\u2028\u2029\u202f\u205f\u3000\ufeff"

// HugeHex is what a hexadecimal number of more than 64 bits becomes, after any sign. The space tells it from a decimal.
const HugeHex = "9.0e999 "

var (
	decimal    = regexp.MustCompile(`^(?:\+|(-))?(?:(0|[1-9]\d*)(\.\d*)?|(\.\d+))([eE][+-]?\d+)?$`)
	hex        = regexp.MustCompile(`^(?:\+|(-))?0[xX]([[:xdigit:]]+)$`)
	infinity   = regexp.MustCompile(`^(?:\+|(-))?(?i:inf|infinity)$`)
	nan        = regexp.MustCompile(`^[qsQS]?(?i:nan)$`)
	identifier = regexp.MustCompile(`^(?:[\w$]|[^[:ascii:]]|\\u[[:xdigit:]]{4})+$`)
	noKey      = regexp.MustCompile(`^(?:\d|(?:true|false|null|(?i:inf|infinity|[qs]?nan))(?:$|[^[:alnum:]]))`)
)

// Minify returns text as JSON with no spaces but HugeHex's,
// and whether it is one value, nested no deeper than maxDepth.
func Minify(text string, maxDepth int) (string, bool) {
	r := reader{rest: text}
	ok := r.value(maxDepth)
	r.skipSpace()
	return string(r.out), ok && r.rest == ""
}

type reader struct {
	rest string
	out  []byte
}

func (r *reader) skipSpace() {
	for {
		r.rest = strings.TrimLeft(r.rest, spaces)
		switch {
		case strings.HasPrefix(r.rest, "//"):
			r.until("\n\r\u2028\u2029")
		case strings.HasPrefix(r.rest, "/*") && strings.Contains(r.rest[2:], "*/"):
			_, r.rest, _ = strings.Cut(r.rest[2:], "*/")
		default:
			return
		}
	}
}

// until reads up to the first of some characters, or to the end.
func (r *reader) until(stops string) (read string) {
	end := strings.IndexAny(r.rest, stops)
	if end < 0 {
		end = len(r.rest)
	}
	read, r.rest = r.rest[:end], r.rest[end:]
	return read
}

func (r *reader) word() string { return r.until(`,:]}/` + spaces) }

// takes reads a mark, after any space, if it is next.
func (r *reader) takes(mark string) (found bool) {
	r.skipSpace()
	r.rest, found = strings.CutPrefix(r.rest, mark)
	return found
}

func (r *reader) write(text string) bool {
	r.out = append(r.out, text...)
	return text != ""
}

func (r *reader) value(depth int) bool {
	switch {
	case r.takes("["):
		return depth > 0 && r.list("[", "]", func() bool { return r.value(depth - 1) })
	case r.takes("{"):
		return depth > 0 && r.list("{", "}", func() bool {
			return r.key() && r.takes(":") && r.write(":") && r.value(depth-1)
		})
	case r.takes(`"`):
		return r.quoted('"')
	case r.takes("'"):
		return r.quoted('\'')
	}
	return r.write(scalar(r.word()))
}

func (r *reader) list(opening, closing string, item func() bool) bool {
	r.write(opening)
	for separator := ""; !r.takes(closing); separator = "," {
		r.write(separator)
		if !item() || (!r.takes(",") && !strings.HasPrefix(r.rest, closing)) {
			return false
		}
	}
	return r.write(closing)
}

func (r *reader) key() bool {
	if strings.HasPrefix(r.rest, `"`) || strings.HasPrefix(r.rest, "'") {
		return r.value(0)
	}
	word := r.word()
	return identifier.MatchString(word) && !noKey.MatchString(word) && r.write(`"`+word+`"`)
}

// scalar returns the JSON of a word or a number, or nothing if it has none.
func scalar(word string) string {
	if word != "" && word[0] != '"' && json.Valid([]byte(word)) {
		return word
	}
	if m := decimal.FindStringSubmatch(word); m != nil {
		sign, whole, fraction, exponent := m[1], m[2], m[3]+m[4], m[5]
		if whole == "" {
			whole = "0"
		}
		if fraction == "." {
			fraction = ".0"
		}
		return sign + whole + fraction + exponent
	}
	if m := hex.FindStringSubmatch(word); m != nil {
		if n, err := strconv.ParseUint(m[2], 16, 64); err == nil {
			return m[1] + strconv.FormatUint(n, 10)
		}
		return m[1] + HugeHex
	}
	if m := infinity.FindStringSubmatch(word); m != nil {
		return m[1] + "9e999"
	}
	if nan.MatchString(word) {
		return "null"
	}
	return ""
}

func (r *reader) quoted(quote byte) bool {
	r.write(`"`)
	for r.rest != "" {
		c, size := r.rest[0], 1
		switch {
		case c == quote:
			r.rest = r.rest[1:]
			return r.write(`"`)
		case c == '\\':
			var escape string
			if escape, size = jsonEscape(r.rest); size == 0 {
				return false
			}
			r.write(escape)
		case c < ' ' || c == '"':
			escaped, _ := json.Marshal(r.rest[:1])
			r.out = append(r.out, escaped[1:len(escaped)-1]...)
		default:
			r.out = append(r.out, c)
		}
		r.rest = r.rest[size:]
	}
	return false
}

// respelled has the escapes of a fixed text that JSON lacks, the longer first.
var respelled = [...][2]string{
	{`\'`, "'"}, {`\v`, `\u000b`}, {"\\\r\n", ""}, {"\\\r", ""}, {"\\\n", ""}, {"\\\u2028", ""}, {"\\\u2029", ""},
}

// jsonEscape returns the JSON for the escape that text starts with, and its size there, which is 0 if it is none.
func jsonEscape(text string) (escape string, size int) {
	for _, pair := range respelled {
		if strings.HasPrefix(text, pair[0]) {
			return pair[1], len(pair[0])
		}
	}
	switch {
	case len(text) < 2:
	case strings.IndexByte(`"\/bfnrt`, text[1]) >= 0:
		return text[:2], 2
	case text[1] == 'u' && hexAt(text, 4) >= 0:
		return text[:6], 6
	case text[1] == 'x' && hexAt(text, 2) >= 0:
		return `\u00` + text[2:4], 4
	case text[1] == '0' && (len(text) == 2 || text[2] < '0' || text[2] > '9'):
		return `\u0000`, 2
	}
	return "", 0
}

// hexAt returns the number that follows a backslash and a letter, or -1.
func hexAt(escape string, digits int) rune {
	if len(escape) < 2+digits {
		return -1
	}
	n, err := strconv.ParseUint(escape[2:2+digits], 16, 16)
	if err != nil {
		return -1
	}
	return rune(n)
}

// Unescape returns the text between the quotes of a string. A lone surrogate gives three
// bytes that are not UTF-8. A bad escape, which only a path can have, gives one that no key has.
func Unescape(quoted string) string {
	var out []byte
	for {
		plain, _, found := strings.Cut(quoted, `\`)
		out, quoted = append(out, plain...), quoted[len(plain):]
		if !found {
			return string(out)
		}
		escape, size := jsonEscape(quoted)
		if size == 0 {
			return "\xff"
		}
		quoted = quoted[size:]
		switch r := hexAt(escape, 4); {
		case len(escape) < 2:
			out = append(out, escape...)
		case r < 0:
			out = append(out, "\"\\/\b\f\n\r\t"[strings.IndexByte(`"\/bfnrt`, escape[1])])
		case !utf16.IsSurrogate(r):
			out = utf8.AppendRune(out, r)
		case strings.HasPrefix(quoted, `\u`) && utf16.DecodeRune(r, hexAt(quoted, 4)) != utf8.RuneError:
			out, quoted = utf8.AppendRune(out, utf16.DecodeRune(r, hexAt(quoted, 4))), quoted[6:]
		default:
			out = append(out, 0xe0|byte(r>>12), 0x80|byte(r>>6)&0x3f, 0x80|byte(r)&0x3f)
		}
	}
}

// Parts iterates over the keys and the values of a minified object, or over an array's items with no keys.
func Parts(container string) iter.Seq2[string, string] {
	return func(yield func(key, value string) bool) {
		key, start, depth := "", 1, 0
		for at := 1; at < len(container); at++ {
			switch c := container[at]; {
			case c == '"':
				at += 1 + quoteAt(container[at+1:])
			case c == '[' || c == '{':
				depth++
			case depth > 0 && (c == ']' || c == '}'):
				depth--
			case depth > 0:
			case c == ':':
				key, start = Unescape(container[start+1:at-1]), at+1
			case c == ',' || (at == len(container)-1 && at > start):
				if !yield(key, container[start:at]) {
					return
				}
				start = at + 1
			}
		}
	}
}

// quoteAt returns the position of the first double quote that is not escaped, or else the length of text.
func quoteAt(text string) int {
	for at := 0; at < len(text); at++ {
		switch text[at] {
		case '"':
			return at
		case '\\':
			at++
		}
	}
	return len(text)
}
