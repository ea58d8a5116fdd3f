package syntax

import (
	"cmp"
	"strings"

	"github.com/typelens/typelens/internal/scan"
)

var typos = []scan.Typo{
	{Before: "==", At: "=", Fix: "to compare, write =="},
	{Before: "!=", At: "=", Fix: "to compare, write !="},
	{Before: "<", At: ">", Fix: "for unequal, write !="},
	{Before: "/", At: "/", Fix: "a comment must end in a newline"},
	{At: "=", Fix: "to compare, write =="},
	{At: "??", Fix: "for the first value that is not null, write coalesce(a, b)"},
	{At: "?", Fix: "to choose a value, write select(condition => a, b)"},
	{At: "^", Fix: "for a power, write **"},
	{At: "& and", Fix: "write &&"},
	{At: "or", Fix: "write ||"},
	{At: "is", Fix: "to test for null, write defined(x) or x == null"},
	{At: "not", Fix: "to negate, write !(condition)"},
	{Before: "not", Fix: "to negate, write !(condition)"},
	{At: "between", Fix: "for a range, write x in low..high"},
	{At: "..", Fix: "a range is allowed only after in, or as a slice"},
	{At: "“ ‘", Fix: "write a string in straight quotes"},
	{At: ";", Fix: "only a query such as *[age > 30] may end in ';'"},
}

// chains are typos only after a whole comparison, and not where a value is expected.
var chains = []scan.Typo{{At: "== != < >", Fix: "comparisons do not chain, so join them with &&"}}

// fix returns the fix for malformed text, if that is a common typo.
func (p *parser) fix() string {
	if p.Wanted() == "" {
		return ""
	}
	switch before, rest := p.Around(); {
	case p.Wanted() != "a value" && p.Fix(chains) != "":
		return p.Fix(chains)
	case scan.IsName(scan.NameAtEnd(before)) && strings.HasPrefix(rest, "("):
		return cmp.Or(p.Fix(typos), "a call has no space before its '('")
	}
	return p.Fix(typos)
}

// functionFixes has GROQ's spelling of the functions that other languages have, by their names in lower case.
var functionFixes = map[string]string{
	"len": "write length(x)", "size": "write count(list)", "min": "write math::min(list)",
	"max": "write math::max(list)", "avg": "write math::avg(list)", "sum": "write math::sum(list)",
	"sort": "write list | order(@)", "order": "write list | order(@)", "datetime": "write dateTime(text)",
	"distinct": "write array::unique(list)", "unique": "write array::unique(list)",
	"if": "write select(condition => a, b)", "not": "write !(condition)", "is_null": "write !defined(x)",
}
