// Package loosejson reads JSON as loosely as Genji's engine does.
package loosejson

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsontext"
)

// Parse reads the value that text starts with, and ignores the rest. Beyond
// JSON it takes a comma after an object's last member, control characters in a
// string, and any number that starts like one and that Go can read. It fails on
// a number too large for a float, and on nesting beyond [core.MaxDepth].
func Parse(text string) (core.Value, bool) {
	r := reader{text}
	return r.value(0)
}

type reader struct{ rest string }

func (r *reader) take(symbol string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest[jsontext.SkipSpace(r.rest, 0):], symbol)
	return found
}

func (r *reader) value(depth int) (core.Value, bool) {
	switch {
	case r.take(`"`):
		s, ok := r.text()
		return core.String(s), ok
	case depth < core.MaxDepth && r.take("["):
		return r.array(depth + 1)
	case depth < core.MaxDepth && r.take("{"):
		return r.object(depth + 1)
	}
	end := strings.IndexAny(r.rest, " \t\r\n,]}")
	if end <= 0 {
		return core.Null(), false
	}
	word := r.rest[:end]
	r.rest = r.rest[end:]
	return scalar(word)
}

func scalar(word string) (core.Value, bool) {
	switch {
	case word == "true" || word == "false":
		return core.Bool(word == "true"), true
	case word[0] != '-' && (word[0] < '0' || word[0] > '9'):
		return core.Null(), word == "null"
	}
	if i, err := strconv.ParseInt(word, 10, 64); err == nil {
		return core.Int(i), true
	}
	f, err := strconv.ParseFloat(word, 64)
	return core.Float(f), err == nil
}

// text reads a string past its opening quote.
func (r *reader) text() (string, bool) {
	var decoded []byte
	for {
		stop := strings.IndexAny(r.rest, `"\`)
		if stop < 0 {
			return "", false
		}
		decoded = append(decoded, r.rest[:stop]...)
		if r.rest[stop] == '"' {
			r.rest = r.rest[stop+1:]
			return string(decoded), true
		}
		escaped, end, ok := jsontext.ScanEscape(r.rest, stop)
		if !ok {
			return "", false
		}
		decoded, r.rest = utf8.AppendRune(decoded, escaped), r.rest[end:]
	}
}

func (r *reader) array(depth int) (core.Value, bool) {
	var items []core.Value
	for !r.take("]") {
		if len(items) > 0 && !r.take(",") {
			return core.Null(), false
		}
		item, ok := r.value(depth)
		if !ok {
			return core.Null(), false
		}
		items = append(items, item)
	}
	return core.Array(items...), true
}

func (r *reader) object(depth int) (core.Value, bool) {
	var members []core.Member
	for separated := true; !r.take("}"); separated = r.take(",") {
		if !separated || !r.take(`"`) {
			return core.Null(), false
		}
		key, ok := r.text()
		if !ok || !r.take(":") {
			return core.Null(), false
		}
		value, ok := r.value(depth)
		if !ok {
			return core.Null(), false
		}
		members = append(members, core.Member{Key: key, Value: value})
	}
	return core.Object(members...), true
}
