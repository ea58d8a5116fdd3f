package records

import (
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsontext"
)

// Malformed stands for the end of a value that has none, since it is not JSON.
const Malformed = -1

// Skip returns where the value at an offset ends, or [Malformed]. It is lenient, as [Options] puts it.
// The depth is the number of containers around the value.
func Skip(text string, at, depth int) int {
	c := checker{text: text, lenient: true}
	return c.value(at, depth)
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

// Unquote returns the text of a string that has been checked, with U+FFFD for what is invalid in it.
func Unquote(quoted string) string {
	if jsontext.SkipPlain(quoted, 1) == len(quoted)-1 {
		return quoted[1 : len(quoted)-1]
	}
	text, _, _ := jsontext.ScanString(strings.ToValidUTF8(quoted, "\uFFFD"), 0)
	return text
}

// flaw is a fault, by its offset into a chunk.
type flaw struct {
	offset  int
	message string
	reached int // How far the checker had read, which may be further.
}

// checker finds where JSON values end, and builds nothing. Its methods take an offset and return the next,
// or Malformed once they have set the flaw.
type checker struct {
	text    string
	lenient bool
	flaw    flaw
}

func (c *checker) fail(at int, message string) int {
	c.flaw = flaw{at, message, at}
	return Malformed
}

func (c *checker) expected(at int, what string) int {
	if at < len(c.text) {
		return c.fail(at, "expected "+what+", found "+jsontext.Describe(c.text, at))
	}
	c.flaw = flaw{len(strings.TrimRight(c.text, space)), "expected " + what + ", but the record ends here", at}
	return Malformed
}

// space is JSON's whitespace.
const space = " \t\r\n"

func (c *checker) value(at, depth int) int {
	first, at := jsontext.Next(c.text, at)
	switch {
	case first == '"':
		return c.quoted(at)
	case (first == '{' || first == '[') && depth == core.MaxDepth:
		return c.fail(at, core.ErrTooDeep.Error())
	case first == '{':
		return c.container(at, depth+1, '}')
	case first == '[':
		return c.container(at, depth+1, ']')
	case first == '-' && c.lenient && strings.HasPrefix(c.text[at:], "-Infinity"):
		return at + len("-Infinity")
	case first == '-' || jsontext.IsDigit(first):
		return c.number(at)
	case strings.HasPrefix(c.text[at:], "true"), strings.HasPrefix(c.text[at:], "null"):
		return at + len("true")
	case strings.HasPrefix(c.text[at:], "false"):
		return at + len("false")
	}
	if word := NonFinite(c.text[at:]); word != "" && c.lenient {
		return at + len(word)
	}
	return c.expected(at, "a JSON value")
}

func (c *checker) number(start int) int {
	first := start
	if c.text[first] == '-' {
		first++
	}
	end := jsontext.SkipDigits(c.text, first)
	if end == first || (c.text[first] == '0' && end > first+1) {
		_, _, fault := jsontext.ScanNumber(c.text, start)
		return c.fail(fault.Offset, fault.Message)
	}
	if end+1 < len(c.text) && c.text[end] == '.' && jsontext.IsDigit(c.text[end+1]) {
		end = jsontext.SkipDigits(c.text, end+1)
	}
	return jsontext.SkipExponent(c.text, end)
}

func (c *checker) quoted(start int) int {
	text := c.text
	for at := start + 1; ; {
		at = jsontext.SkipPlain(text, at)
		switch {
		case at == len(text):
			c.flaw = flaw{start, jsontext.Unclosed, at}
			return Malformed
		case text[at] == '"':
			return at + 1
		case text[at] == '\\':
			_, next, ok := jsontext.ScanEscape(text, at)
			if !ok {
				return c.failInString(start, at, jsontext.BadEscape)
			}
			at = next
		case text[at] < ' ':
			return c.failInString(start, at, jsontext.RawControl(text, at))
		}
		for at < len(text) && text[at] >= utf8.RuneSelf {
			_, size := utf8.DecodeRuneInString(text[at:])
			if size == 1 && !c.lenient {
				return c.expected(at, "text")
			}
			at += size
		}
	}
}

// failInString blames the first byte that is not UTF-8, if the string has one before the fault:
// in Shift JIS or GBK, the second byte of a character can be a backslash.
func (c *checker) failInString(start, at int, message string) int {
	if utf8.ValidString(c.text[start:at]) {
		return c.fail(at, message)
	}
	_, _, fault := jsontext.ScanString(c.text, start)
	c.flaw = flaw{fault.Offset, fault.Message, at}
	return Malformed
}

// container reads the array or the object that ends with the given bracket.
func (c *checker) container(start, depth int, closing byte) int {
	next, at := jsontext.Next(c.text, start+1)
	for next != closing {
		if closing == '}' {
			at = c.member(at, depth)
		} else {
			at = c.value(at, depth)
		}
		if at == Malformed {
			return Malformed
		}
		next, at = jsontext.Next(c.text, at)
		if next == ',' {
			at++
		} else if next != closing {
			return c.expected(at, "',' or '"+string(rune(closing))+"'")
		}
	}
	return at + 1
}

func (c *checker) member(at, depth int) int {
	next, at := jsontext.Next(c.text, at)
	if next != '"' {
		return c.expected(at, "a key in double quotes")
	}
	at = c.quoted(at)
	if at == Malformed {
		return Malformed
	}
	next, at = jsontext.Next(c.text, at)
	if next != ':' {
		return c.expected(at, "':'")
	}
	return c.value(at+1, depth)
}
