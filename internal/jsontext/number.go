package jsontext

import (
	"bytes"
	"cmp"
	"fmt"
	"hash/crc32"
	"strconv"
)

// Number is a scanned number: an int64 if it was written as a whole number that fits, else a float64.
type Number struct {
	Int   int64
	Float float64
	IsInt bool
}

// exactPowers are the powers of ten that a float64 holds exactly.
var exactPowers = [...]float64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
	1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
}

// ScanNumber reads the longest JSON number at text[start], so it stops before
// the dots of "1..3". It fails where no digit comes first, and on a leading zero.
func ScanNumber(text string, start int) (n Number, end int, fault *Fault) {
	first := start
	negative := first < len(text) && text[first] == '-'
	if negative {
		first++
	}
	digits, point := scanDigits(text, first, 0)
	switch {
	case point == first:
		return n, first, &Fault{first, "expected a digit, found " + Describe(text, first)}
	case text[first] == '0' && point > first+1:
		return n, first, &Fault{first, "expected a number without a leading zero"}
	}
	end, places := point, 0
	if point+1 < len(text) && text[point] == '.' && IsDigit(text[point+1]) {
		digits, end = scanDigits(text, point+1, digits)
		places = end - point - 1
	}
	past := end
	if uint(end) < uint(len(text)) && text[end]|0x20 == 'e' { // Most numbers need no call.
		past = SkipExponent(text, end)
	}
	if past > end || point-first+places > 19 {
		return Number{Float: ParseDecimal(text[start:past])}, past, nil
	}
	switch {
	case places == 0 && negative && digits <= 1<<63:
		return Number{Int: int64(-digits), IsInt: true}, end, nil
	case places == 0 && !negative && digits < 1<<63:
		return Number{Int: int64(digits), IsInt: true}, end, nil
	case digits > 1<<53:
		return Number{Float: ParseDecimal(text[start:end])}, end, nil
	}
	// Both operands are exact, so the one rounding of the division is the right one.
	n.Float = float64(digits) / exactPowers[places]
	if negative {
		n.Float = -n.Float
	}
	return n, end, nil
}

// scanDigits appends a run of digits to value, which is meaningless past 19 digits in all.
func scanDigits(text string, at int, value uint64) (uint64, int) {
	for ; uint(at) < uint(len(text)); at++ {
		digit := uint64(text[at]) - '0'
		if digit > 9 {
			break
		}
		value = value*10 + digit
	}
	return value, at
}

// SkipDigits returns the offset past a run of digits.
func SkipDigits(text string, at int) int {
	for uint(at) < uint(len(text)) && IsDigit(text[at]) {
		at++
	}
	return at
}

// SkipExponent returns the offset past an exponent such as e-5, or at if there is none.
func SkipExponent(text string, at int) int {
	if at == len(text) || text[at]|0x20 != 'e' {
		return at
	}
	first := at + 1
	if first < len(text) && (text[first] == '+' || text[first] == '-') {
		first++
	}
	end := SkipDigits(text, first)
	if end > first {
		return end
	}
	return at
}

// IsDigit reports whether c is a decimal digit.
func IsDigit(c byte) bool { return c-'0' <= 9 }

// IsDecimal reports whether text is a decimal number in the wide sense: an
// optional sign, digits on at least one side of an optional point, and an optional exponent.
func IsDecimal(text string) bool {
	first := 0
	if text != "" && (text[0] == '+' || text[0] == '-') {
		first++
	}
	end := SkipDigits(text, first)
	digits := end - first
	if end < len(text) && text[end] == '.' {
		end = SkipDigits(text, end+1)
		digits = end - first - 1
	}
	return digits > 0 && SkipExponent(text, end) == len(text)
}

// ParseDecimal returns the float64 nearest to text, for which IsDecimal holds.
// A number beyond the largest is an infinity.
func ParseDecimal(text string) float64 {
	// strconv stops counting an exponent at five digits, which misreads a number whose many digits cancel a larger one.
	if len(text) > roundingDigits {
		text = ShortenDecimal(text, roundingDigits)
	}
	f, _ := strconv.ParseFloat(text, 64) // The only error left is range, and f is then ±Inf.
	return f
}

// roundingDigits is more than the 767 that can decide how a float64 rounds.
const roundingDigits = 780

// ShortenDecimal rewrites a number as 0.digits with an exponent. A hash takes the place of the digits past the
// kept ones, so different numbers stay different. With at least 767 kept, the nearest float64 is the same.
func ShortenDecimal(text string, kept int) string {
	digits, exponent := Digits(nil, text)
	if len(digits) > kept {
		digits = fmt.Appendf(digits[:kept:kept], "%010d1", crc32.ChecksumIEEE(digits[kept:]))
	}
	sign := ""
	if text[0] == '-' {
		sign = "-"
	}
	return fmt.Sprintf("%s0.%s0e%d", sign, digits, exponent)
}

// Digits appends a decimal number's significant digits to dst. Its size is 0.digits times ten to the exponent.
func Digits(dst []byte, text string) (digits []byte, exponent int) {
	afterPoint := false
	for i := range len(text) {
		switch c := text[i]; {
		case c == '.':
			afterPoint = true
		case c == 'e' || c == 'E':
			written, _ := strconv.ParseInt(text[i+1:], 10, strconv.IntSize-1) // Saturated if huge, with room to add.
			return bytes.TrimRight(dst, "0"), exponent + int(written)
		case c == '0' && len(dst) == 0 && afterPoint:
			exponent--
		case IsDigit(c) && (c != '0' || len(dst) > 0):
			dst = append(dst, c)
			if !afterPoint {
				exponent++
			}
		}
	}
	return bytes.TrimRight(dst, "0"), exponent
}

// CompareDecimals compares two numbers exactly, by all the digits that they are written with.
func CompareDecimals(a, b string) int {
	var roomA, roomB [32]byte
	digitsA, exponentA := Digits(roomA[:0], a)
	digitsB, exponentB := Digits(roomB[:0], b)
	signA, signB := sign(a, len(digitsA)), sign(b, len(digitsB))
	bySize := cmp.Or(cmp.Compare(exponentA, exponentB), bytes.Compare(digitsA, digitsB))
	return cmp.Or(cmp.Compare(signA, signB), signA*bySize)
}

func sign(number string, digits int) int {
	if number[0] == '-' {
		return -min(digits, 1)
	}
	return min(digits, 1)
}
