package jq_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/jq"
	"github.com/typelens/typelens/internal/testkit"
)

func Example() {
	value, _ := jq.Dialect().Eval(`9007199254740993 + 0`)
	fmt.Println(value)

	program, _ := jq.Dialect().Source(expr.MustParse(`length(tags) > 1 && address.city == "Oslo"`))
	fmt.Println(program)
	// Output:
	// 9007199254740992
	// (.tags | length) > 1 and .address.city == "Oslo"
}

func TestEachRuleDecidesItsExample(t *testing.T) {
	testkit.RulesShowInTheirExamples(t, jq.Dialect())
}

func TestANumberKeepsItsLiteralUntilArithmetic(t *testing.T) {
	testkit.Equations(t, jq.Dialect(), `
		[1.0, 1.0 + null, 1.0 + 0, -(1.0), length(-1.0), sum([1.0]), floor(1.0)] ⇒ [1.0, 1.0, 1, -1.0, 1.0, 1.0, 1]
		[1e15 * 1, 1e16 * 1, 123456789012345678 * 1] ⇒ [1000000000000000, 10000000000000000.0, 123456789012345680]
		[1e21, 1e21 * 1, 1e-7, 0.00001, 0.00001 * 1, 0.0001 * 1] as string ⇒ "[1E+21,1e+21,1E-7,0.00001,1e-05,0.0001]"
		[nan, inf, -inf] ⇒ [null, 1.7976931348623157e+308, -1.7976931348623157e+308]
		[-0.0, -(0), -(0 * 1), a] with {"a": -0.0} ⇒ [0.0, 0, -0.0, -0.0]
		-(-9223372036854775808) as string ⇒ "9223372036854775808"
		9007199254740993 > 9007199254740992.0 ⇒ true
		9007199254740993 > 9007199254740992 + 0 ⇒ false
		"0.10000000000000001" as float == 0.1 ⇒ false
		"0.10000000000000001" as float == 0.1 * 1 ⇒ true
		"9007199254740993.01" as float + 0 ⇒ 9007199254740992
		"99999999999999999.5" as float + 0 ⇒ 100000000000000000.0
		["00.10" as float, "1.e2" as float, "1e1000" as float, "0e-9" as float] as string ⇒ "[0.10,1E+2,1E+1000,0E-9]"
		["5e-1147483647" as float, "10e999999999" as float] as string ⇒ "[1E-1147483646,1.7976931348623157e+308]"
		"inf" as float > "1e1000" as float ⇒ true
		inf > "1e1000" as float ⇒ false
		"sNaN0" as float ⇒ null
		"nan1" as float ⇒ error`)
}

func TestOperations(t *testing.T) {
	testkit.Equations(t, jq.Dialect(), `
		["a" * 0, "a" * 0.5, 2.9 * "a", "a" * -0.5, "" * inf] ⇒ ["", "", "aa", null, ""]
		["" / ",", "añ" / "", "a," / ","] ⇒ [[], ["a", "ñ"], ["a", ""]]
		[-5.5 % 2, 5 % -1, inf % 10, nan % 0] ⇒ [-1, 0, 7, null]
		[1, nan, 2.0, [3], 1] - [[3], nan, 2] ⇒ [1, null, 1]
		{"a": {"b": 1}, "c": {}} * {"a": {"c": 2}, "c": 3} ⇒ {"a": {"b": 1, "c": 2}, "c": 3}
		({"b": 1, "a": 2} + {"b": "\u007f"}) as string ⇒ "{\"b\":\"\\u007f\",\"a\":2}"
		[false ?? 1, 0 ?? 1 / 0, null ?? false] ⇒ [1, 0, false]
		1 / 0 ?? 1 ⇒ error
		[[1, 2, 3][-0.5], [1, 2, 3][-1.5], [1][nan], null[{}]] ⇒ [1, 3, null, null]
		[[1, 2, 3][-1.5 ... nan], [1, 2, 3][1.2 ... 1.1], "a😀b"[1 ... -1]] ⇒ [[2, 3], [2], "😀"]
		[1, 2, 3][{"start": 1, "end": null}] ⇒ [2, 3]
		[1, 1, 1][[1, 1]] ⇒ [0, 1]
		sort([{"b": 0}, {"a": 1, "b": 0}, {"a": 2}]) ⇒ [{"a": 2}, {"a": 1, "b": 0}, {"b": 0}]
		sort([{}, [], "", -inf, true]) ⇒ [true, -1.7976931348623157e+308, "", [], {}]
		[sort([1, 1.0], desc), min([1, 1.0]), max([1, 1.0])] ⇒ [[1.0, 1], 1, 1.0]
		[distinct([2, nan, 1, 2.0, nan]), distinct({"c": 1, "b": 2, "a": 1.0})] ⇒ [[2, null, 1, null], [2, 1]]
		[sum(["a", null, "b", "c", "d"]), sum({"a": [1], "b": [2]})] ⇒ ["abcd", [1, 2]]
		[sum([true]), avg([1, null, 2])] ⇒ [true, 1]
		sum(["a", "b", 1, 2]) ⇒ error
		keeps(a, b) with {"a": 0, "b": ""} ⇒ true
		[a == a, a != a, a[0] == a[0], a == b] with {"a": [nan], "b": [nan]} ⇒ [true, false, false, false]
		a[0 ... 1] == a[0 ... 2] with {"a": [1, 2]} ⇒ false
		[1, 2][0 .. 1] ⇒ unsupported`)
}

func TestReasons(t *testing.T) {
	testkit.DecidedBy(t, jq.Dialect(), `
		1 / 0 + length(true) ⇒ length.boolean
		1 / 0 < length(true) ⇒ length.boolean
		(1 / 0)[length(true)] ⇒ length.boolean
		(1 / 0)[length(true) ... abs(null)] ⇒ length.boolean
		1 / 0 in 1 ⇒ iterate.refused
		1 / 0 in [1] ⇒ divide.zero
		[1 / 0, length(true)] ⇒ divide.zero
		1 == 1 + 0 ⇒ eq.numbers
		9007199254740993 > 9007199254740992 ⇒ numbers.literals
		9007199254740993 > 9007199254740992 + 0 ⇒ numbers.doubles
		[nan] < [nan] ⇒ literal.nan + order.nan
		sort([[nan], [nan], nan, nan]) ⇒ literal.nan + sort
		sort([9007199254740993, 9007199254740992, 1 + 1]) ⇒ sort
		sort([9007199254740993, 9007199254740992 + 0, 9007199254740992]) ⇒ sort.unsettled
		sum([9007199254740993, 0, -9007199254740992]) ⇒ arithmetic.rounded
		-9223372036854775808 * 1 ⇒ arithmetic.large
		a + 1 with {} ⇒ field.absent + add.null
		[a] == [a] with {"a": [1]} ⇒ eq.arrays
		"a" * 4194304 ⇒ repeat
		"a" * 4194305 ⇒ repeat.limit`)
}

func TestSource(t *testing.T) {
	testkit.Prints(t, jq.Dialect().Source, `
		(a ?? b) ?? c ⇒ (.a // .b) // .c
		(a < b) == !c ⇒ (.a < .b) == (.c | not)
		a - (b - -1) * -(-2) ⇒ .a - (.b - -1) * -(-2)
		[sum(a), (1).k, (-1)[0], a["b c"]] ⇒ [(.a | add), (1).k, (-1)[0], .a["b c"]]
		{"?": length(sort(a))} ⇒ {"?": (.a | sort | length)}
		@["\\(1)\u0000\u2028"] ⇒ .["\\(1)\u0000\u2028"]
		-inf ⇒ (-infinite)
		keeps(a in [1], b) ⇒ [select(IN(.a; [1][])) | select(.b)] != []
		a with {"a": -0.0, "b": bytes("YQ==")} ⇒ {"a": ("-0.0" | tonumber)} | .a
		a with {"a": bytes("YQ==")} ⇒ no source`)

	long, _ := jq.Dialect().Source(expr.MustParse("[" + strings.Repeat("-1, ", 5000) + "1][0]"))
	assert.True(t, strings.HasSuffix(long, `-1,1]" | fromjson)[0]`))
}

func TestFilters(t *testing.T) {
	program, err := jq.Dialect().Compile(`age > 30 && price != 1.5 && address.city == "Oslo"`)
	require.NoError(t, err)
	record := core.MustParseJSON(`{"age": 31, "price": 2.5, "address": {"city": "Oslo"}}`)
	kept := false
	assert.Zero(t, testing.AllocsPerRun(10, func() { kept, _ = program.Keeps(record) }))
	assert.True(t, kept)

	_, err = program.Keeps(core.Int(1))
	assert.ErrorContains(t, err, "has no fields")
}

func TestADerivedChangeAffectsWhatIsBuiltOnIt(t *testing.T) {
	always := &dialects.Rule{ID: "always", Reason: "Always"}
	lax := jq.Dialect().Derive("lax", func(s *dialects.Semantics) {
		s.Equal = func(_, _ core.Value) dialects.Outcome { return always.GivesBool(true) }
		s.Truthy = func(core.Value) dialects.Outcome { return always.GivesBool(true) }
	})
	testkit.Equations(t, lax, `
		[1 != 2, 1 is 2, 1 in [2], distinct([1, 2]), false ?? 1, if(null, 1, 2)] ⇒ [false, true, true, [1], false, 1]`)
}

func TestRepeatsShareOneLimit(t *testing.T) {
	repeats := func(count int) string { return "length([" + strings.Repeat(`"ab" * 2000000, `, count) + "0])" }
	_, err := jq.Dialect().Eval(repeats(16))
	require.NoError(t, err)
	_, err = jq.Dialect().Eval(repeats(17))
	require.ErrorIs(t, err, dialects.ErrTooMuchText)
}
