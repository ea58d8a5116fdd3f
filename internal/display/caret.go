package display

import "strings"

// Caret returns two lines: a window of the line around text[at], and a caret under that byte.
func Caret(text string, at int) string {
	const reach = 36
	start := strings.LastIndexByte(text[:at], '\n') + 1
	before := text[start:at]
	if len(before) > reach {
		before = "…" + before[runeStart(before, len(before)-reach):]
	}
	before = Escape(strings.ReplaceAll(before, "\t", " "))
	after, _, _ := strings.Cut(text[at:], "\n")
	after = strings.ReplaceAll(strings.TrimSuffix(after, "\r"), "\t", " ")
	return before + Shorten(after, reach) + "\n" + strings.Repeat(" ", Width(before)) + "^"
}
