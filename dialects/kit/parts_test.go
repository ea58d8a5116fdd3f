package kit_test

import (
	"cmp"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

func valueOf(text string) core.Value { return expr.MustParse(text).Value() }

func byNumber(a, b core.Value) int { return cmp.Compare(a.Float(), b.Float()) }

func TestComparisonOperators(t *testing.T) {
	for op, want := range map[expr.Op][3]bool{
		expr.Less: {true, false, false}, expr.LessOrEqual: {true, true, false},
		expr.Greater: {false, false, true}, expr.GreaterOrEqual: {false, true, true},
	} {
		for i, order := range []int{-1, 0, 1} {
			assert.Equal(t, want[i], kit.Satisfies(op, order), "%v of %d", op, order)
			assert.Equal(t, want[i], kit.FloatsSatisfy(op, float64(order), 0), "%d %v 0", order, op)
		}
		assert.False(t, kit.FloatsSatisfy(op, math.NaN(), 0), op)
	}
	assert.Equal(t, []int{-1, 0, 1},
		[]int{kit.CompareBools(false, true), kit.CompareBools(true, true), kit.CompareBools(true, false)})
}

func TestArraysCompareByItemsAndThenByLength(t *testing.T) {
	ascending := []string{`[]`, `[1]`, `[1, 1]`, `[1, 2]`, `[2]`}
	for i, a := range ascending {
		for j, b := range ascending {
			assert.Equal(t, cmp.Compare(i, j), kit.CompareItems(valueOf(a), valueOf(b), byNumber), "%s and %s", a, b)
			assert.Equal(t, i == j, kit.SameItems(valueOf(a), valueOf(b), core.Identical), "%s and %s", a, b)
		}
	}
}

func TestWalks(t *testing.T) {
	list, pair := valueOf(`[1, 2, 3]`), valueOf(`{"a": 1, "b": 2}`)
	ties := func(a, b core.Value) bool { return byNumber(a, b) == 0 }
	mixed := valueOf(`[2, 1.0, 2.0, 1]`)
	for _, c := range []struct {
		got  core.Value
		want string
	}{
		{kit.IntsToFloats(valueOf(`[1, {"a": 2}, "3"]`)), `[1.0, {"a": 2.0}, "3"]`},
		{kit.AsJSON(valueOf(`[1.5, nan, {"a": 1, "a": -inf}]`)), `[1.5, null, {"a": null}]`},
		{kit.KeepLastKeys(valueOf(`{"a": 1, "b": 2, "a": 3}`)), `{"a": 3, "b": 2}`},
		{kit.Merge(pair, valueOf(`{"c": 3, "a": 4}`), nil), `{"a": 4, "b": 2, "c": 3}`},
		{kit.Merge(pair, valueOf(`{"b": 4}`), func(a, b core.Value) core.Value { return core.Array(a, b) }), `{"a": 1, "b": [2, 4]}`},
		{kit.Concat(list, valueOf(`[4]`)), `[1, 2, 3, 4]`},
		{kit.Reversed(list), `[3, 2, 1]`},
		{kit.Slice(list, 1.9, 2.9), `[2]`},
		{kit.Slice(list, -5, math.Inf(1)), `[1, 2, 3]`},
		{kit.Slice(list, 2, 1), `[]`},
		{kit.Filter(list, func(i int, item core.Value) bool { return i == 0 || item.Int() == 3 }), `[1, 3]`},
		{core.Bool(kit.Any(list, func(item core.Value) bool { return item.Int() == 3 })), `true`},
		{core.Bool(kit.Any(list, core.Value.IsNull)), `false`},
		{core.Bool(kit.AnyPart(valueOf(`[1, {"a": [2.5]}]`), core.HasFloat, core.Value.IsNumber)), `true`},
		{core.Bool(kit.AnyPart(valueOf(`[1, {"a": ["x"]}]`), core.HasString, core.Value.IsNumber)), `false`},
		{core.Bool(kit.AnyPart(pair, core.HasInt, func(part core.Value) bool { return part.Len() == 2 })), `true`},
		{core.Float(kit.Total(valueOf(`[1, "2", 0.5]`))), `1.5`},
		{kit.Sorter{Compare: byNumber}.SortedBy(list, valueOf(`[9, 7, 8]`)), `[2, 3, 1]`},
		{kit.Sorter{Compare: byNumber}.FirstOfEachGroup(mixed, mixed, ties), `[2, 1.0]`},
	} {
		assert.Equal(t, c.want, c.got.String())
	}
}

func TestOnlyIdenticalOrdinaryScalarsAreSurelyEqual(t *testing.T) {
	promised := &dialects.Semantics{UsualScalars: true}
	texts := []string{`1`, `2`, `1.0`, `2.5`, `"a"`, `"b"`, `true`, `false`, `0.0`, `inf`, `nan`, `null`, `[]`}
	const ordinary = 8
	for i, a := range texts {
		for j, b := range texts {
			assert.Equal(t, i == j && i < ordinary, kit.SurelyEqual(promised, valueOf(a), valueOf(b)), "%s and %s", a, b)
			assert.False(t, kit.SurelyEqual(&dialects.Semantics{}, valueOf(a), valueOf(b)))
		}
	}
}

func TestMemberKeepsTheRuleOfADeparture(t *testing.T) {
	departure := kit.NewRulebook().Departure.Says("departure", ``, "It departs")
	equal := func(a, b core.Value) dialects.Outcome {
		if b.IsNull() {
			return departure.GivesBool(false)
		}
		return identical.GivesBool(core.Identical(a, b))
	}
	assert.Equal(t, onlyTrue.GivesBool(true), kit.Member(onlyTrue, core.Int(1), valueOf(`[1, null]`), equal))
	assert.Equal(t, departure.GivesBool(true), kit.Member(onlyTrue, core.Int(1), valueOf(`[null, 1]`), equal))
	assert.Equal(t, departure.GivesBool(false), kit.Member(onlyTrue, core.Int(1), valueOf(`[null, 2]`), equal))
	assert.Equal(t, noSum.Refuses(), kit.Negated(noSum.Refuses()))
}

func TestARulebookRecordsEachRulesBasisAndStatus(t *testing.T) {
	book := kit.NewRulebook()
	book.Page.Says("a", `1`, "A")
	book.Engine.Notes("b", `2`, "B")
	book.Departure.Refuses("c", `3`, "C")
	book.Choice.Lacks("d", `4`, "D")
	assert.Equal(t, []*dialects.Rule{
		{ID: "a", Example: `1`, Reason: "A", Basis: dialects.FromPage},
		{ID: "b", Example: `2`, Reason: "B", Basis: dialects.FromEngine, Notable: true},
		{ID: "c", Example: `3`, Reason: "C", Basis: dialects.FromDeparture, Status: dialects.Refused},
		{ID: "d", Example: `4`, Reason: "D", Basis: dialects.FromChoice, Status: dialects.Unsupported},
	}, book.All())
}

func TestUnlessReplacedYieldsOnlyWhereTheReplacementDiffers(t *testing.T) {
	planned := func(_, _ core.Value) dialects.Outcome { return exactSum.Gives(core.String("planned")) }
	derived := strict.Derive("derived", func(s *dialects.Semantics) {
		s.Add = func(a, b core.Value) dialects.Outcome {
			if a.IsNull() {
				return exactSum.Gives(b)
			}
			return add(a, b)
		}
		s.Plan = func(n *expr.Node) (plan dialects.Plan) {
			if n.Op() == expr.Add {
				plan.Operation = kit.UnlessReplaced(s, expr.Add, planned)
			}
			return plan
		}
	})
	got, err := derived.Eval(`[1 + 2, null + 2]`)
	assert.NoError(t, err)
	assert.Equal(t, `["planned", 2]`, got.String())
}

func TestFloatsAtTheEndsOfInt64(t *testing.T) {
	for f, want := range map[float64]int64{
		-1.9: -1, -0x1p63: math.MinInt64, 0x1p63 - 1024: math.MaxInt64 - 1023,
	} {
		got, fits := kit.Truncate(f)
		assert.True(t, fits, f)
		assert.Equal(t, []int64{want, want}, []int64{got, kit.Saturate(f)}, f)
	}
	for f, want := range map[float64]int64{0x1p63: math.MaxInt64, math.Inf(-1): math.MinInt64, math.NaN(): 0} {
		got, fits := kit.Truncate(f)
		assert.False(t, fits, f)
		assert.Equal(t, []int64{math.MinInt64, want}, []int64{got, kit.Saturate(f)}, f)
	}
	assert.True(t, kit.IsFinite(-math.MaxFloat64))
	assert.False(t, kit.IsFinite(math.Inf(-1)) || kit.IsFinite(math.NaN()))
}

func TestTotalOrder(t *testing.T) {
	ascending := []float64{math.Copysign(math.NaN(), -1), math.Inf(-1), -2, -1, math.Copysign(0, -1), 0, 1, math.NaN()}
	for i, a := range ascending {
		for j, b := range ascending {
			assert.Equal(t, cmp.Compare(i, j), kit.TotalOrder(a, b), "%v and %v", a, b)
		}
	}
}

func TestTextHelpers(t *testing.T) {
	_, ok := kit.ParseDecimal("0x10")
	assert.False(t, ok)
	list := kit.AppendList(nil, "(", "; ", ")", 2, func(dst []byte, i int) []byte {
		return kit.AppendJSONString(dst, "é", []func(rune) bool{nil, func(rune) bool { return true }}[i])
	})
	assert.Equal(t, `("é"; "\u00e9")`, string(list))
	assert.True(t, kit.TextOrderIsDisputed(valueOf(`["～", "😀"]`)))
	assert.False(t, kit.TextOrderIsDisputed(valueOf(`["a", "😀"]`)))
}
