package conformance_test

import (
	"context"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/dialects/javascript"
	"github.com/typelens/typelens/dialects/jq"
	"github.com/typelens/typelens/dialects/sqlite"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/mistql"
)

// assertCauses takes the cause of each question, or "" where that is the whole.
func assertCauses(t *testing.T, list []*dialects.Dialect, causes map[string]string) {
	t.Helper()
	for question, want := range causes {
		trace := run(t, list, question)
		whole := trace[len(trace)-1]
		require.Equal(t, conformance.Disagree, whole.Verdict(), question)
		got := ""
		if cause := conformance.Cause(trace); cause.Tree != whole.Tree {
			body, _, _ := cause.Tree.Body()
			got = body.String()
		}
		assert.Equal(t, want, got, question)
	}
}

func TestAStepThatIsNotReachedIsNotACause(t *testing.T) {
	assertCauses(t, []*dialects.Dialect{groq.Shipped(), cozo.Shipped()}, map[string]string{
		`if(false, 1 / 0, [1] == [1])`:                        `[1] == [1]`,
		`if(true, 1 / 0, [1] == [1])`:                         `1 / 0`,
		`if([1] == [1], 1 / 0, 2)`:                            `[1] == [1]`,
		`if(n != 0, t / n, [t] == [t]) with {"t": 5, "n": 0}`: `[t] == [t]`,
		`if(n == 0, n + "a", n + "b") with {"n": 1}`:          `n + "b"`,
	})
	assertCauses(t, []*dialects.Dialect{groq.Shipped(), genji.Shipped()}, map[string]string{
		`keeps((vip && 7 / 2 == 3) || coupon != "A") with {"vip": false, "coupon": null}`: `coupon != "A"`,
	})
}

func TestADialectThatShortCircuitsIsNotExplainedByWhatItSkips(t *testing.T) {
	for question, want := range map[string][]string{
		`true || "" + 1`:             {`"" + 1`, `true || "" + 1`},
		`1 > 0 && (0 && 1 + "" > 0)`: {`1 + ""`, `0 && 1 + "" > 0`},
		`false || "" + 1`:            {`"" + 1`, `"" + 1`},
	} {
		trace := run(t, []*dialects.Dialect{mistql.Shipped(), genji.Shipped()}, question)
		got := []string{conformance.CauseIn(trace, 0).String(), conformance.CauseIn(trace, 1).String()}
		assert.Equal(t, want, got, question)
	}
}

func TestAStepThatDiffersToNoEffectIsNotACause(t *testing.T) {
	assertCauses(t, []*dialects.Dialect{groq.Shipped(), genji.Shipped()}, map[string]string{
		`7 / 2 != null`:                         ``,
		`7 / 2 != 3`:                            `7 / 2`,
		`7 / 2 + 9 / 2`:                         `7 / 2`,
		`7 / 2 > 1 && [1] == [1]`:               `[1] == [1]`,
		`[7 / 2] == [7 / 2]`:                    ``,
		`count([1 / 2, null])`:                  ``,
		`1 in [1 / 2, 3 / 2]`:                   `3 / 2`,
		`1 == null || 7 / 2 > 3`:                `7 / 2`,
		`(1 / 2 > 0 || 1 / 3 > 0) && 1 / 4 > 0`: `1 / 2`,
	})
}

func TestAFormIsNotACauseWhereSomeDifferInValue(t *testing.T) {
	assertCauses(t, []*dialects.Dialect{mistql.Shipped(), groq.Shipped(), cozo.Shipped(), sqlite.Dialect()}, map[string]string{
		`if(false, 1 / 0, [1] == [1])`: `[1] == [1]`,
		`if(true, [1] == [1], 2)`:      `[1] == [1]`,
	})
}

func TestAValueThatTheOtherCannotHoldIsStillACause(t *testing.T) {
	assertCauses(t, []*dialects.Dialect{groq.Shipped(), cozo.Shipped()}, map[string]string{
		`5 / 0 > 1`: `5 / 0`,
		`id + 1 > id with {"id": 9007199254740992}`: `id + 1`,
	})
}

func TestOnlyAFailureThatIsPassedOnIsACause(t *testing.T) {
	assertCauses(t, []*dialects.Dialect{mistql.Shipped(), groq.Shipped()}, map[string]string{
		`count == null with {}`:  ``,
		`count + 1 with {}`:      ``,
		`coupon == null with {}`: `coupon`,
		`(1 + "a") + (2 + "b")`:  `1 + "a"`,
	})
	assertCauses(t, []*dialects.Dialect{mistql.Shipped(), genji.Shipped()}, map[string]string{
		`9 / 2 + (2 + "b")`: `2 + "b"`,
	})
}

func TestAValueOutputInAnotherFormIsNotACause(t *testing.T) {
	assertCauses(t, append(builtin.Shipped(), javascript.Dialect(), jq.Dialect(), sqlite.Dialect()), map[string]string{
		`false && (1 + "a")`:   `1 + "a"`,
		`1 in [1.0]`:           ``,
		`sum([0.1, 0.2, 0.3])`: ``,
	})
	assertCauses(t, []*dialects.Dialect{jq.Dialect(), sqlite.Dialect()}, map[string]string{
		`true + 1`:                   ``,
		`a + 1 with {"a": true}`:     ``,
		`inf + "a"`:                  ``,
		`sum(sort([0.1, 0.2, 0.3]))`: ``,
		`sum([0.1, 0.1 + 0.1, 0.3])`: ``,
		`if(1 > 2, true, false)`:     `false`, // Here the form is all that differs.
	})
	assertCauses(t, []*dialects.Dialect{javascript.Dialect(), jq.Dialect()}, map[string]string{
		`(1 || 2) + 1`: `1 || 2`,
	})
}

func TestPartingIsOnTheWayToTheDifference(t *testing.T) {
	pair := []*dialects.Dialect{jq.Dialect(), sqlite.Dialect()}
	trace := run(t, pair, `if(false, 1 / 2, 3 / 2)`)
	assert.Equal(t, `3 / 2`, trace[conformance.Parting(trace)].String())
	assert.Equal(t, -1, conformance.Parting(run(t, pair, `true && true`)))
}

// counting is a dialect that is only asked, as an adapter is.
type counting struct {
	dialects.Answerer
	steps *atomic.Int64
}

func (c counting) Answer(ctx context.Context, questions []dialects.Question) ([]dialects.Result, error) {
	for _, q := range questions {
		c.steps.Add(int64(len(q.Tree.Steps())))
	}
	return c.Answerer.Answer(ctx, questions)
}

func TestTheWorkOnAWideStepIsLinear(t *testing.T) {
	work := func(width int) int64 {
		var steps atomic.Int64
		pair := []dialects.Answerer{counting{groq.Shipped(), &steps}, counting{genji.Shipped(), &steps}}
		tree := expr.MustParse("sum([" + strings.Repeat("1 / 2, ", width) + "1])")
		rows, err := conformance.Run(t.Context(), pair, conformance.Questions(tree))
		require.NoError(t, err)
		traces, err := conformance.Trace(t.Context(), pair, rows)
		require.NoError(t, err)
		assert.Equal(t, "1 / 2", conformance.Cause(traces[0]).String())
		return steps.Load()
	}
	assert.Less(t, work(1000), 11*work(100))
}
