package display

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Width is the number of terminal columns that the escaped text s takes.
func Width(s string) int {
	columns := 0
	for _, r := range s {
		columns += runeWidth(r)
	}
	return columns
}

func runeWidth(r rune) int {
	switch {
	case r < utf8.RuneSelf:
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me):
		return 0
	}
	kind := width.LookupRune(r).Kind()
	if kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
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
	used := 0
	for at, r := range s {
		used += runeWidth(r)
		if used >= columns {
			return s[:at] + "…"
		}
	}
	return s + "…"
}

// runeStart moves an offset back to the start of its character.
func runeStart(s string, at int) int {
	for back := 0; back < utf8.UTFMax-1 && at > 0 && at < len(s) && !utf8.RuneStart(s[at]); back++ {
		at--
	}
	return at
}
