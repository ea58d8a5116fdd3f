package falsify

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/typelens/typelens/conformance/internal/simplicity"
	"github.com/typelens/typelens/core"
)

const maxParts = 24 // Of a value whose parts are simplified one by one.

// complexity is the simplicity cost of a case, and a little more for each digit and letter and for a number's size.
func complexity(c core.Value) (cost float64) {
	for root := range c.Items() {
		cost += float64(simplicity.Cost(nodeOf(root))) + verbosity(root)
	}
	return cost
}

func verbosity(v core.Value) (cost float64) {
	if size := math.Abs(v.Float()); size > 0 && !math.IsInf(size, 0) {
		digits := max(strings.IndexByte(strconv.FormatFloat(size, 'e', -1, 64), 'e')-2, 0)
		if v.Kind() == core.KindFloat {
			cost = 0.1
		}
		return cost + 0.3*float64(digits) + 0.05*math.Abs(math.Log10(size))
	}
	for i := range partCount(v) {
		_, part := partAt(v, i)
		cost += verbosity(part)
	}
	if n := nodeOf(v); n.Len() > 0 {
		v = n.Arg(0).Value()
	}
	round := strings.Count(v.Text(), "a") + strings.Count(v.Text(), "00")
	return cost + 0.01*float64(max(2*len(v.Text())-2-round, 0))
}

// shrink simplifies the counterexample one place at a time. When that fails it tries the search's own moves,
// which can change two numbers together, as "price == cost * 1.3" needs.
func (s *searcher) shrink(ctx context.Context) {
	try := func(cases []core.Value) {
		s.compare(ctx, slices.DeleteFunc(cases, func(c core.Value) bool { return complexity(c) >= s.simplestCost }))
	}
	s.work = s.allowance()
	for before := math.Inf(1); s.simplestCost < before && !s.isOver(); {
		before = s.simplestCost
		for _, n := range s.names {
			try(s.simplerAt(*s.simplest, n.place))
		}
		for _, n := range s.names {
			if s.simplestCost == before && n.tests != nil && !s.isOver() {
				m := s.newMover(pick(s.random, n.tests), n)
				try(append(m.neighbours(ctx, *s.simplest), m.sweep(ctx, m.parallels(ctx, *s.simplest, 100))...))
			}
		}
	}
}

// simplerAt returns cases in which the value at a place, or a part of it, is gone or may be simpler.
func (s *searcher) simplerAt(c core.Value, p place) (cases []core.Value) {
	v := get(c, p)
	for _, to := range append(simpler(v), absent) {
		if s.work -= size(c); !s.isOver() && !isAbsent(v) {
			cases = append(cases, s.set(c, p, to))
		}
	}
	for i := 0; i < partCount(v) && v.Len() <= maxParts && !s.isOver(); i++ {
		key, _ := partAt(v, i)
		cases = append(cases, s.simplerAt(c, append(slices.Clip(p), key))...)
	}
	return cases
}

// simpler returns values that may be simpler: a number or a time rounded each way, or a part of a sequence.
func simpler(v core.Value) []core.Value {
	values := []core.Value{core.Int(0), core.Int(1), core.Int(2)}
	if at, isTime := instant(v); isTime {
		for _, unit := range []int64{24 * 3600_000, 3600_000, 60_000, 1000, 500} {
			values = append(values, timeLike(v, at/unit*unit), timeLike(v, at/unit*unit+unit))
		}
	}
	switch x := v.Float(); {
	case x != 0:
		for digits := range 16 {
			unit := math.Pow(10, math.Floor(math.Log10(math.Abs(x)))-float64(digits))
			for _, near := range []float64{x, x + unit, x - unit} {
				rounded, _ := strconv.ParseFloat(strconv.FormatFloat(near, 'e', digits, 64), 64)
				values = append(values, number(rounded))
			}
		}
		return append(values, number(-x), number(math.Trunc(x/2)), number(x/10), number(math.Trunc(x/1e6)))
	case v.Kind() == core.KindString:
		values = append(values, core.String("a"), core.String(strings.Repeat("a", utf8.RuneCountInString(v.Text()))))
		for _, letters := range shorter([]rune(v.Text())) {
			values = append(values, core.String(string(letters)))
		}
	case v.Kind() == core.KindArray:
		ones := v.Map(func(core.Value) core.Value { return core.Int(1) })
		values = append(values, v.Item(0), core.String(strings.Repeat("a", v.Len())), ones)
		for _, items := range shorter(v.AppendItems(nil)) {
			values = append(values, core.Array(items...))
		}
	}
	return values
}

// shorter returns a sequence without its first or last half, quarter and so on.
func shorter[T any](list []T) (lists [][]T) {
	for cut := len(list) / 2; cut > 0; cut /= 2 {
		lists = append(lists, list[:len(list)-cut], list[cut:])
	}
	return lists
}
