package classes

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects/kit"
)

// IsPast53Bits reports whether v is a number so large that several ints are one double.
func IsPast53Bits(v core.Value) bool { return math.Abs(v.Float()) >= 1<<53 }

// isAmongLargeInts reports whether v is such a number, and not beyond all ints.
func isAmongLargeInts(v core.Value) bool { return IsPast53Bits(v) && math.Abs(v.Float()) <= 1<<63 }

// numbers returns the ints and floats at each constant and in each gap, such that count names can
// take them in every order and with every mix of types. The constants must be finite, and include 0.
func numbers(constants []core.Value, count int) (values []core.Value) {
	at := map[float64][]int64{}
	for _, v := range constants {
		ints := at[v.Float()]
		if v.Kind() == core.KindInt {
			ints = append(ints, v.Int())
		}
		at[v.Float()] = ints
	}
	cuts := append(slices.Sorted(maps.Keys(at)), math.Inf(1))
	for i, cut := range cuts {
		if i < len(cuts)-1 {
			values = append(values, sameDouble(cut, count+1, at[cut]...)...)
		}
		if cut > 0 {
			values = append(values, between(cuts[i-1], cut, count)...)
			continue
		}
		low := math.Inf(-1)
		if i > 0 {
			low = cuts[i-1]
		}
		for _, v := range between(-cut, -low, count) { // So that those nearest to zero are taken.
			values = append(values, twinOfKind(-v.Float(), v.Kind())...)
		}
	}
	return values
}

// sameDouble returns the float d, and the ints that round to it. Past 2^53 those are many, so it
// returns the ones within some distance of its exact value, of its shortest decimal, or of a constant.
func sameDouble(d float64, distance int, constants ...int64) []core.Value {
	switch {
	case d == 0:
		return []core.Value{core.Int(0), core.Float(0), core.Float(math.Copysign(0, -1))}
	case !isAmongLargeInts(core.Float(d)):
		return append(twinOfKind(d, core.KindInt), core.Float(d))
	}
	exact, _ := strconv.ParseInt(exactDigits(core.Float(d)), 10, 64) // Out of range, it gives the nearest.
	decimal, _ := strconv.ParseInt(decimalDigits(core.Float(d)), 10, 64)
	var ints []int64
	for _, centre := range append(constants, exact, decimal) {
		for step := -distance; step <= distance; step++ {
			if near, fits := kit.AddInts(centre, int64(step)); fits && float64(near) == d {
				ints = append(ints, near)
			}
		}
	}
	slices.Sort(ints)
	return append(mapped(slices.Compact(ints), core.Int), core.Float(d))
}

// twinOfKind returns a double as a float, or as an int if it is one.
func twinOfKind(d float64, kind core.Kind) []core.Value {
	if kind == core.KindFloat {
		return []core.Value{core.Float(d)}
	}
	if whole, fits := kit.Truncate(d); fits && d == math.Trunc(d) {
		return []core.Value{core.Int(whole)}
	}
	return nil
}

func exactDigits(whole core.Value) string   { return digits(whole, 0) }
func decimalDigits(whole core.Value) string { return digits(whole, -1) }

func digits(whole core.Value, precision int) string {
	if whole.Kind() == core.KindInt {
		return whole.String()
	}
	return strconv.FormatFloat(whole.Float(), 'f', precision, 64)
}

// between returns numbers inside a gap that starts at zero or above. Any sequence of count ints and fractions is part
// of "fraction, int" repeated count times. Where the gap has too few ints, it has count fractions around each.
func between(low, high float64, count int) (values []core.Value) {
	ends := []float64{low}
	for next := nextWhole(low); next < high && len(ends) <= count+1; next = nextWhole(next) {
		ends = append(ends, next)
	}
	fractions := 1
	if len(ends) <= count+1 {
		ends, fractions = append(ends, high), count
	}
	for i, end := range ends[1:] {
		for _, fraction := range spread(ends[i], min(end, math.MaxFloat64), fractions) {
			values = append(values, core.Float(fraction))
		}
		if i < len(ends)-2 {
			values = append(append(values, twinOfKind(end, core.KindInt)...), core.Float(end))
		}
	}
	return values
}

func nextWhole(d float64) float64 { return max(math.Floor(d)+1, math.Nextafter(d, math.Inf(1))) }

// spread returns count doubles strictly between two, or all that there are. It prefers short decimals.
func spread(low, high float64, count int) []float64 {
	middle := low + (high-low)/2
	if count == 0 || middle <= low || middle >= high {
		return nil
	}
	for precision := range 16 {
		short, _ := strconv.ParseFloat(strconv.FormatFloat(middle, 'e', precision, 64), 64)
		if math.Abs(short-middle) < (high-low)/4 {
			middle = short
			break
		}
	}
	below := spread(low, middle, (count-1)/2)
	above := spread(middle, high, count-1-len(below))
	if len(below)+len(above) < count-1 {
		below = spread(low, middle, count-1-len(above))
	}
	return slices.Concat(below, []float64{middle}, above)
}

// largeNumbers returns count doubles on each side of zero, past 2^53, with their ints. Every second has enough ints
// for all count names. That makes room for every way in which names can be one double, and yet differ as ints.
func largeNumbers(count int) (values []core.Value) {
	for i := range count {
		for _, sign := range []float64{1, -1} {
			values = append(values, sameDouble(sign*(1e18+1e17*float64(i)), i%2*(count-1))...)
		}
	}
	return values
}
