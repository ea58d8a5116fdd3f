// Package display makes any text safe to show on a terminal, and lines it up.
package display

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/typelens/typelens/internal/jsontext"
)

// Escape spells out control characters, direction overrides, other invisible
// formatting and invalid UTF-8, so that s can only ever be shown, not obeyed.
func Escape(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, isUnsafe) {
		return s
	}
	var out []byte
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == utf8.RuneError && size == 1:
			out = fmt.Appendf(out, `\x%02x`, s[0])
		case isUnsafe(r):
			out = jsontext.AppendEscape(out, r)
		default:
			out = append(out, s[:size]...)
		}
		s = s[size:]
	}
	return string(out)
}

func isUnsafe(r rune) bool {
	if r < utf8.RuneSelf {
		return r < ' ' || r == 0x7f
	}
	return unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp)
}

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
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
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
	if s = Escape(s); whole && Width(s) <= columns {
		return s
	}
	used := 0
	for at, r := range s {
		if used += runeWidth(r); used >= columns {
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

// ShellWord quotes s as one word for a POSIX shell.
func ShellWord(s string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789@.,_-/:"
	if s != "" && strings.Trim(s, plain) == "" {
		return s
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}

// EvalCommand returns the command that asks the named dialects, or the default ones, some expressions.
func EvalCommand(dialects []string, expressions ...string) string {
	command := "typelens eval"
	if len(dialects) > 0 {
		command += " -d " + ShellWord(strings.Join(dialects, ","))
	}
	for _, expression := range expressions {
		command += " " + ShellWord(expression)
	}
	return command
}
