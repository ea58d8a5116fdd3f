package question_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/question"
)

var languages = question.Languages(append(builtin.All(), builtin.Familiar()...))

func TestAnOpenNameIsPlacedWhereItStands(t *testing.T) {
	for text, want := range map[string]int{
		`1 + age`:                 4,
		`"age" == age`:            9,
		`length(t)`:               7,
		`sum([1]) + s`:            11,
		`["$m", $m]`:              7,
		`"$min" + $m`:             9,
		`1 + @`:                   4,
		`1 + @.age`:               6,
		`1 + @["first name"]`:     4,
		`1 + @[""]`:               4,
		`1 + @["a\nb"]`:           4,
		`"x` + "\u00e9" + `" < x`: 8,
	} {
		_, err := new(question.Reader).Closed(text)
		var fault *core.SyntaxError
		require.ErrorAs(t, err, &fault, text)
		assert.Equal(t, want, fault.Offset, text)
	}
}

// In any syntax, text gives a placed error or a closed question, which the notation can say and a dialect can take.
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
			fault, ok := errors.AsType[*core.SyntaxError](reader.Hinted(err))
			require.True(t, ok, err)
			require.Equal(t, text, fault.Text)
			require.True(t, 0 <= fault.Offset && fault.Offset <= len(text), fault.Offset)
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
