package playground

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/equiv"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/testkit"
)

func TestEveryDialectAnswersAsItDoesAlone(t *testing.T) {
	all := Builtin().Dialects
	for _, tree := range testkit.Expressions(150) {
		rows, err := conformance.Run(t.Context(), all, conformance.Questions(tree))
		require.NoError(t, err)
		want := rows[0].Record(all)
		got := answered(t, request{Expression: tree.String(), Dialects: view.Names(all)}).Answer
		assert.Equal(t, want.Verdict, got.Verdict, want.Expression)
		for i, r := range got.Results {
			w := want.Results[i]
			assert.Equal(t, []string{w.Dialect, w.Type, w.Rule, w.Basis}, []string{r.Dialect, r.Type, r.Rule, r.Basis})
			assert.Equal(t, w.Outcome, r.Outcome, want.Expression)
			assert.Equal(t, w.Source, r.Source, want.Expression)
			assert.Contains(t, r.Reason, w.Reason)
		}
	}
}

func TestAPastedQueryIsAnsweredOnTheRecord(t *testing.T) {
	got := answered(t, request{Expression: `*[total / 8 > 2]{id}`, Syntax: "groq", Record: `{"total": 20}`})
	assert.Equal(t, []string{"true", "true", "true", "true"}, got.Answer.outcomes())
	assert.Equal(t, `typelens eval --syntax groq --record '{"total": 20}' '*[total / 8 > 2]{id}'`, got.Answer.Command)
	assert.Contains(t, got.Notes[0], "skipped")
	assert.Nil(t, got.Sweep)
}

func TestARecordThatTheExpressionOverridesIsNoted(t *testing.T) {
	for _, expression := range []string{`a with {"a": 1}`, `a + $b with {"a": 1}`} {
		assert.Empty(t, answered(t, request{Expression: expression}).Notes)
		assert.Equal(t, []string{ownRecordWins}, answered(t, request{Expression: expression, Record: `{"a": 2}`}).Notes)
	}
	assert.Empty(t, answered(t, request{Expression: `a`, Record: `{"a": 2}`}).Notes)
}

func TestTheDecidingStepsAreMarked(t *testing.T) {
	for expression, want := range map[string][]string{
		`(1 / 2) as string`:       {"1 / 2"},
		`[1 / 2, 1 / 2]`:          {"1 / 2"},
		`1 + 1 > a with {}`:       {"a", "1 + 1 > a"},
		`4 / 2`:                   {"4"},
		`9007199254740993`:        {"9007199254740993"},
		`true && (1 < 2)`:         nil,
		`"a" == "a" with {"b":1}`: nil,
	} {
		var parting []string
		for _, s := range answered(t, request{Expression: expression}).Answer.Steps {
			if s.Decides {
				parting = append(parting, s.Expression)
			}
		}
		assert.Equal(t, want, parting, expression)
	}
}

func TestADocumentedEditionShowsWhereItsEngineDeparts(t *testing.T) {
	results := answered(t, request{Expression: `(1 + 0.0) as string`, Dialects: []string{"cozo", "genji"}}).Answer.Results
	require.NotNil(t, results[0].Engine)
	assert.Equal(t, `"1"`, results[0].Engine.Outcome)
	assert.Contains(t, results[0].Engine.Reason, "The engine gives an Int")
	assert.Nil(t, results[1].Engine)
}

func TestAFaultHasItsPlaceAndTheCommandsHint(t *testing.T) {
	got := refused(t, request{Expression: `"😀" AND 1`})
	assert.Equal(t, expressionInput, got.Input)
	assert.Contains(t, got.Message, "--syntax genji reads it")
	assert.Equal(t, []string{"genji"}, got.Readers)
	assert.Equal(t, len(`"xx" `), got.Offset, "the emoji is two units")

	got = refused(t, request{Expression: `a`, Record: `{"a": }`})
	assert.Equal(t, recordInput, got.Input)
	assert.Equal(t, len(`{"a": `), got.Offset)

	assert.Equal(t, otherInput, refused(t, request{Expression: `a`, Other: `a +`}).Input)
	assert.Contains(t, refused(t, request{Expression: `1 ?? 2`, Syntax: "genji"}).Readers, "", "the notation reads it")
}

func TestABadRequestIsAFault(t *testing.T) {
	casts := strings.Repeat("[", 40) + `""` + strings.Repeat("] as string", 40)
	repeats := func(name string) string { return "[" + strings.Repeat(name+` * 2000000, `, 20) + "1]" }
	jq := []string{"jq"}
	for want, r := range map[string]request{
		`unknown dialect "sql"`:         {Expression: "1", Dialects: []string{"sql"}},
		"no dialect is chosen":          {Expression: "1", Dialects: []string{}},
		"expected one of":               {Expression: "1", Syntax: "sql"},
		"limit of 64 KiB":               {Expression: strings.Repeat(" ", MaxRequest) + "1"},
		"casts within casts":            {Expression: casts},
		"repeating strings":             {Expression: repeats(`"ab"`), Dialects: jq},
		"makes more text":               {Expression: repeats("a"), Dialects: jq},
		"limit of 32 MiB":               {Expression: "a", Other: casts},
		"nesting is deeper":             {Expression: strings.Repeat("[", 2000)},
		"the document is not an object": {Expression: "a + $b", Record: "[]"},
		"data":                          {Expression: `data("playground.go")`},
	} {
		assert.Contains(t, refused(t, r).Message, want)
	}
	assert.Contains(t, decoded(t, Builtin().Ask(t.Context(), []byte("{"))).Fault.Message, "malformed")
	assert.NotNil(t, answered(t, request{Expression: repeats("a")}).Sweep, "where no string repeats, a product is light")
}

func TestALongExpressionIsAnsweredWithoutItsSteps(t *testing.T) {
	got := answered(t, request{Expression: "0" + strings.Repeat(" + 1", 900), Dialects: []string{"cozo"}}).Answer
	assert.Equal(t, []string{"900"}, got.outcomes())
	assert.Empty(t, got.Steps)
}

func TestTheEndOfItsTimeIsAFault(t *testing.T) {
	ctx, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	for _, r := range []request{{Expression: "1"}, {Expression: "a < b"}, {Expression: "a < b", Other: "b > a"}} {
		got := decoded(t, Builtin().Ask(ctx, r.json(t)))
		require.NotNil(t, got.Fault)
		assert.Contains(t, got.Fault.Message, "--timeout")
	}
}

func TestASecondExpressionIsCompared(t *testing.T) {
	got := answered(t, request{Expression: "!(a < b)", Other: "a >= b", Dialects: []string{"groq", "genji"}}).Comparison
	assert.Equal(t, "typelens equiv -d groq,genji '!(a < b)' 'a >= b'", got.Command)
	assert.Equal(t, equiv.Held, got.Findings[0].Status)
	broken := got.Findings[1]
	require.Equal(t, equiv.Broken, broken.Status)
	assert.Contains(t, broken.HoldsWhen.Text, "same type")
	assert.Equal(t, "a < b", broken.Counterexample[0].Parts[0].Expression)
	for _, s := range broken.Counterexample {
		again := answered(t, request{Expression: s.Expression, Dialects: []string{"genji"}})
		assert.Equal(t, []string{s.Outcome}, again.Answer.outcomes())
	}
}

func TestAsFiltersOnlyTheRowsCount(t *testing.T) {
	r := request{Expression: "-a > 1", Other: "(-a > 1) == true", Dialects: []string{"groq"}}
	assert.Equal(t, equiv.Broken, answered(t, r).Comparison.Findings[0].Status)
	r.Filter = true
	got := answered(t, r).Comparison
	assert.Equal(t, equiv.Held, got.Findings[0].Status)
	assert.Equal(t, "typelens equiv -d groq --filter -- '-a > 1' '(-a > 1) == true'", got.Command)
}

// failing is an adapter that dies after some batches of questions.
type failing struct {
	dialects.Answerer
	batches int
}

func (*failing) Info() dialects.Info { return dialects.Info{Name: "mine", Edition: dialects.External} }

func (f *failing) Answer(ctx context.Context, questions []dialects.Question) ([]dialects.Result, error) {
	if f.batches == 0 {
		return nil, assert.AnError
	}
	f.batches--
	return f.Answerer.Answer(ctx, questions)
}

func TestAFailedAdapterHoldsUpNoOtherAnswer(t *testing.T) {
	p := Builtin()
	adapter := &failing{Answerer: p.Dialects[0]}
	p.Dialects, p.Execs = append(p.Dialects, adapter), map[string]string{"mine": "mine=node a.mjs"}
	r := request{Expression: "1 < 2", Dialects: []string{"cozo", "mine"}}
	got := decoded(t, p.Ask(t.Context(), r.json(t))).Answer
	assert.Equal(t, []string{"true", "?"}, got.outcomes())
	assert.Contains(t, got.Results[1].Reason, assert.AnError.Error())
	assert.Equal(t, "typelens eval -d cozo,mine --exec 'mine=node a.mjs' '1 < 2'", got.Command)

	adapter.batches = 2 // Enough for some of the search.
	r.Expression, r.Other = "[a, b, c]", "[a, b, c]"
	findings := decoded(t, p.Ask(t.Context(), r.json(t))).Comparison.Findings
	assert.Equal(t, equiv.Held, findings[0].Status)
	assert.Equal(t, equiv.Inapplicable, findings[1].Status)
	assert.Contains(t, findings[1].Reason, assert.AnError.Error())
}

// Any request gets a fault or else something to show, and a fault's place is inside its text.
func FuzzAsk(f *testing.F) {
	p := Builtin()
	for _, r := range []request{
		{Expression: `keeps(a.b != "x")`, Record: `{"a": {"b": null}}`},
		{Expression: `*[total / 8 > $min]`, Syntax: "groq", Record: `{"total": 20}`, Pick: []string{"null"}},
		{Expression: `a.b[0] + $c with {"a": $c}`},
		{Expression: `SELECT * FROM t WHERE a IN (1, 'é')`, Syntax: "genji"},
		{Expression: `@ | filter a > 1`, Syntax: "mistql", Other: `a >= 2`, Filter: true},
		{Expression: `?[a] := *t{a}, a <`, Syntax: "cozo"},
	} {
		r.Dialects = view.Names(p.Dialects)
		f.Add(r.json(f), r.Expression, r.Syntax, r.Record, r.Other)
	}
	f.Fuzz(func(t *testing.T, raw []byte, expression, syntax, record, other string) {
		r := request{Expression: expression, Syntax: syntax, Record: record, Other: other, Dialects: view.Names(p.Dialects)}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		for _, text := range [][]byte{r.json(t), raw} {
			got := decoded(t, p.Ask(ctx, text))
			isShown := got.Answer != nil || got.Comparison != nil || got.Notes != nil
			require.NotEqual(t, isShown, got.Fault != nil)
			if got.Fault != nil {
				require.NotEmpty(t, got.Fault.Message)
				require.LessOrEqual(t, got.Fault.Offset, len(text))
			}
		}
	})
}
