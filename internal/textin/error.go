package textin

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
)

// Error places a fault in the user's input.
type Error struct {
	Name string // A file, "standard input" or "argument 2".
	Line int    // From 1, or 0 if the fault is not on one line.
	Err  error
}

// Error names the place. For a syntax error, two more lines show it with a caret.
func (e *Error) Error() string {
	name := display.Escape(e.Name)
	if syntax, ok := errors.AsType[*core.SyntaxError](e.Err); ok {
		line, column := syntax.Position()
		place := fmt.Sprintf("column %d", column)
		if e.Line > 0 || strings.ContainsAny(syntax.Text, "\r\n") {
			place = fmt.Sprintf("line %d, %s", max(e.Line, 1)+line-1, place)
		}
		excerpt := "\n  " + strings.ReplaceAll(syntax.Excerpt(), "\n", "\n  ")
		return name + ": " + place + ": " + display.Escape(withEncoding(syntax)) + excerpt
	}
	cause := e.Err
	if path, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = path.Err // The message starts with the name.
	}
	if e.Line > 0 {
		return fmt.Sprintf("%s: line %d: %v", name, e.Line, cause)
	}
	return fmt.Sprintf("%s: %v", name, cause)
}

// withEncoding returns a syntax error's message, and names the encoding if that is the cause and is not yet named.
func withEncoding(e *core.SyntaxError) string {
	at := min(max(e.Offset, 0), len(e.Text))
	r, size := utf8.DecodeRuneInString(e.Text[at:])
	if r != utf8.RuneError || size != 1 || strings.Contains(e.Message, "save it as UTF-8") {
		return e.Message
	}
	return jsontext.Explain(e.Text, at, e.Message)
}

func (e *Error) Unwrap() error { return e.Err }
