package loosejson_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/genji/internal/loosejson"
)

func TestParseReportsWhatItLost(t *testing.T) {
	type result = loosejson.Result
	for _, c := range []struct {
		text, value string
		lost        result
	}{
		{`[9223372036854775807, -9223372036854775808]`, `[9223372036854775807, -9223372036854775808]`, result{}},
		{`[9223372036854775808, -0, -, 1_0, -0x1p4]`, `[9223372036854776000.0, 0, 0, 10.0, -16.0]`, result{}},
		{`[25000000000000000000]`, `[6553255926290448384]`, result{Wrapped: true}},
		{`[25000000000000000000.0]`, `[25000000000000000000.0]`, result{}},
		{`[1, 1e999, {"a": 1e999}, [1 2], 2]`, `[1, 2]`, result{Dropped: true}},
		{`["\ud83d", "\ud83d\ude00"]`, `["😀"]`, result{Dropped: true}},
		{`["\ud83d\uffff"]`, `["𡟿"]`, result{Garbled: true}},
		{`x[1"], "]] and more`, `[[]]`, result{Unopened: true, Dropped: true}},
	} {
		got, err := loosejson.Parse(c.text, core.KindArray)
		require.NoError(t, err, c.text)
		assert.Equal(t, c.value, got.Value.String(), c.text)
		got.Value = core.Value{}
		assert.Equal(t, c.lost, got, c.text)
	}
}

func TestNestingPastTheLimitIsNotDropped(t *testing.T) {
	nested := func(levels int) string { return strings.Repeat("[", levels) + strings.Repeat("]", levels) }
	got, err := loosejson.Parse(nested(core.MaxDepth), core.KindArray)
	require.NoError(t, err)
	assert.Equal(t, core.MaxDepth, got.Value.Depth())
	_, err = loosejson.Parse(nested(core.MaxDepth+1), core.KindArray)
	assert.ErrorIs(t, err, core.ErrTooDeep)
}

// FuzzParse checks that valid JSON is read as it is, unless the result says what was lost.
func FuzzParse(f *testing.F) {
	f.Add(`[1, -2.5e3, "a\n\ud83d\ude00", {"k": [null, true]}, 25000000000000000000]`)
	f.Add(`{"a": {"b": ["]", "\\"]}, "a": 1}`)
	f.Fuzz(func(t *testing.T, text string) {
		want, invalid := core.ParseJSON(text)
		for _, kind := range []core.Kind{core.KindArray, core.KindObject} {
			got, err := loosejson.Parse(text, kind)
			if invalid == nil && err == nil && want.Kind() == kind && !got.Dropped && !got.Wrapped && !got.Garbled {
				assert.True(t, core.Identical(want, got.Value), "%v is read as %v", want, got.Value)
			}
		}
	})
}
