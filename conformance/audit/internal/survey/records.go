package survey

import (
	"strings"

	"github.com/typelens/typelens/conformance/audit/internal/split"
	"github.com/typelens/typelens/internal/jsontext"
)

// records finds each record of the chunk. take walks the one at an offset, and returns where it ends.
func (w *walker) records(take func(start int) int) {
	switch w.Chunk.Mode {
	case split.Lines:
		w.lines(take)
		return
	case split.Values:
		w.values(0, take)
	default:
		if end := w.elements(take); end != failed {
			w.values(end, take)
		}
	}
	if w.fault.Message != "" {
		w.Flaws = append(w.Flaws, w.fault)
	}
}

// gap passes over whitespace between records, and the byte-order marks of files joined end to end.
func (w *walker) gap(at int) int {
	for at = jsontext.SkipSpace(w.text, at); strings.HasPrefix(w.text[at:], "\uFEFF"); {
		at = jsontext.SkipSpace(w.text, at+len("\uFEFF"))
	}
	return at
}

// values reads records from an offset to the end of the text, and reports whether all were sound.
func (w *walker) values(at int, take func(start int) int) bool {
	for at = w.gap(at); at < len(w.text); at = w.gap(at) {
		start := at
		if at = take(start); at == failed {
			w.blameCutLine(start)
			return false
		}
		if at < len(w.text) && !strings.ContainsAny(w.text[at-1:at+1], "[]{}\" \t\r\n") { // Such as truefalse.
			w.expected(at, "a space or a line end between two values")
			return false
		}
	}
	return true
}

// blameCutLine moves a fault back to the end of a record's first line, if the
// next line is a whole record: then this is JSON Lines, and that line was cut short.
func (w *walker) blameCutLine(start int) {
	line, rest, _ := strings.Cut(w.text[start:], "\n")
	next, _, _ := strings.Cut(strings.TrimLeft(rest, "\r\n"), "\n")
	if w.fault.Offset <= start+len(line) || len(strings.TrimSpace(line)) == 1 || !strings.HasPrefix(next, line[:1]) {
		return
	}
	if check := (walker{text: strings.TrimSpace(next)}); check.value(0, 0, nil) == len(check.text) {
		check = walker{text: w.text[:start+len(line)]}
		check.value(start, 0, nil)
		w.fault = check.fault
	}
}

// lines checks each line before it is taken, so that a bad one leaves no trace.
func (w *walker) lines(take func(start int) int) {
	const maxFlaws = 100
	whole, start := w.text, 0
	for line := range strings.Lines(whole) {
		w.text = whole[:start+len(line)]
		if w.values(start, func(at int) int { return w.value(at, 0, nil) }) {
			w.values(start, take)
		} else if w.Skipped++; len(w.Flaws) < maxFlaws {
			w.Flaws = append(w.Flaws, w.fault)
		}
		start += len(line)
	}
}

// elements reads the records of a top-level array, and returns where it, or this part of it, ends.
func (w *walker) elements(take func(start int) int) int {
	var c byte
	at := jsontext.SkipSpace(w.text, 0)
	if w.Chunk.Mode == split.ArrayHead {
		if c, at = w.next(at + 1); c == ']' {
			return at + 1
		}
	}
	for w.outerDepth = 1; at < len(w.text) || w.Chunk.Last; _, at = w.next(at + 1) {
		if at = take(at); at == failed {
			return failed
		}
		if c, at = w.next(at); c == ']' {
			w.outerDepth = 0
			return at + 1
		} else if c != ',' {
			return w.expected(at, "',' or ']'")
		}
	}
	return at
}
