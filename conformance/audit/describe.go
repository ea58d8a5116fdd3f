package audit

import (
	"fmt"
	"hash/crc32"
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

// shortNumber returns a very long number as a shorter one with the same double. A
// hash of the digits that it drops takes their place, so that different numbers stay different.
func shortNumber(text string) string {
	if len(text) <= maxNumberText {
		return text
	}
	const kept = maxNumberText - 100
	digits, exponent := jsontext.Digits(nil, text)
	if len(digits) > kept {
		digits = fmt.Appendf(digits[:kept:kept], "%010d1", crc32.ChecksumIEEE(digits[kept:]))
	}
	sign := ""
	if text[0] == '-' {
		sign = "-"
	}
	return fmt.Sprintf("%s0.%s0e%d", sign, digits, exponent)
}
