package kit

import (
	"math"
	"strconv"

	"github.com/typelens/typelens/internal/jsontext"
)

// ParseInexactly reads a valid JSON number as fast readers do, such as Rust's serde_json by default. It converts the
// digits that fit a uint64 to a double, and multiplies or divides that by a power of ten. Each step rounds, so
// the result can differ from the nearest double: 0.9999999999999999 gives 1. Too large a number gives an infinity.
func ParseInexactly(number string) float64 {
	if number[0] == '-' {
		return -ParseInexactly(number[1:])
	}
	point := jsontext.SkipDigits(number, 0)
	digits, used := appendDigits(0, number[:point])
	exponent, end := point-used, point
	if end < len(number) && number[end] == '.' {
		end = jsontext.SkipDigits(number, point+1)
		digits, used = appendDigits(digits, number[point+1:end])
		exponent -= used
	}
	if end < len(number) {
		written, _ := strconv.ParseInt(number[end+1:], 10, 31) // Saturated if huge.
		exponent += int(written)
	}
	f := float64(digits)
	for ; exponent < -308 && f != 0; exponent += 308 {
		f /= 1e308
	}
	switch {
	case f == 0:
		return 0
	case exponent < 0:
		return f / powerOfTen(-exponent)
	}
	return f * powerOfTen(exponent)
}

// appendDigits appends to n as many of the digits as fit, and returns how many did.
func appendDigits(n uint64, digits string) (uint64, int) {
	for i := range len(digits) {
		digit := uint64(digits[i] - '0')
		if n >= math.MaxUint64/10 && n > (math.MaxUint64-digit)/10 {
			return n, i
		}
		n = n*10 + digit
	}
	return n, len(digits)
}

// powerOfTen returns the nearest double, which for large powers [math.Pow10] does not.
func powerOfTen(n int) float64 {
	if n <= 22 {
		return math.Pow10(n)
	}
	return jsontext.ParseDecimal("1e" + strconv.Itoa(n))
}
