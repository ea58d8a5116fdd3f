package records

import "github.com/typelens/typelens/internal/jsontext"

// selectRecords visits what the chunk's path selects in the valid record between two offsets.
// It returns what a [Parser] does.
func (c *Chunk) selectRecords(start, end int, visit func(Record)) int {
	path := c.options.Path
	match, err := Query(c.Text[start:end], path.Query)
	if err != nil {
		return c.Refuse(start, err)
	}
	s := selector{text: match.Text}
	s.spread = len(path.Steps) == 0 || path.Steps[len(path.Steps)-1].Kind != EveryElement
	s.visit = func(from, to int) { visit(Record{match.Text[from:to], start + match.Origin(from)}) }
	if !match.IsEmpty() {
		s.follow(0, path.Steps)
	}
	switch {
	case c.addedAfter > 0 || (c.addedBefore > 0 && start == 0): // The wrapper's other parts have a say.
		c.foundInPart = s.found
	case !s.found:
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
		return Items(s.text, at, func(item Item) int { return s.take(item.At) })
	case len(steps) == 0:
		return s.take(at)
	case !isArray && s.text[at] != '{':
		return Skip(s.text, at, 0)
	}
	s.found = s.found || (isArray && len(steps) == 1 && steps[0].Kind == EveryElement)
	return Items(s.text, at, func(item Item) int {
		if (isArray && steps[0].TakesElement(item.Index)) || (!isArray && steps[0].TakesMember(item.Key)) {
			return s.follow(item.At, steps[1:])
		}
		return Skip(s.text, item.At, 0)
	})
}

func (s *selector) take(at int) int {
	end := Skip(s.text, at, 0)
	s.found = true
	s.visit(at, end)
	return end
}

// Item is an element of an array, or a member of an object.
type Item struct {
	Index int
	Key   string // Decoded.
	KeyAt int    // The offset of the key,
	At    int    // and of the value.
}

// Items calls read for each item of the valid array or object at an offset. Both return where their value ends.
func Items(text string, start int, read func(Item) (end int)) int {
	at := jsontext.SkipSpace(text, start+1)
	for index := 0; text[at] != ']' && text[at] != '}'; index++ {
		item := Item{Index: index, At: at}
		if text[start] == '{' {
			keyEnd := Skip(text, at, 0)
			colon := jsontext.SkipSpace(text, keyEnd)
			item = Item{index, Unquote(text[at:keyEnd]), at, jsontext.SkipSpace(text, colon+1)}
		}
		at = jsontext.SkipSpace(text, read(item))
		if text[at] == ',' {
			at = jsontext.SkipSpace(text, at+1)
		}
	}
	return at + 1
}
