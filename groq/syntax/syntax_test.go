package syntax_test

import (
	"fmt"
	"log"
	"testing"

	"github.com/typelens/typelens/groq"
	"github.com/typelens/typelens/groq/syntax"
	"github.com/typelens/typelens/internal/testkit"
)

func TestParse(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		-2 ** 2 * 3                          ⇒ -(2 ** 2) * 3
		!true ** 2 ** 3                      ⇒ !true ** 2 ** 3
		+"a" // a note␤ + 007                ⇒ --"a" + 7
		'a\'\u{41}\ud83d\ude00"'             ⇒ "a'A😀\""
		2 in (1...3)                         ⇒ 2 in 1 ... 3
		[3, 1,] | order(@ asc)[0..1 + 1]     ⇒ sort([3, 1])[0 .. 1 + 1]
		([{"a": 1}]).a                       ⇒ [{"a": 1}].a
		[{"a": 1}][0]["a"]                   ⇒ [{"a": 1}][0].a
		global::coalesce(null, 1, 2)         ⇒ null ?? 1 ?? 2
		select(1 => true, false)             ⇒ truthy(1)
		math::sum(array::unique([]))         ⇒ sum(distinct([]))
		-1e999                               ⇒ -(inf)
		1 == 1 == true                       ⇒ error at 8
		true && 1 < 2 < 3                    ⇒ error at 15
		1 in (true || false)                 ⇒ error at 12
		1 in ([]) | order(@)                 ⇒ error at 11
		[1][0.."a"]                          ⇒ error at 4
		"a" => 1                             ⇒ error at 5
		1..3                                 ⇒ error at 2
		{1: 2}                               ⇒ error at 2
		"\q"                                 ⇒ error at 2
		nope(1)                              ⇒ error at 1
		string(1, 2)                         ⇒ error at 1
		*[_type == "a"]{name, "b": c->d}     ⇒ keeps(_type == "a")
		[1, 2][true]                         ⇒ out of scope
		[1, 2][1 / 0]                        ⇒ out of scope
		[{"a": 1}].a                         ⇒ out of scope
		([{"a": 1}])[0..1].a                 ⇒ out of scope
		[1] | order(@ desc)                  ⇒ sort([1], desc)
		[...[1]]                             ⇒ out of scope
		count([1])                           ⇒ count([1])
		"a" match "a"                        ⇒ out of scope
		$limit                               ⇒ $limit
		1e999 > 1                            ⇒ out of scope`)
}

func TestPrint(t *testing.T) {
	testkit.Prints(t, syntax.Print, `
		-2 ** -2                  ⇒ (-2) ** -2
		-(2 ** 2)                 ⇒ -2 ** 2
		!-(2) ** 2                ⇒ (!-2) ** 2
		(1 == 1) == (1 < 2)       ⇒ (1 == 1) == (1 < 2)
		1 in (null || [])         ⇒ 1 in ((null || []))
		[{"a": 1}].a              ⇒ ([{"a": 1}]).a
		sort([] + [])[0].a        ⇒ ([] + []) | order(@)[0].a
		1 - -inf                  ⇒ 1 - -1 / 0
		[1][true]                 ⇒ no source
		1 => 2                    ⇒ no source`)
}

func FuzzParse(f *testing.F) {
	f.Add(`*[a.b > $c][defined(@)] | order(a desc)[0..1]{a, "b": c->d};`)
	f.Add(`select(a => round(o.a, 1), b => {a}, array::compact(c) | order(@ desc))`)
	testkit.FuzzSyntax(f, groq.Shipped(), syntax.Parse)
}

func Example() {
	n, err := syntax.Parse(`coalesce(null, 2) in 1..3`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(n)
	fmt.Println(syntax.Print(n))
	// Output:
	// (null ?? 2) in 1 .. 3
	// coalesce(null, 2) in 1..3 true
}
