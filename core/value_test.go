package core_test

import (
	"encoding/json"
	"fmt"
	"log"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/testkit"
)

func value(text string) core.Value { return expr.MustParse(text).Value() }

func TestIdentity(t *testing.T) {
	for _, c := range []struct {
		a, b                  string
		identical, equivalent bool
	}{
		{`nan`, `nan`, true, true},
		{`{"a": 1, "b": 2}`, `{"b": 2, "a": 1}`, true, true},
		{`1`, `1.0`, false, true},
		{`[{"a": -9223372036854775808}]`, `[{"a": -9223372036854775808.0}]`, false, true},
		{`0.0`, `-0.0`, false, false},
		{`0`, `-0.0`, false, false},
		{`9007199254740993`, `9007199254740992.0`, false, false},
		{`9223372036854775807`, `9223372036854775808.0`, false, false},
		{`"a"`, `bytes("YQ==")`, false, false},
		{`{"a": 1, "a": 2}`, `{"a": 2, "a": 1}`, false, false},
		{`[1]`, `[1, 1]`, false, false},
	} {
		assert.Equal(t, c.identical, core.Identical(value(c.a), value(c.b)), c)
		assert.Equal(t, c.equivalent, core.Equivalent(value(c.b), value(c.a)), c)
	}
}

func TestTraitsReachEveryDepth(t *testing.T) {
	assert.Zero(t, core.Null().Traits())
	containers := core.HasArray | core.HasObject | core.HasDuplicateKey
	scalars := core.HasFloat | core.HasNonFinite | core.HasString | core.HasAstral
	assert.Equal(t, containers|scalars, value(`[[{"a": inf, "b": null, "a": "a long text, then 😀"}]]`).Traits())
	assert.False(t, value(`{"a": "～", "b": {"a": 1}}`).Has(core.HasDuplicateKey|core.HasAstral))
}

func TestDuplicateKeysAreFoundInAnyOrder(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		keys := rapid.SliceOfN(rapid.StringMatching(`[a-z]{2}`), 0, 60).Draw(t, "keys")
		members := make([]core.Member, len(keys))
		for i, key := range keys {
			members[i] = core.Member{Key: key, Value: core.Int(int64(i))}
		}
		object := core.Object(members...)
		distinct := slices.Compact(slices.Sorted(slices.Values(keys)))
		require.Equal(t, len(distinct) < len(keys), object.Has(core.HasDuplicateKey))
		for _, key := range keys {
			first, _ := object.Field(key)
			require.Equal(t, int64(slices.Index(keys, key)), first.Int())
		}
	})
}

func TestValuesCannotBeChanged(t *testing.T) {
	items, raw := []core.Value{core.Int(1)}, []byte("a")
	array, bytes := core.Array(items...), core.Bytes(raw)
	items[0], raw[0] = core.Int(2), 'b'
	array.AppendItems(nil)[0] = core.Int(3)
	assert.Equal(t, `[1] bytes("YQ==")`, fmt.Sprint(array, bytes))
}

func TestAccessorsForAnotherKindGiveZero(t *testing.T) {
	for _, v := range []core.Value{{}, core.Int(7), core.Float(7), core.Bool(true), core.Wrap(time.Second)} {
		key, member := v.Member(0)
		_, found := v.Field("")
		got := fmt.Sprintf("%d %q %q %v %v %v %v", v.Len(), v.Text(), key, member, v.Item(0), found, v.AppendItems(nil))
		assert.Equal(t, `0 "" "" null null false []`, got)
	}
	assert.True(t, value(`[1]`).Item(-1).IsNull() && value(`[1]`).Item(1).IsNull() && value(`"a"`).Item(0).IsNull())
	assert.Equal(t, `"a�"`, core.String("a\xff").String())
}

func TestScalarsDoNotAllocate(t *testing.T) {
	var sink [4]core.Value
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		sink = [4]core.Value{core.Int(1 << 60), core.Float(0.5), core.String("é"), core.Bool(true)}
	}))
	assert.Equal(t, "é", sink[2].Text())
}

func TestConvertsToAndFromAny(t *testing.T) {
	type point struct{ X uint8 }
	items := []any{nil, 1, 1.0, json.Number("9007199254740993"), []byte("a")}
	v, err := core.FromAny(map[string]any{"b": items, "a": point{2}})
	require.NoError(t, err)
	assert.Equal(t, `{"a": {"X": 2}, "b": [null, 1, 1.0, 9007199254740993, bytes("YQ==")]}`, v.String())
	items = []any{nil, int64(1), 1.0, int64(9007199254740993), []byte("a")}
	assert.Equal(t, map[string]any{"a": map[string]any{"X": int64(2)}, "b": items}, v.Any())

	cycle := []any{nil}
	cycle[0] = cycle
	_, err = core.FromAny(cycle)
	require.ErrorIs(t, err, core.ErrTooDeep)
	_, err = core.FromAny(func() {})
	require.ErrorContains(t, err, "convert func()")
	_, err = json.Marshal(value(`[nan]`))
	require.ErrorContains(t, err, "JSON has no NaN")
}

func Example() {
	var order struct{ Items core.Value }
	if err := json.Unmarshal([]byte(`{"Items": {"id": 9007199254740993, "n": 1.0, "id": 2}}`), &order); err != nil {
		log.Fatal(err)
	}
	id, _ := order.Items.Field("id")
	text, _ := json.Marshal(order)
	fmt.Println(id.Int())
	fmt.Println(string(text))
	// Output:
	// 9007199254740993
	// {"Items":{"id":9007199254740993,"n":1.0,"id":2}}
}
