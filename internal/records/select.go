package records

import (
	"strconv"

	"github.com/typelens/typelens/internal/jsontext"
)

// Follow goes through the value at an offset, calls read for each member or element that the step selects, and
// skips the rest. Both return where their value ends. An element has the zero key.
func (step Step) Follow(s *jsontext.Skipper, start int, read func(key jsontext.Key, at int) (end int)) int {
	switch first := s.Text[start]; {
	case first == '{' && step.Kind == EveryMember:
		return s.Members(start, 0, jsontext.AllKeys, read)
	case first == '{' && step.Kind == ByKey:
		return s.Members(start, 0, jsontext.LengthOf(step.Key), func(key jsontext.Key, at int) int {
			if key.Text == step.Key {
				return read(key, at)
			}
			return s.Value(at, 0)
		})
	case first == '[':
		index, wanted := -1, step.index()
		return s.Elements(start, 0, func(at int) int {
			if index++; index == wanted || step.Kind == EveryElement {
				return read(jsontext.Key{}, at)
			}
			return s.Value(at, 0)
		})
	}
	return s.Value(start, 0)
}

// index returns the element that the step's key names, or -1.
func (step Step) index() int {
	if step.Key != "" && jsontext.IsDigit(step.Key[0]) {
		if index, err := strconv.Atoi(step.Key); err == nil {
			return index
		}
	}
	return -1
}

// Select is [Chunk.Walk] under Options.Path. For each valid record, it gives follow the record's offset and the
// result of the path's query. Follow takes the path's steps from there, and reports whether they selected anything.
// Its error stops the reading, as a fault of that record.
func (c *Chunk) Select(follow func(start int, match Match) (found bool, err error)) {
	s := c.skipper()
	c.Walk(func(start, depth int) int {
		end := s.Value(start, depth)
		if end == jsontext.Malformed {
			return end
		}
		found := false
		match, err := Query(c.Text[start:end], c.options.Path.Query)
		if err == nil {
			found, err = follow(start, match)
		}
		switch {
		case err != nil:
			c.fault = &chunkFault{start, err.Error(), start}
			return jsontext.Malformed
		case c.layout == values && (c.closing != "" || c.Reopened(start) > 0):
			c.foundInPart = found // It depends on the wrapper's other parts too.
		case !found:
			c.Missed++
		}
		return end
	})
}

// Reopened returns 0, unless the record at an offset continues a wrapper from the chunk before.
// Then it is the number of objects that were added at its start, around the array.
func (c *Chunk) Reopened(start int) int {
	if start > 0 || c.opening == "" {
		return 0
	}
	return len(wrapperOf(c.options.Path).keys)
}

// eachSelected visits the values at the end of the path's steps. If the last is not #, an array there stands
// for its elements. An empty array of records counts as found.
func (c *Chunk) eachSelected(visit func(Record)) {
	all := c.options.Path.Steps
	spread := len(all) == 0 || all[len(all)-1].Kind != EveryElement
	c.Select(func(start int, match Match) (found bool, _ error) {
		s := jsontext.Skipper{Text: match.Text, Lenient: true}
		take := func(at int) int {
			end := s.Value(at, 0)
			visit(Record{s.Text[at:end], start + match.Origin(at)})
			return end
		}
		var follow func(at int, steps []Step) int
		follow = func(at int, steps []Step) int {
			isArray := s.Text[at] == '['
			found = found || len(steps) == 0 || (len(steps) == 1 && isArray && !spread)
			switch {
			case len(steps) > 0:
				return steps[0].Follow(&s, at, func(_ jsontext.Key, at int) int { return follow(at, steps[1:]) })
			case isArray && spread:
				return s.Elements(at, 0, take)
			}
			return take(at)
		}
		if !match.IsEmpty() {
			follow(0, all)
		}
		return found, nil
	})
}
