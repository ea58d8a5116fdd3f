package syntax_test

import (
	"fmt"
	"log"
	"testing"

	"github.com/typelens/typelens/internal/testkit"
	"github.com/typelens/typelens/mistql"
	"github.com/typelens/typelens/mistql/syntax"
)

func TestParse(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		1 < 2 == true || !0 && -1.e2     ⇒ 1 < 2 == true || !0 && -100.0
		sum [1] + [2]                    ⇒ sum([1] + [2])
		"abc" | index 1 null | float     ⇒ "abc"[1 ... null] as float
		[1, 2,][:1]                      ⇒ [1, 2][null ... 1]
		-[1][0]                          ⇒ (-[1])[0]
		-0                               ⇒ -(0)
		1e999                            ⇒ "1e999" as float
		{a: 1, 1.50: 2, true: 3} . a     ⇒ {"a": 1, "1.5": 2, "true": 3}.a
		if (regex "a") true false        ⇒ truthy(regex("a"))
		(sum) [map]                      ⇒ sum([function("map")])
		"bees" [3]                       ⇒ error at 1
		nope 1                           ⇒ error at 1
		sum [1] [2]                      ⇒ error at 1
		sum([1])                         ⇒ error at 4
		! true                           ⇒ error at 2
		01                               ⇒ error at 2
		'a'                              ⇒ error at 1
		{}.toString                      ⇒ error at 4
		map (@ + 1) [1] +                ⇒ error at 18
		[1] | map @ + 1                  ⇒ out of scope
		"a" =~ "a"                       ⇒ out of scope
		[sum][0] [1]                     ⇒ out of scope
		{string: 1} | string             ⇒ out of scope`)
}

func TestPrint(t *testing.T) {
	testkit.Prints(t, syntax.Print, `
		(1 == 2) < (3 is 4 ++ 5)         ⇒ (1 == 2) < (3 == 4 + 5)
		(-1 + 2) as string as float      ⇒ float (string (-1 + 2))
		[sum([1])][0 ... 1]              ⇒ [sum [1]][0:1]
		-[1][0]                          ⇒ -([1][0])
		[1][1 ... null]                  ⇒ [1][1:]
		1.a                              ⇒ 1["a"]
		null.toString.b                  ⇒ null["toString"].b
		[nan, "\"\\"]                    ⇒ [null, "\"\\"]
		distinct([1])                    ⇒ no source
		[bytes("")]                      ⇒ no source`)
}

func FuzzParse(f *testing.F) {
	f.Add(`items | filter a > $min | filter ($.count c) | sortby b | map {b: @.b};`)
	f.Add(`if (summarize c).mean (reverse (sort c)) (o | index "a")`)
	f.Add(`in + nan`)
	testkit.FuzzSyntax(f, mistql.Shipped(), syntax.Parse)
}

func Example() {
	n, err := syntax.Parse(`[1, 2] | sum | string`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(n)
	fmt.Println(syntax.Print(n))
	// Output:
	// sum([1, 2]) as string
	// string (sum [1, 2]) true
}
