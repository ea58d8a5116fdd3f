package core

import (
	"strings"

	"github.com/typelens/typelens/internal/jsontext"
)

// ParseJSON reads one JSON value, exactly as RFC 8259 defines it. A whole number
// that fits an int64 is an int; any other number is the nearest float, or an
// infinity. A lone surrogate escape reads as U+FFFD. The error is a
// [*SyntaxError]. The value's strings share memory with text, and nothing
// else refers to text once ParseJSON has returned.
func ParseJSON(text string) (Value, error) {
	p := parser{Skipper: jsontext.Skipper{Text: text}}
	v, end := p.value(jsontext.SkipSpace(text, 0), 0)
	if p.work != nil {
		p.work.release()
	}
	if end != len(text) && !p.IsLast(end) {
		message, cause := p.Explained()
		return Value{}, &SyntaxError{Text: text, Offset: p.Fault.Offset, Message: message, Cause: cause}
	}
	return v, nil
}

// MustParseJSON is like [ParseJSON], but panics on an error. It is for constant text.
func MustParseJSON(text string) Value {
	v, err := ParseJSON(text)
	if err != nil {
		panic("core: MustParseJSON: " + err.Error())
	}
	return v
}

// parser builds the values that its skipper goes through. Its methods take an offset and return the next, as the
// skipper's do. A value that comes with [jsontext.Malformed] means nothing.
type parser struct {
	jsontext.Skipper
	work *workspace // Nil until the first container.
	slab slab
}

// value is given an offset with no whitespace at it.
func (p *parser) value(at, depth int) (Value, int) {
	text := p.Text
	if uint(at) >= uint(len(text)) {
		return Value{}, p.Value(at, depth)
	}
	switch c := text[at]; {
	case c == '"':
		if end := jsontext.SkipPlain(text, at+1); end < len(text) && text[end] == '"' {
			return textValue(stringHeader, text[at+1:end]), end + 1
		}
		if s, end, fault := jsontext.ScanString(text, at); fault == nil {
			return stringValue(s), end
		}
	case c == '-' || jsontext.IsDigit(c):
		if number, end, fault := jsontext.ScanNumber(text, at); number.IsInt {
			return Int(number.Int), end
		} else if fault == nil {
			return Float(number.Float), end
		}
	case (c == '[' || c == '{') && depth < MaxDepth:
		if p.work == nil {
			p.work = workspaces.Get().(*workspace)
		}
		if c == '[' {
			return p.array(at, depth)
		}
		return p.object(at, depth)
	case strings.HasPrefix(text[at:], "null"):
		return Null(), at + len("null")
	case strings.HasPrefix(text[at:], "true"):
		return Bool(true), at + len("true")
	case strings.HasPrefix(text[at:], "false"):
		return Bool(false), at + len("false")
	}
	return Value{}, p.Value(at, depth) // The skipper names the fault.
}

// array has its own loop, since Elements would make an array of numbers a tenth slower.
func (p *parser) array(start, depth int) (Value, int) {
	text, values := p.Text, &p.work.values
	first := len(values.items)
	c, at := jsontext.Next(text, start+1)
	for c != ']' {
		if len(values.items) > first {
			if c != ',' {
				return Value{}, p.Expected(at, "',' or ']'")
			}
			at = jsontext.SkipSpace(text, at+1)
		}
		item, end := p.value(at, depth+1)
		values.push(item)
		c, at = jsontext.Next(text, end)
	}
	items := p.slab.take(len(values.items) - first)
	copy(items, values.popFrom(first))
	return arrayOwning(items), at + 1
}

func (p *parser) object(start, depth int) (Value, int) {
	work := p.work
	firstKey, firstValue := len(work.keys.items), len(work.values.items)
	end := p.Members(start, depth, jsontext.AllKeys, func(key jsontext.Key, at int) int {
		value, end := p.value(at, depth+1)
		work.keys.push(key.Text)
		work.values.push(value)
		return end
	})
	if end == jsontext.Malformed {
		return Value{}, end
	}
	keys := work.keys.popFrom(firstKey)
	block := p.slab.take(1 + len(keys))
	copy(block[1:], work.values.popFrom(firstValue))
	return objectOwning(work.shapes.shapeOf(keys), block), end
}
