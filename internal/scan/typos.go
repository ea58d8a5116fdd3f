package scan

import "strings"

// Typo is a habit from another language, recognised by the token before an error and the token at it. Each is a
// symbol, or a whole word in lower case that matches in any case, or empty for any. At may list several, with spaces.
type Typo struct{ Before, At, Fix string }

// Around returns the text before the scanner's error, less trailing whitespace, and the text from the error on.
func (s *Scanner) Around() (before, rest string) {
	return strings.TrimRight(s.Text[:s.Err.Offset], " \t\r\n"), s.Text[s.Err.Offset:]
}

// Fix returns that of the first typo that matches at the scanner's error, or "".
func (s *Scanner) Fix(typos []Typo) string {
	before, rest := s.Around()
	wordBefore, wordAt := strings.ToLower(NameAtEnd(before)), strings.ToLower(NameAtStart(rest))
	for _, typo := range typos {
		isBefore := wordBefore == typo.Before || (!IsName(typo.Before) && strings.HasSuffix(before, typo.Before))
		for token := range strings.SplitSeq(typo.At, " ") {
			if isBefore && (wordAt == token || (!IsName(token) && strings.HasPrefix(rest, token))) {
				return typo.Fix
			}
		}
	}
	return ""
}
