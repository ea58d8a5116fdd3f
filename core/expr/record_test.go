package expr_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/testkit"
)

func TestRecordsAndFunctionsAreReadAndPrinted(t *testing.T) {
	testkit.Parses(t, expr.Parse, `
		count>count(count)            ⇒ count > count(count)
		@["a"].b + @["first name"]    ⇒ @.a.b + @["first name"]
		@.nan + nan + @[0]            ⇒ @.nan + nan + @[0]
		-$min                         ⇒ -$min
		keeps+1                       ⇒ keeps + 1
		keeps(a,(b)) with{"a":-1}     ⇒ keeps(a, b) with {"a": -1}
		1=>2 with [$x]                ⇒ 1 => 2 with [$x]
		sort(a,desc)                  ⇒ sort(a, desc)
		groq :: array::compact(a)     ⇒ groq::array::compact(a)
		keeps()                       ⇒ error at 1
		keeps(a) && b                 ⇒ error at 1
		!keeps(a)                     ⇒ error at 2
		(a with {})                   ⇒ error at 4
		a with {} with {}             ⇒ error at 11
		a with {"a": 1 + 1}           ⇒ error at 8
		a with b                      ⇒ error at 8
		$ min                         ⇒ error at 1
		if(a, b)                      ⇒ error at 1
		sort(a, asc)                  ⇒ error at 9
		cozo::f                       ⇒ error at 8`)
}

func TestAFieldThatCannotStandBareIsPrintedFromTheRecord(t *testing.T) {
	printed := fmt.Sprint(expr.NewField("with"), expr.NewField("inf"), expr.NewField("a b"))
	assert.Equal(t, `@.with @.inf @["a b"]`, printed)
}

func TestStepsTakeTheRecordWhereTheyReadIt(t *testing.T) {
	steps := expr.MustParse(`keeps(@.a > 1) with {"a": 2}`).Steps()
	assert.Equal(t, `[@.a with {"a": 2} 1 @.a > 1 with {"a": 2} keeps(@.a > 1) with {"a": 2}]`, fmt.Sprint(steps))
}

func TestBinding(t *testing.T) {
	n := expr.MustParse(`[$x, b, @[$k], $x, b] with {"b": $x}`)
	assert.Equal(t, []string{"x", "k"}, n.Parameters())
	require.EqualError(t, n.Unbound(), "the parameter $x has no value")

	bound := n.Bind(map[string]*expr.Node{"x": expr.MustParse(`1`), "k": expr.MustParse(`"a"`)})
	require.NoError(t, bound.Unbound())
	body, record, _ := bound.Body()
	assert.Equal(t, `[1, b, @.a, 1, b] {"b": 1}`, fmt.Sprint(body, record))
	assert.Equal(t, []string{"b", "a"}, body.Fields())
	assert.ErrorContains(t, body.Unbound(), `as in b with {"b": 1}`)
}

func TestANamedFunctionIsAFieldOnlyOnARecord(t *testing.T) {
	named := expr.MustParse(`function("count")`).CalledAs("count")
	n := expr.New(expr.Less, named, expr.NewCall("count", named).CalledAs("count"))
	require.NoError(t, n.Unbound())
	onRecord := expr.NewWith(n, expr.NewLiteral(core.Object()))
	assert.Equal(t, `count < count(count) with {}`, onRecord.String())
	assert.Equal(t, "count", onRecord.Arg(0).Arg(1).Callee())
}

func TestATypoGetsItsFix(t *testing.T) {
	for text, fix := range map[string]string{
		`'a'`:             `in double quotes, as in "a"`,
		`“a”`:             "straight double quotes",
		`1 === 1`:         "write == or !=",
		`1 !== 1`:         "write == or !=",
		`1 <> 2`:          "write != for <>",
		`true AND false`:  "write && for and",
		`a or b`:          "write || for or",
		`not true`:        "write !x",
		`NOT (a)`:         "write !x",
		`a not in [1]`:    "!(a in b)",
		`a is not null`:   "defined(x)",
		`1 IN [1]`:        "write in in lower case",
		`in > 1`:          "@.in",
		`[1, 2,]`:         "remove the last comma",
		`{"a": 1, in: 2}`: `as in {"in": 1}`,
		`2 ^ 3`:           "write **",
		`a ? 1 : 2`:       "if(c, a, b)",
		`len("a")`:        "write length(x)",
		`lenght("a")`:     "did you mean length?",
		`frobnicate(1)`:   "--help",
		`1 as INTEGER`:    "a type, such as int",
		`1 as strng`:      "a type, such as string",
	} {
		_, err := expr.Parse(text)
		assert.ErrorContains(t, err, fix, text)
	}
}
