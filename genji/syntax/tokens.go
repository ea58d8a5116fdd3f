package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/internal/jsontext"
	"github.com/typelens/typelens/internal/scan"
)

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// keywords cannot be names, in any letter case, unless they are in backticks.
var keywords = wordSet(`
	ADD ALL ALTER AND ANY ARRAY AS ASC BEGIN BETWEEN BIGINT BLOB BOOL BOOLEAN BY BYTES CACHE CAST CHARACTER CHECK
	COMMIT CONFLICT CONSTRAINT CREATE CYCLE DEFAULT DELETE DESC DISTINCT DO DOCUMENT DOUBLE DROP EXISTS EXPLAIN FALSE
	FIELD FOR FROM GROUP IF IGNORE IN INCREMENT INDEX INSERT INT INT2 INT8 INTEGER INTO IS KEY LIKE LIMIT MAXVALUE
	MEDIUMINT MINVALUE NEXT NO NOT NOTHING NULL OFFSET ON ONLY OR ORDER PRECISION PRIMARY READ REAL REINDEX RENAME
	REPLACE RETURNING ROLLBACK SELECT SEQUENCE SET SMALLINT START TABLE TEXT TINYINT TO TRANSACTION TRUE UNION UNIQUE
	UNSET UPDATE VALUE VALUES VARCHAR WHERE WITH WRITE`)

func isKeyword(word string) bool { return keywords[strings.ToUpper(word)] }

// skip skips whitespace, -- comments and /* comments */. It also
// skips a word that runs into a backtick, as the engine discards it.
func skip(text string, at int) int {
	for {
		at = jsontext.SkipSpace(text, at)
		switch rest := text[at:]; {
		case strings.HasPrefix(rest, "--"):
			length := strings.IndexAny(rest, "\n\r")
			if length < 0 {
				return len(text)
			}
			at += length
		case strings.HasPrefix(rest, "/*") && strings.Contains(rest[2:], "*/"):
			at += len("/**/") + strings.Index(rest[2:], "*/")
		case startsName(rest) && strings.HasPrefix(text[scan.WordEnd(text, at):], "`"):
			return scan.WordEnd(text, at)
		default:
			return at
		}
	}
}

var longSymbols = strings.Fields("== != <> <= >= || =~ !~ :: ...")

// symbolEnd returns where the token at an offset ends, if that is not a word, number or string.
func symbolEnd(text string, at int) int {
	for _, symbol := range longSymbols {
		if strings.HasPrefix(text[at:], symbol) {
			return at + len(symbol)
		}
	}
	_, size := utf8.DecodeRuneInString(text[at:])
	return at + size
}

// startsName reports whether a name, bare or in backticks, is the first thing in text.
func startsName(text string) bool { return text != "" && (text[0] == '`' || scan.IsName(text[:1])) }

// seesWord reports whether one of the words comes next, in any letter case.
func (p *parser) seesWord(words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(p.Name(), word) })
}

// identifier takes a name, and returns it with the offset where it ends.
func (p *parser) identifier(what string) (name string, end int) {
	if p.Sees("`") {
		return p.quoted()
	}
	if word := p.Name(); isKeyword(word) {
		p.Fail(p.At, "expected "+what+", found the keyword "+scan.Quote(word)+": as a name it needs backticks")
	}
	end = p.At + len(p.Name())
	return p.NeedName(what), end
}

// quoted takes a string or a name in quotes, and returns it with the offset
// where it ends. It cannot hold a raw line end or a NUL.
func (p *parser) quoted() (text string, end int) {
	start := p.At
	for end = start + 1; end < len(p.Text) && p.Text[end] != p.Text[start]; end++ {
		switch p.Text[end] {
		case '\\':
			end++
		case '\n', '\r', 0:
			p.Fail(end, "expected a closing quote, found "+jsontext.Describe(p.Text, end))
			return "", end
		}
	}
	return p.Quoted(func(at int) (string, int) { return unescape(p.Text, at, at == start+1) }), end + 1
}

// unescape decodes the escape whose backslash is at an offset, and returns where it ends, or 0 if it is none.
func unescape(text string, at int, first bool) (decoded string, end int) {
	end = at + 2
	switch c := text[at+1]; {
	case c == 'n':
		return "\n", end
	case c == 't':
		return "\t", end
	case c == 'r':
		return "\r", end
	case c == '\\' || c == '\'' || c == '"' || c == '`':
		return string(rune(c)), end
	case c == 'x' && first:
		return blobMark, end
	}
	return "", 0
}
