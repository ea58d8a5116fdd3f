package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/typelens/typelens/internal/scan"
)

// leadingName returns the name that text starts with, if any. A variable's may have dots in it.
func leadingName(text string) string {
	ascii := len(scan.NameAtStart(text))
	for i, r := range text[ascii:] {
		at := ascii + i
		continues := at > 0 && (r == '.' || unicode.IsNumber(r) || (r >= utf8.RuneSelf && unicode.IsMark(r)))
		if r != '_' && !unicode.IsLetter(r) && !continues {
			return text[:at]
		}
	}
	return text
}

func startsWithLetter(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first)
}

// constantBefore returns the constant that a name starts with, if any. The engine reads that, and fails on the rest.
func constantBefore(name string) string {
	for _, constant := range [...]string{"null", "true", "false"} {
		if strings.HasPrefix(name, constant) {
			return constant
		}
	}
	return ""
}

// isColumn reports whether a relation can have a column of that name, and a condition can read it by it.
func isColumn(name string) bool {
	isInvalid := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return startsWithLetter(name) && !strings.ContainsFunc(name, isInvalid) &&
		constantBefore(name) == "" && name != "not"
}

// variable is a name at its place in the text.
type variable struct {
	name string
	at   int
}

// checkVariablesAsFields fails on a variable that cannot name a column, where no relation binds it.
func (p *parser) checkVariablesAsFields() {
	for _, v := range p.used {
		if v.name == "_" || strings.Contains(v.name, ".") {
			p.rejectUnbound(v)
			return
		}
	}
}

func (p *parser) rejectUnbound(v variable) {
	message := "expected a variable that is bound to a column, found " + scan.Quote(v.name)
	switch {
	case strings.Contains(v.name, "."):
		message += ": in Cozo a dot is part of a name, so index Json as in a->'b'"
	case v.name != "_":
		message += ": name it between the relation's braces"
	}
	p.Reject(v.at, message)
}
