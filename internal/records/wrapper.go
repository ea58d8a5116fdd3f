package records

import (
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsontext"
)

// wrapper is the objects around the array that a path leads to, as in {"data": [...]}. Such a record may be the whole
// input, so it is cut between elements too. Each part gets the brackets that it lacks, and reads as any other record.
type wrapper struct {
	keys             []string
	opening, closing string
}

// wrapperOf returns nil unless the path is some keys, followed by nothing or by #.
func wrapperOf(path Path) *wrapper {
	w := wrapper{closing: "]"}
	for _, step := range path.Steps {
		if step.Kind == EveryMember {
			return nil
		}
		if step.Kind == EveryElement {
			break
		}
		w.keys = append(w.keys, step.Key)
		w.opening += "{" + core.String(step.Key).String() + ":"
		w.closing += "}"
	}
	if path.Query != "" || w.keys == nil {
		return nil
	}
	w.opening += "["
	return &w
}

// lastComma returns the offset of the last comma between two elements, if text
// starts with a wrapper whose array goes on past its end; or else 0.
func (w *wrapper) lastComma(text string) int {
	at := gap(text, 0)
	for _, key := range w.keys {
		at = findMember(text, at, key)
	}
	if !strings.HasPrefix(text[at:], "[") {
		return 0
	}
	// A comma with nothing after it, or before it, may be a fault, which a cut there would hide.
	elements := strings.TrimSuffix(strings.TrimRight(text[at+1:], space), ",")
	past, ended := lastElementEnd(elements, true)
	if ended || strings.Trim(elements[:past], space+",") == "" {
		return 0
	}
	return at + past
}

// findMember returns the offset of a key's first value in the object at an offset, or the text's length
// if it is not found. The text may be malformed, or cut short.
func findMember(text string, at int, key string) int {
	found := len(text)
	if strings.HasPrefix(text[at:], "{") {
		Step{Key: key}.Follow(&jsontext.Skipper{Text: text, Lenient: true}, at, func(_ jsontext.Key, at int) int {
			found = at
			return jsontext.Malformed // It stops the search.
		})
	}
	return found
}

// cutWrapper ends a chunk inside a wrapper, if it can, and starts the next there.
func (s *splitter) cutWrapper(chunk *Chunk) bool {
	if s.wrapper == nil || s.layout != values {
		return false
	}
	comma := s.wrapper.lastComma(chunk.Text)
	if comma == 0 {
		return false
	}
	s.buffer = append(append(s.newBuffer(), s.wrapper.opening...), chunk.Text[comma+1:]...)
	s.addedBefore = utf8.RuneCountInString(s.wrapper.opening)
	chunk.buffer = append(chunk.buffer[:comma], s.wrapper.closing...)
	chunk.Text = view(chunk.buffer)
	chunk.addedAfter = len(s.wrapper.closing) - len(",")
	return true
}
