package question_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/question"
)

var languages = question.Languages(append(builtin.All(), builtin.Familiar()...))

func errorOf(t *testing.T, reader *question.Reader, text string) *core.SyntaxError {
	t.Helper()
	reader.Languages = languages
	_, err := reader.Closed(text)
	var syntax *core.SyntaxError
	require.ErrorAs(t, reader.Hinted(err), &syntax, text)
	return syntax
}

// assertCaret checks that the error is at the ‸ in a text.
func assertCaret(t *testing.T, reader *question.Reader, marked string) {
	t.Helper()
	before, after, _ := strings.Cut(marked, "‸")
	assert.Equal(t, len(before), errorOf(t, reader, before+after).Offset, "%s: %s", reader.Syntax, marked)
}

func TestTheCaretIsAtTheNameThatHasNoValue(t *testing.T) {
	for syntax, texts := range map[string][]string{
		"": {
			`1 + ‸age`, `"an age" == ‸age`, `{"a": 1}.age + ‸age`, `length([]) + ‸length`, `"é" < ‸x`, `a + ‸None`,
			`["a $m", ‸$m]`, `" @ " + ‸@`, `1 + @.‸age`, `"a b" + ‸@["a b"]`, `1 + ‸@[""]`, `1 + ‸@["\u0061"]`,
			`@ + ‸a`, `a with {" $p": ‸$p}`, `" x::f" + ‸x::f(1)`, `‸x::f(y::g(1))`,
		},
		"mistql": {`{age: 1}.age + ‸age`, `items | filter ‸items`, `count [‸a]`, `index ‸a b`, `"a $p" + ‸$p`},
		"groq":   {"// age\n‸age > 1", `{"a": 1}.age + ‸age`, `*['an age' == ‸age]`, "// $p\n‸$p"},
		"cozo":   {`?[age] := *t{age}, ‸age > 1`, `?[x] := *t{age: x}, 1 < ‸x`, `/* age */ ‸age`, "# $p\n‸$p"},
		"genji":  {`SELECT age FROM age WHERE ‸age > 1`, "1 + ‸`a b`", `{age: 1} = ‸age`, `SELECT $p FROM t WHERE ‸$p`},
	} {
		for _, text := range texts {
			assertCaret(t, &question.Reader{Syntax: syntax, OnlyBuiltIn: true}, text)
		}
	}
}

func TestTheCaretSurvivesParametersAndARecord(t *testing.T) {
	one := map[string]*expr.Node{"p": expr.MustParse("1")}
	assertCaret(t, &question.Reader{Parameters: one}, `" a" + $p + [$p, ‸a]`)
	assertCaret(t, &question.Reader{Parameters: one}, `$p + ‸$q`)
	assertCaret(t, &question.Reader{Syntax: "mistql", Record: expr.MustParse("[]")}, `(count []) + ‸count`)
}

func TestAnErrorSuggestsOnlyWhatItsSourceOffers(t *testing.T) {
	const noRecord, flags = "a is a field, and there is no record: ", "give one with --record JSON or --data FILE"
	for _, c := range []struct {
		reader     *question.Reader
		text, want string
	}{
		{&question.Reader{}, `a`, noRecord + `add one, as in: with {"a": 1}, or ` + flags},
		{&question.Reader{Source: question.Cases}, `a`, noRecord + `add one, as in: with {"a": 1}`},
		{&question.Reader{Syntax: "groq"}, `a`, noRecord + flags},
		{&question.Reader{Syntax: "groq"}, `@`, "@ is the record, and there is none: " + flags},
		{&question.Reader{}, `None`, "None is a field, and there is no record; for the constant, write null"},
		{&question.Reader{}, `$p`, "$p has no value: give it one, as in --param p=1"},
		{&question.Reader{Source: question.Cases}, `$p`, "$p has no value: write one in its place"},
	} {
		assert.Equal(t, c.want, errorOf(t, c.reader, c.text).Message)
	}
}

func TestMalformedTextNamesTheSyntaxesThatReadIt(t *testing.T) {
	assert.Regexp(t, `; --syntax groq or cozo or genji reads it$`, errorOf(t, &question.Reader{}, `'a'`).Message)
	assert.Regexp(t, `; typelens eval --syntax genji reads it$`, errorOf(t, &question.Reader{Source: question.Cases}, `1 = 1`).Message)
	assert.Regexp(t, `; the notation reads it, with no --syntax$`, errorOf(t, &question.Reader{Syntax: "groq"}, `1 as int`).Message)
	assert.NotContains(t, errorOf(t, &question.Reader{Syntax: "groq"}, `1 match 2`).Message, "reads it")
}

func TestOnlyTextThatALanguageRejectsIsMalformed(t *testing.T) {
	isMalformed := func(syntax, text string) bool {
		return question.IsMalformed(errorOf(t, &question.Reader{Syntax: syntax, OnlyBuiltIn: true}, text))
	}
	assert.True(t, isMalformed("groq", `1 +`))
	assert.True(t, isMalformed("mistql", `$p`), "MistQL has no parameters")
	assert.True(t, isMalformed("", `x::f(1)`))
	assert.False(t, isMalformed("groq", `$p`))
	assert.False(t, isMalformed("groq", `a`))
	assert.False(t, isMalformed("groq", `1 match 2`))
}

func TestAFunctionThatNoDialectHasGetsAFix(t *testing.T) {
	for text, fix := range map[string]string{
		`genji::typof(1)`: "did you mean genji::typeof?", `jq::typeof(1)`: "did you mean genji::typeof?",
		`groq::if(1)`: "write if", `groq::sum(1)`: "write sum", `mine::f(1)`: "give --exec",
	} {
		assert.ErrorContains(t, errorOf(t, &question.Reader{OnlyBuiltIn: true}, text), fix)
		_, err := (&question.Reader{Languages: languages}).Closed(text)
		assert.NoError(t, err, "an adapter may have it")
	}
}

func TestAReaderKnowsOnlyTheLanguagesThatItIsGiven(t *testing.T) {
	known := question.Languages{builtin.Lookup("groq"), builtin.Lookup("groq@1.30.3"), builtin.Lookup("cozo")}
	assert.Equal(t, []string{"groq", "cozo"}, known.Syntaxes())
	for _, syntax := range []string{"genji", "groq@1.30.3"} {
		_, err := (&question.Reader{Languages: known, Syntax: syntax}).Open("1")
		assert.EqualError(t, err, `unknown syntax "`+syntax+`": expected one of groq, cozo`)
	}
}

func TestClosedChoosesTheRecord(t *testing.T) {
	record := expr.MustParse(`{"a": 1}`)
	data := func(string) (core.Value, error) { return expr.MustParse(`{"a": 2}`).Value(), nil }
	for _, c := range []struct {
		reader     *question.Reader
		text, want string
	}{
		{&question.Reader{Record: record, Data: data}, `a`, `a with {"a": 1}`},
		{&question.Reader{Data: data}, `a`, `a with data()`},
		{&question.Reader{Record: record}, `a with {}`, `a with {}`},
		{&question.Reader{Record: record}, `1 + 1`, `1 + 1`},
		{&question.Reader{Record: expr.MustParse(`[]`)}, `@`, `@ with []`},
		{&question.Reader{Record: record, Languages: languages, Syntax: "mistql"}, `count []`, `count([]) with {"a": 1}`},
	} {
		parsed, err := c.reader.Closed(c.text)
		require.NoError(t, err)
		assert.Equal(t, c.want, parsed.Tree.String())
	}
}

func TestNotesSayHowAQuestionWasRead(t *testing.T) {
	notes := func(syntax, text, record string) []string {
		parsed, err := (&question.Reader{Languages: languages, Syntax: syntax, Record: expr.MustParse(record)}).Closed(text)
		require.NoError(t, err)
		return parsed.Notes
	}
	assert.Equal(t, []string{"only the filter is answered; skipped: the projection"}, notes("groq", `*[a]{a}`, `{}`))
	assert.Equal(t, []string{"warning: True is read as a field; for the constant, write true"}, notes("", `True`, `{}`))
	assert.Empty(t, notes("", `True`, `{"True": 1}`))
	assert.Equal(t, []string{question.LoneSurrogate}, notes("", `"\ud83d"`, `{}`))
	assert.Empty(t, notes("cozo", `"\ud83d"`, `{}`), "Cozo's double quotes have no escapes")
}

func TestALiteralIsJSONOrAValueOfTheNotation(t *testing.T) {
	n, err := question.Literal(`[nan, 1]`)
	require.NoError(t, err)
	assert.Equal(t, `[nan, 1]`, n.String())
	_, err = question.Literal(`1 + 1`)
	assert.Error(t, err)
}

func TestACaseFileGoesOnAfterABadLineButNotAfterARecordingsHeader(t *testing.T) {
	var got []string
	file := question.CaseFile{Warn: func(note string) { got = append(got, note) }}
	for q, err := range file.Scan("cases", strings.NewReader("# note\n 1+1 \n1 +\nnil with {}\nexpression\tgroq\n2\n")) {
		if err != nil {
			q.Text, _, _ = strings.Cut(err.Error(), "\n")
		}
		got = append(got, q.Text)
	}
	require.Len(t, got, 5)
	for i, want := range []string{`^1\+1$`, "line 3.*expected a value", "line 4.*nil is read as a field", "^nil with", "line 5.*a recording"} {
		assert.Regexp(t, want, got[i])
	}
}

// In any syntax, text gives a placed error or a closed question, which the notation can express and a dialect can evaluate.
func FuzzClosed(f *testing.F) {
	syntaxes := append([]string{""}, languages.Syntaxes()...)
	for _, seed := range []string{
		`a > $p && b`, `keeps(@.a, None) with {"a": $p}`, `$q + @["é"]`, `@`, `count + 1`, `1 with $p`, `data("a")[$p]`,
		`*[a == $p][defined(b)]{a}`, `items | filter (count a) > $p`, `SELECT * FROM t WHERE a[0] IS NOT NULL LIMIT 1;`,
		`?[a] := *t{a, b}, a > $p, is_null(b)`, `?[r] <- [[$p]]`, `'a' = 1`,
	} {
		for syntax := range uint8(len(syntaxes)) {
			f.Add(seed, syntax, `{"a": [1, nan], "count": 2}`)
			f.Add(seed, syntax, "")
		}
	}
	f.Fuzz(func(t *testing.T, text string, syntax uint8, value string) {
		reader := question.Reader{Languages: languages, Syntax: syntaxes[int(syntax)%len(syntaxes)]}
		if literal, err := question.Literal(value); err == nil {
			reader.Record, reader.Parameters = literal, map[string]*expr.Node{"p": literal}
		}
		parsed, err := reader.Closed(text)
		if err != nil {
			failure, ok := errors.AsType[*core.SyntaxError](reader.Hinted(err))
			require.True(t, ok, err)
			require.Equal(t, text, failure.Text)
			require.True(t, 0 <= failure.Offset && failure.Offset <= len(text), failure.Offset)
			return
		}
		require.NoError(t, parsed.Tree.Unbound())
		if parsed.Tree.Depth() > core.MaxDepth/2 {
			return
		}
		again, err := expr.Parse(parsed.Tree.String())
		require.NoError(t, err, parsed.Tree)
		require.Equal(t, parsed.Tree.String(), again.String())
		for _, d := range builtin.All() {
			_, _ = d.Evaluate(parsed.Tree) // It may refuse, but not panic.
		}
	})
}
