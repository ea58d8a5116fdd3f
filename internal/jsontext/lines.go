package jsontext

import "strings"

// CountLineEnds counts the line ends in text. LF, CRLF and a lone CR are one each.
func CountLineEnds(text string) int {
	count := strings.Count(text, "\n")
	if returns := strings.Count(text, "\r"); returns > 0 {
		count += returns - strings.Count(text, "\r\n")
	}
	return count
}

// LastLineStart returns the offset past the last line end in text, or 0.
func LastLineStart(text string) int { return strings.LastIndexAny(text, "\r\n") + 1 }

// CutLine returns the first line of text, and what follows its line end.
func CutLine(text string) (line, rest string) {
	// Two searches for one byte are much faster than one for either. The window keeps both linear.
	const window = 512
	for from := 0; from < len(text); from += window {
		part := text[from:min(from+window, len(text))]
		end := strings.IndexByte(part, '\n')
		if end >= 0 {
			part = part[:end]
		}
		if at := strings.IndexByte(part, '\r'); at >= 0 {
			return text[:from+at], strings.TrimPrefix(text[from+at+1:], "\n")
		}
		if end >= 0 {
			return text[:from+end], text[from+end+1:]
		}
	}
	return text, ""
}
