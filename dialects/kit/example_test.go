package kit_test

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
	"github.com/typelens/typelens/internal/testkit"
)

var (
	rules     = kit.NewRulebook()
	identical = rules.Page.Says("strict.eq", `1 == 1.0`, "Only identical values are equal, so 1 differs from 1.0")
	onlyTrue  = rules.Page.Says("strict.truthy", `truthy(1)`, "Only true passes a condition")
	exactSum  = rules.Page.Says("strict.add", `1 + 1`, "Ints are added exactly")
	noSum     = rules.Page.Refuses("strict.add.refused", `1 + 1.0`, "Only two ints whose sum fits can be added")
)

func add(a, b core.Value) dialects.Outcome {
	sum, fits := kit.AddInts(a.Int(), b.Int())
	if !fits || a.Kind() != core.KindInt || b.Kind() != core.KindInt {
		return noSum.Refuses()
	}
	return exactSum.Gives(core.Int(sum))
}

var strict = dialects.Define(dialects.Info{Name: "strict"}, func(s *dialects.Semantics) {
	s.Rules = rules.All()
	s.Add = add
	s.Order = func(a, b core.Value) int { return cmp.Compare(a.Float(), b.Float()) }
	s.Truthy = func(x core.Value) dialects.Outcome { return onlyTrue.GivesBool(x.Bool()) }
	equal := func(a, b core.Value) dialects.Outcome { return identical.GivesBool(core.Identical(a, b)) }
	kit.Build(s, "strict").DeepEqual(equal).In().Get().Sort().Logic().Records()
})

func Example() {
	fmt.Println(strict.Eval(`[sort(a) == [1, 2], !(2.0 in a) && a[0] + 1 == 3] with {"a": [2, 1]}`))
	fmt.Println(strict.Eval(`9223372036854775807 + 1`))
	fmt.Println(strict.Eval(`1 < 2`))
	// Output:
	// [true, true] <nil>
	// null strict: 9223372036854775807 + 1: Only two ints whose sum fits can be added
	// null strict: 1 < 2: strict has no < operator
}

func ExampleServe() {
	requests := strings.NewReader(`{"id": 1, "expression": "1 + 1"}`) // In a program, os.Stdin.
	if err := kit.Serve(strict, requests, os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"id": 1, "outcome": "2", "message": "Ints are added exactly", "rule": "strict.add", "type": "int", "ops": ["*"]}
}

func ExampleAddInts() {
	fmt.Println(kit.AddInts(9223372036854775807, 1))
	// Output: -9223372036854775808 false
}

func ExampleCompareText() {
	fmt.Println(kit.CompareText("～", "😀", false))
	fmt.Println(kit.CompareText("～", "😀", true))
	// Output:
	// -1 true
	// 1 true
}

func ExampleRewrite() {
	doubled := kit.Rewrite(core.MustParseJSON(`[1, {"a": 2}, "b"]`), core.HasInt, func(part core.Value) core.Value {
		if part.Kind() != core.KindInt {
			return part
		}
		return core.Int(2 * part.Int())
	})
	fmt.Println(doubled)
	// Output: [2, {"a": 4}, "b"]
}

func TestWhatTheBuilderMakes(t *testing.T) {
	testkit.Equations(t, strict, `
		{"a": [1], "b": 2} == {"b": 2, "a": [1]} ⇒ true
		{"a": 1} == {"b": 1}                     ⇒ false
		[[1]] == [[1.0]]                         ⇒ false
		[1] == [1, 2]                            ⇒ false
		[[1] in [[2], [1]], 1 in []]             ⇒ [true, false]
		1 in 1                                   ⇒ error
		[[7][0], [7][0.0], [7][0.5], [7][-1], [7][1], [7]["0"]] ⇒ [7, 7, null, null, null, null]
		[{"": 7}[""], {"": 7}[0], "ab"[0]]       ⇒ [7, null, null]
		sort([1.0, 0, 1])                        ⇒ [0, 1.0, 1]
		sort(null)                               ⇒ error
		[1 && true, true && 1, true && true, 1 || true, true || 1, 1 || 1] ⇒ [false, false, true, true, true, false]
		[false && 1 + 1.0, true || 1 + 1.0]      ⇒ [false, true]
		true && 1 + 1.0                          ⇒ error
		[a, b, @] with {"a": 1}                  ⇒ [1, null, {"a": 1}]`)
	for _, rule := range strict.Rules() {
		assert.NotNil(t, testkit.ShownBy(t, strict, rule), rule.ID)
	}
}

func TestANegationSaysThatItIsOne(t *testing.T) {
	result, err := strict.Evaluate(expr.MustParse(`!5`))
	require.NoError(t, err)
	assert.Equal(t, "true", result.String())
	assert.Equal(t, "Only true passes a condition. Negation gives the opposite", result.Rule.Reason)

	program, err := strict.Compile(`!a`)
	require.NoError(t, err)
	record := core.MustParseJSON(`{"a": 5}`)
	assert.Zero(t, testing.AllocsPerRun(10, func() { _, _ = program.Keeps(record) }))
}

func TestServeNamesABadRequest(t *testing.T) {
	var replies strings.Builder
	err := kit.Serve(strict, strings.NewReader(`{"id": 1, "expression": "1"}`+"\r\n\n"+`{"id": 2}`), &replies)
	assert.ErrorContains(t, err, "the request on line 3: expected an object")
	assert.Equal(t, 1, strings.Count(replies.String(), "\n"))
}
