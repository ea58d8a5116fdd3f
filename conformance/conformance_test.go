package conformance_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"runtime"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/groq"
)

func run(t *testing.T, list []*dialects.Dialect, question string) []conformance.Row {
	t.Helper()
	questions := conformance.Questions(expr.MustParse(question))
	rows, err := conformance.Run(t.Context(), conformance.Answerers(list...), questions)
	require.NoError(t, err)
	traces, err := conformance.Trace(t.Context(), conformance.Answerers(list...), rows)
	require.NoError(t, err)
	return traces[0]
}

func TestVerdicts(t *testing.T) {
	for question, want := range map[string]conformance.Verdict{
		`1 < 2`: conformance.Agree, `"x" as float`: conformance.Agree, `bytes("")`: conformance.Agree,
		`[1, 0.5]`: conformance.Representation, `-9223372036854775808`: conformance.Representation,
		`9007199254740993`: conformance.Disagree, `-(0)`: conformance.Disagree,
		`1 / 0`: conformance.Disagree, `true as float`: conformance.Disagree,
		`1 => 2`: conformance.Alone, `regex("a") ** 1`: conformance.Alone,
	} {
		trace := run(t, builtin.Documented(), question)
		assert.Equal(t, want, trace[len(trace)-1].Verdict(), question)
	}
}

func TestTheCauseIsTheFirstStepThatMatters(t *testing.T) {
	for question, want := range map[string][2]string{
		`(1 / 2 + 1) as string`:     {`1 / 2`, `1 / 2`},
		`inf > 1`:                   {`inf`, `inf`},
		`9007199254740993 % 2 == 1`: {`9007199254740993 % 2`, `9007199254740993 % 2`},
		`1 + 1`:                     {`1`, `1 + 1`},
	} {
		trace := run(t, builtin.Documented(), question)
		assert.Equal(t, want, [2]string{trace[conformance.Parting(trace)].String(), conformance.Cause(trace).String()})
	}
}

func Example() {
	answerers := conformance.Answerers(builtin.Documented()...)
	rows, err := conformance.Run(context.Background(), answerers, conformance.Questions(expr.MustParse(`1 / 2`)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rows[0].Results, rows[0].Verdict())
	// Output: [0.5 0.5 0.5 0] disagree
}

// exclusive fails if it is asked by two goroutines at once.
type exclusive struct {
	dialects.Answerer
	busy sync.Mutex
}

func (e *exclusive) Answer(ctx context.Context, questions []dialects.Question) ([]dialects.Result, error) {
	if !e.busy.TryLock() {
		return nil, errors.New("asked twice at once")
	}
	defer e.busy.Unlock()
	for range 100 {
		runtime.Gosched() // So that a second caller would get here.
	}
	return e.Answerer.Answer(ctx, questions)
}

func TestAnAnswererThatIsListedTwiceIsAskedInTurn(t *testing.T) {
	twice := &exclusive{Answerer: groq.Shipped()}
	answerers := []dialects.Answerer{twice, twice, genji.Shipped()}
	for range 20 {
		rows, err := conformance.Run(t.Context(), answerers, conformance.Questions(expr.MustParse(`7 / 2 != 3`)))
		require.NoError(t, err)
		traces, err := conformance.Trace(t.Context(), answerers, rows)
		require.NoError(t, err)
		assert.Equal(t, "7 / 2", conformance.Cause(traces[0]).String())
	}
}
