package syntax

import "strings"

// skipper finds the end of the whitespace and the comments of one text.
type skipper struct {
	text        string
	commentEnds map[int]int // By the offset where each could start.
}

// newSkipper scans backwards, so that no comment that never ends is searched twice.
// A # comment ends with its line. A /* comment */ nests, but an inner one that never ends is only text.
func newSkipper(text string) skipper {
	if !strings.Contains(text, "#") && !strings.Contains(text, "/*") {
		return skipper{text: text}
	}
	ends, lineEnd := map[int]int{}, len(text)
	closes := make([]int, len(text)+1) // Where a /* comment */ that is open at each offset ends, or 0.
	for at := len(text) - 1; at >= 0; at-- {
		closes[at] = closes[at+1]
		switch rest := text[at:]; {
		case rest[0] == '\n':
			lineEnd = at
		case rest[0] == '#':
			ends[at] = lineEnd
		case strings.HasPrefix(rest, "*/"):
			closes[at] = at + 2
		case strings.HasPrefix(rest, "/*") && closes[at+2] > 0:
			ends[at] = closes[at+2]
			closes[at] = closes[ends[at]]
		}
	}
	return skipper{text, ends}
}

// skipOne skips one comment or one byte of whitespace, if there is one at the offset.
func (s skipper) skipOne(at int) int {
	if at == len(s.text) {
		return at
	}
	switch s.text[at] {
	case ' ', '\t', '\r', '\n':
		return at + 1
	case '#', '/':
		return max(at, s.commentEnds[at])
	}
	return at
}

func (s skipper) skip(at int) int {
	for s.skipOne(at) > at {
		at = s.skipOne(at)
	}
	return at
}
