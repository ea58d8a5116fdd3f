package syntax_test

import (
	"fmt"
	"log"
	"testing"

	"github.com/typelens/typelens/cozo"
	"github.com/typelens/typelens/cozo/syntax"
	"github.com/typelens/typelens/internal/testkit"
)

func TestParse(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		1 + 2 % 3 * 4                        ⇒ (1 + 2) % (3 * 4)
		1 < 2 == true                        ⇒ 1 < (2 == true)
		-2 ^ 3 ^ null ~ 4                    ⇒ -2 ** 3 ** (null ?? 4)
		0xFF_f + 0o17 + 0b11 + 1__0. + 007   ⇒ 4095 + 15 + 3 + 10.0 + 7
		1 /* a /* b */ c */ + 2 # a note     ⇒ 1 + 2
		'a\'"\u00e9\n'                       ⇒ "a'\"é\n"
		" a\n /* b */ "                      ⇒ "a\\n"
		__"a"_b"__                           ⇒ "a\"_b"
		-{'a': 1, 2: 3,}->'a'                ⇒ -{"a": 1, "2": 3}.a
		slice(sorted([1]), 0, to_int ('1'))  ⇒ sort([1])[0 ... "1" as int]
		if(is_in(1, []), true, false)        ⇒ truthy(1 in [])
		-9223372036854775808                 ⇒ error at 2
		'\ud83d\ude00'                       ⇒ error at 2
		'a\"'                                ⇒ error at 3
		[1][0]                               ⇒ error at 4
		.5                                   ⇒ error at 1
		1e_                                  ⇒ error at 1
		sum([1])                             ⇒ error at 1
		to_int(1, 2)                         ⇒ error at 1
		{'a' ++ 'b': 1}                      ⇒ out of scope`)
}

// The right sides are the engine's answers.
func TestCommentsReachIntoDoubleQuotes(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		"src/*/*/"                ⇒ "src"
		"/*/**/"                  ⇒ "/*"
		["a/*", "b/*c*/"]         ⇒ ["a/*", "b"]
		1 /* /*/ + 1              ⇒ 1 + 1
		_"a"/**/_                 ⇒ "a"
		"a#b"␤"                   ⇒ "a"
		" #a "                    ⇒ " #a "
		["#\n\"", "#\u0041"]      ⇒ ["#\n\"", "#A"]
		"#\'"                     ⇒ error at 3
		_"#"_                     ⇒ error at 1
		["#a",␤"b"]               ⇒ error at 2
		?[r] # it␤ := r = 1       ⇒ 1`)
}

func TestPrint(t *testing.T) {
	testkit.Prints(t, syntax.Print, `
		1 + 2 % 3                       ⇒ 1 + (2 % 3)
		(1 + 2) % 3                     ⇒ 1 + 2 % 3
		2 * -9223372036854775808        ⇒ 2 * (-9223372036854775807 - 1)
		{"'": "\"\\'\n😀"}              ⇒ {'\'': '"\\\'\n😀'}
		[nan, bytes("YQ==")][0]         ⇒ maybe_get([to_float('NAN'), decode_base64('YQ==')], 0)
		sum([1])                        ⇒ no source`)
}

func FuzzParse(f *testing.F) {
	f.Add(`:limit 1 ?[count(x)] := (x > 0), *t{a: x, b}, and(!!b, cond(true, x)) :order -count(x);`)
	f.Add(`?[r] := r = coalesce(get(c, 5, $p), min(a, 2.5));`)
	f.Add(`?[r] <- [[concat("a", _"b"_, 'c')]]`)
	testkit.FuzzSyntax(f, cozo.Shipped(), syntax.Parse)
}

func Example() {
	n, err := syntax.Parse(`7 % 2 + 1`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(n)
	fmt.Println(syntax.Print(n))
	// Output:
	// 7 % (2 + 1)
	// 7 % 2 + 1 true
}
