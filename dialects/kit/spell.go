package kit

import "github.com/typelens/typelens/internal/jsontext"

// ParseDecimal returns the float nearest to a decimal number, or an infinity beyond the largest. It
// takes an optional sign, digits on at least one side of an optional point, and an optional exponent.
// Unlike strconv it takes no hex, "_" or "inf", and is right for any number of digits.
func ParseDecimal(text string) (f float64, ok bool) {
	if !jsontext.IsDecimal(text) {
		return 0, false
	}
	return jsontext.ParseDecimal(text), true
}

// AppendFloat appends the fewest digits that read back as the finite f, with a point or an
// exponent: as a plain decimal if f is zero or low <= |f| < high, and else as in 1e+21 or 1e-7.
func AppendFloat(dst []byte, f, low, high float64) []byte {
	return jsontext.AppendFloat(dst, f, low, high)
}

// AppendJavaScriptNumber appends the finite f as JavaScript's String does, which drops the sign of zero.
func AppendJavaScriptNumber(dst []byte, f float64) []byte { return jsontext.AppendJavaScript(dst, f) }

// AppendJSONString appends s as a JSON string, with the escapes that JSON
// requires. If hide is not nil, it also escapes each character from U+007F that hide picks.
func AppendJSONString(dst []byte, s string, hide func(rune) bool) []byte {
	if hide == nil {
		return jsontext.AppendString(dst, s)
	}
	return jsontext.AppendEscaped(dst, s, hide)
}

// AppendList appends count items between two brackets, with a separator between each two.
func AppendList(dst []byte, opening, separator, closing string, count int, item func([]byte, int) []byte) []byte {
	dst = append(dst, opening...)
	for i := range count {
		if i > 0 {
			dst = append(dst, separator...)
		}
		dst = item(dst, i)
	}
	return append(dst, closing...)
}
