package sqlite_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/sqlite"
	"github.com/typelens/typelens/internal/testkit"
)

func Example() {
	value, _ := sqlite.Dialect().Eval(`"12abc" + 1`)
	fmt.Println(value)

	sql, _ := sqlite.Dialect().Source(expr.MustParse(`address.city == "Oslo"`))
	fmt.Println(sql)
	// Output:
	// 13
	// doc -> 'address' ->> 'city' = 'Oslo'
}

func TestRulesShowInTheirExamples(t *testing.T) {
	testkit.RulesShowInTheirExamples(t, sqlite.Dialect())
}

func TestOnlyAnOutermostTestIsOutputAsABoolean(t *testing.T) {
	testkit.Equations(t, sqlite.Dialect(), `
		1 == 1 ⇒ true
		true ⇒ 1
		(1 == 1) ?? 2 ⇒ 1
		if(1, 1 == 2, 2) ⇒ 0
		store(1 == 1, any) ⇒ 1
		[1 == 1, 2] ⇒ "[1,2]"
		2 is true ⇒ false`)
	testkit.TypeNames(t, sqlite.Dialect(), `
		1 == 1 ⇒ INTEGER
		1.0 ⇒ REAL
		[1] ⇒ TEXT
		a with {"a": {}} ⇒ TEXT
		1 as bytes ⇒ BLOB
		nan ⇒ NULL`)
}

func TestNumbersAndTheirText(t *testing.T) {
	testkit.Equations(t, sqlite.Dialect(), `
		(1.0 / 3) as string ⇒ "0.33333333333333332"
		49.47 as string ⇒ "49.47"
		9.678731e24 as string ⇒ "9.6787309999999989e+24"
		1e16 as string ⇒ "10000000000000000.0"
		1e17 as string ⇒ "1.0e+17"
		0.00001 as string ⇒ "1.0e-05"
		5e-324 as string ⇒ "4.9406564584124654e-324"
		[1 / 1, -inf] ⇒ "[1,-9.0e+999]"
		"9007199254740993.00001" as float ⇒ 9007199254740992.0
		" 1e" + 0 ⇒ 1
		"1\u0000" + 0 ⇒ 1.0
		"1e2" % 7 ⇒ 1.0
		-(0.0) ⇒ -0.0
		-(0.0 + 0) ⇒ 0.0
		9223372036854775807 < 9223372036854775808.0 ⇒ true
		-9223372036854775808 / -1 ⇒ 9223372036854776000.0
		sum([1e100, 1.0, -1e100]) ⇒ 1.0
		sum([9223372036854775807, 1, 0.5]) ⇒ 9223372036854776000.0
		floor(-0.5) ⇒ -1.0
		bytes("4oL//w==") as string ⇒ "���"
		bytes("ww==") ++ bytes("qQ==") ⇒ "é"`)
}

func TestAffinity(t *testing.T) {
	testkit.Equations(t, sqlite.Dialect(), `
		store(" 1e2 ", int) ⇒ 100
		store("1x", int) ⇒ "1x"
		store(-9223372036854775808.0, int) ⇒ -9223372036854776000.0
		store(-0.0, float) ⇒ 0.0
		store("2020", datetime) ⇒ 2020
		store(1, array) ⇒ unsupported
		(1 as string) == 1 ⇒ true
		(1 as string) in [1] ⇒ true
		1 in [1 as string] ⇒ false
		(1 as string) in a with {"a": [1]} ⇒ false
		(1 as int) in a with {"a": ["1"]} ⇒ true
		(5 as string) in 10 .. 6 ⇒ true`)
}

func TestJSON(t *testing.T) {
	testkit.Equations(t, sqlite.Dialect(), `
		"[[.5, 1.50, 0x1F, 'a\\x41', NaN, {k: +1,},]] // c"[0] ⇒ "[0.5,1.50,31,\"a\\u0041\",null,{\"k\":1}]"
		"[01]"[0] ⇒ error
		"[\"\\ud83d\\ude00\\n\"]"[0] ⇒ "😀\n"
		"[[0x10000000000000000]]"[0] ⇒ "[9.0e999]"
		{"a": [1, 2]}["$.a[#-1]" ++ ""] ⇒ 2
		{"$": 1}["$"] ⇒ 1
		{"a\u0000b": 1}.a ⇒ 1
		a.b with {"a": "not JSON"} ⇒ null
		a[0][-1] with {"a": [[1, true]]} ⇒ 1
		a == [true] with {"a": [true]} ⇒ true
		a with {"a": 1, "b": bytes("")} ⇒ 1
		[[1], 1 + 1] ⇒ "[[1],2]"
		[sort([1])] ⇒ "[\"[1]\"]"
		[max([[1]])] ⇒ "[[1]]"
		[bytes("AA==")] ⇒ "[null]"
		sort([1.0, 2, 1], desc) ⇒ "[2,1.0,1]"
		null in [] ⇒ false`)
}

func TestAStringInTheRecordIsOneRow(t *testing.T) {
	testkit.Equations(t, sqlite.Dialect(), `
		"x" in tags with {"tags": "draft"} ⇒ false
		"draft" in o.tags[0] with {"o": {"tags": ["draft"]}} ⇒ true
		1 in tags with {"tags": "[1]"} ⇒ false
		1 in tags with {"tags": null} ⇒ false
		1 in (tags ?? 1) with {"tags": "[1]"} ⇒ true
		max(tags) with {"tags": -0.0} ⇒ -0.0
		count(tags) with {"tags": "[1, 2]"} ⇒ 1
		sort(tags) with {"tags": "draft"} ⇒ "[\"draft\"]"`)
}

func TestAFailingOperandCountsOnlyWhereSQLiteEvaluatesIt(t *testing.T) {
	testkit.Equations(t, sqlite.Dialect(), `
		0.0 && "x"[0] ⇒ error
		0.0 && sum("x") ⇒ false
		sum("x") && 0.0 ⇒ false
		"x"[0] || 1 ⇒ true
		abs(a) || 1 with {"a": bytes("")} ⇒ unsupported
		if(0.0 && "x"[0], 1, 2) ⇒ 2
		null + "x"[0] ⇒ error
		null + sum("x") ⇒ null
		null is sum("x") ⇒ error
		0.0 || 1 is [bytes("YQ==")] ⇒ error
		1 in [1, "x"[0]] ⇒ true
		1 in [1, 2, "x"[0]] ⇒ error
		1 in 2 .. "x"[0] ⇒ error
		keeps(1 in 2 .. "x"[0]) with {} ⇒ false
		keeps(a && "x"[0]) with {} ⇒ false
		keeps(sum("x"), 0) with {} ⇒ false
		keeps(sum("x"), false) with {} ⇒ error`)
}

func TestReasons(t *testing.T) {
	testkit.DecidedBy(t, sqlite.Dialect(), `
		1 + 1 ⇒ math.integers
		true + 1 ⇒ load.bool + math.integers
		nan == nan ⇒ load.nan + eq.null
		[1] == [1.0] ⇒ load.json + eq.bytes
		inf + 1 ⇒ math.on-infinity
		1e308 + 1e308 ⇒ math.infinite
		-(0) ⇒ negate.zero
		-(inf + 0) ⇒ negate
		-("a") ⇒ math.text
		-(-9223372036854775808) ⇒ math.overflow
		a > 1 with {} ⇒ field.absent + order.null
		(1 as int) == 1 ⇒ eq.numbers
		(1 as int) in ["1"] ⇒ affinity.number
		store(1.0, float) ⇒ store.kept
		store("1", float) ⇒ store.number
		sum(1) ⇒ rows.no-array + sum.integers`)
}

func TestSource(t *testing.T) {
	testkit.Prints(t, sqlite.Dialect().Source, `
		(1 + 2) * -3 - (4 - 5) ⇒ (1 + 2) * -3 - (4 - 5)
		(1 + 2) ++ a ⇒ (1 + 2) || (doc ->> 'a')
		-(-1) ⇒ -(-1)
		!a == (b < 1) ⇒ (NOT doc ->> 'a') = (doc ->> 'b' < 1)
		1 is true ⇒ 1 IS 1
		"it's ?" ++ "\\\u0000\u2028" ⇒ 'it''s ?' || unistr('\\\u0000\u2028')
		@["$a\"b"] ⇒ doc ->> '$."$a\"b"'
		[nan, inf] ⇒ json('[null,9e999]')
		{"?": a} ⇒ json_object('?', doc ->> 'a')
		1 in [1, "a"] ⇒ 1 IN (1, 'a')
		sum([1]) ⇒ (SELECT sum(value) FROM json_each('[1]'))
		1 in a.b ⇒ 1 IN (SELECT value FROM json_each(nullif(doc -> 'a' -> 'b', 'null')))
		keeps(a, 1 || 0) ⇒ EXISTS (SELECT 1 WHERE doc ->> 'a' AND (1 OR 0))
		a with {"a": "'", "b": 1} ⇒ doc ->> 'a' FROM (SELECT '{"a":"''"}' AS doc)
		a with {"a": bytes("")} ⇒ no source
		a with {"a": 1, "a": bytes("")} ⇒ doc ->> 'a' FROM (SELECT '{"a":1}' AS doc)
		a[0 .. 1] ⇒ no source`)
}

func TestKeepsDoesNotAllocate(t *testing.T) {
	program, err := sqlite.Dialect().Compile(`age > 30 && address.city in ["Oslo"] && !name && ok == true`)
	require.NoError(t, err)
	record := core.MustParseJSON(`{"age": 31.5, "name": "Ada", "ok": true, "address": {"city": "Oslo"}}`)
	kept := false
	assert.Zero(t, testing.AllocsPerRun(10, func() { kept, _ = program.Keeps(record) }))
	assert.True(t, kept)
}

func TestNestingInTextIsBounded(t *testing.T) {
	nested := func(depth int) core.Value {
		return core.String(strings.Repeat("[", depth) + strings.Repeat("]", depth))
	}
	_, err := sqlite.Dialect().Apply(expr.Sum, nested(1000))
	require.NoError(t, err)
	_, err = sqlite.Dialect().Apply(expr.Sum, nested(1001))
	assert.ErrorContains(t, err, "neither JSON nor JSON5")
}

func TestADerivedEqualityShowsInPlannedOperations(t *testing.T) {
	always := &dialects.Rule{ID: "always", Reason: "All values are equal"}
	derived := sqlite.Dialect().Derive("derived", func(s *dialects.Semantics) {
		s.Equal = func(_, _ core.Value) dialects.Outcome { return always.GivesBool(true) }
	})
	testkit.Equations(t, derived, `
		1 in [2] ⇒ true
		1 in "[2]" ⇒ true
		(1 as int) is 2 ⇒ true
		sum([1]) != 2 ⇒ false`)
}

func TestAReplacementKeepsWhatItLeavesToTheUsualOperation(t *testing.T) {
	own := &dialects.Rule{ID: "own", Reason: "Own"}
	derived := sqlite.Dialect().Derive("derived", func(s *dialects.Semantics) {
		get, in := s.Get, s.In
		s.Get = func(x, key core.Value) dialects.Outcome {
			if key.Text() == "size" {
				return own.Gives(core.Int(int64(x.Len())))
			}
			return get(x, key)
		}
		s.In = func(x, list core.Value) dialects.Outcome {
			if list.Kind() == core.KindString {
				return own.GivesBool(strings.Contains(list.Text(), x.Text()))
			}
			return in(x, list)
		}
	})
	testkit.Equations(t, derived, `
		a.b.size with {"a": {"b": "not JSON"}} ⇒ 8
		a.b.c with {"a": {"b": "not JSON"}} ⇒ null
		"raf" in a with {"a": "draft"} ⇒ true
		(1 as string) in [1] ⇒ true`)
}
