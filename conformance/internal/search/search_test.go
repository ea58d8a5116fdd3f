package search_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/paths"
)

func values(texts ...string) (choices []search.Choice) {
	for _, text := range texts {
		choices = append(choices, search.Is(expr.MustParse(text)))
	}
	return choices
}

// nested has the record, a, a.b and a[1].
func nested() search.Space {
	a, b, second := core.String("a"), core.String("b"), core.Int(1)
	absent := []search.Choice{search.Absent()}
	containers := []search.Choice{search.Container(core.Object()), search.Container(core.MustParseJSON(`[null, null]`))}
	return search.Space{
		{Path: paths.Path{Node: expr.NewRecord(), Parent: paths.NoParent},
			Choices: []search.Choice{search.Container(core.Object())}},
		{Path: paths.Path{Node: expr.MustParse("a"), Key: a},
			Choices: slices.Concat(absent, containers, values(`{"b": 7}`, `[7, 8]`))},
		{Path: paths.Path{Node: expr.MustParse("a.b"), Parent: 1, Key: b},
			Choices: slices.Concat(absent, values("1"))},
		{Path: paths.Path{Node: expr.MustParse("a[1]"), Parent: 1, Key: second},
			Choices: values("2", "3")},
	}
}

func parameters(count int, choices []search.Choice) (space search.Space) {
	for _, name := range []string{"a", "b", "c"}[:count] {
		space = append(space, search.Parameter(name, choices))
	}
	return space
}

func closed(space search.Space, cases search.Cases) (texts []string) {
	for c := range cases {
		texts = append(texts, space.Input(c).Record.String())
	}
	return texts
}

func TestAllMakesEachRecordOnce(t *testing.T) {
	space := nested()
	want := []string{
		`{}`, `{"a": {}}`, `{"a": {"b": 1}}`, `{"a": [null, 2]}`, `{"a": [null, 3]}`, `{"a": {"b": 7}}`, `{"a": [7, 8]}`,
	}
	assert.Equal(t, want, closed(space, space.All()))
	assert.InDelta(t, len(want), space.Size(), 0)
	assert.Equal(t, []int{2, 3}, space.Leaves())
}

func TestASampleHasEachCaseWithValues(t *testing.T) {
	space := nested()
	sample := closed(space, space.Sample(300, 1))
	assert.Equal(t, sample, closed(space, space.Sample(300, 1)))
	assert.ElementsMatch(t, closed(space, space.All())[2:], slices.Compact(slices.Sorted(slices.Values(sample))))
}

func TestTheSimplestIsTheCheapestAndThenTheFirst(t *testing.T) {
	space := parameters(1, values("1000.5", "2", "1"))
	var simplest search.Simplest
	var won []bool
	for _, choice := range []int{0, 2, 1, 2, 1, 0} {
		won = append(won, simplest.Offer(space, search.Case{choice}))
	}
	assert.Equal(t, []bool{true, true, true, false, false, false}, won)
}

// remote answers as a dialect does, but as another program would be asked.
type remote struct {
	*dialects.Dialect
	batches []int
	failure error
}

func (r *remote) Answer(ctx context.Context, questions []dialects.Question) ([]dialects.Result, error) {
	r.batches = append(r.batches, len(questions))
	results, err := r.Dialect.Answer(ctx, questions)
	return results, errors.Join(err, r.failure)
}

func twenty() (choices []search.Choice) {
	for i := range int64(20) {
		choices = append(choices, search.Is(expr.NewLiteral(core.Int(i))))
	}
	return choices
}

func TestAQuestionIsAskedOnceAndInBatches(t *testing.T) {
	space := parameters(3, twenty())
	pairs, triples := &remote{Dialect: groq.Shipped()}, &remote{Dialect: groq.Shipped()}
	terms := []*search.Term{
		space.Term(expr.MustParse("$b * 20 + $c"), groq.Shipped(), pairs),
		space.Term(expr.MustParse("$a * 400 + $b * 20 + $c"), triples, groq.Shipped()),
	}
	count := 0
	require.NoError(t, search.Run(t.Context(), space.All(), terms, func(c search.Case, o [][]dialects.Result) bool {
		require.Equal(t, search.Case{count / 400, count / 20 % 20, count % 20}, c)
		for answerer := range 2 {
			require.InDelta(t, count%400, o[0][answerer].Value.Float(), 0)
			require.InDelta(t, count, o[1][answerer].Value.Float(), 0)
		}
		count++
		return true
	}))
	assert.Equal(t, 8000, count)
	assert.Equal(t, []int{400}, pairs.batches)
	assert.Equal(t, []int{2048, 2048, 2048, 1856}, triples.batches)
}

func TestARunEndsEarly(t *testing.T) {
	space := parameters(3, twenty())
	run := func(ctx context.Context, answerer dialects.Answerer, more bool) (judged int, err error) {
		terms := []*search.Term{space.Term(expr.MustParse("[$a, $b, $c]"), answerer)}
		err = search.Run(ctx, space.All(), terms, func(search.Case, [][]dialects.Result) bool {
			judged++
			return more
		})
		return judged, err
	}
	judged, err := run(t.Context(), groq.Shipped(), false)
	require.NoError(t, err)
	assert.Equal(t, 1, judged)

	gone := errors.New("gone")
	judged, err = run(t.Context(), &remote{Dialect: groq.Shipped(), failure: gone}, true)
	require.ErrorIs(t, err, gone)
	assert.Zero(t, judged)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = run(ctx, groq.Shipped(), true)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestTermsThatDifferOnlyInTheirNamesShareACache(t *testing.T) {
	space, answerer := parameters(3, twenty()), &remote{Dialect: groq.Shipped()}
	first, renamed := space.Term(expr.MustParse("$a - $b"), answerer), space.Term(expr.MustParse("$c - $a"), answerer)
	renamed.ShareCache(first)
	terms := []*search.Term{first, renamed}
	require.NoError(t, search.Run(t.Context(), space.All(), terms, func(c search.Case, r [][]dialects.Result) bool {
		require.InDelta(t, c[0]-c[1], r[0][0].Value.Float(), 0)
		require.InDelta(t, c[2]-c[0], r[1][0].Value.Float(), 0)
		return true
	}))
	asked := 0
	for _, size := range answerer.batches {
		asked += size
	}
	assert.Equal(t, 400, asked)
}
