package javascript_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/javascript"
	"github.com/typelens/typelens/internal/testkit"
)

func Example() {
	value, _ := javascript.Dialect().Eval(`[] == 0`)
	fmt.Println(value)

	code, _ := javascript.Dialect().Source(expr.MustParse(`length(tags) > 1 && address.city is "Oslo"`))
	fmt.Println(code)
	// Output:
	// true
	// record.tags.length > 1 && record.address.city === "Oslo"
}

func TestEachRuleDecidesItsExample(t *testing.T) {
	testkit.RulesShowInTheirExamples(t, javascript.Dialect())
}

func TestConversions(t *testing.T) {
	testkit.Equations(t, javascript.Dialect(), `
		["\ufeff\u00a0\u2028 1\u000b" * 1, "\u00851" * 1, "1 2" * 1, " " * 1, "1_0" * 1] ⇒ [1.0, nan, nan, 0.0, nan]
		["0XfF" * 1, "0o17" * 1, "0b11" * 1, "017" * 1, "-0x1" * 1, "0x" * 1] ⇒ [255.0, 15.0, 3.0, 17.0, nan, nan]
		["0x20000000000001" * 1, "0x20000000000003" * 1] ⇒ [9007199254740992.0, 9007199254740996.0]
		["-Infinity" * 1, "infinity" * 1, "1e999" * 1, "-0" * 1, ".5" * 1, "." * 1] ⇒ [-inf, nan, inf, -0.0, 0.5, nan]
		[[] * 1, [[" 7"]] * 1, [null] * 1, [true] * 1, [-0.0] * 1, {} * 1] ⇒ [0.0, 7.0, 0.0, nan, 0.0, nan]
		[1e21, 1e20, 1e-7, -0.0, nan, -inf] as string ⇒ "1e+21,100000000000000000000,1e-7,0,NaN,-Infinity"
		[9007199254740993, {}.a, [null, {}], true] as string ⇒ "9007199254740992,,,[object Object],true"
		[{}.a + "", null + 1, {"valueOf": 1} + 1] ⇒ ["undefined", 1.0, "[object Object]1"]
		[[{"toString": 1}]] + "" ⇒ error
		[{"toString": 1} == null, sort([{"toString": 1}, {}.a])] ⇒ [false, [{"toString": 1.0}, null]]
		sort([{"toString": 1}, 1]) ⇒ error`)
	testkit.Equations(t, javascript.Dialect(), `"0b`+strings.Repeat("1", 2000)+`" * 1 ⇒ inf`)
}

func TestStringsAreUTF16(t *testing.T) {
	testkit.Equations(t, javascript.Dialect(), `
		[length("é😀"), "😀"[0], "a😀"[0 ... 2], "😀"[2]] ⇒ [3.0, "�", "a�", null]
		["😀"[0] + "😀"[1], "😀"[1] ++ "😀"[0], sum(["😀"[0], "😀"[1]])] ⇒ ["😀", "��", "0😀"]
		["😀"[0] == "😁"[0], "😀"[1] == "😁"[1], "😀"[0] == "\ufffd"] ⇒ [true, false, false]
		["😀"[1] in "😀", "😀"[1] in "😁", "😀"[0] < "😀", "😀"[1] > "😀"] ⇒ [true, false, true, true]
		length(distinct("😀"[1] + "\ufffd😀" + "😀"[0])) ⇒ 4.0
		sort(["～", "😀", "z"]) ⇒ ["z", "😀", "～"]`)
}

func TestAnObjectEqualsOnlyItself(t *testing.T) {
	testkit.Equations(t, javascript.Dialect(), `
		[a == a, a is @.a, a == b, a == [@][0].a, @ == @] with {"a": [], "b": []} ⇒ [true, true, false, true, true]
		[a[0] == a["0"], a[0] == a[1], a[1] == sort(a, desc)[0]] with {"a": [{}, {}]} ⇒ [true, false, true]
		[a == a[0 ... 1], a[0] in a[0 ... 1], a in [a], a in a ++ a] with {"a": [[]]} ⇒ [false, true, true, false]
		distinct([a, a ?? 1, [], if(a, a, 1), b]) with {"a": [], "b": []} ⇒ [[], [], []]
		a.b == @["a\"][\"b"] with {"a": {"b": []}, "a\"][\"b": []} ⇒ false
		[[] <= [], [] == [], [] == ![]] ⇒ [true, false, true]`)
}

func TestInheritedNames(t *testing.T) {
	testkit.Equations(t, javascript.Dialect(), `
		[defined(constructor), defined(length), defined(join), defined(toString)] with {} ⇒ [true, false, false, true]
		[constructor, __proto__, __proto__.a] with {"constructor": 1, "__proto__": {"a": 2}} ⇒ [1.0, {"a": 2.0}, 2.0]
		[length, @["0"], a] with "xy" ⇒ [2.0, "x", null]
		a with null ⇒ error
		[constructor.name, constructor.id, "".trimLeft.name] with {} ⇒ ["Object", null, "trimStart"]
		(1).constructor + "" ⇒ "function Number() { [native code] }"
		[[].at == [1].at, [].at == "".at, "".trimLeft == "".trimStart] ⇒ [true, false, true]
		[[].valueOf == {}.valueOf, [].toString == {}.toString] ⇒ [true, false]
		[[].__proto__, [].__proto__.__proto__, {}.__proto__.__proto__, true.__proto__] ⇒ [[], {}, null, false]
		[truthy("".__proto__), "".__proto__ ++ 1, (1).__proto__ + 1] ⇒ [true, "1", 1.0]`)
	testkit.TypeNames(t, javascript.Dialect(), `
		{}.a ⇒ undefined
		null ⇒ null
		[].join ⇒ function
		a with {"a": []} ⇒ array
		a with {"a": {}} ⇒ object
		"😀"[0] ⇒ string`)
}

func TestOperations(t *testing.T) {
	testkit.Equations(t, javascript.Dialect(), `
		[-1 % 1, 5 % inf, 1e308 % 3, 1 % 0, 1 ** nan, nan ** 0, -8 ** 0.5] ⇒ [-0.0, 5.0, 2.0, nan, nan, 1.0, nan]
		[round(0.49999999999999994), round(-0.5), round(2.5), round(-2.5), -0.5 as int] ⇒ [0.0, -0.0, 3.0, -2.0, -0.0]
		[min([0, -0.0]), max([-0.0, 0]), max([inf, nan]), max("19"), max([])] ⇒ [-0.0, 0.0, nan, 9.0, -inf]
		[sum([-0.0]), sum([1, 2, "3", 4, null]), avg([1, "2"])] ⇒ [0.0, "334null", 6.0]
		[sort([{}.a, "v", null, 10, 9]), sort([1, "1"], desc)] ⇒ [[10.0, 9.0, null, "v", null], ["1", 1.0]]
		[[7][-0.0], [7]["00"], [7]["-0"], [7]["+0"], {"null": 1}[null]] ⇒ [7.0, null, null, null, 1.0]
		["abc"[1 ... {}.a], "abc"[1 ... null], "abc"[-1.5 ... inf], "abc"[-0.5 ... 1]] ⇒ ["bc", "", "c", "a"]
		[distinct([-0.0, 0, false, "", null, {}.a]), {}.a in [null]] ⇒ [[0.0, false, "", null, null], false]
		[0 ?? null.a, 0 && null.a, "a" || null.a, {}.a ?? 1] ⇒ [0.0, 0.0, "a", 1.0]
		keeps(a, b) with {"a": [], "b": "0"} ⇒ true
		[1, 2][0 .. 1] ⇒ unsupported`)
}

func TestKeysThatAreIndexesComeFirst(t *testing.T) {
	value, err := javascript.Dialect().Eval(`{"b": null, "10": null, "4294967295": null, "01": null, "9": null}`)
	require.NoError(t, err)
	assert.Equal(t, `{"9": null, "10": null, "b": null, "4294967295": null, "01": null}`, value.String())
}

func TestReasons(t *testing.T) {
	testkit.DecidedBy(t, javascript.Dialect(), `
		a == null with {} ⇒ field.absent + eq.nullish
		a < 1 with {} ⇒ field.absent + order.not-a-number
		a == 9007199254740992 with {"a": 9007199254740993} ⇒ literal.rounded + eq.numbers
		9007199254740992 in [9007199254740993] ⇒ literal.rounded + in
		nan == "a" ⇒ eq.nan
		"1" - "a" ⇒ number.not-a-number
		"a" - "1" ⇒ number.not-a-number
		"1" - null ⇒ number.string
		1 / null ⇒ divide.zero
		nan / 0 ⇒ arithmetic.nan
		1e300 % 1e200 ⇒ remainder
		2 ** 10 ⇒ arithmetic
		9007199254740992 + 2 ⇒ arithmetic
		9007199254740992 * 2 ⇒ arithmetic
		9007199254740992 - -1 ⇒ arithmetic.rounded
		0.1 + 0.2 ⇒ arithmetic.rounded
		1 / 3 ⇒ arithmetic.rounded
		"1" / 3 ⇒ number.string
		1 / inf ⇒ arithmetic
		1 * inf ⇒ arithmetic.on-infinity
		nan in [1] ⇒ in
		round("1.5") ⇒ round
		round(null) ⇒ number.null
		[1] < 2 ⇒ order.as-numbers
		[1] < "2" ⇒ order.as-strings
		{"1": 2}[1] ⇒ get.as-string
		{}[1] ⇒ get.missing
		length(1) > 0 ⇒ length.missing + order.not-a-number
		keeps(constructor) with {} ⇒ get.inherited + truthy`)

	long := expr.NewLiteral(core.Array(slices.Repeat([]core.Value{core.Int(1)}, 100_001)...))
	result, err := javascript.Dialect().Evaluate(expr.NewCall("min", long))
	require.NoError(t, err)
	assert.Equal(t, "javascript.extreme.long", result.Rule.ID)
}

func TestSource(t *testing.T) {
	testkit.Prints(t, javascript.Dialect().Source, `
		(1 || 2) ?? 3 && 4 ⇒ (1 || 2) ?? (3 && 4)
		(-2 ** !1) ** -(-2) ⇒ ((-2) ** !1) ** -(-2)
		if(if(1, 2, 3), 4, 5) + 1 ⇒ ((1 ? 2 : 3) ? 4 : 5) + 1
		[(1).k, -inf, nan, "nan" in a["b c"]] ⇒ [(1).k, -Infinity, NaN, record.a["b c"].includes("nan")]
		{"#": 1 + 1, "__proto__": {"__proto__": 1}} ⇒ ({"#": 1 + 1, ["__proto__"]: {["__proto__"]: 1}})
		@["\"]\u0000\u2028"] ⇒ record["\"]\u0000\u2028"]
		keeps(1 || 2, 3) ⇒ Boolean((1 || 2) && 3)
		{"k": a} with {"a": -0.0, "b": bytes("YQ==")} ⇒ ((record) => ({"k": record.a}))({"a": -0.0})
		a with {"a": bytes("YQ==")} ⇒ no source`)
}

func TestAFilterOnScalarsDoesNotAllocate(t *testing.T) {
	program, err := javascript.Dialect().Compile(`age > 30 && price != 1.5 && city == "Oslo"`)
	require.NoError(t, err)
	record := core.MustParseJSON(`{"age": 31, "price": 2.5, "city": "Oslo"}`)
	kept := false
	assert.Zero(t, testing.AllocsPerRun(10, func() { kept, _ = program.Keeps(record) }))
	assert.True(t, kept)
}

func TestADerivedChangeAffectsWhatIsBuiltOnIt(t *testing.T) {
	always := &dialects.Rule{ID: "always", Reason: "Always"}
	changed := javascript.Dialect().Derive("changed", func(s *dialects.Semantics) {
		s.Truthy = func(core.Value) dialects.Outcome { return always.GivesBool(true) }
		s.Order = func(a, b core.Value) int { return int(a.Float() - b.Float()) }
	})
	testkit.Equations(t, changed, `
		[!0, 0 || 1, 0 && 1, if(null, 1, 2), sort([10, 9])] ⇒ [false, 0.0, 1.0, 1.0, [9.0, 10.0]]`)
}
