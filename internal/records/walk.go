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
	c.offer(false, func(r Record) bool {
		visit(r)
		return true
	})
}

// Offer is [Chunk.Each] for a caller that checks each text itself, as core.ParseJSON would. It guesses that
// a line is a record. If accept returns false, the text was not one JSON value, and accept must have
// left no trace of it: the line is then validated here, and its records are offered or its fault is found.
func (c *Chunk) Offer(accept func(Record) (isJSON bool)) { c.offer(c.layout == values, accept) }

func (c *Chunk) offer(guessing bool, accept func(Record) bool) {
	if !c.options.Path.IsZero() {
		c.eachSelected(func(r Record) { accept(r) })
		return
	}
	s := c.skipper()
	c.Walk(func(start, depth int) int {
		if guessing {
			line, _ := jsontext.CutLine(c.Text[start:])
			line = strings.TrimRight(line, space)
			if accept(Record{line, start}) {
				return start + len(line)
			}
			guessing = false
		}
		end := s.Value(start, depth)
		if end != jsontext.Malformed {
			accept(Record{c.Text[start:end], start})
		}
		return end
	})
}

// Parser reads the record that starts at an offset into a chunk's text, inside depth containers.
// It returns where the record ends, or [jsontext.Malformed] exactly when the chunk's options reject it.
type Parser func(start, depth int) (end int)

// Walk calls parse for each record at the top of the input, up to the first that is malformed, whose fault it then
// finds itself. It ignores Options.Path. A line that is to be skipped never reaches parse.
func (c *Chunk) Walk(parse Parser) {
	w := walker{c.skipper(), c}
	valid := true
	switch c.layout {
	case lines:
		w.lines(parse)
	case values:
		if valid = w.values(0, w.counting(parse)); valid && c.closing != "" {
			c.Records-- // A wrapper counts in its last part.
		}
	case array:
		counted := w.counting(parse)
		end := w.Elements(gap(c.Text, 0), 0, func(at int) int { return counted(at, 1) })
		valid = end != jsontext.Malformed && w.nothingMore(end)
	case afterArray:
		valid = w.nothingMore(0)
	}
	if !valid && c.fault == nil {
		c.fault = new(w.lastFault())
	}
}

func (c *Chunk) skipper() jsontext.Skipper {
	return jsontext.Skipper{Text: c.Text, Lenient: c.options.Lenient}
}

// chunkFault is a fault, by its offset into a chunk.
type chunkFault struct {
	offset  int
	message string
	reached int // How far the text had been read, which may be further.
}

// walker reads what lies between a chunk's records. Its methods report whether all was valid.
type walker struct {
	jsontext.Skipper
	chunk *Chunk
}

// space is JSON's whitespace.
const space = " \t\r\n"

// lastFault returns the fault that the skipper has recorded.
// One at the end of the text is placed where the record stops.
func (w *walker) lastFault() chunkFault {
	if missing, ok := strings.CutSuffix(w.Fault.Message, "found "+jsontext.EndOfInput); ok {
		return chunkFault{len(strings.TrimRight(w.Text, space)), missing + "but the record ends here", w.Reached}
	}
	return chunkFault{w.Fault.Offset, w.Fault.Message, w.Reached}
}

// counting makes a parser count its records, and record the fault of one that is malformed.
func (w *walker) counting(parse Parser) Parser {
	return func(start, depth int) int {
		end := parse(start, depth)
		if end == jsontext.Malformed {
			w.Value(start, depth)
		} else {
			w.chunk.Records++
		}
		return end
	}
}

const byteOrderMark = "\uFEFF"

// gap skips whitespace between records, and the byte-order marks of files joined end to end.
func gap(text string, at int) int {
	at = jsontext.SkipSpace(text, at)
	for strings.HasPrefix(text[at:], byteOrderMark) {
		at = jsontext.SkipSpace(text, at+len(byteOrderMark))
	}
	return at
}

// values reads records from an offset to the end of the text.
func (w *walker) values(from int, parse Parser) bool {
	for start := gap(w.Text, from); start < len(w.Text); {
		end := parse(start, 0)
		if end == jsontext.Malformed {
			w.detectCutLine(start)
			return false
		}
		start = gap(w.Text, end)
		if start == end && end < len(w.Text) && !strings.ContainsAny(w.Text[end-1:end+1], `[]{}"`) { // As truefalse.
			w.Expected(end, "a space or a line end between two values")
			return false
		}
	}
	return true
}

// detectCutLine moves a fault back to the end of a record's first line, if the
// next line is a whole record: then this is JSON Lines, and that line was cut short.
func (w *walker) detectCutLine(start int) {
	line, rest := jsontext.CutLine(w.Text[start:])
	next, _ := jsontext.CutLine(strings.TrimLeft(rest, "\r\n"))
	onlyOpens := len(strings.TrimSpace(line)) == 1
	if w.lastFault().offset > start+len(line) && !onlyOpens && strings.HasPrefix(next, line[:1]) && isValue(next) {
		w.Text = w.Text[:start+len(line)]
		w.Value(start, 0)
	}
}

// isValue reports whether text is one JSON value.
func isValue(text string) bool { return jsontext.Skip(text, 0) == len(strings.TrimRight(text, space)) }

// lines checks each line before it is parsed, so that a bad one leaves no trace.
func (w *walker) lines(parse Parser) {
	whole, counted := w.Text, w.counting(parse)
	for rest := whole; rest != "" && !w.chunk.Broken(); {
		start := len(whole) - len(rest)
		_, rest = jsontext.CutLine(rest)
		w.Text = whole[:len(whole)-len(rest)]
		isJSON := w.values(start, w.Value)
		w.chunk.noteLine(w.Text[start:], len(w.Text), isJSON)
		if isJSON {
			w.values(start, counted)
			continue
		}
		w.chunk.Skipped++
		if gap(rest, 0) == len(rest) && w.Reached >= len(w.Text)-longestToken {
			w.chunk.signs.cutBytes = len(w.Text) - start
		}
		if len(w.chunk.invalid) < MaxInvalid {
			w.chunk.invalid = append(w.chunk.invalid, w.lastFault())
		}
	}
}

// nothingMore checks what follows an array whose elements were the records.
func (w *walker) nothingMore(at int) bool {
	at = gap(w.Text, at)
	switch {
	case at == len(w.Text):
		return true
	case startsValue(w.Text[at]):
		w.Fail(at, fmt.Sprintf("more JSON follows an array of over %d MiB, whose elements were read as the records: "+
			"to read each array as a record, name a file in place of the pipe", pipeLookahead>>20))
	default:
		w.Expected(at, "the end of the JSON text")
	}
	return false
}

func startsValue(first byte) bool { return strings.IndexByte(`[{"-0123456789tfnNI`, first) >= 0 }

// longestToken is how far from the end of a text a fault can be, and still be due to a cut there.
const longestToken = len(`\ud83d\ude00`)

// isBroken reports whether a chunk that is cut short is malformed before the cut can be the reason.
func isBroken(trial Chunk) bool {
	s := trial.skipper()
	trial.Walk(s.Value)
	return trial.Broken() && trial.fault.reached < len(trial.Text)-longestToken
}
