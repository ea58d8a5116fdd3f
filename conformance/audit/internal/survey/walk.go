package survey

import (
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/records"
)

const malformed = records.Malformed

// walker parses JSON, as leniently as [records.Skip]. Its methods take an offset and return the next, or malformed.
// What is wrong there is for the chunk to say.
type walker struct {
	*Survey
	nodes int
}

// next returns the first byte from at that is not whitespace, or 0 at the end.
func (w *walker) next(at int) (byte, int) { return jsontext.Next(w.text, at) }

func (w *walker) value(at, depth int, n *Node) int {
	c, at := w.next(at)
	switch {
	case c == '"':
		return w.stringValue(at, n)
	case c == '-' || jsontext.IsDigit(c):
		return w.number(at, n)
	case (c == '{' || c == '[') && depth == core.MaxDepth:
		return malformed
	case c == '{':
		return w.object(at, depth+1, n)
	case c == '[':
		return w.array(at, depth+1, n)
	case strings.HasPrefix(w.text[at:], "true"):
		n.saw(Bool, at)
		return at + len("true")
	case strings.HasPrefix(w.text[at:], "false"):
		n.saw(Bool, at)
		return at + len("false")
	case strings.HasPrefix(w.text[at:], "null"):
		n.saw(Null, at)
		return at + len("null")
	}
	return w.nonFinite(at, n)
}

func (w *walker) sight(n *Node, at int, form Form, double float64) {
	w.Sightings = append(w.Sightings, Sighting{n, double, int32(at), form})
}

func (w *walker) number(at int, n *Node) int {
	number, end, fault := jsontext.ScanNumber(w.text, at)
	switch {
	case fault != nil:
		return w.nonFinite(at, n)
	case number.IsInt:
		n.saw(Int, at)
		w.sight(n, at, Form{markInt(w.text[at:end], number.Int), true}, float64(number.Int))
	default:
		n.saw(Float, at)
		w.sight(n, at, Form{Mark: markFloat(w.text[at:end], number.Float)}, number.Float)
	}
	return end
}

func (w *walker) nonFinite(at int, n *Node) int {
	word := records.NonFinite(w.text[at:])
	if word == "" {
		return malformed
	}
	n.saw(Float, at)
	w.sight(n, at, Form{Mark: NonFinite}, 0)
	return at + len(word)
}

func (w *walker) stringValue(at int, n *Node) int {
	end, traits := w.scanString(at)
	n.saw(String, at)
	if traits&badText != 0 {
		w.sightBadText(n, at, traits)
	} else if traits&hasHigh != 0 {
		w.sight(n, at, Form{Mark: HighText}, 0)
	}
	return end
}

func (w *walker) sightBadText(n *Node, at int, traits textTraits) {
	if traits&hasBadByte != 0 {
		w.sight(n, at, Form{Mark: NotUTF8}, 0)
	} else if traits&hasLoneSurrogate != 0 {
		w.sight(n, at, Form{Mark: LoneSurrogate}, 0)
	}
}

// textTraits is what scanString notes.
type textTraits uint8

const (
	hasEscape textTraits = 1 << iota
	hasHigh
	hasBadByte
	hasLoneSurrogate

	badText = hasBadByte | hasLoneSurrogate
)

// FirstHighRune is where the order of code points and that of UTF-16 units begin to part.
const FirstHighRune = 0xe000

// scanString passes over a string. Invalid UTF-8 and lone surrogates are findings here, and not faults.
func (w *walker) scanString(start int) (end int, traits textTraits) {
	text := w.text
	for at := start + 1; ; {
		at = jsontext.SkipPlain(text, at)
		switch {
		case at == len(text) || text[at] < ' ':
			return malformed, 0
		case text[at] == '"':
			return at + 1, traits
		case text[at] == '\\':
			r, next, ok := jsontext.ScanEscape(text, at)
			if !ok {
				return malformed, 0
			}
			traits |= hasEscape
			if r == utf8.RuneError && !strings.EqualFold(text[at:next], `\ufffd`) {
				traits |= hasLoneSurrogate
			} else if r >= FirstHighRune {
				traits |= hasHigh
			}
			at = next
		}
		for at < len(text) && text[at] >= utf8.RuneSelf {
			r, size := utf8.DecodeRuneInString(text[at:])
			if size == 1 {
				traits |= hasBadByte
			} else if r >= FirstHighRune {
				traits |= hasHigh
			}
			at += size
		}
	}
}

func (w *walker) array(start, depth int, n *Node) int {
	n.saw(Array, start)
	c, at := w.next(start + 1)
	if c == ']' {
		return at + 1
	}
	for elements := w.child(&n.Elements); ; at++ {
		at = w.value(at, depth, elements)
		if at == malformed {
			return malformed
		}
		c, at = w.next(at)
		if c == ']' {
			return at + 1
		}
		if c != ',' {
			return malformed
		}
	}
}

// openObject is the state of one object as it is walked.
type openObject struct {
	node     *Node
	start    int32
	guess    **Node           // Where the next member's node is likely to be.
	constant int              // How many of its keys every object has had.
	others   map[string]int32 // The offsets of the values whose keys have no node of their own.
}

func (n *Node) openObject(start int) openObject {
	n.saw(Object, start)
	return openObject{node: n, start: int32(start), guess: &n.firstField}
}

func (o *openObject) close() {
	if o.constant < len(o.node.everywhere) {
		o.node.noteAbsences(o.start)
	}
}

func (w *walker) object(start, depth int, n *Node) int {
	object := n.openObject(start)
	c, at := w.next(start + 1)
	for c != '}' {
		at = w.member(at, depth, &object)
		if at == malformed {
			return malformed
		}
		c, at = w.next(at)
		if c == ',' {
			_, at = w.next(at + 1)
		} else if c != '}' {
			return malformed
		}
	}
	object.close()
	return at + 1
}

func (w *walker) member(keyAt, depth int, o *openObject) int {
	var key string
	var traits textTraits
	var keyEnd int
	n := *o.guess
	switch {
	case n != nil && strings.HasPrefix(w.text[keyAt:], n.quoted):
		keyEnd = keyAt + len(n.quoted)
	case !strings.HasPrefix(w.text[keyAt:], `"`):
		return malformed
	default:
		keyEnd, traits = w.scanString(keyAt)
		if keyEnd == malformed {
			return malformed
		}
		quoted := w.text[keyAt:keyEnd]
		key = records.Unquote(quoted)
		n = w.field(o.node, key, quoted)
		if n != nil && traits == 0 && n.quoted == quoted {
			*o.guess = n // A key with anything odd in it is always scanned.
		}
	}
	c, colon := w.next(keyEnd)
	if c != ':' {
		return malformed
	}
	_, at := w.next(colon + 1)
	n = w.enter(o, n, key, at)
	if traits != 0 {
		w.sightBadText(n, keyAt, traits)
	}
	return w.value(at, depth, n)
}

// enter counts a member whose value is at an offset, and returns the node for that value.
// The node given is the key's own, or nil if it has none.
func (w *walker) enter(o *openObject, n *Node, key string, at int) *Node {
	if n == nil {
		n = w.child(&o.node.Rest)
		if earlier, seen := o.others[key]; seen {
			w.Duplicates = append(w.Duplicates, Duplicate{n, earlier, int32(at)})
		} else if o.others == nil {
			o.others = map[string]int32{}
		}
		o.others[key] = int32(at)
		return n
	}
	if n.lastObject == o.start+1 {
		w.Duplicates = append(w.Duplicates, Duplicate{n, n.lastValue, int32(at)})
	} else {
		n.Present++
		if n.AbsentAt == 0 {
			o.constant++
		}
	}
	n.lastObject, n.lastValue = o.start+1, int32(at)
	o.guess = &n.nextField
	return n
}
