// Package jsregex knows the syntax of a JavaScript regular expression with the u
// flag. It matches nothing: MistQL's regexes are only made and compared here.
package jsregex

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Source returns a valid pattern as RegExp's source property gives it back.
func Source(pattern string) string {
	if pattern == "" {
		return "(?:)"
	}
	var source strings.Builder
	escaped, inClass := false, false
	for _, r := range pattern {
		switch lineEnd, endsLine := lineEnds[r]; {
		case endsLine:
			source.WriteString(lineEnd)
		case r == '/' && !escaped && !inClass:
			source.WriteString(`\/`)
		default:
			source.WriteRune(r)
		}
		if !escaped && (r == '[' || r == ']') {
			inClass = r == '['
		}
		escaped = r == '\\' && !escaped
	}
	return source.String()
}

var lineEnds = map[rune]string{'\n': `\n`, '\r': `\r`, '\u2028': `\u2028`, '\u2029': `\u2029`}

// Valid reports whether new RegExp(pattern, "u") succeeds. It does not check the name in \p{...}.
func Valid(pattern string) bool {
	c := checker{rest: pattern, names: map[string]bool{}}
	for c.rest != "" {
		if !c.term() {
			return false
		}
	}
	for _, name := range c.namesUsed {
		if !c.names[name] {
			return false
		}
	}
	return len(c.open) == 0 && c.highestUsed <= c.groups
}

const groupName = `<([\pL\p{Nl}$_][\pL\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}$]*)>`

var (
	quantifier    = regexp.MustCompile(`^(?:[*+?]|\{(\d+)(?:,(\d*))?\})\??`)
	assertion     = regexp.MustCompile(`^(?:[|^$]|\\[bB])`)
	groupStart    = regexp.MustCompile(`^\((?:\?(?:(:)|(<?[=!])|` + groupName + `))?`)
	backReference = regexp.MustCompile(`^\\(?:([1-9]\d*)|k` + groupName + `)`)
	setEscape     = regexp.MustCompile(`^\\(?:[dDsSwW]|[pP]\{\w+(?:=\w+)?\})`)
	codeEscape    = regexp.MustCompile(`^\\(?:x([[:xdigit:]]{2})|u\{([[:xdigit:]]+)\}|u([[:xdigit:]]{4}))`)
	pairEscape    = regexp.MustCompile(`^\\u([dD][89abAB][[:xdigit:]]{2})\\u([dD][c-fC-F][[:xdigit:]]{2})`)
	controlEscape = regexp.MustCompile(`^\\c([A-Za-z])`)
	nulEscape     = regexp.MustCompile(`^\\0(\d?)`)
	letterEscape  = regexp.MustCompile(`^\\([fnrtv])`)
	signEscape    = regexp.MustCompile(`^\\([$^\\.*+?()[\]{}|/])`)
)

type checker struct {
	rest        string
	repeatable  bool   // Whether a quantifier may come next.
	open        []bool // For each open group, whether it may be repeated.
	groups      int
	highestUsed int
	names       map[string]bool
	namesUsed   []string
}

func (c *checker) take(token *regexp.Regexp) []string {
	match := token.FindStringSubmatch(c.rest)
	if match != nil {
		c.rest = c.rest[len(match[0]):]
	}
	return match
}

func (c *checker) takeText(text string) (found bool) {
	c.rest, found = strings.CutPrefix(c.rest, text)
	return found
}

func (c *checker) term() bool {
	mayRepeat := c.repeatable
	c.repeatable = false
	if match := c.take(quantifier); match != nil {
		return mayRepeat && (match[2] == "" || count(match[1]) <= count(match[2]))
	}
	if c.take(assertion) != nil {
		return true
	}
	if match := c.take(groupStart); match != nil {
		return c.openGroup(match[1] != "", match[2] != "", match[3])
	}
	c.repeatable = true
	if match := c.take(backReference); match != nil {
		if match[2] != "" {
			c.namesUsed = append(c.namesUsed, match[2])
		}
		c.highestUsed = max(c.highestUsed, count(match[1]))
		return true
	}
	switch last := len(c.open) - 1; {
	case last >= 0 && c.takeText(")"):
		c.repeatable = c.open[last]
		c.open = c.open[:last]
		return true
	case c.takeText("["):
		return c.class()
	case strings.ContainsAny(c.rest[:1], ")]{}"):
		return false
	}
	_, ok := c.character()
	return ok
}

// count reads digits as V8 does, which stops at the largest int32.
func count(digits string) int {
	n, _ := strconv.ParseInt(digits, 10, 32)
	return int(n)
}

func (c *checker) openGroup(plain, lookaround bool, name string) bool {
	c.open = append(c.open, !lookaround)
	if !plain && !lookaround {
		c.groups++
	}
	fresh := !c.names[name]
	c.names[name] = name != ""
	return fresh
}

func (c *checker) class() bool {
	c.takeText("^")
	for !c.takeText("]") {
		low, ok := c.classCharacter()
		if ok && !strings.HasPrefix(c.rest, "-]") && c.takeText("-") {
			high, closed := c.classCharacter()
			ok = closed && low != anySet && low <= high
		}
		if !ok {
			return false
		}
	}
	return true
}

func (c *checker) classCharacter() (rune, bool) {
	switch {
	case c.takeText(`\b`):
		return '\b', true
	case c.takeText(`\-`):
		return '-', true
	}
	return c.character()
}

// anySet stands for an escape such as \d, which cannot be the end of a range.
const anySet = -1

func (c *checker) character() (rune, bool) {
	if !strings.HasPrefix(c.rest, `\`) {
		r, size := utf8.DecodeRuneInString(c.rest)
		c.rest = c.rest[size:]
		return r, size > 0
	}
	if c.take(setEscape) != nil {
		return anySet, true
	}
	return c.escape()
}

// escape reads an escape that stands for one character.
func (c *checker) escape() (rune, bool) {
	if match := c.take(pairEscape); match != nil {
		return utf16.DecodeRune(hex(match[1]), hex(match[2])), true
	}
	if match := c.take(codeEscape); match != nil {
		code := hex(match[1] + match[2] + match[3])
		return code, code <= utf8.MaxRune
	}
	if match := c.take(controlEscape); match != nil {
		return rune(match[1][0] % 32), true
	}
	if match := c.take(nulEscape); match != nil {
		return 0, match[1] == ""
	}
	if match := c.take(letterEscape); match != nil {
		return escapedLetters[match[1]], true
	}
	if match := c.take(signEscape); match != nil {
		return rune(match[1][0]), true
	}
	return 0, false
}

var escapedLetters = map[string]rune{"f": '\f', "n": '\n', "r": '\r', "t": '\t', "v": '\v'}

// hex stops at the largest int32.
func hex(digits string) rune {
	code, _ := strconv.ParseInt(digits, 16, 32)
	return rune(code)
}
