package survey

import (
	"bytes"
	"math"
	"strconv"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/jsontext"
)

func markInt(text string, i int64) Mark {
	switch {
	case i >= -1<<53 && i <= 1<<53:
		return Exact
	case !core.Equivalent(core.Int(i), core.Float(float64(i))):
		return LossyWhole
	}
	var room [32]byte
	digits, _ := jsontext.Digits(room[:0], text)
	if !printsAs(math.Abs(float64(i)), shortest, digits) {
		return Reprinted
	}
	return Exact
}

// markFloat compares a number as it was written with its nearest double.
func markFloat(text string, f float64) Mark {
	size := math.Abs(f)
	if len(text) <= 16 && size > 1e-7 && size < 1e15 { // At most 15 digits and 22 places, which every reader keeps.
		return Exact
	}
	if mark, ok := markFraction(text, size); ok {
		return mark
	}
	return markByPrinting(text, f)
}

// markFraction decides for the usual long fraction by arithmetic, which is several times faster than printing it.
func markFraction(text string, size float64) (_ Mark, ok bool) {
	var digits uint64
	point := 0
	for i := range len(text) {
		if c := text[i] - '0'; c <= 9 {
			digits = digits*10 + uint64(c)
		} else if text[i] == '.' {
			point = i
		} else if i > 0 {
			return 0, false
		}
	}
	places := len(text) - point - 1
	if point == 0 || places > 22 || digits%10 == 0 || size < 1e-6 || size >= 1e15 {
		return 0, false
	}
	// The double and the distance to its neighbours, in units of the last written digit.
	scale := math.Pow10(places)
	scaled := float64(size * scale)
	if scaled < 1e15 || scaled >= 1e17 {
		return 0, false
	}
	whole := math.Floor(scaled)
	offset := float64(int64(whole)-int64(digits)) + (scaled - whole) + math.FMA(size, scale, -scaled)
	reach := (size - math.Nextafter(size, 0)) * scale / 2
	last := float64(digits % 10)
	toShorter := min(last+offset, 10-last-offset)
	const margin = 1e-6 // A tie is left to printing, as is a power of two, whose neighbours are not equally far.
	if math.Abs(offset) > 0.5-margin || math.Abs(toShorter-reach) < margin || math.Float64bits(size)<<12 == 0 {
		return 0, false
	}
	if toShorter < reach {
		return unlessMisread(float64(digits)/scale, size, ExtraDigits, MisreadExtraDigits), true
	}
	return unlessMisread(float64(digits)/scale, size, Exact, Misread), true
}

func markByPrinting(text string, f float64) Mark {
	var room [32]byte
	digits, exponent := jsontext.Digits(room[:0], text)
	size, isWhole := math.Abs(f), exponent >= len(digits)
	switch {
	case len(digits) == 0 && math.Signbit(f):
		return NegativeZero
	case len(digits) == 0:
		return Exact
	case size == 0:
		return Underflow
	case math.IsInf(f, 0):
		return Overflow
	case isWhole && !printsAs(size, exponent+1, digits): // One digit more, in case it rounds up to a power of ten.
		return LossyWhole
	case isWhole && !printsAs(size, shortest, digits):
		return Reprinted
	case isWhole:
		return unlessMisread(kit.ParseInexactly(text), f, Exact, MisreadWhole)
	case (len(digits) <= 15 && size > 1e-300) || (len(digits) <= 17 && printsAs(size, shortest, digits)):
		return unlessMisread(kit.ParseInexactly(text), f, Exact, Misread)
	case len(digits) <= maxDigits && printsAs(size, len(digits), digits):
		return unlessMisread(kit.ParseInexactly(text), f, ExtraDigits, MisreadExtraDigits)
	}
	return LossyFraction
}

func unlessMisread(inexact, f float64, usual, misread Mark) Mark {
	if inexact != f {
		return misread
	}
	return usual
}

// shortest asks printsAs for the fewest digits that distinguish a double from its neighbours.
const shortest = 0

// maxDigits is the most that any double has.
const maxDigits = 767

// printsAs reports whether f, printed to that many digits, has the given ones.
func printsAs(f float64, count int, digits []byte) bool {
	var room [32]byte
	text := strconv.AppendFloat(room[:0], f, 'e', count-1, 64)
	text = text[:bytes.IndexByte(text, 'e')]
	if len(text) > 1 {
		text[1] = text[0] // Over the point.
		text = text[1:]
	}
	return bytes.Equal(bytes.TrimRight(text, "0"), digits)
}
