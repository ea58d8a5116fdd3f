package sweep_test

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/sweep"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/groq"
)

func gridOf(source string) *sweep.Grid { return sweep.Of(expr.MustParse(source)) }

// A stored link of the playground has a label for each axis, so their order must not change.
func TestTheAxesAreTheFreeNamesInTheOrderWritten(t *testing.T) {
	for source, want := range map[string][]string{
		`1 + 2`:                 nil,
		`b < a && b > 0`:        {"b", "a"},
		`$x + a.b.c`:            {"$x", "a.b.c"},
		`a.b == x || a == null`: {"x", "a"},
		`a.b + a.c + a.d + a`:   {"a"},
		`@.a == a`:              {"a"},
		`a[0].b == $p.c`:        {"a", "$p"},
		`length(@) > $n`:        {"$n", "@"},
		`length(@) > a`:         {"a"},
		`a with {"a": $x}`:      {"$x"},
	} {
		var got []string
		for _, axis := range gridOf(source).Axes {
			got = append(got, axis.Name)
		}
		assert.Equal(t, want, got, source)
	}
	assert.Nil(t, gridOf(`a + b + $c`))
}

func TestWhatANameRangesOver(t *testing.T) {
	axes := gridOf(`a.b.c < 18 && $p`).Axes
	assert.Equal(t, []string{"absent", "a absent", "a null", "18", "null"}, axes[0].Values[:5])
	assert.NotContains(t, axes[0].Values, "nan", "a record is JSON")
	assert.Contains(t, axes[1].Values, "nan")
	assert.NotContains(t, axes[1].Values, "absent")
	assert.NotContains(t, gridOf(`a.b < a.c`).Axes[0].Values, "a null", "the other axis needs a")
}

func TestACellIsAClosedQuestion(t *testing.T) {
	for _, c := range []struct {
		source string
		labels []string
		record string
	}{
		{`a < b`, []string{"absent", "1"}, `{"b": 1}`},
		{`a.b.c`, []string{"absent"}, `{"a": {"b": {}}}`},
		{`a.b.c`, []string{"a absent"}, `{}`},
		{`a.b + x.y`, []string{"a null", "2"}, `{"a": null, "x": {"y": 2}}`},
		{`a.b + a.c`, []string{"1", "2"}, `{"a": {"b": 1, "c": 2}}`},
		{`length(@)`, []string{"[1]"}, `[1]`},
	} {
		grid, cell := gridOf(c.source), 0
		for i, axis := range grid.Axes {
			cell = cell*len(axis.Values) + slices.Index(axis.Values, c.labels[i])
		}
		assert.Equal(t, c.source+" with "+c.record, grid.Question(cell).String())
	}
}

func TestRunAnswersEachCellsOwnQuestion(t *testing.T) {
	d := groq.Shipped()
	answerers := []dialects.Answerer{struct{ dialects.Answerer }{d}, d} // The first is asked as an adapter is.
	for _, source := range []string{`[a.b, c]`, `[$a, b]`} {
		grid, cell := gridOf(source), 0
		require.NoError(t, grid.Run(t.Context(), answerers, func(results []dialects.Result) {
			want, err := d.Evaluate(grid.Question(cell).Tree)
			require.NoError(t, err)
			require.Equal(t, []string{want.String(), want.String()}, []string{results[0].String(), results[1].String()})
			cell++
		}))
		assert.Equal(t, len(grid.Axes[0].Values)*len(grid.Axes[1].Values), cell)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, gridOf(`a`).Run(ctx, answerers, func([]dialects.Result) {}), context.Canceled)
}
