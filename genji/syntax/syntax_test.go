package syntax_test

import (
	"fmt"
	"log"
	"testing"

	"github.com/typelens/typelens/genji"
	"github.com/typelens/typelens/genji/syntax"
	"github.com/typelens/typelens/internal/testkit"
)

func TestParse(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		1 = 2 < 3 or nUlL <> .5 || 5.           ⇒ 1 == (2 < 3) || null != 0.5 ++ 5.0
		true AND NOT false OR true              ⇒ true && !(false || true)
		1 IS NOT 2                              ⇒ !(1 is 2)
		1 NOT IN (1, 2)                         ⇒ 1 in [1, 2] == false
		2 BETWEEN 1 AND 3 AND false             ⇒ 2 in 1 .. 3 && false
		1 -1 --1                                ⇒ 1 - 1
		{a: '\xAAff', "b": 'it\'s'} /* note */  ⇒ {"a": bytes("qv8="), "b": "it's"}
		CAST(+1 AS varchar(5))                  ⇒ 1 as string
		- 1                                     ⇒ error at 1
		-(1)                                    ⇒ error at 1
		1e999                                   ⇒ error at 1
		'a\u00e9'                               ⇒ error at 3
		'a␤b'                                   ⇒ error at 3
		'\xA'                                   ⇒ error at 1
		CAST(1 AS DATE)                         ⇒ error at 11
		[1][0]                                  ⇒ error at 4
		1 + AND                                 ⇒ error at 5
		nope(1)                                 ⇒ error at 1
		SELECT 1 FROM t                         ⇒ out of scope
		a.b[0] + ?                              ⇒ out of scope
		math.acos(1)                            ⇒ out of scope
		'a' NOT LIKE 'b'                        ⇒ out of scope`)
}

func TestPrint(t *testing.T) {
	testkit.Prints(t, syntax.Print, `
		!true && !false                ⇒ (NOT true) AND NOT false
		(1 && !2) || 3                 ⇒ (1 AND NOT 2) OR 3
		1 is !2                        ⇒ 1 IS (NOT 2)
		!(1 is !2) && !(a is "b")      ⇒ 1 IS NOT (NOT 2) AND a IS NOT 'b'
		truthy(1 in -1 .. inf)         ⇒ 1 BETWEEN -1 AND 1e+308 * 10 AND true
		["\\x41", bytes("QQ==")]       ⇒ ['\\' || 'x41', '\x41']
		{"a'": "\"\n"}                 ⇒ {'a\'': '"\n'}
		"\u0000"                       ⇒ no source
		sort([1])                      ⇒ no source`)
}

func FuzzParse(f *testing.F) { testkit.FuzzSyntax(f, genji.Shipped(), syntax.Parse) }

func Example() {
	n, err := syntax.Parse(`CAST('10' AS INTEGER) / 4`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(n)
	fmt.Println(syntax.Print(n))
	// Output:
	// "10" as int / 4
	// CAST('10' AS INTEGER) / 4 true
}
