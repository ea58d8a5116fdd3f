package groq_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/testkit"
)

// expand writes out the long values that the tables name.
var expand = strings.NewReplacer(
	"NOON", `datetime("2020-01-01T12:00:00Z")`,
	"ODD", "9007199254740993",
	"EVEN", "9007199254740992",
	"FAILS", "groq::round(1, 101)",
).Replace

func decidedBy(t *testing.T, table string) {
	t.Helper()
	testkit.DecidedBy(t, groq.Documented(), expand(table))
}

func TestEachRuleDecidesItsExample(t *testing.T) {
	testkit.RulesShowInTheirExamples(t, groq.Documented())
}

func TestRulesOfLoadingAndRecords(t *testing.T) {
	decidedBy(t, `
		1.5                            ⇒ load.json
		EVEN                           ⇒ load.int
		ODD                            ⇒ load.int.rounded
		9223372036854775807            ⇒ load.int.rounded
		-9223372036854775808           ⇒ load.int
		[nan]                          ⇒ load.non-finite
		inf + 1                        ⇒ load.non-finite + arithmetic.null
		{"a": 1, "a": 2}.a             ⇒ load.duplicate-key + get.field
		{"at": NOON + 30}              ⇒ datetime.shift
		a == 1 with {}                 ⇒ field.absent + eq.one-null
		a == 1 with {"a": null}        ⇒ eq.one-null
		a with 1                       ⇒ field.no-object
		a with {"a": 1, "a": 2}        ⇒ load.duplicate-key + load.int
		a with {"hasOwnProperty": 1}   ⇒ get.has-own-property
		o.a == 1 with {"o": {}}        ⇒ get.field.missing + eq.one-null
		o.a == 1 with {"o": {"a": ODD}} ⇒ load.int.rounded + eq.numbers
		keeps(a) with {"a": 1}         ⇒ truthy
		keeps(a > 0) with {"a": 1}     ⇒ order.numbers`)
}

func TestRulesOfComparing(t *testing.T) {
	decidedBy(t, `
		1 == 1.0             ⇒ eq.numbers
		ODD == EVEN          ⇒ load.int.rounded + eq.numbers
		"a" == "b"           ⇒ eq.strings
		true == true         ⇒ eq.booleans
		null == null         ⇒ eq.null
		1 == null            ⇒ eq.one-null
		[] == {}             ⇒ eq.types
		{} == {}             ⇒ eq.composite
		NOON == NOON         ⇒ eq.datetimes
		NOON == "a"          ⇒ datetime.is-string | datetime.is-separate
		NOON == (1 => 2)     ⇒ eq.types | pair.no-value
		(1 .. 2) == (1 .. 2) ⇒ eq.pair-or-range | range.no-value
		1 < 2                ⇒ order.numbers
		"a" < "😀"           ⇒ order.strings
		"～" < "😀"          ⇒ order.code-points | order.utf16
		1 < null             ⇒ order.null
		1 < true             ⇒ order.types
		true < true          ⇒ order.booleans
		NOON < NOON          ⇒ order.datetimes
		NOON < (1 => 2)      ⇒ order.types | pair.no-value
		{} < {}              ⇒ order.composite
		(1 .. 2) < (1 .. 2)  ⇒ order.pair-or-range | range.no-value`)
}

func TestRulesOfArithmetic(t *testing.T) {
	decidedBy(t, `
		1 + 1               ⇒ arithmetic.doubles
		1.5 - 0.25          ⇒ arithmetic.doubles
		0 * 0.1             ⇒ arithmetic.doubles
		EVEN + 1            ⇒ arithmetic.rounded
		1 - 1e-30           ⇒ arithmetic.rounded
		0.1 * 3             ⇒ arithmetic.rounded
		1e-200 * 1e-200     ⇒ arithmetic.underflow
		1e-200 / 1e200      ⇒ arithmetic.underflow
		1e308 + 1e308       ⇒ arithmetic.non-finite
		0 / 0               ⇒ arithmetic.by-zero
		1 % 0               ⇒ arithmetic.by-zero
		"a" * null          ⇒ arithmetic.null
		-"a"                ⇒ arithmetic.types
		4 / 2               ⇒ divide.whole
		1 / 3               ⇒ divide
		1e30 / 7            ⇒ arithmetic.rounded
		7 % 2               ⇒ remainder
		-4 % 2              ⇒ remainder.sign
		7 % -2              ⇒ remainder.sign
		2 ** 3              ⇒ power
		2 ** 0.1            ⇒ power.rounded
		-(1)                ⇒ negate
		-(0)                ⇒ negate.zero
		{"a": 1} + {"b": 1} ⇒ add.objects
		{"a": 1} + {"a": 1} ⇒ add.objects.shared-key
		0.5 + NOON          ⇒ datetime.shift
		NOON - 0.0005       ⇒ datetime.shift.cut
		NOON + 1e13         ⇒ datetime.invalid`)
}

func TestRulesOfLogicAndCasts(t *testing.T) {
	decidedBy(t, `
		truthy(true)       ⇒ truthy.boolean
		truthy(null)       ⇒ truthy.null
		truthy("a")        ⇒ truthy
		!null              ⇒ not.unknown
		true && null       ⇒ logic.unknown
		false || 0         ⇒ logic.unknown
		false && FAILS     ⇒ logic.eager + round.digits.too-many
		true || FAILS      ⇒ logic.eager + round.digits.too-many
		true && FAILS      ⇒ round.digits.too-many
		false || FAILS     ⇒ round.digits.too-many
		1 ?? FAILS         ⇒ coalesce
		"a" ?? 1           ⇒ coalesce
		NOON ?? 1          ⇒ coalesce
		null ?? 0          ⇒ coalesce
		"" ?? 1            ⇒ coalesce.empty
		false ?? 1         ⇒ coalesce.empty
		null ?? null       ⇒ coalesce.nulls
		if(true, 1, FAILS) ⇒ select
		if(false, 1, 2)    ⇒ select.fallback
		if(null, 1, 2)     ⇒ select.no-boolean
		groq::select()     ⇒ select.fallback
		0 as string        ⇒ cast.string.whole
		EVEN as string     ⇒ cast.string.whole
		1e20 as string     ⇒ cast.string.long
		1e21 as string     ⇒ cast.string.exponent
		1e-6 as string     ⇒ cast.string.number
		-1e-7 as string    ⇒ cast.string.exponent
		-0.0 as string     ⇒ cast.string.negative-zero
		null as string     ⇒ cast.string.null
		{} as string       ⇒ cast.string.types`)
}

func TestRulesOfSubscripts(t *testing.T) {
	decidedBy(t, `
		[1, 2, 3][0]           ⇒ get.item
		[1, 2, 3][-3]          ⇒ get.item.negative
		[1, 2, 3][-4]          ⇒ get.item.outside
		[1, 2, 3][3]           ⇒ get.item.outside
		[1, 2, 3][-0.5]        ⇒ get.item.fraction
		[ODD][0]               ⇒ load.int.rounded
		{"a": null}.a          ⇒ get.field
		{}.a                   ⇒ get.field.missing
		[1].a                  ⇒ get.types
		null[0]                ⇒ get.null
		[1][null ?? 0]         ⇒ get.filter
		[][FAILS]              ⇒ array.lazy + round.digits.too-many
		FAILS[true]            ⇒ round.digits.too-many
		[[1, FAILS]][0]        ⇒ array.lazy + round.digits.too-many
		[1 + 1][0]             ⇒ get.item
		{}[true]               ⇒ get.filter.no-array
		[1][a] with {}         ⇒ get.by-field
		[1][0 .. @] with 1     ⇒ get.by-field
		[1, 2][0 .. 1]         ⇒ slice
		[1, 2][0 ... 2]        ⇒ slice.open
		[1, 2][1 ... 1]        ⇒ slice.open
		[1, 2][0 .. 2]         ⇒ slice.outside
		[1, 2][-3 .. 0]        ⇒ slice.outside
		[1, 2][-2 .. 1]        ⇒ slice.negative
		[1, 2][1 .. 0]         ⇒ slice.backwards
		[1, 2][0 .. 0.5]       ⇒ slice.fraction
		1 ?? [1][0 .. 1 / 0]   ⇒ slice.ends`)
}

func TestRulesOfLists(t *testing.T) {
	decidedBy(t, `
		2 in [1, 2]                    ⇒ in
		EVEN in [EVEN]                 ⇒ in
		EVEN in [ODD]                  ⇒ list.rounded
		null in []                     ⇒ in.null
		{} in [{}]                     ⇒ in.composite
		"a" in [NOON]                  ⇒ datetime.is-string | datetime.is-separate
		1 in 1 .. 2                    ⇒ in-range
		1 in 1 ... 2                   ⇒ in-range.open
		1 in null .. 2                 ⇒ in-range.types
		sort([3, 1, 2])                ⇒ sort
		sort([null])                   ⇒ sort
		sort([NOON, NOON])             ⇒ sort
		sort(["b", "a"], desc)         ⇒ sort-desc
		sort([1, null])                ⇒ sort.types
		sort([1, null], desc)          ⇒ sort-desc.types
		sort([{}, null])               ⇒ sort.unordered
		sort([ODD, 1, EVEN])           ⇒ list.rounded
		sort([ODD, ODD])               ⇒ sort
		sort(["～", "😀"], desc)       ⇒ order.code-points | order.utf16
		sort([NOON, "a"])              ⇒ datetime.is-string | datetime.is-separate
		sort([NOON, "a", 1])           ⇒ sort.datetime.as-string | sort.datetime.lowest
		distinct([1, 1, null])         ⇒ distinct
		distinct([null, null])         ⇒ distinct.ungrouped
		distinct([NOON, NOON])         ⇒ distinct.ungrouped
		distinct([ODD, EVEN])          ⇒ list.rounded
		distinct([NOON, "a"])          ⇒ datetime.is-string | datetime.is-separate
		groq::array::intersects([1, []], [2])  ⇒ intersects
		groq::array::intersects([[]], [[]])    ⇒ intersects.composite
		groq::array::intersects([ODD], [EVEN]) ⇒ list.rounded
		groq::array::intersects(["a"], [NOON]) ⇒ datetime.is-string | datetime.is-separate`)
}

func TestRulesOfFunctions(t *testing.T) {
	decidedBy(t, `
		defined(0)              ⇒ defined
		defined(a) with {}      ⇒ field.absent + defined.null
		length(NOON)            ⇒ length.types
		count([])               ⇒ count
		count([null])           ⇒ count.nulls
		sum([1, 2])             ⇒ sum
		sum([1, null])          ⇒ math.nulls
		sum([null])             ⇒ sum.empty
		sum([0.1, 0.2])         ⇒ sum.rounded
		sum([ODD])              ⇒ sum.rounded
		sum([1e308, 1e308])     ⇒ arithmetic.non-finite
		sum({})                 ⇒ sum.types
		avg([1, 2])             ⇒ avg
		avg([null])             ⇒ math.empty
		avg([true])             ⇒ math.types
		min([0, 0.0])           ⇒ min
		min([0.0, -0.0, -1])    ⇒ min
		max([-0.0, 0])          ⇒ math.zeros
		max([1, null])          ⇒ math.nulls
		max([1, ODD])           ⇒ load.int.rounded
		round(0.2)              ⇒ round
		round(0.5)              ⇒ round.half
		round(-0.2)             ⇒ round.negative-zero
		groq::round(1.005, 2)   ⇒ round.digits
		groq::round(0.125, 2)   ⇒ round.half
		groq::round(1, 100)     ⇒ round.digits
		groq::round(1, 0.5)     ⇒ round.digits.invalid
		groq::round("a", 101)   ⇒ round.types`)
}

func TestTheReasonSaysThatAnOffsetIsDropped(t *testing.T) {
	for _, form := range []string{
		`%s`, `%s + 60`, `60 + %s - 1`, `(%s + 1) as string`, `[%s, 1 + 1]`, `sort([%s])[0]`, `%s ?? 1`, `if(true, %s, 1)`,
	} {
		for zone, isDropped := range map[string]bool{"+01:00": true, "-00:30": true, "Z": false, "+00:00": false} {
			question := fmt.Sprintf(form, `datetime("2021-03-01T10:00:00`+zone+`")`)
			result, err := groq.Shipped().Evaluate(expr.MustParse(question))
			require.NoError(t, err)
			assert.Equal(t, isDropped, strings.Contains(result.Rule.Reason, "offset is dropped"), question)
		}
	}
}
