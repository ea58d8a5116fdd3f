package syntax

import (
	"strings"

	"github.com/typelens/typelens/internal/scan"
)

// slips has the habits of other languages, by the token just before a failure and the one at it. Empty is any.
var slips = []struct{ before, at, fix string }{
	{"==", "=", "to compare, write =="},
	{"!=", "=", "to compare, write !="},
	{"<", ">", "for unequal, write !="},
	{"", "==", fixChain},
	{"", "!=", fixChain},
	{"", "<", fixChain},
	{"", ">", fixChain},
	{"", "=", "to compare, write =="},
	{"", "??", "for the first value that is not null, write coalesce(a, b)"},
	{"", "?", "to choose a value, write select(condition => a, b)"},
	{"", "^", "for a power, write **"},
	{"", "&", "write &&"},
	{"", "and", "write &&"},
	{"", "or", "write ||"},
	{"", "is", "to test for null, write defined(x) or x == null"},
	{"", "not", "to negate, write !(condition)"},
	{"not", "", "to negate, write !(condition)"},
	{"", "between", "for a range, write x in low..high"},
	{"", "..", "a range stands only after in, or as a slice"},
	{"", "“", fixQuotes},
	{"", "‘", fixQuotes},
	{"", ";", "only a query such as *[age > 30] may end in ';'"},
}

const (
	fixChain  = "comparisons do not chain, so join them with &&"
	fixQuotes = "write a string in straight quotes"
	fixCall   = "a call has no space before its '('"
)

// suggestFix adds the fix to the message about an unexpected token, if that is a common slip.
func (p *parser) suggestFix() {
	if p.Err == nil || p.Err.Cause != nil || !strings.Contains(p.Err.Message, ", found ") {
		return
	}
	before := strings.TrimRight(p.Text[:p.Err.Offset], " \t\r\n")
	fix := fixFor(before, p.Text[p.Err.Offset:], strings.HasPrefix(p.Err.Message, "expected a value"))
	if fix != "" && !strings.HasPrefix(p.Err.Message, "expected an escape") {
		p.Err.Message += ": " + fix
	}
}

func fixFor(before, rest string, wantedValue bool) string {
	wordBefore, wordAt := strings.ToLower(scan.NameAtEnd(before)), strings.ToLower(scan.NameAtStart(rest))
	for _, slip := range slips {
		isBefore := wordBefore == slip.before || (!scan.IsName(slip.before) && strings.HasSuffix(before, slip.before))
		isAt := wordAt == slip.at || (!scan.IsName(slip.at) && strings.HasPrefix(rest, slip.at))
		if isBefore && isAt && (slip.fix != fixChain || !wantedValue) {
			return slip.fix
		}
	}
	if scan.IsName(wordBefore) && strings.HasPrefix(rest, "(") {
		return fixCall
	}
	return ""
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
