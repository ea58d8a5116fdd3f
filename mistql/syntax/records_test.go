package syntax_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/testkit"
	"github.com/typelens/typelens/mistql/syntax"
)

func TestParseFieldsAndFunctions(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		events.a[0] > @.b                      ⇒ events.a[0] > @.b
		@["first name"]                        ⇒ @["first name"]
		!@.a                                   ⇒ (!@).a
		age > $min                             ⇒ age > $min
		if a 1 2                               ⇒ if(a, 1, 2)
		tags | count                           ⇒ count(tags)
		$.count tags                           ⇒ count(tags)
		(summarize a).mean                     ⇒ avg(a)
		(a | summarize)["max"]                 ⇒ max(a)
		a | sort | reverse                     ⇒ sort(a, desc)
		reverse a                              ⇒ mistql::reverse(a)
		[1, 2] | index i                       ⇒ [1, 2][i]
		a | index 0                            ⇒ a[0]
		count a b                              ⇒ error at 1
		constructor and                        ⇒ error at 1
		a.b 1                                  ⇒ error at 1
		1;                                     ⇒ error at 2
		$min + (keys a)                        ⇒ error at 9
		summarize a                            ⇒ out of scope
		(summarize a).median                   ⇒ out of scope
		a | index i                            ⇒ out of scope
		{i: 1} | index i                       ⇒ out of scope
		[1] | index @                          ⇒ out of scope
		a | if true 1                          ⇒ out of scope
		$.@                                    ⇒ out of scope
		!$.count                               ⇒ out of scope
		constructor                            ⇒ out of scope`)
}

func TestAListThatSummarizeSortsIsNotReadInOrder(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		(summarize a).min == a[0]              ⇒ out of scope
		[o, (summarize o.l).min]               ⇒ out of scope
		[@, (summarize a || b).min]            ⇒ out of scope
		(summarize m[0]).min + m[0][0]         ⇒ out of scope
		(summarize a + []).min == a[0]         ⇒ min(a + []) == a[0]
		(summarize o.l).min + o.k              ⇒ min(o.l) + o.k
		(summarize a).max - (summarize a).min  ⇒ max(a) - min(a)
		a && (summarize a).min > (count a)     ⇒ a && min(a) > count(a)
		if a != null (summarize a).min 0       ⇒ if(a != null, min(a), 0)`)
}

func TestParseFilters(t *testing.T) {
	testkit.Parses(t, syntax.Parse, `
		@ | filter a > 1                       ⇒ keeps(a > 1)
		data.items | filter @.a | filter b ;   ⇒ keeps(@.a, b)
		filter b (filter a @)                  ⇒ keeps(a, b)
		items | $.filter count > 1             ⇒ keeps(count > 1)
		@ | filter (a | count) > 1             ⇒ keeps(count(a) > 1)
		@ | filter a | map (b | filter c)      ⇒ keeps(a)
		@ | filter a | map (                   ⇒ error at 21
		@ | filter a | nope                    ⇒ error at 16
		@ | filter                             ⇒ error at 5
		@ | map a | filter b                   ⇒ out of scope
		@ | filter a | map b | filter c        ⇒ out of scope
		(@ | filter a)[:2] | filter b          ⇒ out of scope
		@ | filter a | find b                  ⇒ out of scope
		@ | filter a | apply (filter b @)      ⇒ out of scope
		@ | filter (a | filter b)              ⇒ out of scope
		@ | filter a =~ "x"                    ⇒ out of scope
		map b (filter (a =~ "x") @)            ⇒ out of scope
		(count (filter a @)) > 0               ⇒ out of scope
		[1] | filter @ > 0                     ⇒ out of scope`)
}

func TestWhatFollowsAFilterIsNamed(t *testing.T) {
	for source, want := range map[string]string{
		`@ | filter a`: "",
		`@ | filter a | sortby b | reverse | map {c: b =~ "x"}`: "the order, the projection",
		`(@ | filter a)[:10]`: "the limit",
		`count (filter a @)`:  "the call of count",
	} {
		query, err := syntax.ParseQuery(source)
		require.NoError(t, err, source)
		assert.Equal(t, want, query.PassedOver, source)
		assert.Equal(t, "keeps(a)", query.Tree.String(), source)
		assert.True(t, query.NoParameters)
	}
}

func TestPrintOnRecords(t *testing.T) {
	testkit.Prints(t, syntax.Print, `
		a.b > @.c && !@["d e"]                 ⇒ a.b > @.c && !(@["d e"])
		constructor                            ⇒ @["constructor"]
		keeps(-a, length(b) > $n)              ⇒ @ | filter (-a) | filter ($.count b) > $n
		count([1])                             ⇒ count [1]
		count([1]) with {"a": 1}               ⇒ count [1]
		count([1]) with {"count": 1}           ⇒ $.count [1]
		count == function("count")             ⇒ count == $.count
		if(defined(a), avg(a), 0)              ⇒ $.if a != null ($.summarize a).mean 0
		sort(a, desc)                          ⇒ $.reverse ($.sort a)
		min(a) == a[0]                         ⇒ ($.summarize a + []).min == a[0]
		round(a)                               ⇒ no source`)
}

func TestPrintingKeepsWhatAFieldCanHide(t *testing.T) {
	for _, source := range []string{
		`count a`, `$.count a`, `index 0 a`, `index "a" @`, `(a | index 0 1)`, `(a | string)`,
		`reverse ($.sort a)`, `$.reverse (sort a)`, `(summarize a).min`, `a == sum`,
	} {
		n, err := syntax.Parse(source)
		require.NoError(t, err, source)
		printed, _ := syntax.Print(n)
		assert.Equal(t, source, printed)
	}
}

func TestAParameterCanBeAPattern(t *testing.T) {
	n, err := syntax.Parse(`regex $pattern`)
	require.NoError(t, err)
	require.ErrorContains(t, n.Unbound(), "$pattern")
	assert.Equal(t, `regex("a+")`, n.Bind(map[string]*expr.Node{"pattern": expr.MustParse(`"a+"`)}).String())
}

func TestTyposGetTheirFix(t *testing.T) {
	for source, fix := range map[string]string{
		`a == 'x'`: "double quotes", `a = 1`: "writes ==", `a === 1`: "writes ==", `a !== 1`: "and !=",
		`a <> 1`: "writes !=", `a & b`: "writes &&", `a > 1 AND b > 2`: "writes &&", `a or b`: "writes ||",
		`@ | filter a > 1 and b`: "writes &&", `a in [1]`: "no in", `not a`: "writes !x", `a ?? 1`: "no ??",
		`a?.b`: "plain dot", `a ? 1 : 2`: "if c a b", `count(a)`: "with a space", `a | length`: "writes count",
		`max a`: "(summarize x).max",
	} {
		_, err := syntax.Parse(source)
		assert.ErrorContains(t, err, fix, source)
	}
}

func TestAStageThatIsOutOfScopeIsNamedBeforeItsArguments(t *testing.T) {
	_, err := syntax.Parse(`orders | sortby total | filter paid`)
	assert.ErrorContains(t, err, "the function sortby is out of scope")
}

func TestNewFormsAreLimitedInNesting(t *testing.T) {
	const levels = 2 * core.MaxDepth
	for _, source := range []string{
		"a" + strings.Repeat(".b", levels),
		"a" + strings.Repeat(" | reverse", levels),
		strings.Repeat("(summarize ", levels) + "a" + strings.Repeat(").min", levels),
		strings.Repeat("filter a (", levels) + "@" + strings.Repeat(")", levels),
		"@ | filter a | map " + strings.Repeat("[", levels),
	} {
		_, err := syntax.Parse(source)
		assert.ErrorIs(t, err, core.ErrTooDeep, source[:30])
	}
}
