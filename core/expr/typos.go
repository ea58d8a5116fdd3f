package expr

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typelens/typelens/internal/scan"
	"github.com/typelens/typelens/internal/typo"
)

// fix returns the notation's spelling of what was probably meant at the syntax error, or "".
func (p *parser) fix() string {
	before, rest := p.Around()
	word, fix := scan.NameAtStart(rest), p.Fix(typos)
	startsMember := strings.HasSuffix(before, "{") || strings.HasSuffix(before, ",")
	switch lower := strings.ToLower(word); {
	case word != "" && startsMember && strings.HasPrefix(strings.TrimLeft(rest[len(word):], " "), ":"):
		return fmt.Sprintf("write a key in double quotes, as in {%q: 1}", word)
	case fix == "" && word != lower && isReserved(lower):
		return "write " + lower + " in lower case"
	case fix == "" && isReserved(word) && scan.NameAtEnd(before) == "" && word != "with":
		return "write a field of that name as @." + word
	}
	return fix
}

const (
	fixNot    = "write !x for not, as in !(a in b), and defined(x) for is not null"
	fixStrict = "write == or !=, or is for null-safe equality"
)

var typos = []scan.Typo{
	{Before: "not", Fix: fixNot},
	{At: "not", Fix: fixNot},
	{Before: "==", At: "=", Fix: fixStrict},
	{Before: "!=", At: "=", Fix: fixStrict},
	{Before: "<", At: ">", Fix: "write != for <>"},
	{Before: ",", At: "] } )", Fix: "remove the last comma"},
	{At: "'", Fix: `write a string in double quotes, as in "a"`},
	{At: "“ ” „ ‘ ’", Fix: `write straight double quotes, as in "a"`},
	{At: "```", Fix: "remove the Markdown code fence"},
	{At: "`", Fix: `write a field with any name as @["first name"]`},
	{At: "=~ like match", Fix: "matching text is out of scope"},
	{At: "=< ≤", Fix: "write <="},
	{At: "≥", Fix: "write >="},
	{At: "≠", Fix: "write !="},
	{At: "=", Fix: "write == to compare"},
	{At: "& and", Fix: "write && for and"},
	{At: "| or", Fix: "write || for or"},
	{At: "^", Fix: "write ** for a power"},
	{At: "mod", Fix: "write % for a remainder"},
	{At: "between", Fix: "write x in low .. high"},
	{At: "?.", Fix: "write x.k"},
	{At: "?", Fix: "write if(c, a, b) for a conditional, and ?? for a default"},
	{At: "− –", Fix: "write a plain -"},
	{At: "\u00a0", Fix: "write a plain space"},
	{At: ";", Fix: "remove the ;"},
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

// wantedType says what a parser expected where it found a name that is not a valid type.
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
