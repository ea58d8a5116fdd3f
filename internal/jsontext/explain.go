package jsontext

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Explain returns a JSON reader's message for the fault at text[at]. If the text there is one of the usual
// mistakes in almost-JSON, it adds the cause and the fix.
func Explain(text string, at int, message string) string {
	cause := diagnose(text[:at], text[at:])
	if cause == "" {
		return message
	}
	return message + "; " + cause
}

const space = " \t\r\n"

// diagnose names the cause of a fault between two parts of a text, or returns "".
func diagnose(before, rest string) string {
	before = strings.TrimRight(before, space)
	switch {
	case before == "" && startsWith(rest, "\xff\xfe", "\xfe\xff"):
		return "this looks like UTF-16: save it as UTF-8"
	case startsWith(rest, "\ufeff"):
		return "JSON has no byte order mark: remove it"
	case looksLikeWindows1252(rest):
		return "this looks like Windows-1252 (ANSI): save it as UTF-8"
	case startsWith(rest, "//", "/*", "#"):
		return "JSON has no comments: remove this one"
	case startsWith(rest, "```", "~~~"), before == "" && strings.Contains(rest, "\n```"):
		return "this has a Markdown code fence: keep only the JSON inside it"
	case startsWith(rest, "\x1e"):
		return `this looks like json-seq (RFC 7464): remove its separators, as with tr -d '\036'`
	case before == "" && startsWith(rest, "<"):
		return "this looks like XML or HTML"
	case before == "-" && startsWith(rest, "--"):
		return "this looks like YAML"
	case startsWith(rest, "'"):
		return `JSON has no single quotes: write "text"`
	case startsWith(rest, "“", "”", "„", "‘", "’"):
		return `JSON has no curly quotes: write straight ones, as in "text"`
	case isTrailingComma(before, rest):
		return "JSON allows no trailing comma: remove it"
	}
	return diagnoseWord(before, rest)
}

// diagnoseWord names the cause of a fault at a word that is not in quotes.
func diagnoseWord(before, rest string) string {
	rest = strings.TrimPrefix(rest, "+")
	after := strings.TrimLeftFunc(rest, isInWord)
	word := rest[:len(rest)-len(after)]
	if word != "" && endsWithOneOf(before, "{,") && startsWith(strings.TrimLeft(after, space), ":") {
		return "JSON has no bare keys: put this one in double quotes"
	}
	switch word {
	case "NaN", "nan", "Infinity", "inf", "Inf":
		return "JSON has no NaN or Infinity: write null, or a string"
	case "None":
		return "None is Python's spelling: write null"
	case "True", "False":
		return word + " is Python's spelling: write " + strings.ToLower(word)
	case "NULL", "Null", "TRUE", "FALSE":
		return "JSON's words are in lower case: write " + strings.ToLower(word)
	case "undefined", "new":
		return word + " is JavaScript, not JSON: write the value with JSON.stringify"
	case "ObjectId", "ISODate", "NumberLong", "NumberInt", "NumberDecimal", "Long", "Decimal128", "BinData":
		return word + "(…) is MongoDB shell syntax: export with mongoexport, which writes JSON"
	}
	if word != "" && startsWith(after, "(") {
		return word + "(…) is code, not JSON: write a string or a number"
	}
	return ""
}

func isInWord(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("_$-.", r)
}

// isTrailingComma reports whether a comma comes last in a container, or after the whole value.
func isTrailingComma(before, rest string) bool {
	if endsWithOneOf(before, ",") {
		return startsWith(rest, "]", "}")
	}
	return before != "" && !endsWithOneOf(before, "[{:") && strings.TrimRight(rest, space) == ","
}

// looksLikeWindows1252 reports whether text starts with a character of that encoding that is not UTF-8,
// and is not the start of a UTF-8 character that was cut short or damaged.
func looksLikeWindows1252(text string) bool {
	const unassigned = "\x81\x8d\x8f\x90\x9d"
	r, size := utf8.DecodeRuneInString(text)
	if r != utf8.RuneError || size != 1 || !utf8.FullRuneInString(text) {
		return false
	}
	continues := len(text) > 1 && utf8.RuneStart(text[0]) && !utf8.RuneStart(text[1])
	return !continues && strings.IndexByte(unassigned, text[0]) < 0
}

func startsWith(text string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(text, prefix) {
			return true
		}
	}
	return false
}

func endsWithOneOf(text, marks string) bool {
	return text != "" && strings.IndexByte(marks, text[len(text)-1]) >= 0
}
