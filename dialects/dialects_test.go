package dialects_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/testkit"
	"github.com/typelens/typelens/mistql"
)

func value(text string) core.Value { return expr.MustParse(text).Value() }

func TestUnsupportedWinsOverErrorsAndShortCircuits(t *testing.T) {
	for _, question := range []string{`false && 2 ** 2`, `("x" as int) + -(1)`, `[1 as bytes, regex("a")]`} {
		_, err := genji.Documented().Eval(question)
		assert.ErrorIs(t, err, errors.ErrUnsupported, question)
	}
	_, err := genji.Documented().Eval(`"x" as int`)
	require.Error(t, err)
	assert.NotErrorIs(t, err, errors.ErrUnsupported)
}

func TestADerivedDialectChangesItsSynonymsAndFastPathsButNotItsBase(t *testing.T) {
	never := &dialects.Rule{ID: "never", Reason: "Nothing is equal"}
	derived := mistql.Documented().Derive("derived", func(s *dialects.Semantics) {
		s.Equal = func(_, _ core.Value) dialects.Outcome { return never.GivesBool(false) }
		delete(s.Casts, expr.TypeFloat)
	})

	assert.Equal(t, "[false, false, true]", testkit.Outcome(t, derived, expr.MustParse(`[1 == 1, 1 is 1, 1 != 1]`)))
	assert.Equal(t, "false <nil>", fmt.Sprint(derived.Equal(core.Int(1), core.Int(1))))
	assert.Equal(t, "unsupported", testkit.Outcome(t, derived, expr.MustParse(`1 as float`)))
	assert.Equal(t, "true", testkit.Outcome(t, mistql.Documented(), expr.MustParse(`1 as float == 1`)))
}

func TestAChangeShowsInWhatIsBuiltOnIt(t *testing.T) {
	always := &dialects.Rule{ID: "always", Reason: "Always"}
	change := func(s *dialects.Semantics) {
		equal, order := s.Equal, s.Order
		s.Truthy = func(core.Value) dialects.Outcome { return always.GivesBool(true) }
		s.Order = func(a, b core.Value) int { return order(b, a) }
		s.Equal = func(a, b core.Value) dialects.Outcome {
			if a.Kind() == core.KindString {
				return always.GivesBool(strings.EqualFold(a.Text(), b.Text()))
			}
			return equal(a, b)
		}
	}
	long := "sort([" + strings.Repeat("1, 2, ", 50) + "3])[0] == 3"
	for d, question := range map[*dialects.Dialect]string{
		mistql.Shipped(): `[!0 == false, (0 && 2) == 2, ["a"] == ["A"], ` + long + `]`,
		groq.Shipped():   `[truthy(0), "a" is "A", "a" in ["A"], ` + long + `]`,
		cozo.Shipped():   `[!0 == false, 0 && 0, "a" is "A", ` + long + `]`,
		genji.Shipped():  `[0 && 0, "a" is "A", "a" in ["A"], ` + long + `]`,
	} {
		twice := d.Derive("changed", change).Derive("again", func(*dialects.Semantics) {})
		assert.Equal(t, "[true, true, true, true]", testkit.Outcome(t, twice, expr.MustParse(question)), d)

		bare := d.Derive("bare", func(s *dialects.Semantics) { s.Equal, s.Compare, s.Order, s.Truthy = nil, nil, nil, nil })
		for _, n := range testkit.Expressions(500) {
			require.NotEmpty(t, testkit.Outcome(t, bare, n))
		}
	}
}

func TestAnEmptyDialectHoldsJSONAndNothingElse(t *testing.T) {
	empty := dialects.New("empty", dialects.Semantics{})
	assert.Equal(t, `[{"a": 1}]`, testkit.Outcome(t, empty, expr.MustParse(`[{"a": 1}]`)))
	for _, n := range testkit.Expressions(1000) {
		result, err := empty.Evaluate(n)
		require.NoError(t, err)
		isJSON := n.Op() == expr.Literal && !n.Value().Has(core.HasBytes)
		require.Equal(t, isJSON, result.CanAsk(), n)
		require.NotEmpty(t, result.Rule.Reason)
	}
}

func operands() (all []core.Value) {
	for _, v := range conformance.Values() {
		all = append(all, v.Node.Value())
	}
	for _, text := range []string{`-9007199254740993`, `-9007199254740992`, `"a😀"`, `"a～"`, `[nan]`, `{"a": 1, "a": 2}`, `{"a": [inf]}`, `[0.0]`, `[-0.0]`, `[2.5]`, `[3.5]`, `[true]`, `[false]`} {
		all = append(all, value(text))
	}
	return append(all, core.Wrap(time.Second), core.Array(core.Wrap(time.Second)))
}

// The methods take short cuts, which must give just what the evaluator does, for any operand.
func TestMethodsAgreeWithEvaluate(t *testing.T) {
	for _, d := range builtin.All() {
		unhurried := d.Derive(d.String(), func(*dialects.Semantics) {})
		check := func(n *expr.Node, got core.Value, err error) {
			want, _ := unhurried.Evaluate(n)
			if (err == nil) != (want.Status() == dialects.Answered) || !core.Identical(got, want.Value) {
				t.Errorf("%s: %v is %v, %v; want %v", d, n, got, err, want)
			}
		}
		for _, a := range operands() {
			for _, b := range operands() {
				left, right := expr.NewLiteral(a), expr.NewLiteral(b)
				for op := range expr.Op(64) { // More than there are.
					for arity := range 4 {
						if op.Takes(arity) {
							got, err := d.Apply(op, []core.Value{a, b, a}[:arity]...)
							check(expr.New(op, []*expr.Node{left, right, left}[:arity]...), got, err)
						}
					}
				}
				got, err := d.Equal(a, b)
				check(expr.New(expr.Equal, left, right), got, err)
				got, err = d.Less(a, b)
				check(expr.New(expr.Less, left, right), got, err)
				require.Equal(t, unhurried.Compare(a, b), d.Compare(a, b), "%s: %v and %v", d, a, b)
			}
		}
	}
}

func TestBadCallsAreErrors(t *testing.T) {
	d, deep := cozo.Shipped(), core.Null()
	for range core.MaxDepth + 1 {
		deep = core.Array(deep)
	}
	_, err := d.Equal(deep, deep)
	require.ErrorIs(t, err, core.ErrTooDeep)
	_, err = d.Apply(expr.Add, core.Int(1))
	require.EqualError(t, err, "+ cannot be applied to 1 operands")
	_, err = d.Apply(expr.Op(200))
	require.Error(t, err)
	_, err = d.Cast(core.Int(1), "nonsense")
	require.ErrorIs(t, err, errors.ErrUnsupported)
}

func TestTextThatDoublesIsRefused(t *testing.T) {
	_, err := cozo.Shipped().Eval(strings.Repeat("[", 200) + `"a"` + strings.Repeat("] as string", 200))
	assert.ErrorIs(t, err, dialects.ErrTooMuchText)
}

func TestScalarsAndDeepEqualityDoNotAllocate(t *testing.T) {
	const fields = `"id": 1, "name": "Pen", "active": true, "score": 9.5, "tags": ["a", null]`
	a, b := core.MustParseJSON(`{`+fields+`, "next": {`+fields+`}}`), core.MustParseJSON(`{"next": {`+fields+`}, `+fields+`}`)
	numbers := []core.Value{core.Int(7), core.Int(math.MaxInt64), core.Float(2.5)}
	for _, d := range builtin.All() {
		assert.Zero(t, testing.AllocsPerRun(10, func() {
			for _, x := range numbers {
				for _, op := range []expr.Op{expr.Equal, expr.NotEqual, expr.GreaterOrEqual, expr.Add, expr.Subtract, expr.Multiply, expr.Divide, expr.Remainder} {
					_, _ = d.Apply(op, x, numbers[1])
				}
				_, _ = d.Equal(x, core.Null())
				_, _ = d.Less(x, x)
				d.Compare(x, core.String("a"))
			}
			_, _ = d.Less(core.String("😀"), core.String("～"))
			if d != cozo.Documented() { // It has no objects.
				_, _ = d.Equal(a, b)
			}
		}), d)
	}
}

// Work that grew with the square of these sizes would not end in a test's time.
func TestLargeValues(t *testing.T) {
	members, items := make([]core.Member, 100_000), make([]core.Value, 1_000_000)
	for i := range members {
		members[i] = core.Member{Key: strconv.Itoa(i), Value: core.Int(int64(i))}
	}
	for i := range items {
		items[i] = core.Int(int64(i * 7919 % 500_000))
	}
	forwards, list := core.Object(members...), core.Array(items...)
	slices.Reverse(members)
	backwards := core.Object(members...)
	for _, d := range builtin.Shipped() {
		equal, err := d.Equal(forwards, backwards)
		require.NoError(t, err)
		assert.Equal(t, d != groq.Shipped(), equal.Bool(), d)
		sorted, err := d.Apply(expr.Sort, list)
		require.NoError(t, err)
		assert.InDelta(t, 499_999, sorted.Item(len(items)-1).Float(), 0, d)
		distinct, err := d.Apply(expr.Distinct, list)
		require.NoError(t, err)
		assert.Equal(t, 500_000, distinct.Len(), d)
	}
}

func FuzzEvaluate(f *testing.F) {
	for _, n := range testkit.Expressions(300) {
		f.Add(n.String())
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := expr.Parse(text)
		if err != nil || n.Depth() > 20 { // Deeper casts can make megabytes of text, which only slows the search.
			return
		}
		if n.ReadsRecord() {
			n = expr.NewWith(n, expr.MustParse(`{"a": 1, "b": null, "o": {"k": ["x"]}}`))
		}
		for _, d := range builtin.All() {
			result, err := d.Evaluate(n)
			if len(n.Parameters()) > 0 {
				require.ErrorContains(t, err, "has no value")
				continue
			}
			require.NoError(t, err)
			require.NotEmpty(t, result.Rule.Reason)
			require.False(t, result.Value.Has(core.HasOpaque), "%s lets its own type leave", d)
			if result.Status() == dialects.Answered && result.Value.Depth() <= core.MaxDepth {
				require.True(t, core.Identical(result.Value, value(result.String())), "%s: %v does not read back", d, result)
			}
		}
	})
}
