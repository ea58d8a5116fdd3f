package syntax

import "strings"

// blanks passes over the whitespace and the comments of one text.
type blanks struct {
	text        string
	commentEnds map[int]int // By the offset where each could start.
}

// findBlanks works from the back, so that no comment that never ends is searched twice.
// A # comment ends with its line. A /* comment */ nests, but an inner one that never ends is only text.
func findBlanks(text string) blanks {
	if !strings.Contains(text, "#") && !strings.Contains(text, "/*") {
		return blanks{text: text}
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
	return blanks{text, ends}
}

// skipOne passes over one comment or one byte of whitespace, if there is one at the offset.
func (b blanks) skipOne(at int) int {
	if at == len(b.text) {
		return at
	}
	switch b.text[at] {
	case ' ', '\t', '\r', '\n':
		return at + 1
	case '#', '/':
		return max(at, b.commentEnds[at])
	}
	return at
}

func (b blanks) skip(at int) int {
	for b.skipOne(at) > at {
		at = b.skipOne(at)
	}
	return at
}
