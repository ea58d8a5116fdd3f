package falsify

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/kit"
)

const (
	maxChoices = 200 // The starting values that one expansion tries,
	editCount  = 50  // and the random moves.
)

// plainValues has a value of each type that operations usually take.
var plainValues = expr.MustParse(`[1, 2, 0.5, "a", "b", "2020-01-01T00:00:00Z", true, null,
	[1], [1, 3, 2], ["b", "a"], {"a": 2}]`).Value().AppendItems(nil)

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

func (s *searcher) oneIn(n int) bool { return s.random.IntN(n) == 0 }

// mover changes cases at one name, for the sake of one test.
type mover struct {
	*searcher
	test            *test
	name            *name
	constants, keys []core.Value // Those of the test, and of another that reads the name.
}

func (s *searcher) newMover(t *test, n *name) mover {
	other := pick(s.random, n.tests)
	m := mover{s, t, n, slices.Concat(t.constants, other.constants), slices.Concat(t.keys, other.keys)}
	if m.constants == nil {
		m.constants = plainValues
	}
	if m.keys == nil {
		m.keys = []core.Value{core.String("a"), core.String("b")}
	}
	s.work -= len(m.constants)
	return m
}

// neighbours returns a case with the name's starting values, after random moves, and along some axes.
func (m mover) neighbours(ctx context.Context, c core.Value) (cases []core.Value) {
	start, count := m.random.IntN(len(m.name.Choices)), min(len(m.name.Choices), maxChoices)
	for i := range min(count, m.affordable(c)) {
		cases = append(cases, m.set(c, m.name.place, valueOf(m.name.Choices[(start+i)%len(m.name.Choices)].Node)))
	}
	for range min(editCount, m.affordable(c)) {
		cases = append(cases, m.edit(c, m.name))
		if len(m.test.names) > 1 && m.oneIn(2) {
			cases = append(cases, m.retype(c))
		}
		if whole := pick(m.random, m.constants).Text(); len(whole) > 1 && m.oneIn(2) {
			cases = append(cases, m.distribute(c, whole))
		}
	}
	axes := slices.Concat(m.axes(ctx, c, m.name.place), m.parallels(ctx, c, 20), []axis{m.shift(c)})
	if inner := m.within(c, m.name.place); len(inner) > len(m.name.place) {
		axes = append(axes, m.axes(ctx, c, inner)...)
	}
	return append(cases, m.sweep(ctx, axes)...)
}

// affordable is how many neighbours of a case to make at once, which is few if it is large.
func (m mover) affordable(c core.Value) int { return 2 + m.allowance()/50/size(c) }

// retype gives all the names of the test new values, as an operation may need several to suit it at once.
func (m mover) retype(c core.Value) core.Value {
	values, isVaried := []core.Value{m.ingredient(c), m.ingredient(c)}, m.oneIn(2)
	for _, n := range m.test.names {
		if v := pick(m.random, values); n.IsRead && isVaried {
			c = m.set(c, n.place, m.vary(v, m.ingredient(c)))
		} else if n.IsRead {
			c = m.set(c, n.place, v)
		}
	}
	return c
}

// distribute cuts the test's other constants out of a string, or else cuts it anywhere.
// It gives the pieces to the names of the test in order.
func (m mover) distribute(c core.Value, whole string) core.Value {
	var pieces []string
	rest := whole
	for _, constant := range m.test.constants[:min(len(m.test.constants), maxParts)] {
		if text := constant.Text(); text != "" && text != whole && strings.Contains(rest, text) {
			split := strings.SplitN(rest, text, 2+m.random.IntN(strings.Count(rest, text)))
			pieces, rest = append(pieces, strings.Join(split[:len(split)-1], text)), split[len(split)-1]
		}
	}
	pieces = append(pieces, rest)
	if cut := m.random.IntN(len(whole) + 1); m.oneIn(2) {
		pieces = []string{whole[:cut], whole[cut:]}
	}
	pieces = slices.DeleteFunc(pieces, func(piece string) bool { return piece == "" })
	for _, n := range m.test.names {
		if n.IsRead && len(pieces) > 0 {
			c, pieces = m.set(c, n.place, core.String(pieces[0])), pieces[1:]
		}
	}
	return c
}

// within returns a random place in the value at a place, or that place if the value has no parts.
func (m mover) within(c core.Value, p place) place {
	for v := get(c, p); partCount(v) > 0; {
		key, part := partAt(v, m.random.IntN(v.Len()))
		if p, v = append(slices.Clip(p), key), part; m.oneIn(4) {
			break
		}
	}
	return p
}

// edit makes a random move at a name, or inside its value.
func (m mover) edit(c core.Value, n *name) core.Value {
	p := n.place
	if m.oneIn(3) {
		p = m.within(c, p)
	} else if key := get(c, pick(m.random, m.test.names).place); m.test.hasComputedKey && isKey(key) && m.oneIn(2) {
		p = append(slices.Clip(p), key)
	}
	v := get(c, p)
	if isAbsent(v) || m.oneIn(3) {
		v = m.ingredient(c)
	}
	for range 1 + m.random.IntN(5)/3 {
		v = m.vary(v, m.ingredient(c))
	}
	return m.set(c, p, v)
}

func isKey(v core.Value) bool {
	return v.Kind() == core.KindString || (v.Kind() == core.KindInt && max(v.Int(), -v.Int()) < maxParts)
}

// ingredient returns a constant, a plain value, a small number, a starting value, or a part of the case.
func (m mover) ingredient(c core.Value) core.Value {
	v := pick(m.random, m.constants)
	switch m.random.IntN(10) {
	case 0, 1:
		v = pick(m.random, plainValues)
	case 2:
		v = number(float64(m.random.IntN(200)-40) / pick(m.random, []float64{1, 1, 2, 10, 1000}))
	case 3:
		v = valueOf(pick(m.random, m.name.Choices).Node)
	case 4, 5:
		v = get(c, m.within(c, pick(m.random, pick(m.random, m.name.tests).names).place))
	}
	if isAbsent(v) {
		return core.Null()
	}
	return v
}

// vary returns a random variant of a value, which may use another.
func (m mover) vary(v, other core.Value) core.Value {
	switch kind := v.Kind(); {
	case m.oneIn(7):
		return other
	case kind == core.KindObject && !m.oneIn(4), m.oneIn(16):
		return m.set(v, place{pick(m.random, m.keys)}, pick(m.random, []core.Value{v, other, other}))
	case m.oneIn(8):
		return core.Array([]core.Value{v, other}[:1+m.random.IntN(2)]...)
	case v.IsNumber():
		x, y := v.Float(), other.Float()
		if m.oneIn(6) {
			return pick(m.random, []core.Value{core.Float(x), core.String(v.String())})
		}
		return number(pick(m.random, []float64{-x, x + 1, x - 1, x + 0.5, x - 0.25, x + y, x - y, x * y, x / 10}))
	case kind == core.KindString && v.Len() < search.MaxLength/2:
		return m.varyText(v, other)
	case kind == core.KindArray && v.Len() < search.MaxLength/2:
		return core.Array(rearrange(m.random, v.AppendItems(nil), []core.Value{other})...)
	}
	return v
}

func (m mover) varyText(v, other core.Value) core.Value {
	text := v.Text()
	if spelled, err := core.ParseJSON(text); err == nil && m.oneIn(3) {
		return spelled
	}
	if at, isTime := instant(v); isTime && m.oneIn(2) {
		return core.String(time.UnixMilli(at).In(time.FixedZone("", 2*60*60)).Format(time.RFC3339Nano))
	}
	if m.oneIn(6) {
		return core.String(pick(m.random, []func(string) string{strings.ToUpper, strings.ToLower})(text))
	}
	added := pick(m.random, []string{other.Text(), other.Text(), "a", "z", " ", "0", ".5", "é", "😀"})
	return core.String(string(rearrange(m.random, []rune(text), []rune(added))))
}

// rearrange cuts a sequence, adds to it, or drops, repeats or swaps elements.
func rearrange[T any](random *rand.Rand, list, added []T) []T {
	if len(list) == 0 {
		return added
	}
	i, j := random.IntN(len(list)), random.IntN(len(list))
	switch random.IntN(9) {
	case 0:
		return list[:i]
	case 1:
		return list[i:]
	case 2:
		return slices.Delete(list, i, i+1)
	case 3:
		return slices.Insert(list, j, list[i])
	case 4:
		list[i], list[j] = list[j], list[i]
		return list
	case 5:
		return slices.Insert(list, min(i, j), added...)
	case 6:
		return slices.Replace(list, i, i+1, added...)
	}
	return append(list, added...)
}

// number returns an int if it can.
func number(f float64) core.Value {
	if whole, fits := kit.Truncate(f); fits && f == math.Trunc(f) {
		return core.Int(whole)
	}
	return core.Float(f)
}
