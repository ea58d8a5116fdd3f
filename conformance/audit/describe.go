package audit

import (
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/jsontext"
)

// describe returns a value's text for an example, and for a question. Both are copies, and neither is long.
func describe(raw string) (shown, literal string) {
	const maxText = 80
	switch {
	case raw == "[]":
		return "[…]", "[]"
	case raw == "{}":
		return "{…}", "{}"
	case jsontext.NonFinite(raw) != "":
		return strings.Clone(raw), nonFiniteLiterals[raw]
	case raw[0] != '"' && len(raw) > maxNumberText:
		return display.Shorten(raw, maxText), shortNumber(raw)
	case raw[0] != '"':
		literal = strings.Clone(raw)
		return literal, literal
	case len(raw) <= maxText:
		raw = strings.Clone(raw)
		return display.Escape(raw), display.Escape(strings.ToValidUTF8(raw, `\ufffd`))
	}
	text := jsontext.Unquote(raw)
	shown = excerpt(text, max(strings.IndexRune(text, utf8.RuneError), 0))
	return shown, shown
}

var nonFiniteLiterals = map[string]string{"NaN": "nan", "Infinity": "inf", "-Infinity": "-inf"}

// excerpt returns the part of a string around an offset, as a literal. Where
// it starts depends only on the text before, so two strings with that prefix keep their order.
func excerpt(text string, at int) string {
	const reach = 40
	start, end := max(at-reach, 0), min(at+reach, len(text))
	part := strings.ToValidUTF8(text[start:end], "")
	if start > 0 {
		part = "…" + part
	}
	if end < len(text) {
		part += "…"
	}
	return quoted(part)
}

// maxNumberText is the longest that a number is kept as written. It is past the last digit of any double.
const maxNumberText = 1200

// shortNumber returns a very long number as a shorter one with the same double.
func shortNumber(text string) string {
	if len(text) <= maxNumberText {
		return text
	}
	return jsontext.ShortenDecimal(text, maxNumberText-100)
}
