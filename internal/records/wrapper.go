package records

import (
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsontext"
)

// wrapper is an array of records with the objects around it, if any, as in {"data": [...]}. It may be the whole input,
// so it is cut between elements. Each part gets the brackets that it lacks, and reads as if it were whole.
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

// cut returns the offset of the last comma between two elements, if text
// starts with a wrapper whose array goes on past its end; or else 0.
func (w *wrapper) cut(text string) int {
	at := gap(text, 0)
	for _, key := range w.keys {
		at = findMember(text, at, key)
	}
	if !strings.HasPrefix(text[at:], "[") {
		return 0
	}
	// A comma with no value after it, or before it, may be a fault, which a cut there would hide or misreport.
	comma := at + lastComma(strings.TrimSuffix(strings.TrimRight(text[at:], space), ","))
	before := strings.TrimRight(text[at:comma], space)
	if before == "" || strings.ContainsAny(before[len(before)-1:], "[,-") {
		return 0
	}
	return comma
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
	if s.wrapper == nil {
		return false
	}
	comma := s.wrapper.cut(chunk.Text)
	if comma == 0 {
		return false
	}
	s.opening, chunk.closing = s.wrapper.opening, s.wrapper.closing
	s.buffer = append(append(s.newBuffer(), s.opening...), chunk.Text[comma+1:]...)
	chunk.buffer = append(chunk.buffer[:comma], chunk.closing...)
	chunk.Text = view(chunk.buffer)
	return true
}
