package survey

import (
	"fmt"
	"strings"

	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/records"
)

// selection walks only what a path selects. The path's steps get the nodes that they would have in a survey
// of everything, so a repeated or absent key is seen in the same way.
type selection struct {
	*walker
	chunk   *records.Chunk
	path    records.Path
	matches strings.Builder // What the path's query has given so far.
	reached bool            // Whether the steps have led to a value in this record.
}

// origin ties what a query gave to its record.
type origin struct {
	recordAt int
	match    records.Match
}

var errLargeMatch = fmt.Errorf("the path builds more text than the limit of %d MiB", records.MaxRecord>>20)

// record follows the steps in one record, or in the result of the query, which is added to the survey's text.
func (s *selection) record(start int, match records.Match) (found bool, err error) {
	at := start
	if s.path.Query != "" {
		if at = s.matches.Len(); at+len(match.Text) > records.MaxRecord {
			return false, errLargeMatch
		}
		s.origins = append(s.origins, origin{start, match})
		s.matches.WriteString(match.Text)
		s.matches.WriteByte('\n')
		s.text, s.json.Text = s.matches.String(), s.matches.String()
	}
	s.starts, s.reached = append(s.starts, int32(at)), false
	if !match.IsEmpty() {
		s.follow(at, s.Root, s.path.Steps)
	}
	if objects := s.chunk.Reopened(start); objects > 0 {
		s.uncount(objects)
	}
	return s.reached, nil
}

// uncount takes a reopened wrapper out of the counts, since the chunk in which it starts has counted it.
func (s *selection) uncount(objects int) {
	n := s.Root
	for _, step := range s.path.Steps[:objects] {
		n.Counts[Object]--
		n = s.field(n, step.Key)
		n.Present--
	}
	if objects == len(s.path.Steps) {
		n.Counts[Array]--
	}
}

// follow takes steps from the valid value at an offset, and returns where that value ends.
func (s *selection) follow(at int, n *Node, steps []records.Step) int {
	if len(steps) == 0 {
		s.reached = true
		s.HasValues = s.HasValues || s.text[at] != '[' || s.text[jsontext.SkipSpace(s.text, at+1)] != ']'
		return s.value(at, 0, n)
	}
	var object openObject
	if s.text[at] == '{' {
		object = n.openObject(at)
		defer object.close()
	}
	return steps[0].Follow(&s.json, at, func(key jsontext.Key, at int) int {
		var child *Node
		if steps[0].Kind == records.ByKey {
			child = s.field(n, steps[0].Key)
		}
		if object.node != nil {
			child = s.enter(&object, child, key, at)
		} else if child == nil {
			child = s.child(&n.Elements)
		}
		return s.follow(at, child, steps[1:])
	})
}
