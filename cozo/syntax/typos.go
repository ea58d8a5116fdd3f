package syntax

import (
	"strings"

	"github.com/typelens/typelens/internal/scan"
)

var typos = []scan.Typo{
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
	fixAccess = "to index a List or Json, write x->0 or x->'key'"
	fixBody   = "a relation or several conditions need a whole rule, as in ?[a] := *t{a}, a > 1"
)

// commentFixes is keyed by the first byte of a comment that hides a closing quote.
var commentFixes = map[byte]string{
	'#': "# starts a comment there, which hides the closing quote: put the string in single quotes",
	'/': "/* starts a comment there, which hides the closing quote: put the string in single quotes",
}

// fix returns the fix for malformed text, if that is a common typo.
func (p *parser) fix() string {
	switch {
	case p.stringFix != "":
		return p.stringFix
	case p.Wanted() == "":
		return ""
	}
	before, rest := p.Around()
	wantedOperator := strings.HasPrefix(p.Wanted(), "an operator")
	switch {
	case wantedOperator && (strings.HasPrefix(rest, "[") || strings.HasPrefix(rest, ".")):
		return fixAccess
	case wantedOperator && strings.HasPrefix(rest, ",") && p.head == nil, before == "" && strings.HasPrefix(rest, "*"):
		return fixBody
	}
	return p.Fix(typos)
}

const fixAggregate = "an aggregate can only be in a rule's head, so ask it in the notation"

// functionFixes has Cozo's spelling of functions that other languages have.
var functionFixes = map[string]string{
	"len": "write length(x)", "count": "write length(x)", "sort": "write sorted(x)", "defined": "write !is_null(x)",
	"sum": fixAggregate, "mean": fixAggregate, "avg": fixAggregate,
}
