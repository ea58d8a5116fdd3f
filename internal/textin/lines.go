package textin

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/typelens/typelens/internal/jsontext"
)

// MaxLine is the most bytes that a line, and so an expression, may have.
const MaxLine = 64 << 20

var errLongLine = fmt.Errorf("the line is longer than the limit of %d MiB", MaxLine>>20)

// Line is a line with something on it, without its line end.
type Line struct {
	Number int
	Text   string
}

// Lines reads decoded text line by line. It skips blank lines, and those that start with #.
type Lines struct {
	name    string
	source  io.Reader
	buffer  []byte // The start of a line whose end has not come yet.
	number  int    // Of the last line that ended.
	afterCR bool   // Whether that line ended in a CR, so that an LF may still belong to it.
	err     error
}

// NewLines returns a reader of r's lines. The name is for errors.
func NewLines(name string, r io.Reader) *Lines { return &Lines{name: name, source: Decode(r)} }

// Next returns the lines that have arrived, which is at least one, without
// waiting for more. After the last it returns io.EOF.
func (l *Lines) Next() ([]Line, error) {
	for l.err == nil {
		const block = 64 << 10
		held := len(l.buffer)
		l.buffer = slices.Grow(l.buffer, block)
		n, err := l.source.Read(l.buffer[held : held+block])
		l.buffer = l.buffer[:held+n]

		complete := 0
		if last := bytes.LastIndexAny(l.buffer[held:], "\r\n"); last >= 0 {
			complete = held + last + 1
		}
		first := bytes.IndexAny(l.buffer[held:], "\r\n")
		switch {
		case held+first > MaxLine || (first < 0 && len(l.buffer) > MaxLine):
			l.err, complete = &Error{l.name, l.number + 1, errLongLine}, 0
		case errors.Is(err, io.EOF):
			l.err, complete = err, len(l.buffer)
		case err != nil:
			l.err = &Error{Name: l.name, Err: err}
		}
		if complete > 0 {
			lines := l.split(string(l.buffer[:complete]))
			l.buffer = append(l.buffer[:0], l.buffer[complete:]...)
			if len(lines) > 0 {
				return lines, nil
			}
		}
	}
	return nil, l.err
}

// All returns every line that is left.
func (l *Lines) All() (all []Line, err error) {
	for {
		lines, err := l.Next()
		if errors.Is(err, io.EOF) {
			return all, nil
		}
		if err != nil {
			return nil, err
		}
		all = append(all, lines...)
	}
}

func (l *Lines) split(text string) (lines []Line) {
	if l.afterCR {
		text = strings.TrimPrefix(text, "\n")
	}
	l.afterCR = strings.HasSuffix(text, "\r")
	for text != "" {
		var line string
		line, text = jsontext.CutLine(text)
		l.number++
		line = strings.TrimPrefix(line, "\uFEFF") // Files joined end to end keep their marks.
		if content := strings.TrimSpace(line); content != "" && content[0] != '#' {
			lines = append(lines, Line{l.number, line})
		}
	}
	return lines
}
