package playground

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/cmd/typelens/internal/view"
	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/internal/question"
)

func TestTheFreeNamesAreTheAxes(t *testing.T) {
	for _, c := range []struct {
		request
		want []string
	}{
		{request{Expression: `b < a && b > 0`}, []string{"b", "a"}},
		{request{Expression: `$x + a.b.c`}, []string{"$x", "a.b.c"}},
		{request{Expression: `a.b == 1 || a == null`}, []string{"a"}},
		{request{Expression: `@.a == a`}, []string{"a"}},
		{request{Expression: `length(@)`}, []string{"@"}},
		{request{Expression: `a < $min`, Record: `{"a": 1}`}, []string{"$min"}},
		{request{Expression: `a with {"a": $x}`}, []string{"$x"}},
		{request{Expression: `*[age > 1]`, Syntax: "groq"}, []string{"age"}},
	} {
		var got []string
		for _, side := range answered(t, c.request).Sweep.Axes {
			got = append(got, side.Name)
		}
		assert.Equal(t, c.want, got, c.Expression)
	}
}

func TestThreeNamesAreTooManyToShow(t *testing.T) {
	for expression, advice := range map[string]string{
		`a + $b + $c`:      "this has more: a record would give the fields their values",
		`a + $b + $c + $d`: "this has more: write a value in place of a parameter",
	} {
		got := answered(t, request{Expression: expression})
		assert.Nil(t, got.Sweep)
		assert.Nil(t, got.Answer)
		require.Len(t, got.Notes, 1)
		assert.Contains(t, got.Notes[0], advice)
	}
}

func TestAPickedCellIsAClosedQuestion(t *testing.T) {
	for want, r := range map[string]request{
		`a < b with {"b": 1}`:                    {Expression: `a < b`, Pick: []string{"absent", "1"}},
		`a.b with {"a": {}}`:                     {Expression: `a.b`, Pick: []string{"absent"}},
		`a.b with {"a": null}`:                   {Expression: `a.b`, Pick: []string{"a null"}},
		`a.b + a.c with {"a": {"b": 1, "c": 2}}`: {Expression: `a.b + a.c`, Pick: []string{"1", "2"}},
		`a < nan with {"a": 1}`:                  {Expression: `a < $b`, Record: `{"a": 1}`, Pick: []string{"nan"}},
		`1 < 2`:                                  {Expression: `$a < 2`, Pick: []string{"1"}},
	} {
		assert.Equal(t, want, answered(t, r).Answer.Expression)
	}
}

func TestWithNoPickItExplainsADisagreement(t *testing.T) {
	got := answered(t, request{Expression: `$a == $b`, Pick: []string{"no such label"}})
	assert.Equal(t, conformance.Disagree, got.Answer.Verdict)
}

func TestEachCellHasTheAnswerToItsOwnQuestion(t *testing.T) {
	all := view.Names(Builtin().Dialects)
	for _, r := range []request{
		{Expression: `a - b`},
		{Expression: `keeps(a.b != "x")`},
		{Expression: `[$a, b]`},
		{Expression: `length(length)`, Syntax: "groq"},
		{Expression: `a / $b`, Record: `{"a": 7}`},
	} {
		r.Dialects = all
		whole := answered(t, r).Sweep
		for cell := 0; cell < len(whole.Verdicts); cell += 1 + len(whole.Verdicts)/12 {
			down, across := whole.Axes[0].Values, whole.Axes[len(whole.Axes)-1].Values
			labels := []string{down[cell*len(down)/len(whole.Verdicts)], across[cell%len(across)]}
			r.Pick = labels[:len(whole.Axes)]
			picked := answered(t, r)
			require.Equal(t, cell, picked.Sweep.Picked)
			alone := answered(t, request{Expression: picked.Answer.Expression, Dialects: all}).Answer
			assert.Equal(t, alone.Verdict, whole.Verdicts[cell], alone.Expression)
			for d, want := range alone.Results {
				got := whole.Marks[whole.Columns[d][cell]]
				assert.Equal(t, want.mark, got, "%s: %s", want.Dialect, alone.Expression)
			}
		}
	}
}

func TestAFreeNameThatIsAnotherLanguagesConstantIsNoted(t *testing.T) {
	notes := func(record string) []string {
		return answered(t, request{Expression: `$a == None`, Record: record}).Notes
	}
	assert.Equal(t, []string{"warning: None is read as a field; for the constant, write null"}, notes(""))
	assert.Equal(t, []string{question.ConstantWarning("None")}, notes(`{}`))
	assert.Empty(t, notes(`{"None": 1}`))
	assert.Contains(t, answered(t, request{Expression: `a == b || a == None`}).Notes, question.ConstantWarning("None"))
}

func BenchmarkGrids(b *testing.B) {
	p, text := Builtin(), request{Expression: `a + b > 13`}.json(b)
	for b.Loop() {
		p.Ask(b.Context(), text)
	}
}
