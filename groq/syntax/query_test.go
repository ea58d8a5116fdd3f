package syntax_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/groq/syntax"
	"github.com/typelens/typelens/internal/testkit"
)

func TestParseFieldsAndFunctions(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		a.b[0] > $min                        ⇒ a.b[0] > $min
		@["first name"] + @.null + @[0]      ⇒ @["first name"] + @.null + @[0]
		fn + fname                           ⇒ fn + fname
		{a, "c": b}                          ⇒ {"a": a, "c": b}
		l[$i][$i..$i + 1]                    ⇒ l[$i][$i .. $i + 1]
		defined(a) && global::length(b) > 0  ⇒ defined(a) && length(b) > 0
		[math::min(l), math::max(l)]         ⇒ [min(l), max(l)]
		round(math::avg(l))                  ⇒ round(avg(l))
		round(a, 2)                          ⇒ groq::round(a, 2)
		array::intersects(array::compact(a), b) ⇒ groq::array::intersects(groq::array::compact(a), b)
		select(a => 1, 2)                    ⇒ if(a, 1, 2)
		select(a => 1, b => 2)               ⇒ groq::select(a, 1, b, 2)
		select()                             ⇒ groq::select()
		l | order(@ desc, @ asc)             ⇒ sort(l, desc)
		l | order(@, @ desc)                 ⇒ sort(l)
		select(1, a => 2)                    ⇒ error at 1
		round(1, 2, 3)                       ⇒ error at 1
		count()                              ⇒ error at 1
		$ a                                  ⇒ error at 1
		{a: 1}                               ⇒ error at 2
		a;                                   ⇒ error at 2
		l[coalesce(0)..1]                    ⇒ error at 2
		l[coalesce(0)]                       ⇒ l[0 ?? null]
		l[coalesce(0)].a                     ⇒ out of scope
		l[a]                                 ⇒ out of scope
		l[@ > 1]                             ⇒ out of scope
		l[0..a]                              ⇒ out of scope
		l | order(@ desc).a                  ⇒ out of scope
		l | order(a)                         ⇒ out of scope
		{a.b}                                ⇒ out of scope
		a->b                                 ⇒ out of scope
		lower(a)                             ⇒ out of scope
		fn x::y($a) = $a{b}; 1               ⇒ out of scope`)
}

func TestParseQueries(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		*[a > 1];                            ⇒ keeps(a > 1)
		// mine␤*[][a][b]                    ⇒ keeps(a, b)
		*[a] | order(b)[c]                   ⇒ keeps(a, c)
		*[$on]                               ⇒ keeps($on)
		*[null]                              ⇒ keeps(null)
		*[coalesce(1)]                       ⇒ keeps(1)
		*[a]{b                               ⇒ error at 7
		*[a][0..null]                        ⇒ error at 5
		*[a];;                               ⇒ error at 6
		*                                    ⇒ out of scope
		*[1]                                 ⇒ out of scope
		*["a"]                               ⇒ out of scope
		*[0..9][a]                           ⇒ out of scope
		*[a][0..9][b]                        ⇒ out of scope
		*[a]{b}[b]                           ⇒ out of scope
		*[a].b[c]                            ⇒ out of scope
		*[a] | score(b)[_score > 1]          ⇒ out of scope
		*[a][$n]                             ⇒ out of scope
		*[a match "b"]{c}                    ⇒ out of scope
		*[a in *[b].c]                       ⇒ out of scope
		*[^.a]                               ⇒ out of scope
		*[a] + [1]                           ⇒ out of scope
		count(*[a])                          ⇒ out of scope`)
}

func TestWhatFollowsAFilterIsSkipped(t *testing.T) {
	for source, want := range map[string]string{
		`*[a]`:                  "",
		`*[a][]`:                "",
		`*[a][0]`:               "the index",
		`*[a][$from...$to]`:     "the slice",
		`*[a]["b"].c->d`:        "the projection",
		`*[a] | score(b)|{...}`: "the score, the projection",

		`*[a] | order(lower(b) desc, c)[0..9]{b, c->{d}, e[], "f": *[^.g]}`: "the order, the slice, the projection",
	} {
		query, err := syntax.ParseQuery(source)
		require.NoError(t, err, source)
		assert.Equal(t, "keeps(a)", query.Tree.String(), source)
		assert.Equal(t, want, query.PassedOver, source)
	}
}

func TestPrintFieldsAndQueries(t *testing.T) {
	testkit.Prints(t, syntax.Print, `
		a.b + @.c + @["d e"] with {}    ⇒ a.b + @.c + @["d e"]
		fname + 1                       ⇒ (fname + 1)
		keeps(a > $min, !b)             ⇒ *[a > $min][!b]
		keeps(1, "a", $on, null)        ⇒ *[coalesce(1)][coalesce("a")][coalesce($on)][null]
		if(a, min(l), round(b))         ⇒ select(a => math::min(l), round(b))
		groq::select(a, 1, b, 2)        ⇒ select(a => 1, b => 2)
		sort(l, desc).a                 ⇒ (l | order(@ desc)).a
		[1][$key]                       ⇒ ([1])[$key]
		l[0 ... $n]                     ⇒ l[0...$n]
		l[a]                            ⇒ no source
		groq::round(1)                  ⇒ no source
		floor(1)                        ⇒ no source`)
}

func TestAFieldNamedAsAConstantIsPrintedFromTheRecord(t *testing.T) {
	source, _ := syntax.Print(expr.NewField("null"))
	assert.Equal(t, "@.null", source)
}

func TestTyposGetTheirFix(t *testing.T) {
	for source, fix := range map[string]string{
		`*[a = 1]`:      "write ==",
		`a === 1`:       "write ==",
		`a !== 1`:       "write !=",
		`a <> 1`:        "write !=",
		`1 < a < 3`:     "join them with &&",
		`a AND b`:       "write &&",
		`*[a or b]`:     "write ||",
		`not a`:         "write !(condition)",
		`a not in b`:    "write !(condition)",
		`a IS NULL`:     "defined(x) or x == null",
		`a ?? 1`:        "coalesce(a, b)",
		`a // mine`:     "a comment must end in a newline",
		`a ^ 2`:         "write **",
		`a == “b”`:      "straight quotes",
		`count (a)`:     "no space before its '('",
		`max(a)`:        "write math::max(list)",
		`datetime("a")`: "write dateTime(text)",
		`a + > 1`:       "found '>'",
		`android 1`:     "found '1'",
	} {
		_, err := syntax.Parse(source)
		require.Error(t, err, source)
		assert.True(t, strings.HasSuffix(err.Error(), fix), "%s: %v", source, err)
	}
}

func TestNewFormsKeepToTheLimitOfNesting(t *testing.T) {
	const levels = core.MaxDepth + 1
	for _, source := range []string{
		"a" + strings.Repeat(".b", levels),
		"a" + strings.Repeat(" | order(@ desc)", levels),
		strings.Repeat("select(a => ", levels) + "1" + strings.Repeat(")", levels),
		strings.Repeat("*[", levels) + "a" + strings.Repeat("]", levels),
		"*[a]" + strings.Repeat("{b", levels) + strings.Repeat("}", levels),
		"*[a" + strings.Repeat(".b", levels-1) + "]",
	} {
		_, err := syntax.Parse(source)
		assert.ErrorIs(t, err, core.ErrTooDeep, source[:20])
	}
}
