package core

import (
	"strings"

	"github.com/typelens/typelens/internal/jsontext"
)

// ParseJSON reads one JSON value, exactly as RFC 8259 spells it. A whole number
// that fits an int64 is an int; any other number is the nearest float, or an
// infinity. A lone surrogate escape reads as U+FFFD. The error is a
// [*SyntaxError]. The value's strings share memory with text, and nothing
// else refers to text once ParseJSON has returned.
func ParseJSON(text string) (Value, error) {
	p := parser{text: text}
	v, end := p.value(0, 0)
	if p.work != nil {
		p.work.release()
	}
	if p.err != nil {
		return Value{}, p.err
	}
	end = jsontext.SkipSpace(text, end)
	if end < len(text) {
		p.expected(end, "the end of the JSON text")
		return Value{}, p.err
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

// parser's methods take an offset and return the next. After a failure, which sets err, both results are void.
type parser struct {
	text string
	err  *SyntaxError
	work *workspace // Nil until the first container.
	slab slab
}

func (p *parser) fail(at int, message string) (Value, int) {
	p.err = &SyntaxError{Text: p.text, Offset: at, Message: jsontext.Explain(p.text, at, message)}
	return Value{}, at
}

func (p *parser) expected(at int, what string) (Value, int) {
	return p.fail(at, "expected "+what+", found "+jsontext.Describe(p.text, at))
}

func (p *parser) value(at, depth int) (Value, int) {
	text := p.text
	c, at := jsontext.Next(text, at)
	switch {
	case c == '"':
		end := jsontext.SkipPlain(text, at+1)
		if end < len(text) && text[end] == '"' {
			return textValue(stringHeader, text[at+1:end]), end + 1
		}
		return p.unusualString(at)
	case c == '-' || jsontext.IsDigit(c):
		number, end, fault := jsontext.ScanNumber(text, at)
		if fault != nil {
			return p.fail(fault.Offset, fault.Message)
		}
		if number.IsInt {
			return Int(number.Int), end
		}
		return Float(number.Float), end
	case c == '[' || c == '{':
		if depth == MaxDepth {
			p.err = &SyntaxError{Text: text, Offset: at, Message: ErrTooDeep.Error(), Cause: ErrTooDeep}
			return Value{}, at
		}
		if p.work == nil {
			p.work = workspaces.Get().(*workspace)
		}
		if c == '[' {
			return p.array(at+1, depth+1)
		}
		return p.object(at+1, depth+1)
	case strings.HasPrefix(text[at:], "null"):
		return Null(), at + len("null")
	case strings.HasPrefix(text[at:], "true"):
		return Bool(true), at + len("true")
	case strings.HasPrefix(text[at:], "false"):
		return Bool(false), at + len("false")
	}
	return p.expected(at, "a JSON value")
}

// unusualString reads a string that is not plain ASCII.
func (p *parser) unusualString(at int) (Value, int) {
	s, end, fault := jsontext.ScanString(p.text, at)
	if fault != nil {
		return p.fail(fault.Offset, fault.Message)
	}
	return stringValue(s), end
}

func (p *parser) array(at, depth int) (Value, int) {
	text, values := p.text, &p.work.values
	first := len(values.items)
	c, at := jsontext.Next(text, at)
	for c != ']' {
		if len(values.items) > first {
			if c != ',' {
				return p.expected(at, "',' or ']'")
			}
			at++
		}
		item, end := p.value(at, depth)
		if p.err != nil {
			return item, end
		}
		values.push(item)
		c, at = jsontext.Next(text, end)
	}
	items := p.slab.take(len(values.items) - first)
	copy(items, values.popFrom(first))
	return arrayOwning(items), at + 1
}

func (p *parser) object(at, depth int) (Value, int) {
	text, work := p.text, p.work
	firstKey, firstValue := len(work.keys.items), len(work.values.items)
	c, at := jsontext.Next(text, at)
	for c != '}' {
		if len(work.keys.items) > firstKey {
			if c != ',' {
				return p.expected(at, "',' or '}'")
			}
			c, at = jsontext.Next(text, at+1)
		}
		if c != '"' {
			return p.expected(at, "a key in double quotes")
		}
		end := jsontext.SkipPlain(text, at+1)
		if end < len(text) && text[end] == '"' {
			work.keys.push(text[at+1 : end])
			end++
		} else {
			var key Value
			key, end = p.unusualString(at)
			if p.err != nil {
				return key, end
			}
			work.keys.push(key.Text())
		}
		c, at = jsontext.Next(text, end)
		if c != ':' {
			return p.expected(at, "':'")
		}
		value, end := p.value(at+1, depth)
		if p.err != nil {
			return value, end
		}
		work.values.push(value)
		c, at = jsontext.Next(text, end)
	}
	keys := work.keys.popFrom(firstKey)
	block := p.slab.take(1 + len(keys))
	copy(block[1:], work.values.popFrom(firstValue))
	return objectOwning(work.shapes.shapeOf(keys), block), at + 1
}
