package records_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/typelens/typelens/internal/records"
)

func TestAQueryThatGjsonWouldGetWrongIsRefused(t *testing.T) {
	for _, c := range []struct{ value, condition, why string }{
		{"18446744073709551615", "==18446744073709551614", "compares numbers as doubles"},
		{"9007199254740993", " > 9.007199254740992e15", "compares numbers as doubles"},
		{"0.30000000000000001", "=+.3", "compares numbers as doubles"},
		{"1e-400", "!=0", "compares numbers as doubles"},
		{"1e400", "<1e500", "compares numbers as doubles"},
		{"0", "==null", "cannot compare with null; ==~null"},
		{"null", "==null", "cannot compare with null"},
		{"null", "!=5", "cannot compare with null"},
		{"0", `=="none"`, "converts the operand"},
		{"16", "==0x1p4", "converts the operand"},
		{`"9"`, ">10", "converts the operand"},
		{"true", ">=5", "converts the operand"},
		{"true", "<=true", "does not order booleans"},
		{"[1]", "==[1]", "cannot compare an array"},
		{`"~home"`, `=="~home"`, "leading ~"},
	} {
		_, err := records.Query(`[{"n": `+c.value+`}]`, "#(n"+c.condition+")#")
		assert.ErrorContains(t, err, "#(n"+c.condition+") wrong for the data's "+c.value+": it ", c)
		assert.ErrorContains(t, err, c.why, c)
	}
}

func TestAQueryIsCheckedWhereverItIsInThePath(t *testing.T) {
	const text = `{"a": [{"n": N}], "rows": [{"k": 1, "a": [{"n": N}], "ns": [N]}], "by": {"x": {"n": N}},
		"text": "[N]", "q\"[": [N]}`
	for _, path := range []string{
		"a.#(n==false)", "a.#[n==false]#.n", "a|#(n==false)#", "rows.#.a.#(n==false)#", "rows.#(k==1).ns.#(==false)",
		"rows.#(k==1)#.ns.#(==false)#", "rows.#(a.#(n==false))#", "rows.#(ns|#(==false))#", "rows.#(ns.0==false)",
		`{"x)":rows.0.k,"y":a.#(n==false)}`, "[[rows.0.k,a.#(n==false)]].0", "by.@values.#(n==false)",
		`a.#.{n}|#(n==false)`, "text.@fromstr.#(==false)", "..#(a.0.n==false)", "by.x|..#(n==false)",
		`q"[.#(==false)`, "@dig:n|#(==false)", "r*.0.ns|#(==false)",
	} {
		_, err := records.Query(strings.ReplaceAll(text, "N", "0"), path)
		assert.ErrorContains(t, err, "==false) wrong for the data's 0", path)
		match, err := records.Query(strings.ReplaceAll(text, "N", "false"), path)
		require.NoError(t, err, path)
		assert.Contains(t, match.Text, "false", path)
	}
}

// Wherever ==false matches a 0 and that changes gjson's result, the path must be refused.
func TestNoPathHidesAQuery(t *testing.T) {
	const text = `{"a": [{"a": [0], "n": 0}, [0], 0], "n": {"a": [[0], {"n": 0}], "n": 0}}`
	steps := strings.Fields(`a a n 0 1 # * @this @reverse @values @flatten @dig:a #(a)# #(n) [%s] [n,%s] {"a":%s} {%s}
		#(%s) #(%s)# #(==false) #(==false)# #(n==false) #(n==false)# #[0==false]`)
	random := rand.New(rand.NewPCG(1, 2))
	var build func() string
	build = func() string {
		step := steps[random.IntN(len(steps))]
		if strings.Contains(step, "%s") {
			step = fmt.Sprintf(step, build())
		}
		if random.IntN(2) == 0 {
			step += []string{".", ".", "|"}[random.IntN(3)] + build()
		}
		return step
	}
	affected := 0
	for range 30_000 {
		path := build()
		if gjson.Get(text, path).Raw != gjson.Get(text, strings.ReplaceAll(path, "false", "99999")).Raw {
			affected++
			_, err := records.Query(text, path)
			assert.Error(t, err, path)
		}
	}
	assert.Greater(t, affected, 100)
}

func TestAQueryThatGjsonGetsRightIsAnswered(t *testing.T) {
	const text = `{"other": [{"n": "7"}, {"n": 712345678901234568}],
		"a": [{"n": 7, "s": "low"}, {"n": null, "s": "#(n==0)"}, {"s": "absent"}, {"n": 712345678901234567, "s": "id"}]}`
	for path, want := range map[string]string{
		"a.#(n==7)#.s": `["low"]`, "a.#(n==712345678901234567).s": `"id"`, "a.#(n!=5).s": `"low"`,
		"a.#(s==low).n": "7", `a.#(s%"l*").n`: "7", `a.#(s=="#(n==0)").n`: "null", "a.#(n)#|#": "3",
		"a.#(n==~null)#|#": "2", "a.#(n!=~null)#|#(n!=7)#.s": `["id"]`, "a.#(n==": "", "a.#(": "", "[a.#(": "",
	} {
		match, err := records.Query(text, path)
		require.NoError(t, err, path)
		assert.Equal(t, want, match.Text, path)
	}
}

// exactOrder is a plain model of a comparison, for the literals of the test below.
func exactOrder(a, b string) (order int, isOrdered bool) {
	x, aIsNumber := new(big.Rat).SetString(a)
	y, bIsNumber := new(big.Rat).SetString(b)
	isBool := func(literal string) bool { return literal == "true" || literal == "false" }
	if aIsNumber && bIsNumber {
		return x.Cmp(y), true
	}
	return strings.Compare(a, b), a == b || (a[0] == '"' && b[0] == '"') || (isBool(a) && isBool(b))
}

func TestEveryComparisonIsExactOrRefused(t *testing.T) {
	literals := strings.Fields(`null true false 0 -0.0 1 1.0 10e-1 -1 0.1 0.10000000000000001 1e-400 -1e-400 1e400 2e400
		-9007199254740993 -9007199254740992 "" "0" "1" "null" "true" "a" "b" [] [1] {}`)
	for operator, holdsFor := range map[string][]int{
		"==": {0}, "=": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1},
	} {
		for _, value := range literals {
			for _, operand := range literals {
				path := "#(n" + operator + operand + ")#"
				match, err := records.Query(`[{"n":`+value+`}]`, path)
				order, isOrdered := exactOrder(value, operand)
				want := slices.Contains(holdsFor, order)
				if !isOrdered {
					want = operator == "!="
				}
				if err == nil {
					assert.Equal(t, want, match.Text != "[]", fmt.Sprint(value, " ", path))
				} else {
					assert.False(t, value[0] == '"' && operand[0] == '"', "two strings are never refused: %v", err)
				}
			}
		}
	}
}

func TestAQueryRefusesNonFiniteNumbers(t *testing.T) {
	for _, word := range []string{"NaN", "Infinity"} {
		_, err := records.Query("["+word+", 1]", "1|@this")
		assert.ErrorContains(t, err, "a gjson path misreads the data's "+word)
		match, err := records.Query(`["`+word+`", 1]`, "1|@this")
		require.NoError(t, err)
		assert.Equal(t, "1", match.Text)
	}
}
