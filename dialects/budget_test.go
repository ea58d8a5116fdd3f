package dialects_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/allowance"
)

func recordWithText(bytes int) core.Value {
	text := core.String(strings.Repeat("x", bytes))
	list := core.Array(text)
	return core.Object(core.Member{Key: "s", Value: text}, core.Member{Key: "l", Value: list})
}

func TestTheBudgetCountsWhatIsBuiltAndNotWhatIsRead(t *testing.T) {
	record := recordWithText(20 << 20)
	for text, isRefused := range map[string]bool{
		`length(s + s + s + s + s)`:                    true,
		`count([s, s, s, s, l, l, l, l])`:              false,
		`s in [s, s] && s in [s, s] && s in [s, s]`:    false,
		`length(s + "a" + "b" + "c" + "d")`:            false,
		`l[0] == l[0] && l[0] == l[0] && l[0] == l[0]`: false,
		`count(l ?? l ?? l ?? l ?? l)`:                 false,
	} {
		_, err := compile(t, groq.Shipped(), text).Eval(record)
		if isRefused {
			assert.ErrorIs(t, err, dialects.ErrTooMuchText, text)
		} else {
			assert.NoError(t, err, text)
		}
	}
}

func TestTheBudgetCountsItemsThatAreAddedAndWithAnAllowanceTheirContents(t *testing.T) {
	long := core.Object(core.Member{Key: "l", Value: core.Array(make([]core.Value, 1<<18)...)})
	joined := "l"
	for range 4 {
		joined = "(" + joined + " + " + joined + ")"
	}
	_, err := compile(t, groq.Shipped(), "count("+joined+" + l)").Eval(long)
	require.ErrorIs(t, err, dialects.ErrTooMuchText)

	ctx := allowance.With(t.Context(), 250<<10)
	_, err = compile(t, groq.Shipped(), `[s, s, s]`).EvaluateContext(ctx, recordWithText(100<<10))
	assert.ErrorIs(t, err, dialects.ErrTooMuchText)
}

func TestRunsShareAnAllowanceUnlessTheyAreSmall(t *testing.T) {
	ctx, program := allowance.With(t.Context(), 250<<10), compile(t, groq.Shipped(), `s + s`)
	for _, want := range []error{nil, nil, dialects.ErrTooMuchText} {
		_, err := program.EvaluateContext(ctx, recordWithText(100<<10))
		require.Equal(t, want, err)
	}
	_, err := program.EvaluateContext(ctx, recordWithText(100))
	assert.NoError(t, err)
}

func TestARunStopsOnceItIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	additions := 0
	d := groq.Shipped().Derive("cancelling", func(s *dialects.Semantics) {
		s.Add = func(a, _ core.Value) dialects.Outcome {
			additions++
			cancel()
			return dialects.Outcome{Value: a}
		}
	})
	_, err := d.Answer(ctx, []dialects.Question{{Tree: expr.MustParse("1" + strings.Repeat(" + 1", 100))}})
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, 1, additions)
}
