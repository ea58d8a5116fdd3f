package mistql_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/testkit"
	"github.com/typelens/typelens/mistql"
)

func TestEditions(t *testing.T) {
	testkit.Equations(t, mistql.Documented(), `
		1 % 0                              ⇒ null | nan
		sum([1e308, 1e308])                ⇒ null | inf
		[1e308 * 10] as string             ⇒ "[null]"
		{"a": 1e308 * 10}                  ⇒ {"a": null} | {"a": inf}
		1e308 * 10 <= 1e308 * 10           ⇒ true
		null < 1                           ⇒ error
		sort([null])                       ⇒ [null] | error
		sort(["😀", "～", "a"])             ⇒ ["a", "～", "😀"] | ["a", "😀", "～"]
		"\t1.5\r\n" as float               ⇒ 1.5
		"\u000b1" as float                 ⇒ error | 1.0
		-9.9e-7 as string                  ⇒ "-0.00000099" | "-9.9e-7"
		{"a": function("sum")} as string   ⇒ error | "{}"
		distinct([[regex("a")], [{}]])     ⇒ error
		distinct([1.5e-7, "1.5e-7"])       ⇒ [1.5e-7, "1.5e-7"] | [1.5e-7]`)
}

func TestTypeNames(t *testing.T) {
	testkit.TypeNames(t, mistql.Documented(), `
		null ⇒ null
		true ⇒ boolean
		1 ⇒ number
		"" ⇒ string
		[] ⇒ array
		{} ⇒ object
		regex("a") ⇒ regex
		function("sum") ⇒ function`)
}

func TestNaNInALongListComesFirst(t *testing.T) {
	sorted, err := mistql.Shipped().Eval("sort([" + strings.Repeat("1, ", 70) + "1 % 0])[0]")
	require.NoError(t, err)
	assert.Equal(t, "nan", sorted.String())
}

func Example() {
	a, b := core.MustParseJSON(`{"id": 9007199254740993}`), core.MustParseJSON(`{"id": 9007199254740992}`)
	equal, err := mistql.Documented().Equal(a, b)
	fmt.Println(equal, err)
	// Output: true <nil>
}

func Example_refusal() {
	_, err := mistql.Documented().Less(core.Int(1), core.String("2"))
	if refusal, ok := errors.AsType[*dialects.Error](err); ok {
		fmt.Println(refusal.Rule.ID)
	}
	fmt.Println(err)
	// Output:
	// mistql.order.types
	// mistql: 1 < "2": A value can be compared only with another of its own type
}

func ExampleType_Properties() {
	for _, t := range []mistql.Type{mistql.Null, mistql.Array, mistql.Regex} {
		fmt.Printf("%s %+v\n", t, t.Properties())
	}
	// Output:
	// null {Primitive:true External:true Comparable:true NumberCastable:true StringCastable:true}
	// array {Primitive:false External:true Comparable:false NumberCastable:false StringCastable:true}
	// regex {Primitive:false External:false Comparable:false NumberCastable:false StringCastable:false}
}
