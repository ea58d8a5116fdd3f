package jq

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects/kit"
)

// A number is a literal or a double. An int or a finite float is the literal that the notation prints, and
// a [decimal] is any other. A [double] is finite, and NaN and the infinities stay floats.

// double is a finite number that was computed, and so has no literal.
type double float64

func computed(f float64) core.Value {
	if !kit.IsFinite(f) {
		return core.Float(f)
	}
	return core.Wrap(double(f))
}

// String writes the fewest digits, with an exponent if they would need over 15 zeros after them or 3 before.
func (d double) String() string {
	scientific := strconv.FormatFloat(float64(d), 'e', -1, 64)
	shortest, _ := parseDecimal(scientific)
	if shortest.exponent > 15 || shortest.magnitude() < -4 {
		return scientific
	}
	return strconv.FormatFloat(float64(d), 'f', -1, 64)
}

func isLiteral(number core.Value) bool {
	_, isDouble := number.Opaque().(double)
	return !isDouble && !number.Has(core.HasNonFinite)
}

func isNaN(v core.Value) bool          { return math.IsNaN(v.Float()) }
func isNegativeZero(v core.Value) bool { return v.Float() == 0 && math.Signbit(v.Float()) }

// floatOf returns the double that jq computes with.
func floatOf(number core.Value) float64 {
	if d, isDouble := number.Opaque().(double); isDouble {
		return float64(d)
	}
	if number.Kind() == core.KindOpaque || (number.Kind() == core.KindInt && math.Abs(number.Float()) >= 1e17) {
		return decimalOf(number).float()
	}
	return number.Float()
}

// numberText is what jq prints.
func numberText(number core.Value) string {
	switch {
	case isNaN(number):
		return "null"
	case isLiteral(number) && !decimalOf(number).isInfinite():
		return decimalOf(number).String()
	}
	return double(min(max(floatOf(number), -math.MaxFloat64), math.MaxFloat64)).String()
}

// compareNumbers takes no NaN. It compares two literals exactly, and any other two numbers as doubles.
func compareNumbers(a, b core.Value) int {
	if a.Kind() == core.KindInt && b.Kind() == core.KindInt {
		return cmp.Compare(a.Int(), b.Int())
	}
	x, y := floatOf(a), floatOf(b)
	areDoubles := a.IsNumber() && b.IsNumber() && (a.Kind() == b.Kind() || math.Abs(x) < 1<<53)
	if areDoubles || !isLiteral(a) || !isLiteral(b) {
		return cmp.Compare(x, y)
	}
	return decimalOf(a).compare(decimalOf(b))
}

// decimal is a literal: its digits times ten to its exponent.
type decimal struct {
	negative bool
	digits   string // With no leading zero, and so empty for zero.
	exponent int64
}

// The range of a literal. Above it is infinity, and below it digits are rounded off.
const (
	maxMagnitude = 999_999_999
	minExponent  = -1_147_483_646
)

var decimalSyntax = regexp.MustCompile(`^[+-]?(\d*)\.?(\d*)(?:[eE]([+-]?\d+))?$`)

func infiniteDecimal(negative bool) decimal { return decimal{negative, "1", maxMagnitude + 1} }

func parseDecimal(text string) (decimal, bool) {
	parts := decimalSyntax.FindStringSubmatch(text)
	if parts == nil || parts[1]+parts[2] == "" {
		return decimal{}, false
	}
	exponent, _ := strconv.ParseInt(parts[3], 10, 40) // An overlong exponent is clamped.
	d := decimal{text[0] == '-', strings.TrimLeft(parts[1]+parts[2], "0"), exponent - int64(len(parts[2]))}
	switch {
	case d.digits == "":
		d.exponent = min(max(d.exponent, minExponent), maxMagnitude)
	case d.isInfinite():
		d = infiniteDecimal(d.negative)
	case d.exponent < minExponent:
		d = d.roundedAt(minExponent, false)
	}
	return d, true
}

func decimalOf(literal core.Value) decimal {
	d, isDecimal := literal.Opaque().(decimal)
	if !isDecimal {
		d, _ = parseDecimal(literal.String())
	}
	return d
}

// magnitude is the power of ten of the first digit.
func (d decimal) magnitude() int64 { return d.exponent + int64(max(len(d.digits), 1)) - 1 }
func (d decimal) isInfinite() bool { return d.magnitude() > maxMagnitude }

// roundedAt drops the digits below a higher exponent. A half goes to even, or else away from zero.
func (d decimal) roundedAt(exponent int64, toEven bool) decimal {
	count := int64(len(d.digits)) - (exponent - d.exponent)
	if count < 0 {
		return decimal{d.negative, "", exponent}
	}
	kept, dropped := "0"+d.digits[:count], strings.TrimRight(d.digits[count:], "0")
	if dropped > "5" || (dropped == "5" && (!toEven || kept[count]%2 == 1)) {
		last := len(strings.TrimRight(kept, "9")) - 1
		kept = kept[:last] + string(rune(kept[last]+1)) + strings.Repeat("0", int(count)-last)
	}
	return decimal{d.negative, strings.TrimLeft(kept, "0"), exponent}
}

// float rounds twice, as jq does: to 17 digits, and then to a double.
func (d decimal) float() float64 {
	const precision = 17
	if len(d.digits) > precision {
		d = d.roundedAt(d.magnitude()-precision+1, true)
	}
	f, _ := kit.ParseDecimal(d.String())
	return f
}

func (d decimal) sign() int {
	switch {
	case d.digits == "":
		return 0
	case d.negative:
		return -1
	}
	return 1
}

func (d decimal) compare(other decimal) int {
	bySize := cmp.Or(
		cmp.Compare(d.magnitude(), other.magnitude()),
		strings.Compare(strings.TrimRight(d.digits, "0"), strings.TrimRight(other.digits, "0")))
	return cmp.Or(cmp.Compare(d.sign(), other.sign()), d.sign()*bySize)
}

// String keeps every digit. It has an exponent if the last is above the units, or the first below a millionth.
func (d decimal) String() string {
	digits, places, suffix := cmp.Or(d.digits, "0"), -d.exponent, ""
	if d.exponent > 0 || d.magnitude() < -6 {
		places, suffix = int64(len(digits)-1), fmt.Sprintf("E%+d", d.magnitude())
	}
	if places > 0 {
		digits = strings.Repeat("0", max(int(places)+1-len(digits), 0)) + digits
		point := len(digits) - int(places)
		digits = digits[:point] + "." + digits[point:]
	}
	if d.negative {
		digits = "-" + digits
	}
	return digits + suffix
}
