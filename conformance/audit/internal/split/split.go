// Package split cuts a stream of JSON into chunks of whole records, without
// parsing it. Where it cuts depends on the text alone, never on how it arrives.
package split

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unsafe"

	"github.com/typelens/typelens/internal/jsontext"
)

// Mode is how the records of a chunk are laid out.
type Mode uint8

// The layouts.
const (
	Values    Mode = iota // One after another, with any whitespace.
	Lines                 // One on each line, where a bad line is to be passed over.
	ArrayHead             // The start of a top-level array, up to a comma or its end.
	ArrayRest             // More of that array, from just after a comma.
)

// Chunk is some whole records.
type Chunk struct {
	Text   string
	Mode   Mode
	Last   bool // Whether the input ends here.
	buffer []byte
}

// MaxRecord is the most bytes that one record may have.
const MaxRecord = 1 << 30

const chunkSize = 512 << 10

// Splitter reads one input.
type Splitter struct {
	Size int // How much is read before a cut is looked for.

	source   io.Reader
	byLine   bool
	isBroken func(Chunk) bool
	mode     Mode
	started  bool
	atEnd    bool
	buffer   []byte
	spare    [][]byte
}

// New returns a splitter. With byLine, JSON Lines is cut at any line end, whatever the lines hold.
// isBroken says whether a chunk that is cut short has a fault before its end; it keeps a missing
// bracket from drawing the whole input into memory.
func New(r io.Reader, byLine bool, isBroken func(Chunk) bool) *Splitter {
	return &Splitter{Size: chunkSize, source: r, byLine: byLine, isBroken: isBroken}
}

// Next returns the next chunk, whose text is good until it is released, or io.EOF after the last.
func (s *Splitter) Next() (Chunk, error) {
	if s.atEnd && len(s.buffer) == 0 {
		return Chunk{}, io.EOF
	}
	for size := s.Size; ; size *= 2 {
		if err := s.fill(min(size, MaxRecord+1)); err != nil {
			return Chunk{}, err
		}
		text := unsafe.String(unsafe.SliceData(s.buffer), len(s.buffer))
		if !s.started {
			s.mode = s.layoutOf(text)
		}
		chunk := Chunk{Text: text, Mode: s.mode, Last: s.atEnd, buffer: s.buffer}
		if s.atEnd {
			s.buffer = nil
			return chunk, nil
		}
		if cut := s.cut(text); cut > 0 {
			chunk.Text = text[:cut]
			s.started = s.started || jsontext.SkipSpace(text, 0) < cut
			s.buffer = append(s.newBuffer(), text[cut:]...)
			return chunk, nil
		}
		if checkpoint := size / s.Size; s.mode != Lines && (checkpoint == 16 || checkpoint == 128) && s.isBroken(chunk) {
			s.buffer, s.atEnd = nil, true
			return chunk, nil
		}
		if len(text) > MaxRecord {
			return Chunk{}, fmt.Errorf("a record is larger than the limit of %d MiB", MaxRecord>>20)
		}
	}
}

// Release takes back a chunk's memory.
func (s *Splitter) Release(c Chunk) {
	if cap(c.buffer) <= 2*s.Size {
		s.spare = append(s.spare, c.buffer[:0])
	}
}

func (s *Splitter) newBuffer() (buffer []byte) {
	if last := len(s.spare) - 1; last >= 0 {
		buffer, s.spare = s.spare[last], s.spare[:last]
	}
	return buffer
}

func (s *Splitter) fill(size int) error {
	s.buffer = slices.Grow(s.buffer, max(size-len(s.buffer), 0))
	for len(s.buffer) < size && !s.atEnd {
		n, err := s.source.Read(s.buffer[len(s.buffer):size])
		s.buffer, s.atEnd = s.buffer[:len(s.buffer)+n], errors.Is(err, io.EOF)
		if err != nil && !s.atEnd {
			return err
		}
	}
	return nil
}

// layoutOf decides from the start of the input. An array that something follows is a record, not a list of them.
func (s *Splitter) layoutOf(text string) Mode {
	text = text[jsontext.SkipSpace(text, 0):]
	firstLine, rest, _ := strings.Cut(text, "\n")
	secondLine, _, _ := strings.Cut(rest, "\n")
	end := firstValueEnd(text)
	switch {
	case s.byLine && end == 0 && strings.TrimSpace(firstLine) != "[" && strings.HasPrefix(secondLine, "[") && json.Valid([]byte(secondLine)):
		return Lines // Of arrays, with the first cut short.
	case strings.HasPrefix(text, "[") && (end == 0 || jsontext.SkipSpace(text, end) == len(text)):
		return ArrayHead
	case !s.byLine || strings.TrimSpace(firstLine) == "{" || strings.TrimSpace(firstLine) == "[":
		return Values
	case end > len(firstLine) && json.Valid([]byte(text[:end])): // A sound value on several lines.
		return Values
	}
	return Lines
}

// cut returns where the last whole record in text ends, or 0, and notes the mode of what follows.
func (s *Splitter) cut(text string) int {
	switch s.mode {
	case Lines:
		return strings.LastIndexByte(text, '\n') + 1
	case Values:
		if cut := betweenLines(text); cut > 0 {
			return cut
		}
		return lastValueEnd(text)
	default:
		cut, ended := lastElementEnd(text, s.mode == ArrayRest)
		switch {
		case ended:
			s.mode = Values
		case cut > 0:
			s.mode = ArrayRest
		}
		return cut
	}
}

// betweenLines finds the last line end that lies between two records. No string
// can hold one, and inside a record a value's end is never followed by another's start.
func betweenLines(text string) int {
	for end := len(text); ; {
		newline := strings.LastIndexByte(text[:end], '\n')
		if newline < 0 {
			return 0
		}
		next := jsontext.SkipSpace(text, newline)
		if end = len(strings.TrimRight(text[:newline], " \t\r\n")); end == 0 {
			return newline + 1
		}
		if next < len(text) && !strings.ContainsAny(text[end-1:end], ",:[{") && !strings.ContainsAny(text[next:next+1], ",:]}") {
			return newline + 1
		}
	}
}
