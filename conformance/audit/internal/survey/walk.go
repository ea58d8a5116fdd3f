package survey

import (
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsontext"
)

// failed is the offset that a walker's methods return once they have set its fault.
const failed = -1

// walker parses JSON. Its methods take an offset and return the next. With a nil node they only check the text.
type walker struct {
	*Survey
	text       string
	fault      jsontext.Fault
	stoppedAt  int // How far it had read when it failed.
	outerDepth int // 1 inside a top-level array.
	nodes      int
}

func (w *walker) fail(at int, message string) int {
	w.fault, w.stoppedAt = jsontext.Fault{Offset: at, Message: message}, at
	return failed
}

func (w *walker) expected(at int, what string) int {
	if at < len(w.text) {
		return w.fail(at, "expected "+what+", found "+jsontext.Describe(w.text, at))
	}
	w.fail(len(strings.TrimRight(w.text, " \t\r\n")), "expected "+what+", but the record ends here")
	w.stoppedAt = at
	return failed
}

// next returns the first byte from at that is not whitespace, or 0 at the end.
func (w *walker) next(at int) (byte, int) { return jsontext.Next(w.text, at) }

func (w *walker) value(at, depth int, n *Node) int {
	c, at := w.next(at)
	class, word := Bool, "true"
	switch {
	case c == '"':
		return w.stringValue(at, n)
	case c == '-' || c-'0' <= 9:
		return w.number(at, n)
	case (c == '{' || c == '[') && depth+w.outerDepth == core.MaxDepth:
		return w.fail(at, core.ErrTooDeep.Error())
	case c == '{':
		return w.object(at, depth+1, n)
	case c == '[':
		return w.array(at, depth+1, n)
	case c == 'f':
		word = "false"
	case c == 'n':
		class, word = Null, "null"
	}
	if !strings.HasPrefix(w.text[at:], word) {
		return w.expected(at, "a JSON value")
	}
	if n != nil {
		n.saw(class, at)
	}
	return at + len(word)
}

func (w *walker) sight(n *Node, mark Mark, at int, double float64) {
	w.Sightings = append(w.Sightings, Sighting{n, double, int32(at), mark})
}

func (w *walker) number(at int, n *Node) int {
	number, end, fault := jsontext.ScanNumber(w.text, at)
	switch {
	case fault != nil:
		return w.fail(fault.Offset, fault.Message)
	case n == nil:
	case number.IsInt:
		n.saw(Int, at)
		w.sight(n, markInt(number.Int), at, float64(number.Int))
	default:
		n.saw(Float, at)
		w.sight(n, markFloat(w.text[at:end], number.Float), at, number.Float)
	}
	return end
}

func (w *walker) stringValue(at int, n *Node) int {
	end, traits := w.scanString(at)
	if end != failed && n != nil {
		if n.saw(String, at); traits&isBad != 0 {
			w.sight(n, BadText, at, 0)
		} else if traits&hasHigh != 0 {
			w.sight(n, HighText, at, 0)
		}
	}
	return end
}

// What scanString notes.
const (
	hasEscape = 1 << iota
	hasHigh
	isBad
)

// scanString passes over a string. Invalid UTF-8 and lone surrogates are findings here, and not faults.
func (w *walker) scanString(start int) (end int, traits uint8) {
	text := w.text
	for at := start + 1; ; {
		if at = jsontext.SkipPlain(text, at); at == len(text) {
			w.fail(start, jsontext.Unclosed)
			w.stoppedAt = at
			return failed, 0
		}
		switch c := text[at]; {
		case c == '"':
			return at + 1, traits
		case c == '\\':
			r, next, ok := jsontext.ScanEscape(text, at)
			if !ok {
				return w.fail(at, jsontext.BadEscape), 0
			}
			traits |= hasEscape | traitsOf(r, r == utf8.RuneError && !strings.EqualFold(text[at:next], `\ufffd`))
			at = next
		case c < ' ':
			return w.fail(at, jsontext.RawControl(text, at)), 0
		default:
			for at < len(text) && text[at] >= utf8.RuneSelf {
				r, size := utf8.DecodeRuneInString(text[at:])
				traits, at = traits|traitsOf(r, size == 1), at+size
			}
		}
	}
}

func traitsOf(r rune, bad bool) uint8 {
	switch {
	case bad:
		return isBad
	case r >= 0xe000:
		return hasHigh
	}
	return 0
}

func (w *walker) array(start, depth int, n *Node) int {
	if n != nil {
		n.saw(Array, start)
	}
	c, at := w.next(start + 1)
	if c == ']' {
		return at + 1
	}
	if n != nil {
		n = w.child(&n.Elements)
	}
	for {
		if at = w.value(at, depth, n); at == failed {
			return failed
		}
		if c, at = w.next(at); c == ']' {
			return at + 1
		} else if c != ',' {
			return w.expected(at, "',' or ']'")
		}
		at++
	}
}

// members is the state of one object as it is walked.
type members struct {
	parent   *Node
	start    int32
	guess    **Node           // Where the next member's node is likely to be.
	constant int              // How many of its keys every object has had.
	others   map[string]int32 // The offsets of the values whose keys have no node of their own.
}

func (w *walker) object(start, depth int, n *Node) int {
	m := members{parent: n, start: int32(start)}
	if n != nil {
		n.saw(Object, start)
		m.guess = &n.firstField
	}
	c, at := w.next(start + 1)
	for more := c != '}'; more; {
		if at = w.member(at, depth, &m); at == failed {
			return failed
		}
		if c, at = w.next(at); c == ',' {
			_, at = w.next(at + 1)
		} else if more = false; c != '}' {
			return w.expected(at, "',' or '}'")
		}
	}
	if n != nil && m.constant < len(n.everywhere) {
		n.noteAbsences(m.start)
	}
	return at + 1
}

func (w *walker) member(keyAt, depth int, m *members) int {
	var n *Node
	var key string
	at, traits := keyAt, uint8(0)
	switch {
	case m.parent != nil && *m.guess != nil && strings.HasPrefix(w.text[at:], (*m.guess).quoted):
		n = *m.guess
		at += len(n.quoted)
	case at == len(w.text) || w.text[at] != '"':
		return w.expected(at, "a key in double quotes")
	default:
		if at, traits = w.scanString(at); at == failed {
			return failed
		}
		if m.parent != nil {
			key = Decode(w.text[keyAt:at])
			if n = w.field(m.parent, key, w.text[keyAt:at]); n != nil && traits == 0 && n.quoted == w.text[keyAt:at] {
				*m.guess = n // A key with anything odd in it is always scanned.
			}
		}
	}
	c, at := w.next(at)
	if c != ':' {
		return w.expected(at, "':'")
	}
	_, at = w.next(at + 1)
	if m.parent != nil {
		if n = w.enter(m, n, key, at); traits&isBad != 0 {
			w.sight(n, BadText, keyAt, 0)
		}
	}
	return w.value(at, depth, n)
}

// enter counts a member whose value is at an offset, and returns the node for that value.
func (w *walker) enter(m *members, n *Node, key string, at int) *Node {
	if n == nil {
		n = w.child(&m.parent.Rest)
		if earlier, seen := m.others[key]; seen {
			w.sight(n, Duplicate, at, float64(earlier))
		} else if m.others == nil {
			m.others = map[string]int32{}
		}
		m.others[key] = int32(at)
		return n
	}
	if n.lastObject == m.start+1 {
		w.sight(n, Duplicate, at, float64(n.lastValue))
	} else if n.Present++; n.AbsentAt == 0 {
		m.constant++
	}
	n.lastObject, n.lastValue, m.guess = m.start+1, int32(at), &n.nextField
	return n
}

// Decode returns the text of a string that has been checked, with U+FFFD for what is invalid in it.
func Decode(quoted string) string {
	text, _, _ := jsontext.ScanString(strings.ToValidUTF8(quoted, "\uFFFD"), 0)
	return text
}
