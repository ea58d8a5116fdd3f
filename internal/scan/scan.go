// Package scan walks source text for the notation's parser and the languages' own.
package scan

import (
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
)

// Scanner always rests on a token or at the end. It keeps the first failure,
// which moves it to the end, where every loop of a parser stops.
type Scanner struct {
	Text   string
	At     int
	Spaced bool // Whether whitespace or a comment came just before At.
	Err    *core.SyntaxError

	skip     func(text string, at int) int
	brackets int // Open brackets of any kind.
	waiting  int // Operators that wait for the operand on their right.
}

// New returns a scanner on the first token. skip skips whitespace and comments.
func New(text string, skip func(text string, at int) int) Scanner {
	return Scanner{Text: text, At: skip(text, 0), skip: skip}
}

// MoveTo goes to the first token from an offset.
func (s *Scanner) MoveTo(at int) {
	s.At = s.skip(s.Text, at)
	s.Spaced = s.At > at
}

// Rest returns the text that is left.
func (s *Scanner) Rest() string { return s.Text[s.At:] }

// Peek returns the next byte, or 0 at the end.
func (s *Scanner) Peek() byte {
	if s.At == len(s.Text) {
		return 0
	}
	return s.Text[s.At]
}

// Sees reports whether symbol comes next.
func (s *Scanner) Sees(symbol string) bool {
	// Most calls fail on the first byte, which takes no call to compare.
	return symbol == "" || (s.Peek() == symbol[0] && strings.HasPrefix(s.Rest(), symbol))
}

// Take consumes symbol, if it comes next.
func (s *Scanner) Take(symbol string) bool {
	if !s.Sees(symbol) {
		return false
	}
	s.MoveTo(s.At + len(symbol))
	return true
}

// Need consumes symbol, and fails if it does not come next.
func (s *Scanner) Need(symbol string) {
	if !s.Take(symbol) {
		s.Expected("'" + symbol + "'")
	}
}

// Name returns the name that comes next, without taking it.
func (s *Scanner) Name() string { return NameAtStart(s.Rest()) }

// NeedName takes the name that comes next, and fails if there is none.
func (s *Scanner) NeedName(what string) string {
	name := s.Name()
	if name == "" {
		s.Expected(what)
	}
	s.Take(name)
	return name
}

// JSONString takes a string as JSON spells it.
func (s *Scanner) JSONString() string {
	if s.Peek() != '"' {
		s.Expected("a string in double quotes")
		return ""
	}
	value, end, failure := jsontext.ScanString(s.Text, s.At)
	if failure != nil {
		s.Fail(failure.Offset, failure.Message)
		return ""
	}
	s.MoveTo(end)
	return value
}

// Fail records that the text is malformed at an offset.
func (s *Scanner) Fail(at int, message string) { s.FailBecause(at, message, nil) }

// FailBecause is Fail for text that may be valid, and is refused for the given cause.
func (s *Scanner) FailBecause(at int, message string, cause error) {
	if s.Err == nil {
		s.Err = &core.SyntaxError{Text: s.Text, Offset: at, Message: message, Cause: cause}
	}
	s.At = len(s.Text)
}

// Expected fails at the next token, and names it.
func (s *Scanner) Expected(what string) {
	found := jsontext.Describe(s.Text, s.At)
	if name := s.Name(); name != "" {
		found = Quote(name)
	}
	s.Fail(s.At, "expected "+what+", found "+found)
}

// End fails unless the text is all consumed.
func (s *Scanner) End() {
	if s.At < len(s.Text) {
		s.Expected("an operator or the end of the expression")
	}
}

// Within fails at an offset if a count of levels is past the limit.
func (s *Scanner) Within(levels, at int) {
	if levels > core.MaxDepth {
		s.FailBecause(at, core.ErrTooDeep.Error(), core.ErrTooDeep)
	}
}

// Open needs an opening bracket, and counts it against the limit.
func (s *Scanner) Open(bracket string) {
	s.brackets++
	s.Within(s.brackets, s.At)
	s.Need(bracket)
}

// Close needs the bracket that ends the last Open.
func (s *Scanner) Close(bracket string) {
	s.brackets--
	s.Need(bracket)
}

// Nest counts an operator against the limit while read takes its operand.
func (s *Scanner) Nest(at int, read func()) {
	s.waiting++
	s.Within(s.waiting, at)
	read()
	s.waiting--
}

// List reads items between brackets, with commas between them, and one after the last if that is allowed.
func (s *Scanner) List(opening, closing string, trailingComma bool, item func()) {
	s.Open(opening)
	for more := !s.Sees(closing); more; {
		item()
		more = s.Take(",")
		if trailingComma && s.Sees(closing) {
			break
		}
	}
	if !s.Sees(closing) {
		s.Expected("',' or '" + closing + "'")
	}
	s.Close(closing)
}

// Quote shows a name from the text in a message.
func Quote(name string) string { return strconv.Quote(display.Shorten(name, 30)) }

// IsName reports whether text is ASCII letters, digits and underscores, with no digit first.
func IsName(text string) bool { return text != "" && NameAtStart(text) == text }

// NameAtStart returns the name that text starts with, if any.
func NameAtStart(text string) string {
	if text == "" || jsontext.IsDigit(text[0]) {
		return ""
	}
	return text[:WordEnd(text, 0)]
}

// NameAtEnd returns the letters, digits and underscores that text ends in.
func NameAtEnd(text string) string {
	start := len(text)
	for start > 0 && isInWord(text[start-1]) {
		start--
	}
	return text[start:]
}

// WordEnd returns the offset past a run of ASCII letters, digits and underscores.
func WordEnd(text string, at int) int {
	for at < len(text) && isInWord(text[at]) {
		at++
	}
	return at
}

func isInWord(c byte) bool {
	return ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z') || c == '_' || jsontext.IsDigit(c)
}
