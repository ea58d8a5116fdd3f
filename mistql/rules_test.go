package mistql_test

import (
	"testing"

	"github.com/typelens/typelens/internal/testkit"
	"github.com/typelens/typelens/mistql"
)

func TestEachRuleDecidesItsExample(t *testing.T) {
	testkit.RulesShowInTheirExamples(t, mistql.Documented())
}

func TestReasonsForLoadsAndRecords(t *testing.T) {
	testkit.DecidedBy(t, mistql.Documented(), `
		9007199254740992                      ⇒ load.int
		-9223372036854775808                  ⇒ load.int
		9223372036854775807                   ⇒ load.int.rounded
		9007199254740993 % 2                  ⇒ load.int.rounded + remainder
		"a"                                   ⇒ load.json
		inf + 1                               ⇒ load.non-finite + add.types
		inf <= inf                            ⇒ load.non-finite + order.null | load.non-finite + order.null-refused
		{"a": 1 / 0, "a": 1 + 1}              ⇒ load.duplicate-key
		{"a": 1, "a": 2}.a                    ⇒ load.duplicate-key + get.field
		a with {"a": 1, "a": 2}               ⇒ load.duplicate-key + load.int
		a > 1 with {}                         ⇒ field.unknown
		@.a > 1 with {}                       ⇒ field.absent + order.types.null
		a > 1 with {"a": null}                ⇒ order.types.null
		count + 1 with {}                     ⇒ field.builtin + add.types
		@.toString == 1 with {}               ⇒ get.inherited + eq.types
		@.a with 1                            ⇒ get.types
		@.a with {"a": {"hasOwnProperty": 1}} ⇒ field.has-own-property
		keeps(@) with {"hasOwnProperty": 1}   ⇒ field.has-own-property`)
}

func TestReasonsForEqualityAndOrder(t *testing.T) {
	testkit.DecidedBy(t, mistql.Documented(), `
		1 == 1.0                                       ⇒ eq.numbers
		9007199254740992 == 9007199254740992.0         ⇒ eq.numbers
		9007199254740993 == 9007199254740993           ⇒ load.int.rounded + eq.numbers
		9007199254740993 == 9007199254740992.0         ⇒ load.int.rounded + eq.rounded
		{"a": [9007199254740993]} == {"a": [9007199254740992]} ⇒ eq.objects.doubles
		[1.0] == [1]                                   ⇒ eq.arrays.doubles
		["a"] == ["a"]                                 ⇒ eq.arrays
		[9007199254740993, 1] == [9007199254740992, 2] ⇒ eq.arrays
		1 % 0 == 1                                     ⇒ non-finite.null + eq.types | non-finite.kept + eq.nan
		{} == {"a": 1}                                 ⇒ eq.objects
		regex("a") == function("sum")                  ⇒ eq.types
		1 < 1                                          ⇒ order.numbers
		9007199254740993 < 9007199254740992            ⇒ load.int.rounded + order.rounded
		1 % 0 < 1                                      ⇒ non-finite.null + order.types.null | non-finite.kept + order.undefined
		1 < true                                       ⇒ order.types
		{} < {}                                        ⇒ order.incomparable
		"a" < "😀"                                      ⇒ order.strings
		"～" < "😀"                                      ⇒ order.code-points | order.utf16
		sort([3, 1, 2])                                ⇒ sort
		sort([[1]])                                    ⇒ sort.types
		sort([1, 2], desc)                             ⇒ sort.descending
		sort(["～", "😀"], desc)                         ⇒ order.code-points | order.utf16`)
}

func TestReasonsForArithmeticAndLogic(t *testing.T) {
	testkit.DecidedBy(t, mistql.Documented(), `
		1 + 1           ⇒ arithmetic.doubles
		0.1 + 0.2       ⇒ arithmetic.rounded
		1 + 1e300       ⇒ arithmetic.rounded
		1e300 - 1       ⇒ arithmetic.rounded
		1.5 - 1         ⇒ arithmetic.doubles
		1.5 * 0         ⇒ arithmetic.doubles
		0.1 * 3         ⇒ arithmetic.rounded
		1e-300 * 1e-300 ⇒ arithmetic.rounded
		4 / 2           ⇒ divide.whole
		1 / 3           ⇒ divide
		1e17 / 3        ⇒ arithmetic.rounded
		"a" / 0         ⇒ arithmetic.types
		1 - null        ⇒ arithmetic.null
		7 % 2           ⇒ remainder
		7 % -2          ⇒ remainder.sign
		-(1)            ⇒ negate
		-(0.0)          ⇒ negate.zero
		-null           ⇒ arithmetic.null
		-true           ⇒ arithmetic.types
		!2              ⇒ truthy.number
		!(1 % 0)        ⇒ non-finite.null + truthy.null | non-finite.kept + truthy.nan
		null && 1 < "a" ⇒ and.eager + order.types
		true && 1 < "a" ⇒ order.types
		1 || 1 < "a"    ⇒ or.eager + order.types
		0 || 1 < "a"    ⇒ order.types`)
}

func TestReasonsForCasts(t *testing.T) {
	testkit.DecidedBy(t, mistql.Documented(), `
		"1" as float                         ⇒ cast.float.text
		"1 " as float                        ⇒ cast.float.padded
		"\u00a01" as float                   ⇒ cast.float.json-only | cast.float.loose
		0 as string                          ⇒ cast.string.number
		1e-6 as string                       ⇒ cast.string.number
		1e-7 as string                       ⇒ cast.string.exponent
		1e20 as string                       ⇒ cast.string.number
		{"b": 1, "a": 2}.a as string         ⇒ cast.string.number
		{"a": 1, "b": 2} as string           ⇒ cast.string.json
		[{"b": 1, "a": 2}] as string         ⇒ object.sorted-keys + cast.string.json
		@ as string with {"b": 1, "a": 2}    ⇒ cast.string.input-keys
		@ as string with {"a": 1, "b": 2}    ⇒ cast.string.json
		{"!": 1, "1": 2} as string           ⇒ cast.string.index-keys
		[1.5e-7, {"!": 1, "1": 2}] as string ⇒ cast.string.plain-decimal | cast.string.early-exponent`)
}

func TestReasonsForCollections(t *testing.T) {
	testkit.DecidedBy(t, mistql.Documented(), `
		[1, 2, 3][0]             ⇒ get.item
		[1, 2, 3][-3]            ⇒ get.negative
		[1, 2, 3][-4]            ⇒ get.out-of-range
		["😀"][-1]                ⇒ get.negative
		"abc"[0]                 ⇒ get.character
		"abc"[-1]                ⇒ get.negative
		"abc"[3]                 ⇒ get.out-of-range
		"😀"[-1]                  ⇒ get.character.astral
		{"a": null}.a            ⇒ get.field
		{}.a + 1                 ⇒ get.field.missing + add.types
		{}[0]                    ⇒ get.key
		["😀"][0 ... 5]           ⇒ slice
		[1, 2][null ... 1]       ⇒ slice.open
		[1, 2][-2 ... null]      ⇒ slice.negative
		"ab"[0 ... -3]           ⇒ slice.negative-twice
		"😀"[0 ... null]          ⇒ slice.astral
		"😀"[-1 ... null]         ⇒ slice.astral.negative
		distinct([1, 1.0, "a"])  ⇒ distinct
		distinct([null, "null"]) ⇒ distinct.across-types
		sum(null)                ⇒ sum.types
		sum([null])              ⇒ sum.null
		min(null)                ⇒ summarize.types
		min([null])              ⇒ summarize.null
		max([1])                 ⇒ summarize.extreme
		avg([1])                 ⇒ summarize.mean
		avg([1e308, 1e308])      ⇒ non-finite.null | non-finite.kept
		avg([])                  ⇒ summarize.empty-null | summarize.empty
		if(1, 2, 3)              ⇒ if.truthy
		if(@.a, 2, 3) with {}    ⇒ field.absent + if.falsy`)
}
