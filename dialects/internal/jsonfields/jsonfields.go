// Package jsonfields finds a few members of a JSON object, and checks the rest without building it.
//
// Each skip function takes the offset at which something starts and returns the offset past it, or giveUp.
package jsonfields

import (
	"math/bits"
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/jsontext"
)

// giveUp is an offset outside any text. jsontext.Next finds 0 there, which
// nothing expects, so a failure reaches the top with no test of its own.
const giveUp = -1

// maxNames bounds what a member costs, as its key may be compared with every name.
const maxNames = 64

// Find sets found[i] to the JSON text of the top-level member names[i], or to "" if there is none.
//
// It returns true only if text is an object that [core.ParseJSON] accepts. It returns false for any other
// text, and also if a wanted name is repeated, a top-level key has an escape, or the names are very many. The caller
// must then ignore found, and parse the whole. Find does not allocate, and found must be as long as names.
func Find(text string, names, found []string) bool {
	if len(names) > maxNames {
		return false
	}
	var lengths uint64 // A bit for the length of each name, which rules most keys out.
	for i, name := range names {
		lengths |= lengthBit(name)
		found[i] = ""
	}
	c, at := jsontext.Next(text, 0)
	if c != '{' {
		return false
	}
	c, at = jsontext.Next(text, at+1)
	if c == '}' {
		return endsAt(text, at)
	}
	for c == '"' {
		keyEnd, escaped := skipString(text, at)
		mark, colon := jsontext.Next(text, keyEnd)
		if mark != ':' || escaped {
			return false
		}
		key := text[at+1 : keyEnd-1]
		first, start := jsontext.Next(text, colon+1)
		var end int
		if first == '"' {
			end, _ = skipString(text, start)
		} else {
			end = skipValue(text, start, 1)
		}
		c, at = jsontext.Next(text, end)
		if c != ',' && c != '}' {
			return false
		}
		if lengths&lengthBit(key) != 0 && !keep(key, text[start:end], names, found) {
			return false
		}
		if c == '}' {
			return endsAt(text, at)
		}
		c, at = jsontext.Next(text, at+1)
	}
	return false
}

// endsAt reports whether only white space follows text[last].
func endsAt(text string, last int) bool { return jsontext.SkipSpace(text, last+1) == len(text) }

func lengthBit(name string) uint64 { return 1 << (uint(len(name)) % 64) }

// keep records a member if it is wanted. It returns false if it was found before.
func keep(key, value string, names, found []string) bool {
	for i, name := range names {
		if name != key {
			continue
		}
		if found[i] != "" {
			return false
		}
		found[i] = value
	}
	return true
}

// skipValue passes over any value that stands inside depth containers.
func skipValue(text string, at, depth int) int {
	c, at := jsontext.Next(text, at)
	switch c {
	case '"':
		end, _ := skipString(text, at)
		return end
	case '{':
		return skipObject(text, at, depth+1)
	case '[':
		return skipArray(text, at, depth+1)
	case 't':
		return skipWord(text, at, "true")
	case 'f':
		return skipWord(text, at, "false")
	case 'n':
		return skipWord(text, at, "null")
	case '-':
		at++
	}
	// What is left is a number, or nothing valid.
	end := jsontext.SkipDigits(text, at)
	if end == at || end == len(text) || (text[at] == '0' && end > at+1) {
		return giveUp
	}
	if text[end] == '.' {
		fraction := end + 1
		end = jsontext.SkipDigits(text, fraction)
		if end == fraction {
			return giveUp
		}
	}
	if end < len(text) && (text[end] == 'e' || text[end] == 'E') {
		return jsontext.SkipExponent(text, end)
	}
	return end
}

func skipWord(text string, at int, word string) int {
	if !strings.HasPrefix(text[at:], word) {
		return giveUp
	}
	return at + len(word)
}

func skipArray(text string, at, depth int) int {
	if depth > core.MaxDepth {
		return giveUp
	}
	c, at := jsontext.Next(text, at+1)
	if c == ']' {
		return at + 1
	}
	for {
		c, at = jsontext.Next(text, skipValue(text, at, depth))
		if c != ',' {
			return past(']', c, at)
		}
		at++
	}
}

func skipObject(text string, at, depth int) int {
	if depth > core.MaxDepth {
		return giveUp
	}
	c, at := jsontext.Next(text, at+1)
	if c == '}' {
		return at + 1
	}
	for c == '"' {
		at, _ = skipString(text, at)
		c, at = jsontext.Next(text, at)
		if c != ':' {
			break
		}
		c, at = jsontext.Next(text, skipValue(text, at+1, depth))
		if c != ',' {
			return past('}', c, at)
		}
		c, at = jsontext.Next(text, at+1)
	}
	return giveUp
}

// past returns the offset past the byte c, if it is the one wanted.
func past(want, c byte, at int) int {
	if c != want {
		return giveUp
	}
	return at + 1
}

// skipString passes over a string. Most are plain ASCII, and need only this short loop.
func skipString(text string, quote int) (end int, escaped bool) {
	at := quote + 1
	for ; at+8 <= len(text); at += 8 {
		stops := jsontext.Stops(jsontext.Word(text[at : at+8]))
		if stops != 0 {
			at += bits.TrailingZeros64(stops) / 8
			if text[at] == '"' {
				return at + 1, false
			}
			break
		}
	}
	return skipRestOfString(text, at)
}

func skipRestOfString(text string, at int) (end int, escaped bool) {
	for at < len(text) {
		switch c := text[at]; {
		case c == '"':
			return at + 1, escaped
		case c == '\\':
			_, next, ok := jsontext.ScanEscape(text, at)
			if !ok {
				return giveUp, false
			}
			at, escaped = next, true
		case c < ' ':
			return giveUp, false
		case c < utf8.RuneSelf:
			at = jsontext.SkipPlain(text, at)
		default:
			r, size := utf8.DecodeRuneInString(text[at:])
			if r == utf8.RuneError && size == 1 {
				return giveUp, false
			}
			at += size
		}
	}
	return giveUp, false
}
