package syntax_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/cozo/syntax"
	"github.com/typelens/typelens/internal/testkit"
)

func TestParseFieldsAndFunctions(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		x->'k'->0 + $p                       ⇒ x.k[0] + $p
		!is_null(a) && negate(is_null(_b))   ⇒ defined(a) && defined(_b)
		is_null(a)                           ⇒ cozo::is_null(a)
		if(a, 1, 2) ++ if(a, 1)              ⇒ if(a, 1, 2) ++ if(a, 1, null)
		reverse(sorted(a)) ++ reverse(a)     ⇒ sort(a, desc) ++ cozo::reverse(a)
		abs(floor(ceil(round(length(a)))))   ⇒ abs(floor(ceil(round(length(a)))))
		list(eq(a, 1), neq(a, 1), gt(a, 1))  ⇒ [a == 1, a != 1, a > 1]
		list(ge(a, 1), lt(a, 1), le(a, 1))   ⇒ [a >= 1, a < 1, a <= 1]
		sub(div(a, 2), mod(minus(a), 2))     ⇒ a / 2 - -a % 2
		or(and(a, b), add(mul(a, 2), 1))     ⇒ a && b || a * 2 + 1
		concat(concat(a), concat(a, b, c))   ⇒ cozo::concat(a) ++ cozo::concat(a, b, c)
		[add(), and(a), min(a, b), max(a)]   ⇒ [cozo::add(), cozo::and(a), cozo::min(a, b), cozo::max(a)]
		[coalesce(), coalesce(a)]            ⇒ [null, a ?? null]
		coalesce(a, b, 1)                    ⇒ a ?? b ?? 1
		cond(a, 1, true, get(b, 0, 2))       ⇒ cozo::cond(a, 1, true, cozo::get(b, 0, 2))
		1 + min()                            ⇒ error at 5
		get(a)                               ⇒ error at 1
		if(a)                                ⇒ error at 1
		is_int(1, 2)                         ⇒ error at 1
		1 + nullable                         ⇒ error at 5
		1 + _                                ⇒ error at 5
		$1                                   ⇒ error at 1
		1;                                   ⇒ error at 2
		{a: 1}                               ⇒ out of scope
		$a.b                                 ⇒ out of scope
		starts_with(a, 'x')                  ⇒ out of scope`)
}

func TestParseQueries(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		?[a] := *t{a, b}, a > 1, b;             ⇒ keeps(a > 1, b)
		?[a] := a > 1, *my.t{a, b: _, c: _},    ⇒ keeps(a > 1)
		?[b] := *t{a: b, b: a}, (a) < b         ⇒ keeps(b < a)
		?[x] := *t{nullable: x}, x == $on       ⇒ keeps(nullable == $on)
		?[a] := *t{a}                           ⇒ keeps(true)
		?[r] := r = 1 + 2;                      ⇒ 1 + 2
		?[r] <- [[[1, 2]]];                     ⇒ [1, 2]
		?[] <- [[1 + 2]]                        ⇒ 1 + 2
		?[a] := *t{a}, b > 1                    ⇒ error at 16
		?[b] := *t{a}, a > 1                    ⇒ error at 3
		?[a] := *t{b: a}, b > 1                 ⇒ error at 19
		?[] := *t{a}                            ⇒ error at 1
		?[a] := *t{a}, a > 1 2                  ⇒ error at 22
		?[a] := *t{a}, a > 1;;                  ⇒ error at 22
		?[r] := r = r                           ⇒ error at 13
		?[a, b] <- [[1]]                        ⇒ error at 3
		?[a] := *t{a, b: 1}                     ⇒ out of scope
		?[a] := *t{a, b: $p}                    ⇒ out of scope
		?[a] := *t{a, b: a}                     ⇒ out of scope
		?[a] := *t{a, a: b}                     ⇒ out of scope
		?[a] := *t{a @ 'NOW'}                   ⇒ out of scope
		?[a] := *t[a], a > 1                    ⇒ out of scope
		?[a] := *t:by_a{a}                      ⇒ out of scope
		?[a] := *t{a}, *u{a}                    ⇒ out of scope
		?[a] := *t{a} or *u{a}                  ⇒ out of scope
		?[a] := *t{a}, a = 1                    ⇒ out of scope
		?[a] := a = 1, *t{a}                    ⇒ out of scope
		?[a] := a = 1 or a = 2                  ⇒ out of scope
		?[a] := *t{a}, a in [1]                 ⇒ out of scope
		?[a] := *t{a}, not a > 1                ⇒ out of scope
		?[a] := *t{a}, a > 1 or a < 0           ⇒ out of scope
		?[a] := *t{a}, ((a > 1 or a < 0))       ⇒ out of scope
		?[a] := *t{a}, (a > 1, a < 5)           ⇒ out of scope
		?[a] := *t{a}, other[a]                 ⇒ out of scope
		?[a] := *t{a}, a > 1 ?[a] := *u{a}      ⇒ out of scope
		?[a] := *t{a}, a > 1 :put u {a}         ⇒ out of scope
		?[a] <- [[1], [2]]                      ⇒ out of scope
		?[a] <~ Constant(data: [[1]])           ⇒ out of scope
		r[a] := *t{a}                           ⇒ out of scope
		{?[a] := *t{a}}                         ⇒ out of scope
		::relations                             ⇒ out of scope`)
}

func TestWhatIsSkippedIsNamed(t *testing.T) {
	for source, want := range map[string]string{
		"?[a] := *t{a}, a > 1":                                   "",
		"?[a] := *t{a}, a > 1\n:order -a, +b;\n:limit $n":        "the order, the limit",
		":offset 2 ?[count(a)] := *t{a}, a > 1, :sort -count(a)": "the offset, the aggregation, the order",
	} {
		query, err := syntax.ParseQuery(source)
		require.NoError(t, err, source)
		assert.Equal(t, "keeps(a > 1)", query.Tree.String())
		assert.Equal(t, want, query.PassedOver)
	}
}

func TestACommentThatHidesAClosingQuoteIsNamed(t *testing.T) {
	for source, mark := range map[string]string{
		`___"#12"___`: "#", `[_"a#b"_, 2]`: "#", `"#\d"`: "#", "a == \"#b\" &&\n c == \"d\"": "#",
		`_"a /* "_ */`: "/*", `"/*" ++ "*/" 1`: "/*",
	} {
		_, err := syntax.Parse(source)
		assert.ErrorContains(t, err, mark+" starts a comment", source)
	}
	for _, source := range []string{`_"abc # x`, `"#12" +`, `'#12' +`, "_\"a # b\n\"_ +", `"a" + # "b"`} {
		_, err := syntax.Parse(source)
		require.Error(t, err, source)
		assert.NotContains(t, err.Error(), "comment", source)
	}
}

func TestTyposGetTheirFix(t *testing.T) {
	for source, fix := range map[string]string{
		`"say \"hi\""`:              "double quotes have no escapes",
		`?[r] := r = "a\" + 1"`:     "double quotes have no escapes",
		`a = 1`:                     "write ==",
		`a === 1`:                   "write ==",
		`a !== 1`:                   "write !=",
		`a <> 1`:                    "write !=",
		`a ** 2`:                    "write ^",
		`a ?? 2`:                    "write ~",
		`a AND b`:                   "write &&",
		`?[a] := *t{a}, a and true`: "write &&",
		`a or b`:                    "write ||",
		`not a`:                     "write !",
		`a in [1]`:                  "is_in(x, list)",
		`a IS NULL`:                 "is_null(x)",
		`a[0]`:                      "x->0",
		`address.city`:              "a->'b'",
		`@`:                         "name a field",
		`len(a)`:                    "length(x)",
		`*t{a}, a > 1`:              "whole rule",
		`a > 1, b > 1`:              "whole rule",
	} {
		_, err := syntax.Parse(source)
		assert.ErrorContains(t, err, fix, source)
	}
	_, err := syntax.Parse(`1 + * 2`)
	require.Error(t, err)
	assert.NotContains(t, err.Error(), "write")
}

func TestNewFormsLimitNesting(t *testing.T) {
	const many = 100_000
	for _, source := range []string{
		"?[a] := *t{a}, " + strings.Repeat("(", many) + "a" + strings.Repeat(")", many),
		"?[a] := *t{a}, a" + strings.Repeat(" && a", many),
		"coalesce(" + strings.Repeat("a, ", many) + ")",
		strings.Repeat("cond(", many),
	} {
		_, err := syntax.Parse(source)
		assert.ErrorIs(t, err, core.ErrTooDeep, source[:20])
	}
}

func TestPrintFieldsAndFilters(t *testing.T) {
	testkit.Prints(t, syntax.Print, `
		a.b + @.nan + $p                     ⇒ maybe_get(a, 'b') + nan + $p
		defined(a) with {"a": 1}             ⇒ !is_null(a)
		if(a, sort(b, desc), length(c))      ⇒ if(a, reverse(sorted(b)), length(c))
		cozo::min(a, cozo::add(1, 2, 3))     ⇒ min(a, add(1, 2, 3))
		keeps(a > 1 && b, a < 5)             ⇒ ?[a, b] := *t{a, b}, a > 1 && b, a < 5
		keeps(true)                          ⇒ ?[id] := *t{id}, true
		min(a)                               ⇒ no source
		cozo::is_int(1, 2)                   ⇒ no source
		cozo::length(a)                      ⇒ no source
		genji::typeof(1)                     ⇒ no source
		@                                    ⇒ no source
		@["first name"]                      ⇒ no source
		_id                                  ⇒ no source
		trueish                              ⇒ no source`)
}
