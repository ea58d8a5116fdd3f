package conformance

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// usesOfAField are asked where the record lacks a, and where a is null.
var usesOfAField = []string{
	`a`, `@.a`, `@`, `a.b`, `a[0]`, `[a]`, `{"k": a}`, `defined(a)`, `defined(@.a)`,
	`a == null`, `@.a == null`, `a != null`, `a is null`, `a == a`, `a == 1`, `a != 1`, `a == 0`, `a == ""`,
	`a < 1`, `a >= 1`, `a <= a`, `a in [null]`, `a in [1]`, `1 in a`, `a in 0 .. 2`, `[a] == [null]`,
	`truthy(a)`, `!a`, `a && true`, `false && a`, `a || true`, `true || a`, `a ?? 1`, `if(a, 1, 2)`,
	`a + 1`, `a * 0`, `-a`, `a + "s"`, `a ++ "s"`, `a as float`, `a as string`,
	`length(a)`, `abs(a)`, `round(a)`, `sort([1, a])`, `distinct([a, null])`, `sum([1, a])`, `count([a])`,
	`min([1, a])`, `avg([1, a])`,
}

// filterConditions are asked where the record lacks a, and where a is each of filteredValues.
var filterConditions = []string{
	`keeps(a)`, `keeps(!a)`, `keeps(defined(a))`, `keeps(a == null)`, `keeps(a != null)`, `keeps(a is null)`,
	`keeps(a == 1)`, `keeps(a != 1)`, `keeps(@.a != 1)`, `keeps(!(a == 1))`, `keeps(a != "a")`, `keeps(a == false)`,
	`keeps(a < 1)`, `keeps(a >= 1)`, `keeps(!(a < 1))`, `keeps(a in [1, null])`, `keeps(!(a in [1]))`,
	`keeps(a / 2 > 0)`, `keeps((a ?? 0) < 1)`, `keeps(length(a) > 0)`, `keeps(a.b == 1)`,
	`keeps(defined(a) && a > 0)`, `keeps(defined(a) && a > 0 && a < 5)`, `keeps(defined(a), a > 0)`,
	`keeps(!defined(a) || a > 0)`,
}

var filteredValues = []string{
	`null`, `false`, `true`, `0`, `1`, `0.5`, `""`, `"1"`, `"a"`, `[]`, `[1]`, `{}`, `{"b": 1}`,
}

// fieldCases ask what a field evaluates to, and compare an absent one with a null.
func fieldCases(all []*expr.Node) (cases []*expr.Node) {
	for _, use := range parseAll(usesOfAField...) {
		cases = append(cases, withoutA(use), withA(use, core.Null()))
	}
	for _, use := range parseAll(`a.b`, `a.b == null`, `defined(a.b)`) {
		for _, parent := range parseAll(`{}`, `{"b": null}`) {
			cases = append(cases, withA(use, parent.Value()))
		}
	}
	for _, x := range all {
		if v := x.Value(); !v.IsNull() && !v.Has(core.HasNonFinite|core.HasBytes) { // A record is JSON.
			cases = append(cases, withA(expr.NewField("a"), v))
		}
	}
	return cases
}

func filterCases() (cases []*expr.Node) {
	values := parseAll(filteredValues...)
	for _, condition := range parseAll(filterConditions...) {
		cases = append(cases, withoutA(condition))
		for _, x := range values {
			cases = append(cases, withA(condition, x.Value()))
		}
	}
	return cases
}

func withoutA(n *expr.Node) *expr.Node { return expr.NewWith(n, expr.NewLiteral(core.Object())) }

func withA(n *expr.Node, a core.Value) *expr.Node {
	return expr.NewWith(n, expr.NewLiteral(core.Object(core.Member{Key: "a", Value: a})))
}
