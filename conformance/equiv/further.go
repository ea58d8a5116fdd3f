package equiv

import (
	"math"
	"slices"
	"strings"
	"time"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// This file makes the further values of a name: those that its uses call for, beyond the suite's and the constants.

const (
	maxCombined = 16  // The constants of a kind that are combined with each other.
	maxSubsets  = 128 // The arrays of some of them.
	maxSplit    = 32  // The letters of a string that is cut in two at each place.
	loneSweep   = 128 // The ints go up to this for a name that meets no other,
	sharedSweep = 16  // and else up to this.
)

// furtherByUse has values that show what an operation does, whatever the constants are.
var furtherByUse = []struct {
	uses   uses
	values core.Value
}{
	{usesItems, listOf(`[[1, 3, 2], [2, 1, 2], [4, 1, 1, 3], [-1, 0.5], [10, 9], [true, false], [[2], [1]]]`)},
	{usesItems, listOf(`[["a", "b"], ["b", "a"], ["a", "a"], ["a", "B"], [{"a": 2}, {"a": 1}]]`)},
	{usesItems, listOf(`[[1, 1.0], [1, null], [null, 1], [1, "a"], ["a", 1]]`)},
	{usesJoining, listOf(`[{"a": 2}, {"b": 1}, {"a": {"b": 1}}, {"a": {"c": 2}}, [1, 2], "b"]`)},
	{usesArithmetic, listOf(`[0.5, -0.5, 1.5, -1.5, 2.5, 0.7, -0.7, -0.1, 12.3456]`)},
	{usesCast, listOf(`["0", "-1", "1.5", "01", " 1", "1e2", "true", "false"]`)},
}

func listOf(literal string) core.Value { return expr.MustParse(literal).Value() }

// further returns the values that the hint set's uses call for, but for those of a certain length.
func (h *hintSet) further(isLone bool) (values []core.Value) {
	for _, row := range furtherByUse {
		if h.has(row.uses) {
			values = slices.AppendSeq(values, row.values.Items())
		}
	}
	for _, v := range h.constants {
		if isScalar(v) { // Some languages take an array of one item for that item, and some ignore case.
			values = append(values, core.Array(v))
		}
		if isString(v) {
			values = append(values, core.String(strings.ToUpper(v.Text())), core.String(strings.ToLower(v.Text())))
		}
	}
	values = append(values, h.objects()...)
	if h.has(usesItems) {
		values = append(values, subsets(h.few(isScalar))...)
	}
	if h.has(usesJoining) {
		values = append(values, halves(h.few(isString))...)
	}
	if h.has(usesArithmetic) {
		values = append(values, h.numbers(isLone)...)
	}
	return values
}

// few returns the first constants that pass a test, each once.
func (h *hintSet) few(passes func(core.Value) bool) []core.Value {
	return firstDistinct(h.constants, passes)
}

func firstDistinct(values []core.Value, passes func(core.Value) bool) (few []core.Value) {
	for _, v := range values {
		isSame := func(other core.Value) bool { return core.Identical(v, other) }
		if len(few) < maxCombined && passes(v) && !slices.ContainsFunc(few, isSame) {
			few = append(few, v)
		}
	}
	return few
}

func isScalar(v core.Value) bool { return v.Kind() != core.KindArray && v.Kind() != core.KindObject }
func isString(v core.Value) bool { return v.Kind() == core.KindString }

// objects returns some that have a key which is read from a computed value, alone and as items.
func (h *hintSet) objects() (values []core.Value) {
	for _, key := range firstDistinct(h.keys, isString) {
		holding := func(v core.Value) core.Value { return core.Object(core.Member{Key: key.Text(), Value: v}) }
		one, two := holding(core.Int(1)), holding(core.Int(2))
		values = append(values, one, two, holding(core.Null()), core.Array(one, two))
		for _, v := range h.few(func(v core.Value) bool { return isScalar(v) && !core.Identical(v, key) }) {
			values = append(values, holding(v), core.Array(holding(v)))
		}
	}
	return values
}

// subsets returns arrays of the items: of all, of all but one, of one
// twice or after a zero, of two in either order, and of as many larger sets as it may.
func subsets(items []core.Value) []core.Value {
	arrays := []core.Value{core.Array(items...)}
	for i, item := range items {
		arrays = append(arrays, core.Array(slices.Concat(items[:i], items[i+1:])...))
		arrays = append(arrays, core.Array(item, item), core.Array(core.Int(0), item))
	}
	type subset struct{ taken, later []core.Value }
	queue := []subset{{later: items}}
	for i := 0; i < len(queue) && len(queue) < maxSubsets; i++ {
		for j, item := range queue[i].later {
			taken := append(slices.Clone(queue[i].taken), item)
			queue, arrays = append(queue, subset{taken, queue[i].later[j+1:]}), append(arrays, core.Array(taken...))
			if len(taken) == 2 {
				arrays = append(arrays, core.Array(item, taken[0]))
			}
		}
	}
	return arrays
}

// halves returns the prefixes and suffixes of some strings.
func halves(texts []core.Value) (values []core.Value) {
	for _, v := range texts {
		letters := []rune(v.Text())
		for cut := 1; cut < min(len(letters), maxSplit); cut++ {
			values = append(values, core.String(string(letters[:cut])), core.String(string(letters[cut:])))
		}
	}
	return values
}

// numbers returns the small ints, what rounds to each constant, and what arithmetic makes of two constants.
func (h *hintSet) numbers(isLone bool) (values []core.Value) {
	top := int64(sharedSweep)
	if isLone {
		top = loneSweep
	}
	for n := range top + 1 {
		values = append(values, core.Int(n), core.Int(-n/4))
	}
	constants := h.few(core.Value.IsNumber)
	for i, a := range constants {
		values = append(values, number(a.Float()+0.25), number(a.Float()-0.25))
		for _, b := range constants[:i+1] {
			sum, gap := a.Float()+b.Float(), math.Abs(a.Float()-b.Float())
			for _, f := range []float64{sum, sum + 1, sum - 1, gap, gap + 1, gap - 1, a.Float() * b.Float()} {
				values = append(values, number(f))
			}
		}
	}
	return values
}

// times returns texts for a time of the suite's and for each among the constants:
// just beside it, the same in another zone, and as many seconds away as each number says.
func (h *hintSet) times() (texts []core.Value) {
	if !h.has(usesTime) {
		return nil
	}
	shifts := []float64{0, 0.5, -0.5, 1, -1, 24 * 60 * 60}
	for _, v := range h.few(func(v core.Value) bool { return v.IsNumber() && math.Abs(v.Float()) < math.MaxInt32 }) {
		shifts = append(shifts, v.Float(), -v.Float())
	}
	east := time.FixedZone("", 2*60*60)
	for _, v := range append(h.few(isString), core.String("2020-01-01T00:00:00Z")) {
		at, err := time.Parse(time.RFC3339, v.Text())
		if err != nil {
			continue
		}
		texts = append(texts, core.String(at.In(east).Format(time.RFC3339Nano)))
		for _, seconds := range shifts {
			shifted := at.Add(time.Duration(seconds * float64(time.Second)))
			texts = append(texts, core.String(shifted.UTC().Format(time.RFC3339Nano)))
		}
	}
	return texts
}
