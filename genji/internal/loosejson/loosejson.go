// Package loosejson reads JSON as loosely as Genji's engine does.
//
// The engine first finds where a value ends, by its quotes or by counting its own kind of
// bracket, and only then reads it. So an array can drop an item that it cannot read, and go on.
package loosejson

import (
	"errors"
	"strings"

	"github.com/typelens/typelens/core"
)

var errMalformed = errors.New("the text is malformed")

// Result is what the engine makes of a text.
type Result struct {
	Value    core.Value
	Unopened bool // The array starts with something other than a bracket.
	Dropped  bool // An array lost an item.
	Wrapped  bool // A whole number beyond 64 bits wrapped around to a smaller one.
	Garbled  bool // Two escapes that are not a surrogate pair were joined as one.
}

// Parse reads the array or the object that text starts with, as kind says, and ignores the rest.
// The error is [core.ErrTooDeep] if the text nests beyond [core.MaxDepth].
func Parse(text string, kind core.Kind) (Result, error) {
	r := reader{text: text, blockEnds: make([]int, len(text))}
	whole := span{skipSpace(text, 0), len(text)}
	var ok bool
	if kind == core.KindArray {
		r.result.Value, ok = r.array(whole, 1)
	} else {
		r.result.Value, ok = r.object(whole, 1)
	}
	switch {
	case r.tooDeep:
		return Result{}, core.ErrTooDeep
	case !ok:
		return Result{}, errMalformed
	}
	return r.result, nil
}

type reader struct {
	text      string
	blockEnds []int // By the offset of an opening bracket, where its block ends, or 0 if that is not known.
	result    Result
	tooDeep   bool
}

// span is the part of the text from start up to end.
type span struct{ start, end int }

// take skips whitespace, and then symbol if it comes next in rest.
func (r *reader) take(rest *span, symbol byte) bool {
	rest.start = skipSpace(r.text[:rest.end], rest.start)
	found := rest.start < rest.end && r.text[rest.start] == symbol
	if found {
		rest.start++
	}
	return found
}

// array accepts any first byte as the opening bracket.
func (r *reader) array(rest span, depth int) (core.Value, bool) {
	if rest.start == rest.end {
		return core.Null(), false
	}
	r.result.Unopened = r.result.Unopened || r.text[rest.start] != '['
	rest.start++
	var items []core.Value
	for first := true; !r.take(&rest, ']'); first = false {
		if !first && !r.take(&rest, ',') {
			return core.Null(), false
		}
		source, found := r.cut(&rest)
		if !found {
			return core.Null(), false
		}
		item, ok := r.value(source, depth)
		if !ok {
			r.result.Dropped = true
			continue
		}
		items = append(items, item)
	}
	return core.Array(items...), true
}

// object allows a comma after the last member, and fails if it cannot read one.
func (r *reader) object(rest span, depth int) (core.Value, bool) {
	if !r.take(&rest, '{') {
		return core.Null(), false
	}
	var members []core.Member
	for separated := true; !r.take(&rest, '}'); separated = r.take(&rest, ',') {
		member, ok := r.member(&rest, depth)
		if !separated || !ok {
			return core.Null(), false
		}
		members = append(members, member)
	}
	return core.Object(members...), true
}

func (r *reader) member(rest *span, depth int) (core.Member, bool) {
	source, found := r.cut(rest)
	if !found || r.text[source.start] != '"' || !r.take(rest, ':') {
		return core.Member{}, false
	}
	key, keyRead := r.value(source, depth)
	source, found = r.cut(rest)
	if !keyRead || !found {
		return core.Member{}, false
	}
	value, ok := r.value(source, depth)
	return core.Member{Key: key.Text(), Value: value}, ok
}

// value reads what cut found, inside a container of the given depth.
func (r *reader) value(source span, depth int) (core.Value, bool) {
	switch text := r.text[source.start:source.end]; {
	case text[0] == '"':
		return r.unquote(text)
	case text == "null":
		return core.Null(), true
	case text == "true" || text == "false":
		return core.Bool(text == "true"), true
	case text[0] != '[' && text[0] != '{':
		return r.number(text)
	case depth == core.MaxDepth:
		r.tooDeep = true
		return core.Null(), false
	case text[0] == '[':
		return r.array(source, depth+1)
	}
	return r.object(source, depth+1)
}

// cut takes the text of the next value from rest, without reading it.
func (r *reader) cut(rest *span) (source span, found bool) {
	start := skipSpace(r.text[:rest.end], rest.start)
	var end int
	switch text := r.text[start:rest.end]; {
	case text == "":
		return span{}, false
	case text[0] == '"':
		end = start + stringLength(text)
	case text[0] == '[' || text[0] == '{':
		end = r.blockEnd(span{start, rest.end})
	default:
		end = start + wordLength(text)
	}
	if end <= start || end > rest.end {
		return span{}, false
	}
	rest.start = end
	return span{start, end}, true
}

// blockEnd returns where the bracket that starts within is closed, or 0. Brackets of the other kind do not count.
// It notes the end of each block inside too, so that deep text is not scanned again at every level.
func (r *reader) blockEnd(within span) int {
	var arrays, objects []int // Where those that are open start.
	closeLast := func(open []int, end int) []int {
		if len(open) == 0 {
			return open
		}
		r.blockEnds[open[len(open)-1]] = end
		return open[:len(open)-1]
	}
	for at := within.start; at < within.end && r.blockEnds[within.start] == 0; at++ {
		switch r.text[at] {
		case '[':
			arrays = append(arrays, at)
		case '{':
			objects = append(objects, at)
		case ']':
			arrays = closeLast(arrays, at+1)
		case '}':
			objects = closeLast(objects, at+1)
		case '"':
			length := stringLength(r.text[at:within.end])
			if length == 0 {
				return 0
			}
			at += length - 1
		}
	}
	return r.blockEnds[within.start]
}

// stringLength returns the length of the string that text starts with, quotes included, or 0 if it is not closed.
func stringLength(text string) int {
	for at := 1; at < len(text); at++ {
		switch text[at] {
		case '"':
			return at + 1
		case '\\':
			at++
		}
	}
	return 0
}

// wordLength returns the length of a constant, or of anything that starts like a number, or else 0.
func wordLength(text string) int {
	word := text
	if end := strings.IndexAny(text, spaces+",]}"); end >= 0 {
		word = text[:end]
	}
	if word == "null" || word == "true" || word == "false" || text[0] == '-' || isDigit(text[0]) {
		return len(word)
	}
	return 0
}

const spaces = " \t\r\n"

func skipSpace(text string, at int) int { return len(text) - len(strings.TrimLeft(text[at:], spaces)) }
