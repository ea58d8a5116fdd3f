package expr_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/testkit"
)

// bracketed shows a tree's shape.
func bracketed(n *expr.Node) string {
	if n.Len() == 0 {
		return n.String()
	}
	parts := []string{n.Operation() + string(n.Type())}
	for _, arg := range n.Args() {
		parts = append(parts, bracketed(arg))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func TestPrecedence(t *testing.T) {
	for text, want := range map[string]string{
		`1 => 2 ?? 3 || 4 && 5 == 6`: `(=> 1 (?? 2 (|| 3 (&& 4 (== 5 6)))))`,
		`1 < 2 is 3 in 4`:            `(in (is (< 1 2) 3) 4)`,
		`1 in 2+3..4`:                `(in.. 1 (+ 2 3) 4)`,
		`1 - 2 ++ 3 * 4 as int`:      `(++ (- 1 2) (* 3 (asint 4)))`,
		`2 ** 3 ** 4 as int`:         `(asint (** 2 (** 3 4)))`,
		`-2 ** !3`:                   `(** -2 (not 3))`,
		`1 -1`:                       `(- 1 1)`,
		`--1`:                        `(neg -1)`,
		`-(1)`:                       `(neg 1)`,
		`-nan`:                       `(neg nan)`,
		`-inf[0]`:                    `(get -inf 0)`,
		`![1].in[0...1]`:             `(not (slice... (get [1] "in") 0 1))`,
		`-9223372036854775808`:       `-9223372036854775808`,
		`[1, {"a": [nan]}]`:          `[1, {"a": [nan]}]`,
		`store(regex("a"), any)`:     `(storeany (regex "a" ""))`,
	} {
		assert.Equal(t, want, bracketed(expr.MustParse(text)), text)
	}
}

func TestPrintsOnlyNeededParentheses(t *testing.T) {
	testkit.Parses(t, expr.Parse, `
		((1 + 2)) + (3 * 4)        ⇒ 1 + 2 + 3 * 4
		1 - (2 - 3)                ⇒ 1 - (2 - 3)
		(2 ** 3) ** (4 ** 5)       ⇒ (2 ** 3) ** 4 ** 5
		-(1[0])                    ⇒ -(1[0])
		-("a")                     ⇒ -"a"
		({"a b": 1+1})["a b"]["c"] ⇒ {"a b": 1 + 1}["a b"].c
		1 in (2..3)                ⇒ 1 in 2 .. 3
		regex("a", "")             ⇒ regex("a")`)
}

func TestSyntaxErrorsSayWhatWasExpected(t *testing.T) {
	for text, want := range map[string]string{
		`1 +`:         "column 4: expected a value, found the end of the input",
		`1 = 1`:       "column 3: expected an operator or the end of the expression, found '='; write == to compare",
		`1 isnt 2`:    `column 3: expected an operator or the end of the expression, found "isnt"`,
		`[1, 2`:       "column 6: expected ',' or ']', found the end of the input",
		`if(1)`:       "column 1: expected if to get 3 operands, found 1",
		`bytes("YQ")`: "column 7: expected standard base64, with its padding",
		`[1].`:        "column 5: expected a field name, found the end of the input",
		`data("a")`:   "column 6: data(...) has no document to read: eval and check take one with --data FILE",

		`{a: 1}`: `column 2: expected a string in double quotes, found "a"; ` +
			`write a key in double quotes, as in {"a": 1}`,
		`1 as any`: `column 6: expected a type (bool, int, float, string, bytes, array, object, datetime), found "any"`,
	} {
		_, err := expr.Parse(text)
		assert.EqualError(t, err, want, text)
	}
}

func TestNestingIsLimited(t *testing.T) {
	for _, form := range [][3]string{
		{"(", "1", ")"}, {"[", "", "]"}, {`{"a":`, "1", "}"}, {"!", "1", ""}, {"", "1", "+1"}, {"2**", "1", ""},
		{"sum(", "1", ")"}, {"", "1", ".a"}, {"", "1", " as int"}, {"1+(", "1", ")"}, {"-(", "1", ")"},
		{"abs(", "a", ")"}, {"x::f(", "$p", ")"}, {"if(1,1,", "@", ")"},
	} {
		nested := func(levels int) string {
			return strings.Repeat(form[0], levels) + form[1] + strings.Repeat(form[2], levels)
		}
		n, err := expr.Parse(nested(core.MaxDepth))
		require.NoError(t, err, form)
		_, err = expr.Parse(n.String())
		require.NoError(t, err, form)
		for _, levels := range []int{core.MaxDepth + 1, 1_000_000} {
			_, err = expr.Parse(nested(levels))
			assert.ErrorIs(t, err, core.ErrTooDeep, form)
		}
	}
}

func TestDataPrintsAsItWasWritten(t *testing.T) {
	echo := func(path string) (core.Value, error) { return core.String(path), nil }
	n, err := expr.ParseWithData(`[data("a.b"), data()]`, echo)
	require.NoError(t, err)
	assert.Equal(t, `[data("a.b"), data()] "a.b" ""`, fmt.Sprint(n, n.Arg(0).Value(), n.Arg(1).Value()))
}

func TestPrintingKeepsTheTree(t *testing.T) {
	for _, n := range testkit.Expressions(5000) {
		again, err := expr.Parse(n.String())
		require.NoError(t, err, n)
		require.Equal(t, bracketed(n), bracketed(again))
	}
}

func FuzzParse(f *testing.F) {
	for _, n := range testkit.Expressions(100) {
		f.Add(n.String())
	}
	for _, seed := range []string{
		`keeps(a > $min, !defined(@["first name"].b)) with {"a": [$x, -inf]}`, `keeps + @.with with $record`,
		`if(-$p[0], sort(@[$k], desc), groq::array::compact(@[1 .. 2]))`, `{in: 1} AND a not in (1,) ≠ lenght('x')`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := expr.Parse(text)
		if syntax, ok := errors.AsType[*core.SyntaxError](err); ok {
			require.Contains(t, syntax.Excerpt(), "^")
			return
		}
		again, err := expr.Parse(n.String())
		require.NoError(t, err)
		require.Equal(t, bracketed(n), bracketed(again))
	})
}

func Example() {
	n := expr.MustParse(`(1 + 2) * (3 as float)`)
	fmt.Println(n.Op(), n.Steps())
	// Output: * [1 2 1 + 2 3 3 as float (1 + 2) * 3 as float]
}
