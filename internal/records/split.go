package records

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unsafe"

	"github.com/typelens/typelens/internal/jsontext"
)

// layout is how the records of a chunk are laid out.
type layout uint8

const (
	values     layout = iota // One after another, with any whitespace.
	lines                    // One on each line, where a bad line is to be skipped.
	array                    // The elements of a top-level array, or of a part of it.
	afterArray               // What follows its end.
)

// MaxRecord is the most bytes that one record may have.
const MaxRecord = 1 << 30

const chunkSize = 512 << 10

// splitter cuts one input into chunks of whole records, without parsing it.
// Where it cuts depends on the text alone, never on how it arrives.
type splitter struct {
	source  *source
	options Options
	wrapper *wrapper // What the records are inside, or nil.
	size    int      // How much is read before a cut is looked for.

	layout    layout
	hasLayout bool
	atEnd     bool
	buffer    []byte
	spare     [][]byte
	opening   string // What was added at the buffer's start, to reopen a wrapper.
}

// next returns the next chunk, whose text is valid until it is released, or io.EOF after the last.
func (s *splitter) next() (*Chunk, error) {
	if s.atEnd && len(s.buffer) == 0 {
		return nil, io.EOF
	}
	for size := s.size; ; size *= 2 {
		if err := s.fill(min(size, MaxRecord+1)); err != nil {
			return nil, err
		}
		text := view(s.buffer)
		if err := s.chooseLayout(text); err != nil {
			return nil, err
		}
		chunk := &Chunk{Text: text, options: s.options, layout: s.layout, buffer: s.buffer, opening: s.opening}
		if s.atEnd {
			s.buffer = nil
			return chunk, nil
		}
		if s.cutWrapper(chunk) {
			return chunk, nil
		}
		if cut := keepCRLF(text, s.cut(text)); cut > 0 {
			chunk.Text = text[:cut]
			s.buffer, s.opening = append(s.newBuffer(), text[cut:]...), ""
			return chunk, nil
		}
		// Now and then, check that a missing bracket is not pulling the whole input into memory.
		if growth := size / s.size; (growth == 16 || growth == 128) && isBroken(*chunk) {
			s.buffer, s.atEnd = nil, true
			return chunk, nil
		}
		if len(text) > MaxRecord {
			return nil, fmt.Errorf("a record is larger than the limit of %d MiB", MaxRecord>>20)
		}
	}
}

// view returns bytes as a string, with no copy.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// release reclaims a chunk's memory.
func (s *splitter) release(c *Chunk) {
	if cap(c.buffer) <= 2*s.size {
		s.spare = append(s.spare, c.buffer[:0])
	}
}

func (s *splitter) newBuffer() (buffer []byte) {
	if last := len(s.spare) - 1; last >= 0 {
		buffer, s.spare = s.spare[last], s.spare[:last]
	}
	return buffer
}

func (s *splitter) fill(size int) error {
	if cap(s.buffer) < size { // Unlike append, make leaves the pages that are never filled untouched.
		s.buffer = append(make([]byte, 0, size), s.buffer...)
	}
	for len(s.buffer) < size && !s.atEnd {
		n, err := s.source.Read(s.buffer[len(s.buffer):size])
		s.buffer = s.buffer[:len(s.buffer)+n]
		s.atEnd = errors.Is(err, io.EOF)
		if err != nil && !s.atEnd {
			return err
		}
	}
	return nil
}

// chooseLayout decides at the first text that is not blank.
// An array that another value follows is a record, not a list of them.
func (s *splitter) chooseLayout(text string) error {
	text = text[gap(text, 0):]
	if s.hasLayout || strings.HasPrefix(byteOrderMark, text) { // Blank, or cut in the middle of a mark.
		return nil
	}
	s.hasLayout = true
	if s.options.SkipInvalid && isLineByLine(text) {
		s.layout, s.wrapper = lines, nil
		return nil
	}
	if text[0] != '[' {
		return nil
	}
	followed, err := s.source.valueFollowsArray(text)
	switch {
	case !followed:
		s.layout, s.wrapper = array, &wrapper{opening: "[", closing: "]"}
	case s.options.SkipInvalid && !spansLines(text):
		s.layout, s.wrapper = lines, nil
	}
	return err
}

// isLineByLine reports whether text is seen to be JSON Lines, although some lines may be bad.
func isLineByLine(text string) bool {
	first, rest := jsontext.CutLine(text)
	if text[0] != '[' {
		return !spansLines(text)
	}
	end := new(brackets).firstValueEnd(text)
	if end > 0 {
		return gap(text, end) < len(text) && !spansLines(text)
	}
	second, _ := jsontext.CutLine(rest) // Perhaps these are arrays, and the first is cut short.
	return strings.TrimSpace(first) != "[" && strings.HasPrefix(second, "[") && isValue(second)
}

// spansLines reports whether text starts with a value that is spread over several lines.
func spansLines(text string) bool {
	first, _ := jsontext.CutLine(text)
	if opening := strings.TrimSpace(first); opening == "{" || opening == "[" {
		return true
	}
	return jsontext.Skip(text, 0) > len(first)
}

// cut returns where the last whole record in text ends, or 0, and notes the layout of what follows.
func (s *splitter) cut(text string) int {
	switch s.layout {
	case lines:
		return jsontext.LastLineStart(text)
	case array:
		end := new(brackets).firstValueEnd(text)
		if end > 0 {
			s.layout, s.wrapper = afterArray, nil
		}
		return end
	default:
		if cut := betweenLines(text); cut > 0 {
			return cut
		}
		return lastValueEnd(text)
	}
}

// keepCRLF moves a cut that may fall between a CR and its LF, which would count as two line ends.
func keepCRLF(text string, cut int) int {
	if cut > 0 && text[cut-1] == '\r' && (cut == len(text) || text[cut] == '\n') {
		return cut - 1
	}
	return cut
}

// betweenLines finds the last line end that lies between two records. No string
// can hold one, and inside a record a value's end is never followed by another's start.
func betweenLines(text string) int {
	for end := len(text); ; {
		lineStart := jsontext.LastLineStart(text[:end])
		end = len(strings.TrimRight(text[:lineStart], space))
		if end == 0 {
			return lineStart
		}
		next, at := jsontext.Next(text, lineStart)
		if at < len(text) && !strings.ContainsAny(text[end-1:end], ",:[{") && strings.IndexByte(",:]}", next) < 0 {
			return lineStart
		}
	}
}
