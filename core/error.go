package core

import (
	"fmt"
	"unicode/utf8"

	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
)

// ErrTooDeep is the cause of every error for nesting beyond [MaxDepth].
var ErrTooDeep = jsontext.ErrTooDeep

// SyntaxError says where and why JSON or an expression could not be parsed.
type SyntaxError struct {
	Text    string // The whole text.
	Offset  int    // The byte at which reading stopped.
	Message string // What was expected there.
	Cause   error  // Nil for malformed text; else why possibly valid text is rejected, such as ErrTooDeep.
}

// Position returns the line and the column of the offset. Both count from 1, and the column in characters.
func (e *SyntaxError) Position() (line, column int) {
	before := e.Text[:e.offset()]
	return jsontext.CountLineEnds(before) + 1, utf8.RuneCountInString(before[jsontext.LastLineStart(before):]) + 1
}

// Excerpt returns two lines, safe for a terminal: the text around the offset, and a caret under it.
func (e *SyntaxError) Excerpt() string { return display.Caret(e.Text, e.offset()) }

func (e *SyntaxError) offset() int { return min(max(e.Offset, 0), len(e.Text)) }

func (e *SyntaxError) Error() string {
	line, column := e.Position()
	if line == 1 {
		return fmt.Sprintf("column %d: %s", column, e.Message)
	}
	return fmt.Sprintf("line %d, column %d: %s", line, column, e.Message)
}

// Unwrap returns the cause.
func (e *SyntaxError) Unwrap() error { return e.Cause }
