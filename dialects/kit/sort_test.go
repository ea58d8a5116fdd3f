package kit_test

import (
	"slices"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/testkit"
)

func TestCompareTextAgreesWithBothEncodings(t *testing.T) {
	text := rapid.StringMatching(`(0123456)?[a\x{7ff}\x{d7ff}\x{e000}\x{ffff}\x{10000}\x{10ffff}]{0,4}`)
	testkit.Check(t, func(t *rapid.T) {
		for range 30 {
			a, b := text.Draw(t, "a"), text.Draw(t, "b")
			byPoint, disputed := kit.CompareText(a, b, false)
			byUnit, _ := kit.CompareText(a, b, true)
			require.Equal(t, slices.Compare([]rune(a), []rune(b)), byPoint)
			require.Equal(t, slices.Compare(utf16.Encode([]rune(a)), utf16.Encode([]rune(b))), byUnit)
			require.Equal(t, byPoint != byUnit, disputed)
		}
	})
}

// Long lists are sorted by abbreviations, which must never change the order.
func TestSortedAgreesWithAPlainStableSort(t *testing.T) {
	var pool []core.Value
	for _, n := range testkit.Expressions(3000) {
		for _, step := range n.Steps() {
			if v := step.Value(); !v.Has(core.HasNonFinite | core.HasDuplicateKey) {
				pool = append(pool, v)
			}
		}
	}
	prefixed := func(v core.Value) core.Value { return core.String("shared " + v.Text()) }
	mixed := core.Array(pool[:4000]...)
	numbers := kit.Filter(mixed, func(_ int, v core.Value) bool { return v.IsNumber() })
	for _, list := range []core.Value{mixed, mixed.Map(prefixed), numbers} {
		for _, d := range builtin.All() {
			var order func(a, b core.Value) int
			d.Derive("", func(s *dialects.Semantics) { order = s.Order })
			want := list.AppendItems(nil)
			slices.SortStableFunc(want, order)
			sorter := kit.SorterOf(&dialects.Semantics{Order: order, UsualScalars: true})
			require.Equal(t, core.Array(want...).String(), sorter.Sorted(list).String(), d)
		}
	}
}
