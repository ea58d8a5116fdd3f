package display

import (
	"strings"

	"github.com/typelens/typelens/internal/jsontext"
)

// Caret returns two lines: a window of the line around text[at], and a caret under that byte.
func Caret(text string, at int) string {
	const reach = 36
	start := jsontext.LastLineStart(text[:at])
	before := text[start:at]
	if len(before) > reach {
		before = "…" + before[runeStart(before, len(before)-reach):]
	}
	before = Escape(strings.ReplaceAll(before, "\t", " "))
	after, _ := jsontext.CutLine(text[at:])
	after = strings.ReplaceAll(after, "\t", " ")
	return before + Shorten(after, reach) + "\n" + strings.Repeat(" ", Width(before)) + "^"
}
