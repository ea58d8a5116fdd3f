package genji_test

import (
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/internal/testkit"
)

func TestEditions(t *testing.T) {
	testkit.Equations(t, genji.Documented(), `
		"+7" as int                             ⇒ 7
		"-inf" as int                           ⇒ error | -9223372036854775808
		".5e1" as float                         ⇒ 5.0
		"1e999" as float                        ⇒ error
		"[1.]" as array                         ⇒ error | [1.0]
		"[{\"a\": 1,}]" as array                ⇒ error | [{"a": 1}]
		"[1e999]" as array                      ⇒ error | []
		"{,}" as object                         ⇒ error
		{"\u000b": "\u00a0"} as string          ⇒ "{\"\\u000b\": \"\\u00a0\"}" | "{\"\\v\": \"\\u00a0\"}"
		["\udb40\udc01"] as string              ⇒ "[\"\\udb40\\udc01\"]" | "[\"\\U000e0001\"]"
		store({"a": -inf}, string)              ⇒ error | "{\"a\": -Inf}"
		inf as string                           ⇒ "+Inf"
		-9223372036854775808.0 as int           ⇒ -9223372036854775808
		9223372036854775807.0 as int            ⇒ error
		[] || 1                                 ⇒ true | error
		true || []                              ⇒ true
		0 && "x" as int                         ⇒ false
		[{"a": 1}] < [{"a": 1, "b": 2}]         ⇒ true | false
		{"a": 1} in [{"a": 1, "b": 2}]          ⇒ false | true
		{"a": 1, "a": 2} == {"a": 1, "a": 3}    ⇒ true
		distinct([{"a": 1, "b": 2}, {"a": 1}])  ⇒ [{"a": 1, "b": 2}, {"a": 1}] | [{"a": 1, "b": 2}]
		-5 - -9223372036854775808               ⇒ 9223372036854775803 | -9223372036854776000.0
		-9223372036854775808 % -1               ⇒ 0
		sort([1, nan, -inf])                    ⇒ [nan, -inf, 1]
		store(-0.0, any)                        ⇒ -0.0
		store([{"a": 1, "a": 2}], array)        ⇒ error
		[[1]][0][0] + 1                         ⇒ 2.0
		"[1, 1e999, 2]" as array                ⇒ error | [1, 2]
		"[25000000000000000000]" as array       ⇒ [25000000000000000000.0] | [6553255926290448384]
		"[\"\\ud83d\", 1]" as array             ⇒ ["�", 1] | [1]
		"x1]" as array                          ⇒ error | [1]
		[5][""]                                 ⇒ 5.0
		{"": 1}[""]                             ⇒ null
		[1][9999999999]                         ⇒ null
		false && [1][10000000000]               ⇒ error
		[[1][10000000000], 2 ** 2]              ⇒ unsupported
		[1][0 + 0]                              ⇒ unsupported
		sum(1)                                  ⇒ error`)
}

func TestTextPastTheNestingLimitDoesNotCast(t *testing.T) {
	nested := strings.Repeat("[", 100_000) + strings.Repeat("]", 100_000)
	_, err := genji.Shipped().Cast(core.String(nested), expr.TypeArray)
	assert.ErrorContains(t, err, "nests more than 1000 levels")
}

func TestTypeNames(t *testing.T) {
	testkit.TypeNames(t, genji.Documented(), `
		null ⇒ NULL
		true ⇒ BOOL
		1 ⇒ INTEGER
		1.0 ⇒ DOUBLE
		"" ⇒ TEXT
		bytes("") ⇒ BLOB
		[] ⇒ ARRAY
		{} ⇒ DOCUMENT`)
}

func Example_filter() {
	program, err := genji.Shipped().CompileSource(`SELECT * FROM orders WHERE total / 8 > 2 AND coupon != 'SPRING'`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(program.KeepsJSON([]byte(`{"total": 20, "coupon": "FALL"}`)))
	fmt.Println(program.KeepsJSON([]byte(`{"total": 20}`)))
	// Output:
	// true <nil>
	// false <nil>
}

func Example() {
	a, b := core.MustParseJSON(`[1, null]`), core.MustParseJSON(`[1.0, null]`)
	equal, err := genji.Documented().Equal(a, b)
	fmt.Println(equal, err)
	// Output: true <nil>
}

func Example_cast() {
	fmt.Println(genji.Shipped().Cast(core.String("10.5"), expr.TypeInt))
	fmt.Println(genji.Documented().Cast(core.String("10.5"), expr.TypeInt))
	// Output:
	// 10 <nil>
	// null genji: "10.5" as int: Only TEXT that is a valid 64-bit integer casts to INTEGER
}
