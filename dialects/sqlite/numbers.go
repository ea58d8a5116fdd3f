package sqlite

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects/kit"
)

const asciiSpaces = " \t\n\v\f\r"

// numeral is the number that a text starts with, or 0.
type numeral struct {
	real      float64
	integer   int64 // What comes before any point or exponent, stopped at the ends of 64 bits.
	isInteger bool  // Whether that is all of it.
	isAllText bool  // Whether there is a number, and only spaces follow it before any NUL.
}

func readNumeral(text string) numeral {
	text = strings.TrimLeft(beforeNUL(text), asciiSpaces)
	start := skipOne(text, 0, "+-")
	point := skipDigits(text, start)
	fraction := skipOne(text, point, ".")
	digitsEnd := skipDigits(text, fraction)
	if point == start && digitsEnd == fraction {
		return numeral{isInteger: true}
	}
	end := digitsEnd
	if sign := skipOne(text, end, "eE"); sign > end {
		if exponent := skipOne(text, sign, "+-"); skipDigits(text, exponent) > exponent {
			end = skipDigits(text, exponent)
		}
	}
	n := numeral{real: readReal(text[:end], digitsEnd), isAllText: strings.TrimLeft(text[end:], asciiSpaces) == ""}
	if point > start {
		var err error
		n.integer, err = strconv.ParseInt(text[:point], 10, 64)
		n.isInteger = err == nil && end == point
	}
	return n
}

func skipOne(text string, at int, among string) int {
	if at < len(text) && strings.IndexByte(among, text[at]) >= 0 {
		return at + 1
	}
	return at
}

func skipDigits(text string, at int) int {
	for at < len(text) && text[at] >= '0' && text[at] <= '9' {
		at++
	}
	return at
}

// readReal rounds correctly, but sees only as many of the first digits as 64 bits have room for.
func readReal(decimal string, digitsEnd int) float64 {
	var seen uint64
	for at := range digitsEnd {
		switch digit := decimal[at] - '0'; {
		case digit > 9:
		case seen < (math.MaxUint64-9)/10:
			seen = seen*10 + uint64(digit)
		default:
			unseen := strings.Map(func(r rune) rune { return min(r, '0') }, decimal[at:digitsEnd]) // A point stays.
			f, _ := kit.ParseDecimal(decimal[:at] + unseen + decimal[digitsEnd:])
			return f
		}
	}
	f, _ := kit.ParseDecimal(decimal)
	return f
}

// realOf returns any value as a cast to REAL does, and 0 for NULL.
func realOf(v core.Value) float64 {
	if classOf(v) == classNumber {
		return plain(v).Float()
	}
	return readNumeral(textOf(v)).real
}

// integerOf returns any value as a cast to INTEGER does, and 0 for NULL.
func integerOf(v core.Value) int64 {
	switch {
	case v.Kind() == core.KindFloat:
		return kit.Saturate(v.Float())
	case classOf(v) == classNumber:
		return plain(v).Int()
	}
	return readNumeral(textOf(v)).integer
}

// numberOf returns any value but NULL as arithmetic reads it.
func numberOf(v core.Value) core.Value {
	if classOf(v) == classNumber {
		return plain(v)
	}
	text := textOf(v)
	n := readNumeral(text)
	endsAtNUL := n.isAllText && strings.Contains(text, "\x00")
	if n.isInteger && !endsAtNUL {
		return core.Int(n.integer)
	}
	return core.Float(n.real)
}

// numberIfAllText turns a TEXT that is entirely a number into that number, and leaves any other value.
func numberIfAllText(v core.Value) core.Value {
	if classOf(v) != classText {
		return plain(v)
	}
	switch n := readNumeral(textOf(v)); {
	case !n.isAllText:
		return v
	case n.isInteger && n.integer >= -1<<51 && n.integer < 1<<51: // Even before a NUL.
		return core.Int(n.integer)
	}
	return numberOf(v)
}

// spellReal writes a REAL with a point, and with an exponent below 0.0001 and from 1e17.
func spellReal(f float64) string {
	switch {
	case f == 0:
		return "0.0"
	case f < 0:
		return "-" + spellReal(-f)
	case math.IsInf(f, 0):
		return "Inf"
	}
	digits, point := significantDigits(f)
	exponent := ""
	switch {
	case point < -3 || point > 17:
		exponent, point = fmt.Sprintf("e%+03d", point-1), 1
	case point < 1:
		digits, point = strings.Repeat("0", 1-point)+digits, 1
	}
	digits += strings.Repeat("0", max(0, point+1-len(digits)))
	return digits[:point] + "." + digits[point:] + exponent
}

// significantDigits returns the digits of a positive REAL, and how many come before the point. SQLite takes 18
// or 19 from a product with a 64-bit power of ten, and rounds them again: to 17, which can differ from the nearest
// 17, or to fewer if they show a run of nines or zeros and the fewer read back the same.
func significantDigits(f float64) (digits string, point int) {
	scale := 17 - int(math.Floor(float64(math.Ilogb(f))*(math.Ln2/math.Ln10)))
	product, _, _ := big.ParseFloat("1e"+strconv.Itoa(scale), 10, 64, big.ToZero)
	product.SetPrec(128).Mul(product, big.NewFloat(f))
	scaled, _ := product.Add(product, big.NewFloat(0.5)).Uint64()
	all := strconv.FormatUint(scaled, 10)
	roundedTo := func(count int) string {
		unit := uint64(math.Pow10(len(all) - count))
		return strconv.FormatUint((scaled+unit/2)/unit*unit, 10)
	}
	switch {
	case all[14:16] == "99":
		digits = roundedTo(15)
	case all[13:16] == "000" || scale <= 0:
		digits = all[:13] + strings.Repeat("0", len(all)-13)
	}
	if back, _ := kit.ParseDecimal(digits + "e" + strconv.Itoa(-scale)); back != f {
		digits = roundedTo(17)
	}
	return strings.TrimRight(digits, "0"), len(digits) - scale
}
