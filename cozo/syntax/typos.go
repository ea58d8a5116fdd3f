package syntax

import (
	"strings"

	"github.com/typelens/typelens/internal/grammar"
)

var typos = []grammar.Typo{
	{Before: "==", At: "=", Fix: "to compare, write =="},
	{Before: "!=", At: "=", Fix: "to compare, write !="},
	{At: "=", Fix: "to compare, write =="},
	{Before: "<", At: ">", Fix: "for unequal, write !="},
	{Before: "*", At: "*", Fix: "for a power, write ^"},
	{At: "??", Fix: "for the first value that is not null, write ~"},
	{At: "and", Fix: "write &&"},
	{At: "or", Fix: "write ||"},
	{At: "in", Fix: "write is_in(x, list)"},
	{At: "not", Fix: "to negate, write ! before the condition"},
	{At: "is", Fix: "to test for null, write is_null(x)"},
	{Before: "not", Fix: "to negate, write !"},
	{At: "@", Fix: "Cozo has no name for the whole record, so name a field"},
}

const (
	fixQuotes = `Cozo's double quotes have no escapes, so use single quotes, as in 'say "hi"'`
	fixAccess = "to reach into a List or Json, write x->0 or x->'key'"
	fixBody   = "a relation or several conditions need a whole rule, as in ?[a] := *t{a}, a > 1"
)

// fix returns the fix for malformed text, if that is a common typo.
func (p *parser) fix() string {
	unexpected, stumbled := p.Unexpected()
	isAt := func(symbol string) bool { return strings.HasPrefix(unexpected.Rest, symbol) }
	wantedOperator := strings.HasPrefix(unexpected.Wanted, "an operator")
	switch {
	case p.sawEscapedQuote:
		return fixQuotes
	case !stumbled:
		return ""
	case wantedOperator && (isAt("[") || isAt(".")):
		return fixAccess
	case wantedOperator && isAt(",") && p.head == nil, unexpected.Before == "" && isAt("*"):
		return fixBody
	}
	return unexpected.Fix(typos)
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
