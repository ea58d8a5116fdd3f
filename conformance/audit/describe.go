package audit

import (
	"fmt"
	"hash/crc32"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"github.com/typelens/typelens/conformance/audit/internal/survey"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/display"
)

// describe returns a value's text for an example, and for a question. Both are copies, and neither is long.
func describe(raw string) (shown, literal string) {
	const maxText = 80
	switch {
	case raw == "[]":
		return "[…]", "[]"
	case raw == "{}":
		return "{…}", "{}"
	case raw[0] != '"':
		if literal = strings.Clone(shortNumber(raw)); len(raw) > maxNumberText {
			return display.Shorten(raw, maxText), literal
		}
		return literal, literal
	case len(raw) <= maxText:
		return display.Escape(strings.Clone(raw)), display.Escape(strings.ToValidUTF8(strings.Clone(raw), `\ufffd`))
	}
	text := survey.Decode(raw)
	return describeAround(text, max(strings.IndexRune(text, utf8.RuneError), 0))
}

// describeAround is describe for the part of a string around an offset. Where
// it starts depends only on the text before, so two strings with that prefix keep their order.
func describeAround(text string, at int) (shown, literal string) {
	const reach = 40
	start, end := max(at-reach, 0), min(at+reach, len(text))
	part := strings.ToValidUTF8(text[start:end], "")
	literal = display.Escape(core.String(part).String())
	if start > 0 {
		part = "…" + part
	}
	if end < len(text) {
		part += "…"
	}
	return display.Escape(core.String(part).String()), literal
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
	digits, exponent := survey.Digits(nil, text)
	if len(digits) > kept {
		digits = fmt.Appendf(digits[:kept:kept], "%010d1", crc32.ChecksumIEEE(digits[kept:]))
	}
	return fmt.Sprintf("%s0.%s0e%d", text[:len(text)-len(strings.TrimPrefix(text, "-"))], digits, exponent)
}

// exactly returns all the digits of an int or a finite float.
func exactly(v core.Value) decimal.Decimal {
	if v.Kind() == core.KindInt {
		return decimal.NewFromInt(v.Int())
	}
	// No double has more places than this, and NewFromFloat would give only its shortest form.
	return decimal.RequireFromString(strconv.FormatFloat(v.Float(), 'f', 1074, 64))
}

// loss fills in what is held in place of the example's number, which is within the range of a double, and reports whether that is another.
func (e *Example) loss(held core.Value) bool {
	written, err := decimal.NewFromString(e.literal)
	if err != nil || !held.IsNumber() || held.Has(core.HasNonFinite) {
		return false
	}
	difference := exactly(held).Sub(written)
	if difference.IsZero() {
		return false
	}
	if e.Held == "" {
		e.Held, e.Difference = exactly(held).String(), difference.String()
		if e.Value != e.literal { // It was too long to keep whole.
			e.Difference = "about " + display.Shorten(e.Difference, maxNumberText/2)
		}
	}
	return true
}
