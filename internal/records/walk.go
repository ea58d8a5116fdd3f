package records

import (
	"fmt"
	"strings"
	"unsafe"

	"github.com/typelens/typelens/internal/jsontext"
)

// Record is one record, or one of those that a path selects.
type Record struct {
	Text   string // Its JSON as it was written, with no space around it.
	Offset int    // For [Chunk.Line]: where it starts, or where its wrapper does if a gjson path built it.
}

// Bytes returns the text with no copy. It must not be changed.
func (r Record) Bytes() []byte { return unsafe.Slice(unsafe.StringData(r.Text), len(r.Text)) }

// Each calls visit for each record, up to the first fault. Every text is valid JSON.
func (c *Chunk) Each(visit func(Record)) {
	check := c.checker()
	c.Walk(func(start, depth int) int {
		end := check.value(start, depth)
		switch {
		case end == Malformed:
		case c.options.Path.IsZero():
			visit(Record{c.Text[start:end], start})
		default:
			return c.selectRecords(start, end, visit)
		}
		return end
	})
}

// Offer is [Chunk.Each] for a caller that checks each text itself, as core.ParseJSON would. It guesses that
// a line is a record. If accept returns false, the text was not one JSON value, and accept must have
// left no trace of it: the line is then read with care, and its records are offered or its fault is found.
func (c *Chunk) Offer(accept func(Record) (isJSON bool)) {
	if c.layout != values || !c.options.Path.IsZero() {
		c.Each(func(r Record) { accept(r) })
		return
	}
	check, guessing := c.checker(), true
	c.Walk(func(start, depth int) int {
		if guessing {
			line, _ := jsontext.CutLine(c.Text[start:])
			line = strings.TrimRight(line, space)
			if accept(Record{line, start}) {
				return start + len(line)
			}
			guessing = false
		}
		end := check.value(start, depth)
		if end != Malformed {
			accept(Record{c.Text[start:end], start})
		}
		return end
	})
}

// Parser reads the record that starts at an offset into a chunk's text, inside depth containers.
// It returns where the record ends, or [Malformed] just where the chunk's options would.
type Parser func(start, depth int) (end int)

// Walk calls parse for each record at the top of the input, up to the first that is malformed, whose fault it then
// finds itself. It takes no notice of Options.Path. A line that is to be skipped never reaches parse.
func (c *Chunk) Walk(parse Parser) {
	w := walker{c.checker(), c}
	sound := true
	switch c.layout {
	case lines:
		w.lines(parse)
	case values:
		sound = w.values(0, w.counting(parse))
	case arrayHead, arrayRest:
		sound = w.elements(w.counting(parse))
	case afterArray:
		sound = w.nothingMore(0)
	}
	if !sound && c.fault == nil {
		c.fault = new(w.flaw)
	}
	if sound && c.addedAfter > 0 {
		c.Records-- // A wrapper counts in its last part.
	}
}

// Refuse stops the reading at an offset into Text, for a reason of the caller's. It returns [Malformed], for a
// [Parser] to return.
func (c *Chunk) Refuse(offset int, reason error) int {
	if c.fault == nil {
		c.fault = &flaw{offset, reason.Error(), offset}
	}
	return Malformed
}

func (c *Chunk) checker() checker { return checker{text: c.Text, lenient: c.options.Lenient} }

// walker reads what lies between a chunk's records. Its methods report whether all was sound.
type walker struct {
	checker
	chunk *Chunk
}

// counting makes a parser count its records, and leave the flaw of one that is malformed.
func (w *walker) counting(parse Parser) Parser {
	return func(start, depth int) int {
		end := parse(start, depth)
		if end == Malformed {
			w.value(start, depth)
		} else {
			w.chunk.Records++
		}
		return end
	}
}

const byteOrderMark = "\uFEFF"

// gap passes over whitespace between records, and the byte-order marks of files joined end to end.
func gap(text string, at int) int {
	at = jsontext.SkipSpace(text, at)
	for strings.HasPrefix(text[at:], byteOrderMark) {
		at = jsontext.SkipSpace(text, at+len(byteOrderMark))
	}
	return at
}

// values reads records from an offset to the end of the text.
func (w *walker) values(from int, parse Parser) bool {
	for start := gap(w.text, from); start < len(w.text); {
		end := parse(start, 0)
		if end == Malformed {
			w.blameCutLine(start)
			return false
		}
		start = gap(w.text, end)
		if start == end && end < len(w.text) && !strings.ContainsAny(w.text[end-1:end+1], `[]{}"`) { // As truefalse.
			w.expected(end, "a space or a line end between two values")
			return false
		}
	}
	return true
}

// blameCutLine moves a flaw back to the end of a record's first line, if the
// next line is a whole record: then this is JSON Lines, and that line was cut short.
func (w *walker) blameCutLine(start int) {
	line, rest := jsontext.CutLine(w.text[start:])
	next, _ := jsontext.CutLine(strings.TrimLeft(rest, "\r\n"))
	onlyOpens := len(strings.TrimSpace(line)) == 1
	if w.flaw.offset <= start+len(line) || onlyOpens || !strings.HasPrefix(next, line[:1]) || !isValue(next) {
		return
	}
	alone := checker{text: w.text[:start+len(line)], lenient: w.lenient}
	alone.value(start, 0)
	w.flaw = alone.flaw
}

// isValue reports whether text is one JSON value.
func isValue(text string) bool { return Skip(text, 0, 0) == len(strings.TrimRight(text, space)) }

// lines checks each line before it is parsed, so that a bad one leaves no trace.
func (w *walker) lines(parse Parser) {
	whole, counted := w.text, w.counting(parse)
	for rest := whole; rest != "" && !w.chunk.Broken(); {
		start := len(whole) - len(rest)
		_, rest = jsontext.CutLine(rest)
		w.text = whole[:len(whole)-len(rest)]
		isJSON := w.values(start, w.value)
		w.chunk.noteLine(w.text[start:], len(w.text), isJSON)
		if isJSON {
			w.values(start, counted)
			continue
		}
		w.chunk.Skipped++
		if len(w.chunk.invalid) < MaxInvalid {
			w.chunk.invalid = append(w.chunk.invalid, w.flaw)
		}
	}
}

// elements reads the records of a top-level array, or of this part of it.
func (w *walker) elements(parse Parser) bool {
	at := gap(w.text, 0)
	if w.chunk.layout == arrayHead {
		at = jsontext.SkipSpace(w.text, at+len("["))
		if strings.HasPrefix(w.text[at:], "]") {
			return w.nothingMore(at + 1)
		}
	}
	for at < len(w.text) || w.chunk.last {
		end := parse(at, 1)
		if end == Malformed {
			return false
		}
		next, after := jsontext.Next(w.text, end)
		if next == ']' {
			return w.nothingMore(after + 1)
		}
		if next != ',' {
			w.expected(after, "',' or ']'")
			return false
		}
		at = jsontext.SkipSpace(w.text, after+1)
	}
	return true
}

// nothingMore checks what follows an array whose elements were the records.
func (w *walker) nothingMore(at int) bool {
	at = gap(w.text, at)
	switch {
	case at == len(w.text):
		return true
	case startsValue(w.text[at]):
		w.fail(at, fmt.Sprintf("more JSON follows an array of over %d MiB, whose elements were read as the records: "+
			"to read each array as a record, name a file in place of the pipe", pipeLookahead>>20))
	default:
		w.expected(at, "the end of the JSON text")
	}
	return false
}

func startsValue(first byte) bool { return strings.IndexByte(`[{"-0123456789tfnNI`, first) >= 0 }

// isBroken reports whether a chunk that is cut short is malformed before the cut can be the reason.
func isBroken(trial Chunk) bool {
	const longestToken = len(`\ud83d\ude00`)
	check := trial.checker()
	trial.Walk(check.value)
	return trial.Broken() && trial.fault.reached < len(trial.Text)-longestToken
}
