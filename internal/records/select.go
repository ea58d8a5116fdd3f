package records

import (
	"strings"

	"github.com/typelens/typelens/internal/jsontext"
)

// selectRecords visits what the chunk's path selects in the valid record between two offsets. It is a [Parser]'s end.
func (c *Chunk) selectRecords(start, end int, visit func(Record)) int {
	path := c.options.Path
	match, err := Query(c.Text[start:end], path.Query)
	if err != nil {
		return c.Refuse(start, err)
	}
	s := selector{text: match.Text}
	s.spread = len(path.Steps) == 0 || path.Steps[len(path.Steps)-1].Kind != EveryElement
	s.visit = func(from, to int) { visit(Record{match.Text[from:to], start + match.Origin(from)}) }
	if match.Text != "" {
		s.follow(0, path.Steps)
	}
	if !s.found {
		c.Missed++
	}
	return end
}

// selector follows plain steps through valid JSON. Its methods take a value's offset, and return its end.
type selector struct {
	text   string
	spread bool // Whether an array at the end of the steps stands for its elements.
	visit  func(start, end int)
	found  bool // Whether the steps led anywhere, if only to an empty array.
}

func (s *selector) follow(at int, steps []Step) int {
	isArray := s.text[at] == '['
	switch {
	case len(steps) == 0 && isArray && s.spread:
		s.found = true
		return s.items(at, func(_ int, _ string, value int) int { return s.take(value) })
	case len(steps) == 0:
		return s.take(at)
	case !isArray && s.text[at] != '{':
		return Skip(s.text, at, 0)
	}
	s.found = s.found || (isArray && len(steps) == 1 && steps[0].Kind == EveryElement)
	return s.items(at, func(index int, key string, value int) int {
		if (isArray && steps[0].TakesElement(index)) || (!isArray && steps[0].TakesMember(key)) {
			return s.follow(value, steps[1:])
		}
		return Skip(s.text, value, 0)
	})
}

func (s *selector) take(at int) int {
	end := Skip(s.text, at, 0)
	s.found = true
	s.visit(at, end)
	return end
}

// items calls read for each element of an array, or each member of an object.
func (s *selector) items(start int, read func(index int, key string, value int) (end int)) int {
	at := jsontext.SkipSpace(s.text, start+1)
	for index := 0; !strings.Contains("]}", s.text[at:at+1]); index++ {
		key := ""
		if s.text[start] == '{' {
			keyEnd := Skip(s.text, at, 0)
			key = Unquote(s.text[at:keyEnd])
			colon := jsontext.SkipSpace(s.text, keyEnd)
			at = jsontext.SkipSpace(s.text, colon+1)
		}
		at = jsontext.SkipSpace(s.text, read(index, key, at))
		if s.text[at] == ',' {
			at = jsontext.SkipSpace(s.text, at+1)
		}
	}
	return at + 1
}
