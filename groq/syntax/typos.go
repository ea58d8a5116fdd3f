package syntax

import (
	"cmp"
	"strings"

	"github.com/typelens/typelens/internal/grammar"
	"github.com/typelens/typelens/internal/scan"
)

var typos = []grammar.Typo{
	{Before: "==", At: "=", Fix: "to compare, write =="},
	{Before: "!=", At: "=", Fix: "to compare, write !="},
	{Before: "<", At: ">", Fix: "for unequal, write !="},
	{Before: "/", At: "/", Fix: "a comment must end in a newline"},
	{At: "=", Fix: "to compare, write =="},
	{At: "??", Fix: "for the first value that is not null, write coalesce(a, b)"},
	{At: "?", Fix: "to choose a value, write select(condition => a, b)"},
	{At: "^", Fix: "for a power, write **"},
	{At: "&", Fix: "write &&"},
	{At: "and", Fix: "write &&"},
	{At: "or", Fix: "write ||"},
	{At: "is", Fix: "to test for null, write defined(x) or x == null"},
	{At: "not", Fix: "to negate, write !(condition)"},
	{Before: "not", Fix: "to negate, write !(condition)"},
	{At: "between", Fix: "for a range, write x in low..high"},
	{At: "..", Fix: "a range stands only after in, or as a slice"},
	{At: "“", Fix: fixQuotes},
	{At: "‘", Fix: fixQuotes},
	{At: ";", Fix: "only a query such as *[age > 30] may end in ';'"},
}

// chains are typos only after a whole comparison, and not where a value is wanted.
var chains = []grammar.Typo{
	{At: "==", Fix: fixChain},
	{At: "!=", Fix: fixChain},
	{At: "<", Fix: fixChain},
	{At: ">", Fix: fixChain},
}

const (
	fixChain  = "comparisons do not chain, so join them with &&"
	fixQuotes = "write a string in straight quotes"
	fixCall   = "a call has no space before its '('"
)

// fix returns the fix for malformed text, if that is a common typo.
func (p *parser) fix() string {
	unexpected, stumbled := p.Unexpected()
	switch {
	case !stumbled:
		return ""
	case unexpected.Wanted != "a value" && unexpected.Fix(chains) != "":
		return fixChain
	case scan.IsName(scan.NameAtEnd(unexpected.Before)) && strings.HasPrefix(unexpected.Rest, "("):
		return cmp.Or(unexpected.Fix(typos), fixCall)
	}
	return unexpected.Fix(typos)
}

// functionFixes has GROQ's spelling of the functions that other languages have, by their names in lower case.
var functionFixes = map[string]string{
	"len": "length(x)", "size": "count(list)",
	"min": "math::min(list)", "max": "math::max(list)", "avg": "math::avg(list)", "sum": "math::sum(list)",
	"sort": "list | order(@)", "order": "list | order(@)",
	"distinct": "array::unique(list)", "unique": "array::unique(list)",
	"if": "select(condition => a, b)", "not": "!(condition)", "is_null": "!defined(x)", "datetime": "dateTime(text)",
}

// functionFix returns the words to add to a message about a function that GROQ lacks.
func functionFix(name string) string {
	spelling, known := functionFixes[strings.ToLower(name)]
	if known {
		return ": write " + spelling
	}
	return ""
}
