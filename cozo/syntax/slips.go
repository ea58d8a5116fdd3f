package syntax

import "strings"

// slips has the habits of other languages, by the text just before a failure and the text at it.
var slips = []struct{ before, at, fix string }{
	{"==", "=", "to compare, write =="},
	{"!=", "=", "to compare, write !="},
	{"", "=", "to compare, write =="},
	{"<", ">", "for unequal, write !="},
	{"*", "*", "for a power, write ^"},
	{"", "??", "for the first value that is not null, write ~"},
	{"", "and", "write &&"},
	{"", "or", "write ||"},
	{"", "in", "write is_in(x, list)"},
	{"", "not", "to negate, write ! before the condition"},
	{"", "is", "to test for null, write is_null(x)"},
	{"not", "", "to negate, write !"},
	{"", "@", "Cozo has no name for the whole record, so name a field"},
}

const (
	fixQuotes = `Cozo's double quotes have no escapes, so use single quotes, as in 'say "hi"'`
	fixAccess = "to reach into a List or Json, write x->0 or x->'key'"
	fixBody   = "a relation or several conditions need a whole rule, as in ?[a] := *t{a}, a > 1"
)

// suggestFix adds the fix to the message about malformed text, if that is a common slip.
func (p *parser) suggestFix() {
	if p.Err == nil || p.Err.Cause != nil {
		return
	}
	before, rest := strings.TrimRight(p.Text[:p.Err.Offset], " \t\r\n"), p.Text[p.Err.Offset:]
	if fix := p.fixFor(before, rest); fix != "" {
		p.Err.Message += ": " + fix
	}
}

func (p *parser) fixFor(before, rest string) string {
	if p.sawEscapedQuote {
		return fixQuotes
	}
	if !strings.Contains(p.Err.Message, ", found ") || strings.HasPrefix(p.Err.Message, "expected an escape") {
		return ""
	}
	lastWord := before[strings.LastIndexAny(before, " \t\r\n(,")+1:]
	for _, slip := range slips {
		if isAt(slip.at, rest) && isBefore(slip.before, lastWord) {
			return slip.fix
		}
	}
	wantedOperator := strings.HasPrefix(p.Err.Message, "expected an operator")
	switch {
	case wantedOperator && (isAt("[", rest) || isAt(".", rest)):
		return fixAccess
	case (wantedOperator && isAt(",", rest) && p.head == nil) || (before == "" && isAt("*", rest)):
		return fixBody
	}
	return ""
}

// isAt reports whether text starts with a symbol, or with a whole word in any case.
func isAt(token, text string) bool {
	if startsWithLetter(token) {
		return strings.EqualFold(leadingName(text), token)
	}
	return strings.HasPrefix(text, token)
}

func isBefore(token, lastWord string) bool {
	if startsWithLetter(token) {
		return strings.EqualFold(lastWord, token)
	}
	return strings.HasSuffix(lastWord, token)
}

// functionFix gives Cozo's name for a function that other languages have, to follow a message.
func functionFix(name string) string {
	switch strings.ToLower(name) {
	case "len", "count":
		return ": write length(x)"
	case "sort":
		return ": write sorted(x)"
	case "defined":
		return ": write !is_null(x)"
	case "sum", "mean", "avg":
		return ": an aggregate stands only in a rule's head, so ask it in the notation"
	default:
		return ""
	}
}
