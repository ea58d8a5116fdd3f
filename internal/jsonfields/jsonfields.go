// Package jsonfields reads a few members of a JSON object, and validates the rest without building it.
package jsonfields

import (
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsontext"
)

// maxNames bounds what a member costs in Find, as its key may be compared with every name.
const maxNames = 64

// Find sets found[i] to the JSON text of the top-level member names[i], or to "" if there is none.
//
// It returns true only if text is an object that [core.ParseJSON] accepts. It returns false for any other
// text, and also if a wanted name is repeated or the names are very many. The caller must then ignore found,
// and use [Project]. Find allocates only for a key with an escape, and found must be as long as names.
func Find(text string, names, found []string) bool {
	first, start := jsontext.Next(text, 0)
	if first != '{' || len(names) > maxNames {
		return false
	}
	var lengths jsontext.KeyLengths
	for i, name := range names {
		lengths |= jsontext.LengthOf(name)
		found[i] = ""
	}
	s := jsontext.Skipper{Text: text}
	return s.IsLast(s.Members(start, 0, lengths, func(key jsontext.Key, at int) int {
		end := s.Value(at, 1)
		for i, name := range names {
			if name != key.Text {
				continue
			}
			if end == jsontext.Malformed || found[i] != "" {
				return jsontext.Malformed
			}
			found[i] = text[at:end]
		}
		return end
	}))
}

// Project is [core.ParseJSON], with the same errors, but of an object it builds only the members
// whose keys are wanted. They keep their order and their repeats. Any other value is built whole.
func Project(text string, wanted func(key string) bool) (core.Value, error) {
	first, start := jsontext.Next(text, 0)
	if first != '{' {
		return core.ParseJSON(text)
	}
	var kept strings.Builder
	kept.WriteByte('{')
	s := jsontext.Skipper{Text: text}
	end := s.Members(start, 0, jsontext.AllKeys, func(key jsontext.Key, at int) int {
		end := s.Value(at, 1)
		if end != jsontext.Malformed && wanted(key.Text) {
			if kept.Len() > len("{") {
				kept.WriteByte(',')
			}
			kept.WriteString(text[key.At:end])
		}
		return end
	})
	if s.IsLast(end) {
		kept.WriteByte('}')
		return core.ParseJSON(kept.String())
	}
	message, cause := s.Explained()
	return core.Value{}, &core.SyntaxError{Text: text, Offset: s.Fault.Offset, Message: message, Cause: cause}
}
