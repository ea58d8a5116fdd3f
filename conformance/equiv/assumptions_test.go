package equiv_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/conformance/equiv"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/groq"
)

type types = equiv.Assumptions

func TestAssumptionsLimitAProofAndASearch(t *testing.T) {
	for _, c := range []struct {
		dialect, a, b string
		assumed       types
		want          string
	}{
		{"groq", `n > 1000`, `n >= 1001`, types{"n": {"int", "null", "absent"}}, "proved"},
		{"groq", `n > 1000`, `n >= 1001`, types{"@.n": {"number"}}, `n > 1000 with {"n": 1000.5}`},
		{"groq", `n * 1 > 1000`, `n * 1 >= 1001`, types{"n": {"int"}}, "held"},
		{"groq", `n * 1 > 1000`, `n * 1 >= 1001`, types{"n": {"float"}}, "broken"},
		{"cozo", `!($a < $b)`, `$a >= $b`, types{"$a": {"number"}, "$b": {"number"}}, "proved"},
		{"javascript", `a > 5`, `5 < a`, types{"a": {"number", "null"}}, "proved"},
		{"mistql", `a.b`, `@.a.b`, types{"a.b": {"string"}}, "proved"},
		{"mistql", `a.b`, `@.a.b`, types{"a": {"object", "null"}}, "proved"},
		{"mistql", `a.b`, `@.a.b`, types{"a.b": {"absent"}}, `a.b with {}`},
		{"groq", `a[1] ?? 0`, `a[1]`, types{"a[1]": {"int"}}, "proved"},
		{"groq", `a[-1] + 0 ?? 0`, `a[-1] + 0`, types{"a[-1]": {"int"}}, "held"},
		{"groq", `a[0].n > 0`, `a[-1].n > 0`, types{"a[0].n": {"int"}, "a[-1].n": {"int"}}, "broken"},
		{"groq", `a[0] == 1`, `a[-1] == 1`, types{"a[0]": {"int"}, "a[-1]": {"string"}}, "broken"},
		{"groq", `a[0] + 1 == 2`, `a[-1] == 1`, types{"a[0]": {"int"}, "a[-1]": {"string"}}, "broken"},
		{"groq", `a[1001] > 1`, `a[1001] >= 1`, types{"a[1001]": {"int"}}, "broken"},
		{"jq", `keeps(m[k] == 7 && k == "foo")`, `false`, types{"m": {"object"}, "k": {"string"}}, "broken"},
		{"groq", `@["first name"] ?? ""`, `@["first name"]`, types{"first name": {"string"}}, "proved"},
		{"groq", `a`, `true`, types{"a": {"string"}}, `a with {"a": "1"}`},
	} {
		all := conformance.Answerers(builtin.Lookup(c.dialect))
		findings, err := c.assumed.Compare(t.Context(), all, expr.MustParse(c.a), expr.MustParse(c.b))
		require.NoError(t, err, c.a)
		f, got := findings[0], string(findings[0].Status)
		if f.Proved {
			got = "proved"
		} else if f.Status == equiv.Broken && c.want != got {
			got = f.Counterexample[0].Expression
		}
		assert.Equal(t, c.want, got, "%s with %v", c.a, c.assumed)
		assert.Len(t, f.Assumes, len(c.assumed))
	}
}

func TestAssumptionsLimitAPortAndItsRepair(t *testing.T) {
	filter, cozo := expr.MustParse(`age > 30`), builtin.Lookup("cozo@0.7.6")
	f, err := types{"age": {"number"}}.Port(t.Context(), groq.Shipped(), cozo, filter, nil)
	require.NoError(t, err)
	assert.Equal(t, [2]any{true, types{"age": {"number"}}}, [2]any{f.Proved, f.Assumes})

	f, err = types{"age": {"number", "absent"}}.Port(t.Context(), groq.Shipped(), cozo, filter, nil)
	require.NoError(t, err)
	assert.Equal(t, `!is_null(age) && age > 30`, f.Repair)
}

func TestWrongAssumptionsAreRefused(t *testing.T) {
	a := expr.MustParse(`total.net > $min`)
	for want, assumed := range map[string]types{
		`"totl", as the expressions do not read it: did you mean total?`:                {"totl": {"int"}},
		`"x +", as the expressions do not read it: they read total, total.net and $min`: {"x +": {"int"}},
		`"@", as the expressions do not read it`:                                        {"@": {"object"}},
		`"integer" is not a type: the types are absent, null, boolean, int,`:            {"total": {"integer"}},
		`"nan" is not a type`:                    {"$min": {"nan"}},
		`total: expected one or more of absent,`: {"total": nil},
		`cannot assume that $min is absent`:      {"$min": {"int", "absent"}},
		`the types of total are given twice`:     {"total": {"null"}, "@.total": {"object"}},
		`no record can meet all the assumptions`: {"total": {"int", "array"}, "total.net": {"int"}},
	} {
		_, err := assumed.Compare(t.Context(), conformance.Answerers(groq.Shipped()), a, a)
		assert.ErrorContains(t, err, want)
	}
}

func TestRecordTypesFindsTheTypesThatOccur(t *testing.T) {
	survey, err := equiv.NewRecordTypes("", expr.MustParse(`a.b > $p && c[-1]`), expr.MustParse(`d || e`))
	require.NoError(t, err)
	_, err = survey.Assumptions(nil)
	require.ErrorContains(t, err, "no records")

	require.NoError(t, survey.Read(t.Context(), "first", strings.NewReader(`{"a": {"b": 1}, "c": ["x", 2.5], "d": 1e999}`)))
	require.NoError(t, survey.Read(t.Context(), "second", strings.NewReader(`[{"a": null, "c": [], "d": true}]`)))
	found, err := survey.Assumptions(nil)
	require.NoError(t, err)
	assert.Equal(t, types{
		"a": {"null", "object"}, "a.b": {"absent", "int"}, "c": {"array"}, "c[-1]": {"absent", "float"},
		"d": {"boolean", "float"}, "e": {"absent"},
	}, found)

	found, err = survey.Assumptions(types{"@.a.b": {"string"}, "c": {"null"}, "$p": {"int"}})
	require.NoError(t, err)
	assert.Equal(t, types{
		"a.b": {"string"}, "c": {"null"}, "$p": {"int"}, "d": {"boolean", "float"}, "e": {"absent"},
	}, found)

	assert.ErrorContains(t, survey.Read(t.Context(), "third", strings.NewReader("{}\n{oops")), "third: line 2")
}
