package conformance

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/parallel"
)

// NamedValue is one of the values that the suite is made from.
type NamedValue struct {
	Name string // Short, for the edge of a grid.
	Node *expr.Node
}

// Values returns the values that every binary operator is asked about, pair by pair: every type, and its edges.
func Values() []NamedValue { return slices.Clone(namedValues()) }

var namedValues = sync.OnceValue(func() (named []NamedValue) {
	for _, v := range [][2]string{
		{"", `null`}, {"", `false`}, {"", `true`},
		{"", `0`}, {"", `1`}, {"", `-1`}, {"", `2`},
		{"2^53", `9007199254740992`}, {"2^53+1", `9007199254740993`},
		{"max int", `9223372036854775807`}, {"min int", `-9223372036854775808`},
		{"", `0.0`}, {"", `-0.0`}, {"", `0.1`}, {"", `1.0`},
		{"2^53 float", `9007199254740992.0`}, {"1e308", `1e308`}, {"", `inf`}, {"", `nan`},
		{"", `""`}, {"", `"1"`}, {"", `"a"`}, {"", `"～"`}, {"", `"😀"`},
		{"date text", `"2020-01-01T00:00:00Z"`},
		{"", `[]`}, {"", `[null]`}, {"", `[1]`}, {"", `[1.0]`},
		{"", `{}`}, {"{a:1}", `{"a": 1}`}, {"{a:1,b:2}", `{"a": 1, "b": 2}`},
		{"bytes", `bytes("YQ==")`}, {"datetime", `datetime("2020-01-01T00:00:00Z")`},
		{"regex", `regex("a")`}, {"function", `function("count")`},
	} {
		named = append(named, NamedValue{cmp.Or(v[0], v[1]), expr.MustParse(v[1])})
	}
	return named
})

// castValues are asked about only one at a time: they are the edges of conversions.
var castValues = []string{
	`10`, `10.5`, `-10.5`, `1.5e-7`, `1e15`, `1e21`, `-1e300`, `5e-324`, `-inf`,
	`"0"`, `"-0"`, `"+1"`, `"01"`, `" 1"`, `"1."`, `".5"`, `"10.5"`, `"1e2"`, `"1e999"`,
	`"0x1p4"`, `"1_000"`, `"9223372036854775808"`,
	`"NaN"`, `"inf"`, `"PI"`, `"true"`, `"false"`, `"t"`, `"null"`, `"YQ=="`, `"YR=="`,
	`"[1, 2.0]"`, `"[01] x"`, `"{\"a\": 1}"`, `"{\"a\": 1,}"`,
	`"2021-02-30T00:00:00Z"`, `"2020-01-01T02:00:00.5+02:00"`,
	`[0]`, `[1, "a", [null]]`, `[nan]`, `["\u001f"]`, `[regex("a")]`,
	`{"b": 1, "a": 2.0}`, `{"a": 1, "a": 2}`, `bytes("")`,
}

// Suite returns the generated questions, always the same and in the same order. Each is closed: one that
// reads a field has its record. A later release adds questions only at the end.
func Suite() []dialects.Question {
	var pairs []*expr.Node
	for _, v := range namedValues() {
		pairs = append(pairs, v.Node)
	}
	trees := slices.Concat(
		singleValueCases(slices.Concat(pairs, parseAll(castValues...))), pairCases(pairs), accessCases(),
		fieldCases(pairs), filterCases(), functionCases(pairs),
	)
	questions := Questions(trees...)
	_ = parallel.Each(context.Background(), len(trees), 1024, func(i int) error { // It cannot fail.
		questions[i].Text = trees[i].String()
		return nil
	})
	return questions
}

func parseAll(texts ...string) []*expr.Node {
	trees := make([]*expr.Node, len(texts))
	for i, text := range texts {
		trees[i] = expr.MustParse(text)
	}
	return trees
}

func singleValueCases(all []*expr.Node) (cases []*expr.Node) {
	for _, x := range all {
		cases = append(cases, x)
		for _, op := range []expr.Op{expr.Truthy, expr.Not, expr.Negate} {
			cases = append(cases, expr.New(op, x))
		}
		for _, t := range expr.CastTypes() {
			cases = append(cases, expr.NewCast(x, t))
		}
		for _, t := range expr.ColumnTypes() {
			cases = append(cases, expr.NewStore(x, t))
		}
	}
	return cases
}

func pairCases(all []*expr.Node) (cases []*expr.Node) {
	for _, op := range expr.InfixOps() {
		for _, a := range all {
			for _, b := range all {
				cases = append(cases, expr.New(op, a, b))
			}
		}
	}
	for _, a := range all {
		for _, b := range all {
			list := expr.NewArray(a, b)
			cases = append(cases, expr.New(expr.Sort, list), expr.New(expr.Distinct, list), expr.New(expr.Sum, list))
		}
	}
	return cases
}

func accessCases() (cases []*expr.Node) {
	for _, x := range parseAll(`null`, `1`, `"abc"`, `"a😀c"`, `[]`, `[1, 2, 3]`, `{"a": 1}`, `{"a": 1, "a": 2}`) {
		for _, op := range []expr.Op{expr.Sort, expr.Distinct, expr.Sum} {
			cases = append(cases, expr.New(op, x))
		}
		for _, key := range parseAll(`0`, `1`, `-1`, `3`, `1.0`, `0.5`, `"a"`, `"b"`, `"0"`, `null`, `true`) {
			cases = append(cases, expr.New(expr.Get, x, key))
		}
		cases = append(cases, rangeCases(x, expr.Slice, expr.OpenSlice, parseAll(`0`, `1`, `-1`, `4`, `-4`, `null`))...)
	}
	ends := parseAll(`null`, `1`, `2.0`, `3`, `"a"`)
	for _, x := range ends {
		cases = append(cases, rangeCases(x, expr.InRange, expr.InOpenRange, ends)...)
	}
	return cases
}

func rangeCases(x *expr.Node, closed, open expr.Op, ends []*expr.Node) (cases []*expr.Node) {
	for _, low := range ends {
		for _, high := range ends {
			cases = append(cases, expr.New(closed, x, low, high), expr.New(open, x, low, high))
		}
	}
	return cases
}
