package groq_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/internal/testkit"
)

func TestEditions(t *testing.T) {
	testkit.Equations(t, groq.Documented(), strings.ReplaceAll(`
		{"a": 1 => 2 .. 3}                     ⇒ {"a": [1.0, "2..3"]} | unsupported
		(1 => 2) == (1 => 2)                   ⇒ false | unsupported
		true ... false                         ⇒ "true...false" | unsupported
		null .. null                           ⇒ null | unsupported
		2 in (null ?? 1 ... 2)                 ⇒ false | unsupported
		NOON .. NOON + 1                       ⇒ "2020-01-01T12:00:00Z..2020-01-01T12:00:01Z" | unsupported
		"2020-01-01T12:00:00Z" in [NOON]       ⇒ true | false
		NOON in "2020" .. "2021"               ⇒ true | null
		"at " + NOON                           ⇒ "at 2020-01-01T12:00:00Z" | null
		NOON - "a"                             ⇒ null
		NOON + NOON                            ⇒ null
		sort([NOON, "1"])                      ⇒ ["1", "2020-01-01T12:00:00Z"] | ["2020-01-01T12:00:00Z", "1"]
		sort(["a", 1, NOON])[0]                ⇒ 1.0 | "2020-01-01T12:00:00Z"
		distinct([NOON, NOON as string])[1]    ⇒ null | "2020-01-01T12:00:00Z"
		distinct([NOON, NOON])[1]              ⇒ "2020-01-01T12:00:00Z"
		datetime("2023-02-29T00:00:00Z")       ⇒ null | "2023-03-01T00:00:00Z"
		datetime("2020-13-01T00:00:00Z")       ⇒ null
		NOON + 1e13                            ⇒ null
		"😀" in "a" .. "～"                     ⇒ false | true`, "NOON", `datetime("2020-01-01T12:00:00Z")`))
}

func TestTypeNames(t *testing.T) {
	testkit.TypeNames(t, groq.Documented(), `
		null ⇒ null
		true ⇒ boolean
		1 ⇒ float
		"" ⇒ string
		[] ⇒ array
		{"_ref": 1} ⇒ object
		{"_ref": "a"} ⇒ reference
		1 => 2 ⇒ pair
		1 .. 2 ⇒ range
		datetime("2020-01-01T00:00:00Z") ⇒ datetime`)
}

func Example() {
	a, b := core.MustParseJSON(`[1]`), core.MustParseJSON(`[1]`)
	equal, err := groq.Documented().Equal(a, b)
	fmt.Println(equal, err)
	// Output: false <nil>
}

func Example_editions() {
	fmt.Println(groq.Documented().Eval(`datetime("2021-02-30T00:00:00Z")`))
	fmt.Println(groq.Shipped().Eval(`datetime("2021-02-30T00:00:00Z")`))
	// Output:
	// null <nil>
	// "2021-03-02T00:00:00Z" <nil>
}
