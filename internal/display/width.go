package display

import (
	"unicode/utf8"
)

// Width is the number of terminal columns that the escaped text s takes.
func Width(s string) (columns int) {
	for s != "" {
		width, rest := next(s)
		columns, s = columns+width, rest
	}
	return columns
}

// next is cutCharacter, with a fast path for ASCII that no combining mark follows.
func next(s string) (columns int, rest string) {
	if s[0] < utf8.RuneSelf && (len(s) == 1 || s[1] < utf8.RuneSelf) {
		return 1, s[1:]
	}
	return cutCharacter(s)
}

// Shorten escapes s, and cuts it with an ellipsis to at most the given columns.
func Shorten(s string, columns int) string {
	// No character worth showing takes more than this many bytes a column.
	const bytesPerColumn = 16
	whole := len(s) <= columns*bytesPerColumn
	if !whole {
		s = s[:runeStart(s, columns*bytesPerColumn)]
	}
	s = Escape(s)
	if whole && Width(s) <= columns {
		return s
	}
	rest := s
	for used := 0; rest != ""; {
		width, after := next(rest)
		if used += width; used >= columns {
			break
		}
		rest = after
	}
	return s[:len(s)-len(rest)] + "…"
}

// runeStart moves an offset back to the start of its character.
func runeStart(s string, at int) int {
	for back := 0; back < utf8.UTFMax-1 && at > 0 && at < len(s) && !utf8.RuneStart(s[at]); back++ {
		at--
	}
	return at
}
