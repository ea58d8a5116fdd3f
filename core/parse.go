package core

import (
	"slices"
	"strings"

	"github.com/typelens/typelens/internal/jsontext"
)

// ParseJSON reads one JSON value, exactly as RFC 8259 spells it. A whole number
// that fits an int64 is an int; any other number is the nearest float, or an
// infinity. A lone surrogate escape reads as U+FFFD. The error is a
// [*SyntaxError]. The value's strings share memory with text.
func ParseJSON(text string) (Value, error) {
	p := parser{text: text}
	v, end := p.value(0, 0)
	if p.err == nil {
		if end = jsontext.SkipSpace(text, end); end == len(text) {
			return v, nil
		}
		p.expected(end, "the end of the JSON text")
	}
	return Value{}, p.err
}

// MustParseJSON is like [ParseJSON], but panics on an error. It is for constant text.
func MustParseJSON(text string) Value {
	v, err := ParseJSON(text)
	if err != nil {
		panic("core: MustParseJSON: " + err.Error())
	}
	return v
}

// parser's methods take an offset and return the next. After a failure, which sets err, both results are void.
type parser struct {
	text   string
	err    *SyntaxError
	values []Value  // The items of the containers still open.
	keys   []string // The keys of the objects still open.

	spareValues  slab[Value]
	spareObjects slab[object]
	shapes       [128]*shape // Recent shapes, by a hash of their keys.
}

func (p *parser) fail(at int, message string, cause error) (Value, int) {
	p.err = &SyntaxError{Text: p.text, Offset: at, Message: message, Cause: cause}
	return Value{}, at
}

func (p *parser) expected(at int, what string) (Value, int) {
	return p.fail(at, "expected "+what+", found "+jsontext.Describe(p.text, at), nil)
}

func (p *parser) next(at int) (byte, int) { return jsontext.Next(p.text, at) }

func (p *parser) value(at, depth int) (Value, int) {
	c, at := p.next(at)
	switch {
	case c == '"':
		s, end, fault := jsontext.ScanString(p.text, at)
		if fault != nil {
			return p.fail(fault.Offset, fault.Message, nil)
		}
		return stringValue(s), end
	case c == '-' || c-'0' <= 9:
		n, end, fault := jsontext.ScanNumber(p.text, at)
		if fault != nil {
			return p.fail(fault.Offset, fault.Message, nil)
		} else if n.IsInt {
			return Int(n.Int), end
		}
		return Float(n.Float), end
	case (c == '[' || c == '{') && depth == MaxDepth:
		return p.fail(at, ErrTooDeep.Error(), ErrTooDeep)
	case c == '[':
		return p.array(at+1, depth+1)
	case c == '{':
		return p.object(at+1, depth+1)
	case strings.HasPrefix(p.text[at:], "null"):
		return Null(), at + len("null")
	case strings.HasPrefix(p.text[at:], "true"):
		return Bool(true), at + len("true")
	case strings.HasPrefix(p.text[at:], "false"):
		return Bool(false), at + len("false")
	}
	return p.expected(at, "a JSON value")
}

func (p *parser) array(at, depth int) (Value, int) {
	first := len(p.values)
	c, at := p.next(at)
	for c != ']' {
		if len(p.values) > first {
			if c != ',' {
				return p.expected(at, "',' or ']'")
			}
			at++
		}
		item, end := p.value(at, depth)
		if p.err != nil {
			return item, end
		}
		p.values = append(p.values, item)
		c, at = p.next(end)
	}
	return arrayOwning(p.popValues(first)), at + 1
}

func (p *parser) object(at, depth int) (Value, int) {
	first, firstKey := len(p.values), len(p.keys)
	c, at := p.next(at)
	for c != '}' {
		if len(p.values) > first {
			if c != ',' {
				return p.expected(at, "',' or '}'")
			}
			c, at = p.next(at + 1)
		}
		if c != '"' {
			return p.expected(at, "a key in double quotes")
		}
		key, end, fault := jsontext.ScanString(p.text, at)
		if fault != nil {
			return p.fail(fault.Offset, fault.Message, nil)
		}
		if c, at = p.next(end); c != ':' {
			return p.expected(at, "':'")
		}
		value, end := p.value(at+1, depth)
		if p.err != nil {
			return value, end
		}
		p.keys, p.values = append(p.keys, key), append(p.values, value)
		c, at = p.next(end)
	}
	o := &p.spareObjects.take(1)[0]
	o.shape, o.values = p.popShape(firstKey), p.popValues(first)
	return o.value(), at + 1
}

func (p *parser) popValues(first int) []Value {
	values := p.spareValues.take(len(p.values) - first)
	copy(values, p.values[first:])
	p.values = p.values[:first]
	return values
}

// popShape reuses the shape of an earlier object with the same keys, as most objects in a real document can.
func (p *parser) popShape(first int) *shape {
	keys := p.keys[first:]
	p.keys = p.keys[:first]
	hash := uint32(len(keys))
	for _, key := range keys {
		if key != "" {
			hash = (hash + uint32(len(key)) + uint32(key[0])<<8 + uint32(key[len(key)-1])<<16) * 0x9e3779b1
		}
	}
	slot := &p.shapes[hash>>25]
	if *slot == nil || !slices.Equal((*slot).keys, keys) {
		*slot = newShape(slices.Clone(keys))
	}
	return *slot
}

// slab hands out small slices from blocks that double in size, to make few allocations.
type slab[T Value | object] struct {
	spare []T
	size  int
}

func (s *slab[T]) take(n int) []T {
	const largestBlock = 1024
	if n > len(s.spare) {
		if n > largestBlock/4 {
			return make([]T, n)
		}
		s.size = min(2*s.size+n, largestBlock)
		s.spare = make([]T, s.size)
	}
	taken := s.spare[:n:n]
	s.spare = s.spare[n:]
	return taken
}
