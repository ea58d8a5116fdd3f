package kit

import "math"

// Power returns the float nearest to x**y, and whether that is the exact
// result. Zeros, ones, infinities and NaN follow C's pow.
//
// math.Pow will not do: it can be many units off, and differs between
// processors. This works with about 100 bits, as 2**(y * log2(x)).
func Power(x, y float64) (result float64, exact bool) {
	size := math.Abs(x)
	switch {
	case size == 0 || size == 1 || y == 0 || y == 1 || !IsFinite(x) || !IsFinite(y):
		return math.Pow(x, y), true
	case x < 0 && y != math.Trunc(y):
		return math.NaN(), true
	}
	if result, exact := wholePower(x, y); exact {
		return result, true
	}
	sign := 1.0
	if x < 0 && math.Mod(y, 2) != 0 {
		sign = -1
	}
	log := log2(size)
	switch estimate := log.high * y; {
	case estimate > 1100:
		return math.Inf(int(sign)), true
	case estimate < -1100:
		return math.Copysign(0, sign), true
	}
	exponent := log.times(wide{y, 0})
	whole := math.Round(exponent.high)
	mantissa, exact := exp(exponent.plus(wide{-whole, 0}).times(ln2)).round()
	result = math.Ldexp(mantissa, int(whole))
	return sign * result, exact && (math.Ldexp(result, -int(whole)) == mantissa || math.IsInf(result, 0))
}

// wholePower multiplies, which is much quicker, and reports whether that gave x**y exactly.
func wholePower(x, y float64) (result float64, exact bool) {
	result, exact = x, x == math.Trunc(x)
	for ; y > 1 && y <= 64 && exact; y-- {
		result, exact = MultiplyFloats(result, x)
	}
	return result, exact && y == 1
}

// wide is the unevaluated sum of two floats, with |low| at most half of high's last place.
// Each product below is wrapped in float64(), which stops the compiler from fusing it.
type wide struct{ high, low float64 }

var ln2 = wide{math.Ln2, 2.3190468138462996e-17}

func exactSum(a, b float64) wide {
	sum := a + b
	fromB := sum - a
	return wide{sum, (a - (sum - fromB)) + (b - fromB)}
}

func (a wide) plus(b wide) wide {
	sum := exactSum(a.high, b.high)
	return exactSum(sum.high, sum.low+a.low+b.low)
}

func (a wide) times(b wide) wide {
	product := float64(a.high * b.high)
	return exactSum(product, math.FMA(a.high, b.high, -product)+float64(a.high*b.low)+float64(a.low*b.high))
}

func (a wide) over(b wide) wide {
	quotient := a.high / b.high
	rest := a.plus(b.times(wide{-quotient, 0}))
	return exactSum(quotient, rest.high/b.high)
}

// round takes a near 1 to a float. What is within the working error of a float
// is that float, and what is within it of a midpoint is a tie, which goes to even.
func (a wide) round() (f float64, exact bool) {
	const workingError = 0x1p-88
	neighbour := math.Nextafter(a.high, math.Copysign(math.Inf(1), a.low))
	if half := float64((neighbour - a.high) / 2); math.Abs(a.low-half) < workingError {
		return a.high + half, false
	}
	return a.high, math.Abs(a.low) < workingError
}

// log2 sums the series ln(m) = 2(s + s³/3 + s⁵/5 + ...), where s = (m-1)/(m+1).
func log2(x float64) wide {
	m, exponent := math.Frexp(x)
	if m < math.Sqrt2/2 {
		m, exponent = m*2, exponent-1
	}
	s := wide{m - 1, 0}.over(exactSum(m, 1))
	square, series := s.times(s), wide{}
	for n := 45.0; n > 0; n -= 2 {
		series = series.times(square).plus(wide{2, 0}.over(wide{n, 0}))
	}
	return series.times(s).over(ln2).plus(wide{float64(exponent), 0})
}

// exp sums the Taylor series, for |x| up to ln(2)/2.
func exp(x wide) wide {
	series := wide{1, 0}
	for n := 24.0; n > 0; n-- {
		series = series.times(x).over(wide{n, 0}).plus(wide{1, 0})
	}
	return series
}
