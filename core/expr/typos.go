package expr

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/internal/scan"
	"github.com/typelens/typelens/internal/typo"
)

// fixFor returns the notation's spelling of what someone has probably meant at a syntax error, or "".
func fixFor(text string, at int) string {
	before, rest := strings.TrimRight(text[:at], " \t\r\n"), text[at:]
	word := scan.NameAtStart(rest)
	previous := strings.ToLower(scan.NameAtEnd(before))
	switch {
	case previous == "not" || strings.EqualFold(word, "not"):
		return "write !x for not, as in !(a in b), and defined(x) for is not null"
	case word != "" && strings.HasPrefix(strings.TrimLeft(rest[len(word):], " "), ":") && endsInAny(before, "{,"):
		return fmt.Sprintf("write a key in double quotes, as in {%q: 1}", word)
	case word != "":
		return fixForWord(word, previous)
	case strings.HasPrefix(rest, "=") && (strings.HasSuffix(before, "==") || strings.HasSuffix(before, "!=")):
		return "write == or !=, or is for null-safe equality"
	case strings.HasPrefix(rest, ">") && strings.HasSuffix(before, "<"):
		return "write != for <>"
	case endsInAny(before, ",") && rest != "" && strings.ContainsRune("]})", rune(rest[0])):
		return "leave out the last comma"
	}
	for _, s := range symbolTypos {
		if slices.ContainsFunc(s.symbols, func(symbol string) bool { return strings.HasPrefix(rest, symbol) }) {
			return s.fix
		}
	}
	return ""
}

func endsInAny(text, marks string) bool {
	return text != "" && strings.IndexByte(marks, text[len(text)-1]) >= 0
}

var symbolTypos = []struct {
	symbols []string
	fix     string
}{
	{[]string{"'"}, `write a string in double quotes, as in "a"`},
	{[]string{"“", "”", "„", "‘", "’"}, `write straight double quotes, as in "a"`},
	{[]string{"```"}, "leave out the Markdown fence"},
	{[]string{"`"}, `write a field with any name as @["first name"]`},
	{[]string{"=~"}, "matching text is out of scope"},
	{[]string{"=<", "≤"}, "write <="},
	{[]string{"≥"}, "write >="},
	{[]string{"≠"}, "write !="},
	{[]string{"="}, "write == to compare"},
	{[]string{"&"}, "write && for and"},
	{[]string{"|"}, "write || for or"},
	{[]string{"^"}, "write ** for a power"},
	{[]string{"?."}, "write x.k"},
	{[]string{"?"}, "write if(c, a, b) for a conditional, and ?? for a default"},
	{[]string{"−", "–"}, "write a plain -"},
	{[]string{"\u00a0"}, "write a plain space"},
	{[]string{";"}, "leave out the ;"},
}

var wordTypos = map[string]string{
	"and":     "write && for and",
	"or":      "write || for or",
	"mod":     "write % for a remainder",
	"between": "write x in low .. high",
	"like":    "matching text is out of scope",
	"match":   "matching text is out of scope",
}

func fixForWord(word, previous string) string {
	lower := strings.ToLower(word)
	switch {
	case wordTypos[lower] != "":
		return wordTypos[lower]
	case word != lower && isReserved(lower):
		return "write " + lower + " in lower case"
	case isReserved(word) && previous == "" && word != "with":
		return "write a field of that name as @." + word
	}
	return ""
}

// functionTypos has the notation's spelling of what other languages call by these names.
var functionTypos = map[string]string{
	"len": "length(x)", "size": "length(x)", "mean": "avg(list)", "average": "avg(list)",
	"sorted": "sort(list)", "order": "sort(list)", "unique": "distinct(list)", "ceiling": "ceil(x)",
	"coalesce": "a ?? b", "ifnull": "a ?? b", "not": "!x", "pow": "a ** b", "is_in": "x in list",
	"isnull": "!defined(x)", "is_null": "!defined(x)", "exists": "defined(x)", "select": "if(c, a, b)",
	"cast": "x as int", "int": "x as int", "float": "x as float", "number": "x as float",
	"string": "x as string", "str": "x as string", "bool": "x as bool", "boolean": "x as bool",
	"typeof": "genji::typeof(x)", "filter": "keeps(c)", "where": "keeps(c)",
}

func unknownFunction(name string) string {
	if name == "keeps" {
		return keepsIsOutermost
	}
	message := "expected a function that the notation has, found " + scan.Quote(name)
	if spelling := functionTypos[strings.ToLower(name)]; spelling != "" {
		return message + "; write " + spelling
	}
	if nearest := typo.Nearest(name, slices.Concat(Functions(), specialForms, []string{"keeps"})); nearest != "" {
		return message + "; did you mean " + nearest + "?"
	}
	return message + "; 'typelens eval --help' lists them"
}

var typeTypos = map[string]Type{
	"integer": TypeInt, "bigint": TypeInt, "double": TypeFloat, "real": TypeFloat, "number": TypeFloat,
	"text": TypeString, "str": TypeString, "varchar": TypeString, "boolean": TypeBool, "blob": TypeBytes,
	"list": TypeArray, "document": TypeObject, "json": TypeObject, "date": TypeDatetime, "timestamp": TypeDatetime,
}

// wantedType says what a parser expected in the place of a name that is none of the valid types.
func wantedType(name string, valid []Type) string {
	names := make([]string, len(valid))
	for i, t := range valid {
		names[i] = string(t)
	}
	meant := string(typeTypos[strings.ToLower(name)])
	if meant == "" {
		meant = typo.Nearest(name, names)
	}
	if meant != "" {
		return "a type, such as " + meant
	}
	return "a type (" + strings.Join(names, ", ") + ")"
}
