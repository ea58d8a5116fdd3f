package expr

import (
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
)

// scanner walks the notation's text, and always rests on a token or at the end.
// The first failure is kept, and moves it to the end, where every loop stops.
type scanner struct {
	text string
	at   int
	err  *core.SyntaxError
}

func (s *scanner) moveTo(at int) { s.at = jsontext.SkipSpace(s.text, at) }

func (s *scanner) failAt(at int, message string, cause error) {
	if s.err == nil {
		s.err = &core.SyntaxError{Text: s.text, Offset: at, Message: message, Cause: cause}
	}
	s.at = len(s.text)
}

func (s *scanner) expected(what string) {
	found := jsontext.Describe(s.text, s.at)
	if name := s.name(); name != "" {
		found = strconv.Quote(display.Shorten(name, 30))
	}
	s.failAt(s.at, "expected "+what+", found "+found, nil)
}

// peek returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	if s.at == len(s.text) {
		return 0
	}
	return s.text[s.at]
}

func (s *scanner) sees(symbol string) bool { return strings.HasPrefix(s.text[s.at:], symbol) }

func (s *scanner) take(symbol string) bool {
	if !s.sees(symbol) {
		return false
	}
	s.moveTo(s.at + len(symbol))
	return true
}

func (s *scanner) need(symbol string) {
	if !s.take(symbol) {
		s.expected("'" + symbol + "'")
	}
}

// name returns the name that comes next, without taking it.
func (s *scanner) name() string { return s.text[s.at : s.at+nameLength(s.text[s.at:])] }

func nameLength(text string) int {
	for i := range len(text) {
		if c := text[i]; c != '_' && c|0x20-'a' >= 26 && (i == 0 || !isDigit(c)) {
			return i
		}
	}
	return len(text)
}

func isName(text string) bool { return text != "" && nameLength(text) == len(text) }

func isDigit(c byte) bool { return c-'0' <= 9 }

func (s *scanner) quoted() string {
	if s.peek() != '"' {
		s.expected("a string in double quotes")
		return ""
	}
	value, end, fault := jsontext.ScanString(s.text, s.at)
	if fault != nil {
		s.failAt(fault.Offset, fault.Message, nil)
		return ""
	}
	s.moveTo(end)
	return value
}

// number reads the digits that come next, as a negative number if a minus came before them.
func (s *scanner) number(negative bool) core.Value {
	n, end, fault := jsontext.ScanNumber(s.text, s.at)
	if fault != nil {
		s.failAt(fault.Offset, fault.Message, nil)
		return core.Null()
	}
	digits := s.text[s.at:end]
	s.moveTo(end)
	switch {
	case negative && n.IsInt:
		return core.Int(-n.Int)
	case negative && digits == "9223372036854775808":
		return core.Int(-1 << 63)
	case negative:
		return core.Float(-n.Float)
	case n.IsInt:
		return core.Int(n.Int)
	}
	return core.Float(n.Float)
}

// infix returns the longest infix operator that comes next, without taking it.
func (s *scanner) infix() (found Op, ok bool) {
	c, name := s.peek(), s.name()
	for op := Pair; op <= Power; op++ {
		symbol := operations[op].name
		if symbol[0] == c && s.sees(symbol) && (name == "" || name == symbol) && (!ok || len(symbol) > len(found.String())) {
			found, ok = op, true
		}
	}
	return found, ok
}
