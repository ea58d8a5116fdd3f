package textin

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/display"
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
		if e.Line > 0 || strings.Contains(syntax.Text, "\n") {
			place = fmt.Sprintf("line %d, %s", max(e.Line, 1)+line-1, place)
		}
		excerpt := "\n  " + strings.ReplaceAll(syntax.Excerpt(), "\n", "\n  ")
		return name + ": " + place + ": " + display.Escape(syntax.Message) + excerpt
	}
	cause := e.Err
	if path, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = path.Err // The name is said already.
	}
	if e.Line > 0 {
		return fmt.Sprintf("%s: line %d: %v", name, e.Line, cause)
	}
	return fmt.Sprintf("%s: %v", name, cause)
}

func (e *Error) Unwrap() error { return e.Err }
