package genji_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/internal/testkit"
)

// Each rule decides its own example. The tables below have the other side of each branch.
func TestEachRuleDecidesItsExample(t *testing.T) {
	testkit.RulesShowInTheirExamples(t, genji.Documented())
}

func TestRulesOfArithmetic(t *testing.T) {
	testkit.DecidedBy(t, genji.Documented(), `
		9223372036854775808          ⇒ load.number
		1.5                          ⇒ load.float
		-inf                         ⇒ load.non-finite
		4 / 2                        ⇒ arithmetic.integers
		-7 / 2                       ⇒ divide.integers
		1.0 / 4.0                    ⇒ arithmetic.doubles
		1.0 / 3.0                    ⇒ arithmetic.rounded
		1.5 - 0.5                    ⇒ arithmetic.doubles
		1e20 - 1                     ⇒ arithmetic.rounded
		1.5 * 2                      ⇒ arithmetic.converted
		1e-200 * 1e-200              ⇒ arithmetic.rounded
		9007199254740992 + 0.0       ⇒ arithmetic.converted
		1.0 * 9223372036854775807    ⇒ arithmetic.integer-rounded
		inf + 1                      ⇒ arithmetic.non-finite
		1.5 / -0.0                   ⇒ divide.zero
		null / 0                     ⇒ arithmetic.null
		1 / "a"                      ⇒ arithmetic.types
		"a" % 0                      ⇒ arithmetic.types
		7 % -2                       ⇒ remainder.sign
		-8 % 2                       ⇒ remainder
		7.5 % 2.0                    ⇒ arithmetic.doubles
		1 % nan                      ⇒ remainder.nan
		9223372036854775807 - -1     ⇒ subtract.overflow
		5 - -9223372036854775808     ⇒ smallest.rounded | smallest.wraps
		-5 - -9223372036854775808    ⇒ smallest.negated | smallest.wraps
		-9223372036854775808 / -1    ⇒ smallest.negated | smallest.wraps
		-9223372036854775808 / 1     ⇒ arithmetic.integers`)
}

func TestRulesOfComparing(t *testing.T) {
	testkit.DecidedBy(t, genji.Documented(), `
		0.0 == 0.0                               ⇒ eq.doubles
		0 == -0.0                                ⇒ eq.zeros
		9007199254740993 == 1.0                  ⇒ eq.integer-double
		[nan] == [nan]                           ⇒ eq.nan
		[[null]] == [[null]]                     ⇒ eq.inside.null
		[null, 1] == [null, 2]                   ⇒ eq.arrays
		{"a": [1]} == {"a": [1.0]}               ⇒ eq.inside.numbers
		{} == {"a": 1}                           ⇒ eq.documents
		[{"a": 1}, 1] == [{"a": 1, "b": 2}, 2]   ⇒ document.longer-is-greater | eq.arrays
		[{"a": 1}, null] == [{"a": 1, "b": 2}, null] ⇒ document.longer-is-greater | document.longer-is-equal
		[{"a": 1}, 1] < [{"a": 1, "b": 2}, 2]    ⇒ document.longer-is-greater | order.arrays
		[{"a": 1}, 2] < [{"a": 1, "b": 2}, 1]    ⇒ document.longer-is-greater | document.longer-is-equal
		{"a": 1} <= {"a": 1, "b": 2}             ⇒ document.longer-is-greater | document.longer-is-equal
		{} < {"a": 1}                            ⇒ order.documents
		[1] < [1.5]                              ⇒ order.arrays
		{"a": nan} > {"a": 1}                    ⇒ order.nan
		1.0 < 9007199254740993                   ⇒ order.doubles
		1 in [1, null]                           ⇒ in
		1 in [2]                                 ⇒ in
		1.0 in [1]                               ⇒ in.converted
		1 in null                                ⇒ in.null
		nan in 1 .. 2                            ⇒ order.nan
		1 in 0 .. "a"                            ⇒ between.types`)
}

func TestRulesOfLogic(t *testing.T) {
	testkit.DecidedBy(t, genji.Documented(), `
		null && true    ⇒ and.null
		false && null   ⇒ and
		null || true    ⇒ or
		null || false   ⇒ or.null
		true || null    ⇒ or
		[] || true      ⇒ truthy.empty-array | truthy.empty-array-refused
		null || []      ⇒ truthy.empty-array | truthy.empty-array-refused
		true && []      ⇒ truthy.empty-array | truthy.empty-array-refused
		!{}             ⇒ truthy.empty`)
}

func TestRulesOfCasts(t *testing.T) {
	testkit.DecidedBy(t, genji.Documented(), `
		"1.5" as int                   ⇒ cast.integer.integer-only | cast.integer.float-text
		"NaN" as int                   ⇒ cast.integer.integer-only | cast.integer.text-out-of-range
		"1e999" as int                 ⇒ cast.text-too-large
		"1 " as float                  ⇒ cast.spaces
		"TRUE" as bool                 ⇒ cast.bool.text
		9007199254740994 as float      ⇒ cast.double.integer
		1e-7 as string                 ⇒ cast.text.exponent
		0.000001 as string             ⇒ cast.text.double
		"{}" as array                  ⇒ cast.container.bad-text
		"[1, 2x]" as array             ⇒ cast.container.json-only | cast.container.drops
		"[1e999]" as array             ⇒ cast.container.too-large | cast.container.drops
		"{\"a\": \"\\ud800\"}" as object ⇒ cast.container.as-written | cast.container.unread
		"[9223372036854775808]" as array ⇒ cast.container.text
		store("[1]", array)            ⇒ store.doubles
		store("[01]", array)           ⇒ cast.container.json-only | cast.container.loose
		store(nan, float)              ⇒ store.corrupts
		store(0.0, float)              ⇒ cast.same`)
}

func TestRulesOfTables(t *testing.T) {
	testkit.DecidedBy(t, genji.Documented(), `
		[1, 2, 3][0]                                 ⇒ get
		[[1]][0]                                     ⇒ get
		[1.5][0]                                     ⇒ get.found
		[1][1]                                       ⇒ get.missing
		sort([1, 2.5])                               ⇒ sort
		sort([9007199254740993, 1])                  ⇒ sort
		sort([{"a": 1, "b": 2}, {"a": 0}])           ⇒ sort
		sort([1, "a"], desc)                         ⇒ sort.types
		sort([1, [-0.0]])                            ⇒ store.corrupts
		distinct([1, 2.5])                           ⇒ distinct
		distinct([9007199254740993, 9007199254740992]) ⇒ distinct.doubles
		sum([nan])                                   ⇒ store.corrupts
		min([null])                                  ⇒ extreme.nothing
		min([null, 1, "a"])                          ⇒ extreme.types
		max([{"a": 1}, {"a": 1, "b": 2}])            ⇒ document.longer-is-greater | document.longer-is-equal
		abs("inf")                                   ⇒ cast.double.decimal-only | cast.double.go-text
		a / 2 with {"a": 7}                          ⇒ field.doubles + arithmetic.converted
		a.b / 2 with {"a": {"b": 7}}                 ⇒ get + arithmetic.converted
		a.b == "x" with {"a": {"b": "x", "n": 1}}    ⇒ eq.texts
		a == 1 with {}                               ⇒ field.absent + eq.null
		a.b == 1 with {"a": {}}                      ⇒ get.missing + eq.null
		a with {"a": [1]}                            ⇒ field.doubles
		a with {"a": -0.0}                           ⇒ store.corrupts
		keeps(a) with {"a": true}                    ⇒ truthy.bool
		!a with {"a": []}                            ⇒ truthy.empty-array | truthy.stored-empty-array + truthy.bool`)
}

func TestSortingLongValuesIsAChoice(t *testing.T) {
	values := map[string]func(length int) string{
		"text":        func(n int) string { return `"` + strings.Repeat("b", n) + `"` },
		"nested text": func(n int) string { return `{"k": ["` + strings.Repeat("b", n) + `"]}` },
		"key":         func(n int) string { return `{"` + strings.Repeat("b", n) + `": null}` },
		"items":       func(n int) string { return "[" + strings.Repeat("0, ", n-1) + "0]" },
	}
	basis := func(d *dialects.Dialect, question string) dialects.Basis {
		result, err := d.Evaluate(expr.MustParse(question))
		require.NoError(t, err)
		return result.Rule.Basis
	}
	for _, d := range testkit.EditionsOf(genji.Documented()) {
		for name, value := range values {
			for _, form := range []string{`sort([%s, "a"])`, `sort([%s, "a"], desc)`, `distinct([%s, "a"])`} {
				assert.Equal(t, dialects.FromEngine, basis(d, fmt.Sprintf(form, value(127))), "%s of %s", form, name)
				assert.Equal(t, dialects.FromChoice, basis(d, fmt.Sprintf(form, value(128))), "%s of %s", form, name)
			}
		}
		assert.Equal(t, dialects.FromEngine, basis(d, "sort("+values["items"](200)+")"), "many short rows sort well")
	}
	long := values["text"](128)
	testkit.Equations(t, genji.Documented(), `sort(["c", `+long+`, "a"]) ⇒ ["a", `+long+`, "c"]`)
}

// The engine reads -0.0 back as NaN, and NaN as a tiny number, whatever else decided the outcome.
func TestADepartureDoesNotHideCorruptedStorage(t *testing.T) {
	for _, text := range []string{
		`store("NaN", float)`,
		`store("[-0.0] x", array)`,
		`min([{"a": 1}, {"a": 1, "b": 2}, {"a": -0.0}])`,
		`distinct([{"a": 1}, {"a": 1, "b": 2}, 0, -0.0])`,
	} {
		result, err := genji.Shipped().Evaluate(expr.MustParse(text))
		require.NoError(t, err)
		assert.Equal(t, "genji.store.corrupts", result.Rule.ID, text)
	}
}
