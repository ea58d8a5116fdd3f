package falsify

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
)

const flipsPerAxis = 3 // Those that are bisected, on average.

// axis is a family of cases in which some quantity rises with an integer.
type axis struct {
	at    func(int64) core.Value
	marks []int64 // Where to sample it.
}

// axes returns those that suit the value at a place: the ints and the doubles, the instants, or the lengths.
func (m mover) axes(ctx context.Context, c core.Value, p place) []axis {
	v := get(c, p)
	along := func(marks []float64, index func(float64) int64, value func(int64) core.Value) (a axis) {
		for _, mark := range marks[:min(len(marks), m.affordable(c))] {
			a.marks = append(a.marks, index(mark))
		}
		a.at = func(i int64) core.Value { return m.set(c, p, value(i)) }
		return a
	}
	if start, isTime := instant(v); isTime {
		const span = 1 << 45 // About a thousand years.
		index := func(seconds float64) int64 { return start + kit.Saturate(max(min(seconds*1000, span), -span)) }
		return []axis{along(m.marks(0, span), index, func(i int64) core.Value { return timeLike(v, i) })}
	}
	switch v.Kind() {
	case core.KindInt, core.KindFloat:
		return []axis{
			along(m.marks(v.Float(), math.MaxInt64), kit.Saturate, core.Int),
			along(m.marks(v.Float(), math.MaxInt64), doubleIndex, doubleAt),
		}
	case core.KindString, core.KindArray:
		top := pick(m.random, []float64{16, 16, 64, 256})
		lengths := slices.DeleteFunc(m.marks(0, top), func(f float64) bool { return f < 0 || f > top })
		return []axis{m.extended(ctx, along(lengths, kit.Saturate, m.resizer(v)))}
	default:
		return nil
	}
}

// extended takes an axis of lengths past a constant, or the product of two. It goes far only if the length affects
// the test. The longest yet adds to the budget.
func (m mover) extended(ctx context.Context, a axis) axis {
	const far = 1024
	factor := pick(m.random, []float64{1, 1, 4, pick(m.random, m.constants).Float()})
	length := math.Abs(pick(m.random, m.constants).Float()*factor) + 2
	r := m.read(ctx, m.test, []core.Value{a.at(8), a.at(16)})
	if length < far || (length < search.MaxLength && r[0] != r[1]) {
		largest := max(m.largest, min(size(a.at(int64(length))), search.MaxLength))
		m.work, m.largest = m.work+workPerItem*(largest-m.largest), largest
		a.marks = append(a.marks, int64(length))
	}
	return a
}

// marks returns numbers to sample: at and about the constants, near a start, and on a ladder each way up to a top.
func (m mover) marks(start, top float64) []float64 {
	marks := []float64{start, 0, top, -top}
	for range 4 {
		x, y := pick(m.random, m.constants).Float(), pick(m.random, m.constants).Float()
		k := float64(1 + m.random.IntN(12))
		marks = append(marks, x, math.Abs(x)+2, start+k*y, start+k-6, float64(m.random.IntN(130)), x+m.random.Float64())
	}
	for step := (1 + m.random.Float64()) / 64; step < top; step *= 4 + step/64 {
		marks = append(marks, start+step, start-step)
	}
	return slices.DeleteFunc(marks, func(f float64) bool { return !kit.IsFinite(f) })
}

// doubleIndex numbers the doubles in order.
func doubleIndex(f float64) int64 {
	if f < 0 {
		return -doubleIndex(-f)
	}
	return int64(math.Float64bits(math.Abs(f)))
}

func doubleAt(i int64) core.Value {
	return core.Float(math.Copysign(math.Float64frombits(uint64(max(i, -i))), float64(i)))
}

// instant returns the milliseconds of a timestamp's text, or of a datetime.
func instant(v core.Value) (milliseconds int64, isTime bool) {
	if n, isNode := v.Opaque().(*expr.Node); isNode && n.Op() == expr.Datetime {
		v = n.Arg(0).Value()
	}
	if text := v.Text(); len(text) < len(time.DateTime) || len(text) > len(time.RFC3339Nano) || text[4] != '-' {
		return 0, false
	}
	at, err := time.Parse(time.RFC3339, v.Text())
	return at.UnixMilli(), err == nil
}

// timeLike returns an instant as text if v is text, and else as a datetime.
func timeLike(v core.Value, milliseconds int64) core.Value {
	text := core.String(time.UnixMilli(milliseconds).UTC().Format(time.RFC3339Nano))
	if v.Kind() == core.KindString {
		return text
	}
	return core.Wrap(expr.New(expr.Datetime, expr.NewLiteral(text)))
}

// resizer cuts a string or an array to a length, or pads it at one point with elements that are alike or all differ.
func (m mover) resizer(v core.Value) func(length int64) core.Value {
	keepsLast, isAlike := m.oneIn(3), m.oneIn(2)
	if v.Kind() == core.KindString {
		letters, filler := []rune(v.Text()), pick(m.random, []rune("aaaaé😀"))
		return func(length int64) core.Value {
			return core.String(string(resize(letters, int(length), keepsLast, func(int) rune { return filler })))
		}
	}
	return func(length int64) core.Value {
		return core.Array(resize(v.AppendItems(nil), int(length), keepsLast, func(i int) core.Value {
			if isAlike && v.Len() > 0 {
				return v.Item(i % v.Len())
			}
			return core.Int(int64(i + 1))
		})...)
	}
}

func resize[T any](list []T, length int, keepsLast bool, filler func(i int) T) []T {
	resized := make([]T, length)
	for i := copy(resized, list); i < length; i++ {
		resized[i] = filler(i)
	}
	if last := min(len(list), length) - 1; keepsLast && last >= 0 {
		resized[last], resized[length-1] = resized[length-1], list[len(list)-1]
	}
	return resized
}

// parallels returns coarse axes for random numbers that the test reads, each with another of them made simple.
func (m mover) parallels(ctx context.Context, c core.Value, attempts int) (axes []axis) {
	anyPlace := func() place { return m.within(c, pick(m.random, m.test.names).place) }
	for range min(attempts, m.affordable(c)/10) {
		fixed, free := anyPlace(), anyPlace()
		if get(c, fixed).IsNumber() && get(c, free).IsNumber() && !slices.EqualFunc(fixed, free, core.Identical) {
			small, rounded := int64(1+m.random.IntN(pick(m.random, []int{10, 10, 50, 50, 200}))), simpler(get(c, fixed))
			short := pick(m.random, rounded[:min(len(rounded), 9)]) // Of up to two digits.
			v := pick(m.random, []core.Value{core.Int(small), core.Int(small), core.Int(small * 10), short})
			a := m.axes(ctx, m.set(c, fixed, v), free)[m.random.IntN(5)/4] // Mostly the ints.
			axes = append(axes, axis{a.at, a.marks[:min(len(a.marks), 10)]})
		}
	}
	return axes
}

// shift returns the axis that moves all the numbers in the name together, and those in another name with them or
// against them. That keeps a sum or a difference while it changes the rest.
func (m mover) shift(c core.Value) (a axis) {
	other := pick(m.random, pick(m.random, m.name.tests).names)
	mine, theirs := get(c, m.name.place), get(c, other.place)
	const numbers = core.HasInt | core.HasFloat
	if !mine.Has(numbers) || !theirs.Has(numbers) || (other == m.name && partCount(mine) < 2) {
		return a
	}
	unit, sign := pick(m.random, []float64{1, 1, 1.0 / 64}), pick(m.random, []float64{1, -1})
	for _, mark := range m.marks(0, 1<<32) {
		if len(a.marks) < m.affordable(c) {
			a.marks = append(a.marks, kit.Saturate(mark/unit))
		}
	}
	a.at = func(i int64) core.Value {
		by := float64(i) * unit
		return m.set(m.set(c, other.place, shifted(theirs, sign*by)), m.name.place, shifted(mine, by))
	}
	return a
}

func shifted(v core.Value, by float64) core.Value {
	if v.IsNumber() {
		return number(v.Float() + by)
	}
	return v.Map(func(part core.Value) core.Value { return shifted(part, by) })
}

// bracket is a stretch of an axis over which the test's reading changes.
type bracket struct {
	at       func(int64) core.Value
	ends     [2]int64
	readings [2]reading
}

func (b bracket) middle() int64 { return b.ends[0] + int64(uint64(b.ends[1]-b.ends[0])/2) }

// sweep samples some axes. Where the test's reading flips between two samples it bisects, on all the axes in
// lockstep. It returns the samples, and the cases on both sides of each flip.
func (m mover) sweep(ctx context.Context, axes []axis) (found []core.Value) {
	var all, open []bracket
	for _, a := range axes {
		marks := slices.Compact(slices.Sorted(slices.Values(a.marks)))
		for i, mark := range marks {
			found = append(found, a.at(mark))
			all = append(all, bracket{at: a.at, ends: [2]int64{marks[max(i-1, 0)], mark}})
		}
	}
	readings := m.read(ctx, m.test, found)
	for _, i := range m.random.Perm(len(all)) {
		if b := all[i]; b.ends[0] < b.ends[1] && readings[i-1].flipsTo(readings[i]) {
			open = append(open, bracket{b.at, b.ends, [2]reading(readings[i-1:])})
		}
	}
	open = open[:min(len(open), flipsPerAxis*len(axes))]
	for len(open) > 0 && !m.isOver() {
		var middles []core.Value
		for _, b := range open {
			middles = append(middles, b.at(b.middle()))
		}
		var next []bracket
		for i, r := range m.read(ctx, m.test, middles) {
			b, kept := open[i], m.random.IntN(2) // Both halves may have a flip.
			if !b.readings[kept].flipsTo(r) {
				kept = 1 - kept
			}
			if b.middle() == b.ends[0] {
				found = append(found, middles[i], b.at(b.ends[1]))
				continue
			}
			b.ends[1-kept], b.readings[1-kept] = b.middle(), r
			next = append(next, b)
		}
		open = next
	}
	return found
}
