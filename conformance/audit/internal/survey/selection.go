package survey

import (
	"fmt"
	"strings"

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

// record is a [records.Parser].
func (s *selection) record(start, depth int) int {
	end := records.Skip(s.chunk.Text, start, depth)
	if end == records.Malformed {
		return end
	}
	s.reached = false
	if s.path.Query == "" {
		s.starts = append(s.starts, int32(start))
		s.follow(start, s.Root, s.path.Steps)
	} else if err := s.query(start, end); err != nil {
		return s.chunk.Refuse(start, err)
	}
	if s.reached {
		s.Examined++
	}
	return end
}

// query adds what gjson gives for a record to the text, and follows the steps in that.
func (s *selection) query(start, end int) error {
	match, err := records.Query(s.chunk.Text[start:end], s.path.Query)
	if err != nil {
		return err
	}
	at := s.matches.Len()
	if at+len(match.Text) > records.MaxRecord {
		return errLargeMatch
	}
	s.starts = append(s.starts, int32(at))
	s.origins = append(s.origins, origin{start, match})
	if !match.IsEmpty() {
		s.matches.WriteString(match.Text)
		s.matches.WriteByte('\n')
		s.text = s.matches.String()
		s.follow(at, s.Root, s.path.Steps)
	}
	return nil
}

// follow takes steps from the valid value at an offset, and returns where that value ends.
func (s *selection) follow(at int, n *Node, steps []records.Step) int {
	switch {
	case len(steps) == 0:
		s.reached = true
		return s.value(at, 0, n)
	case s.text[at] == '[':
		return s.followElements(at, n, steps[0], steps[1:])
	case s.text[at] == '{':
		return s.followMembers(at, n, steps[0], steps[1:])
	}
	return records.Skip(s.text, at, 0)
}

func (s *selection) followElements(start int, n *Node, step records.Step, rest []records.Step) int {
	return records.Items(s.text, start, func(element records.Item) int {
		if !step.TakesElement(element.Index) {
			return records.Skip(s.text, element.At, 0)
		}
		child := s.nodeForKey(n, step)
		if child == nil {
			child = s.child(&n.Elements)
		}
		return s.follow(element.At, child, rest)
	})
}

func (s *selection) followMembers(start int, n *Node, step records.Step, rest []records.Step) int {
	object := n.openObject(start)
	end := records.Items(s.text, start, func(member records.Item) int {
		if !step.TakesMember(member.Key) {
			return records.Skip(s.text, member.At, 0)
		}
		child := s.enter(&object, s.nodeForKey(n, step), member.Key, member.At)
		_, traits := s.scanString(member.KeyAt)
		s.sightBadText(child, member.KeyAt, traits)
		return s.follow(member.At, child, rest)
	})
	object.close()
	return end
}

// nodeForKey returns the node for a step that names one key or index, or else nil.
func (s *selection) nodeForKey(parent *Node, step records.Step) *Node {
	if step.Kind != records.ByKey {
		return nil
	}
	return s.field(parent, step.Key, "")
}
