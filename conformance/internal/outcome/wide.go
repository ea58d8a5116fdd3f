package outcome

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/jsontext"
)

// wideInt is a whole number beyond int64, as its sign and digits.
// The value model has none, but an adapter's language may.
type wideInt string

func (w wideInt) String() string { return string(w) }

var (
	manyDigits     = regexp.MustCompile(`\d{19}`)
	stringOrNumber = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\d[\d.eE+-]*|inf|nan`)
)

// keepWideInts puts back the whole numbers that were rounded to floats when v was parsed from text.
func keepWideInts(v core.Value, text string) core.Value {
	if !v.Has(core.HasFloat) || !manyDigits.MatchString(text) {
		return v
	}
	var spellings []string // Of v's numbers, in the order written, and without their signs.
	for _, token := range stringOrNumber.FindAllString(text, -1) {
		if token[0] != '"' {
			spellings = append(spellings, token)
		}
	}
	return kit.Rewrite(v, core.HasInt|core.HasFloat, func(part core.Value) core.Value {
		if !part.IsNumber() {
			return part
		}
		spelling := spellings[0]
		spellings = spellings[1:]
		switch {
		case part.Kind() == core.KindInt || strings.Trim(spelling, "0123456789") != "":
			return part
		case math.Signbit(part.Float()):
			return core.Wrap(wideInt("-" + spelling))
		}
		return core.Wrap(wideInt(spelling))
	})
}

// TypeName names v's type, for an adapter that does not.
func TypeName(v core.Value) string {
	if _, isWide := v.Opaque().(wideInt); isWide {
		return core.KindInt.String()
	}
	return v.Kind().String()
}

// Rounded returns v as the notation reads it: each whole number beyond int64 is the nearest float.
func Rounded(v core.Value) core.Value {
	return wideIntsToFloats(v, func(string, float64) bool { return true })
}

// ExactFloats turns each whole number beyond int64 into a float, if one is exactly that number.
func ExactFloats(v core.Value) core.Value { return wideIntsToFloats(v, isExactly) }

// SameNumbers reports whether two values differ at most in int against float, for exactly the same numbers.
func SameNumbers(a, b core.Value) bool { return core.Equivalent(ExactFloats(a), ExactFloats(b)) }

// PrintedFloats is like [ExactFloats], and also takes a float's shortest digits,
// as JavaScript prints it, for that float.
func PrintedFloats(v core.Value) core.Value {
	return wideIntsToFloats(v, func(digits string, f float64) bool {
		return isExactly(digits, f) || digits == strconv.FormatFloat(f, 'f', -1, 64)
	})
}

func isExactly(digits string, f float64) bool { return digits == strconv.FormatFloat(f, 'f', 0, 64) }

func wideIntsToFloats(v core.Value, accepts func(digits string, nearest float64) bool) core.Value {
	return kit.Rewrite(v, core.HasOpaque, func(part core.Value) core.Value {
		wide, isWide := part.Opaque().(wideInt)
		if !isWide {
			return part
		}
		nearest := jsontext.ParseDecimal(string(wide))
		if !accepts(string(wide), nearest) {
			return part
		}
		return core.Float(nearest)
	})
}
