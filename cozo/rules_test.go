package cozo_test

import (
	"testing"

	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/internal/testkit"
)

func TestEachRuleDecidesItsExample(t *testing.T) {
	testkit.RulesShowInTheirExamples(t, cozo.Shipped())
}

func TestRulesOfLoading(t *testing.T) {
	testkit.DecidedBy(t, cozo.Documented(), `
		1                          ⇒ load.number
		9223372036854775808        ⇒ load.number
		1.5                        ⇒ load.float
		nan                        ⇒ load.non-finite
		[nan]                      ⇒ load.value
		[nan, {}]                  ⇒ load.no-objects | load.json
		[{"a": [nan]}]             ⇒ load.no-objects | load.json.non-finite
		{"a": 1, "a": 2}.a         ⇒ load.no-objects | load.json.repeated-key + get.json
		{"a": "AQI=" as bytes}     ⇒ load.no-objects | cast.bytes + load.json.bytes`)
}

func TestRulesOfArithmetic(t *testing.T) {
	testkit.DecidedBy(t, cozo.Documented(), `
		1 + 1                                    ⇒ arithmetic.ints
		9223372036854775807 * 2                  ⇒ arithmetic.overflow
		-9223372036854775808 - 1                 ⇒ arithmetic.overflow
		1.5 + 1.0                                ⇒ arithmetic.floats
		1.5 * 2.0                                ⇒ arithmetic.floats
		1.5 - 1.0                                ⇒ arithmetic.floats
		inf + 1.0                                ⇒ arithmetic.floats
		9007199254740992.0 + 1.0                 ⇒ arithmetic.rounded
		1e-200 * 1e-200                          ⇒ arithmetic.underflow
		0.1 * 0.1                                ⇒ arithmetic.rounded
		1e20 - 1.0                               ⇒ arithmetic.rounded
		0.5 - 1                                  ⇒ arithmetic.promoted
		9007199254740992 + 0.5                   ⇒ arithmetic.promoted
		9007199254740993 + 0.5                   ⇒ arithmetic.promoted.rounded
		1e308 + 1e308                            ⇒ arithmetic.infinite
		3 ** 1024                                ⇒ arithmetic.infinite
		inf - inf                                ⇒ arithmetic.nan
		nan + 1                                  ⇒ arithmetic.nan-operand
		1 / nan                                  ⇒ arithmetic.nan-operand
		2 * 1.0                                  ⇒ arithmetic.float-stays | arithmetic.float-vanishes
		1.5 + -1.5                               ⇒ arithmetic.floats-stay | arithmetic.float-vanishes
		0.5 * 2.0                                ⇒ arithmetic.floats-stay | arithmetic.float-vanishes
		"a" + 1                                  ⇒ arithmetic.types
		true + true                              ⇒ arithmetic.types
		[1] + [2]                                ⇒ arithmetic.joins
		"a" * null                               ⇒ arithmetic.null
		4 / 2                                    ⇒ divide
		4 / -0.0                                 ⇒ divide.zero
		-6 % 3                                   ⇒ remainder
		7 % -3                                   ⇒ remainder.sign
		-7.5 % 2                                 ⇒ remainder.sign
		7.5 % 2.0                                ⇒ arithmetic.floats
		0 ** -1                                  ⇒ power
		3 ** 0.5                                 ⇒ power.rounded
		-(1.5)                                   ⇒ negate
		-(0)                                     ⇒ negate.zero
		-(-9223372036854775808)                  ⇒ arithmetic.overflow
		cozo::add(1, 2, 3)                       ⇒ arithmetic.ints
		cozo::add(9223372036854775807, 1, 0.5)   ⇒ arithmetic.overflow
		cozo::add(inf, -inf, 1)                  ⇒ arithmetic.nan
		cozo::mul(1, 2, null)                    ⇒ arithmetic.null`)
}

func TestRulesOfComparing(t *testing.T) {
	testkit.DecidedBy(t, cozo.Documented(), `
		null == 0                                ⇒ eq.types
		9007199254740993 == 0.5                  ⇒ eq.int-float
		9007199254740992 == 9007199254740992.0   ⇒ eq.int-float
		9007199254740992.0 == 9007199254740993   ⇒ eq.int-float.rounded
		0.0 == 0.0                               ⇒ eq.floats
		nan == 1.0                               ⇒ eq.floats
		-0.0 != 0.0                              ⇒ eq.floats.zeros
		[[nan]] == [[nan]]                       ⇒ eq.floats.nan
		[nan, 1] == [nan, 2]                     ⇒ eq.lists
		[1] == [2.0]                             ⇒ eq.lists
		[[1]] == [[1.0]]                         ⇒ eq.unpromoted
		{"a": [1]}.a == {"a": [1.0]}.a           ⇒ load.no-objects | get.json.array + eq.unpromoted
		{"a": [1]}.a == {}                       ⇒ load.no-objects | get.json.array + eq.json
		{"a": [0.0]} == {"a": [-0.0]}            ⇒ load.no-objects | eq.json.zeros
		2 in [1, 2]                              ⇒ in
		1 in [1.0, 1]                            ⇒ in
		1 in [2, 1.0]                            ⇒ in.unpromoted
		0.0 in [-0.0]                            ⇒ eq.floats.zeros
		1 < 2                                    ⇒ order.ints
		1 < 9007199254740993.0                   ⇒ order.int-float
		9007199254740993 <= 9007199254740992.0   ⇒ order.int-float.rounded
		nan > 1                                  ⇒ order.int-nan
		0.0 < 1.0                                ⇒ order.floats
		0.0 > -0.0                               ⇒ order.floats.zeros
		nan > 1.0                                ⇒ order.floats.nan
		null < 1                                 ⇒ order.types.null
		true < 1                                 ⇒ order.types
		[1, "a"] < [2, 3]                        ⇒ order.lists
		[1] < [1, "a"]                           ⇒ order.lists
		[[1]] < [["a"]]                          ⇒ order.lists.types
		[1] < [1.0]                              ⇒ order.int-first
		sort([3, 1.5, 2])                        ⇒ sort.ascending
		sort(["b", "a"], desc)                   ⇒ sort.descending
		sort([1, 1.0, null], desc)               ⇒ sort
		sort([[1.0], [1]])                       ⇒ order.int-first
		sort([1.0, nan])                         ⇒ order.floats.nan
		distinct([[1, 2], [1.0], 1, 1])          ⇒ distinct
		distinct([[1, "a"], [1.0, "a"]])         ⇒ distinct.apart`)
}

func TestRulesOfLogic(t *testing.T) {
	testkit.DecidedBy(t, cozo.Documented(), `
		false && true                ⇒ and
		false && null                ⇒ and.unchecked
		true && null                 ⇒ logic.null
		true || false                ⇒ or
		cozo::or(false, true, 1)     ⇒ or.unchecked
		false || 1                   ⇒ logic.types
		null != null && null > "a"   ⇒ and.eager + order.types.null
		true && null > "a"           ⇒ order.types.null
		true || null > "a"           ⇒ or.eager + order.types.null
		false || null > "a"          ⇒ order.types.null
		1 ?? null > "a"              ⇒ coalesce.eager + order.types.null
		null ?? null > "a"           ⇒ order.types.null
		if(1 < 2, 1, 2)              ⇒ if.true
		cozo::cond(false, 1)         ⇒ if.false
		cozo::cond(true, 1, 2)       ⇒ if.true
		cozo::cond(2)                ⇒ cond.odd`)
}

func TestRulesOfCastsAndColumns(t *testing.T) {
	testkit.DecidedBy(t, cozo.Documented(), `
		true as bool                         ⇒ cast.same
		1 as bool                            ⇒ cast.bool
		"" as bool                           ⇒ cast.bool.text
		-9223372036854775808.0 as int        ⇒ cast.int.number
		9223372036854775808.0 as int         ⇒ cast.int.saturated
		"+1" as int                          ⇒ cast.int.text
		"99999999999999999999x" as int       ⇒ cast.int.bad-text
		"-99999999999999999999" as int       ⇒ cast.int.huge-text
		9007199254740994 as float            ⇒ cast.float.number
		9223372036854775807 as float         ⇒ cast.float.rounded
		"-Infinity" as float                 ⇒ cast.float.name
		"+-inf" as float                     ⇒ cast.float.bad-text
		1.5 as string                        ⇒ cast.string.json
		[nan] as string                      ⇒ cast.string.non-finite
		store(9223372036854775807, int)      ⇒ store.same
		store(-inf, int)                     ⇒ store.saturated
		store("1", float)                    ⇒ store.text
		store(true, float)                   ⇒ store.types`)
}

func TestRulesOfAccess(t *testing.T) {
	testkit.DecidedBy(t, cozo.Shipped(), `
		[[1], 2][0][0]                       ⇒ get.item
		[1, 2][-2]                           ⇒ get.from-end
		[1, 2][-3]                           ⇒ get.beyond
		[1, 2][2] + 1                        ⇒ get.beyond + arithmetic.null
		[1, 2][0.5]                          ⇒ get.bad-index
		[1, 2][0][0]                         ⇒ get.types
		{"a": [1]}.a[0]                      ⇒ load.no-objects | get.json
		{"a": [1]}.a[1]                      ⇒ load.no-objects | get.json.missing
		{"a": [1]}.a[4294967296]             ⇒ load.no-objects | get.32-bits
		{"0": 1}[0]                          ⇒ load.no-objects | get.json.missing
		length({"a": [1]}.a)                 ⇒ load.no-objects | get.json.array + length.types
		cozo::get([null], 0, 1)              ⇒ get.item
		[1, 2][-2 ... 1]                     ⇒ slice.from-end
		[1, 2][0 ... 4294967297]             ⇒ get.32-bits
		[1, 2][null ... 1]                   ⇒ slice.bad-end
		[1, 2][1 ... 0]                      ⇒ slice.ends`)
}

func TestRulesOfFunctions(t *testing.T) {
	testkit.DecidedBy(t, cozo.Documented(), `
		sum([1, 2.5])                        ⇒ sum
		sum([inf, -inf, 1])                  ⇒ arithmetic.nan
		avg([1e308, 1e308])                  ⇒ arithmetic.infinite
		avg([nan])                           ⇒ arithmetic.nan-operand
		max([1, 1, inf])                     ⇒ extreme
		max([1, 1.0, 2])                     ⇒ extreme
		min([1, 1.0, 2])                     ⇒ extreme.tie
		min([null])                          ⇒ extreme.empty
		min([null, true])                    ⇒ extreme.alone
		cozo::max(1, 1.0, 2)                 ⇒ extreme.operands
		cozo::min(1, 1.0, 2)                 ⇒ order.int-first
		cozo::min(1, "a")                    ⇒ number.types
		ceil(1)                              ⇒ round.int
		round(0.49999999999999994)           ⇒ round
		round(nan)                           ⇒ round.non-finite
		abs(-9223372036854775808)            ⇒ arithmetic.overflow
		cozo::signum(0.0)                    ⇒ signum`)
}
