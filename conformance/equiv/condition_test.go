package equiv_test

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/typelens/typelens/conformance/equiv"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

func TestWhereARewriteHolds(t *testing.T) {
	for _, c := range []struct{ dialect, a, b, want string }{
		{"genji@0.15.3", `!(a < b)`, `a >= b`, "both have the same type and neither is null or absent"},
		{"genji@0.15.3", `!($a < $b)`, `$a >= $b`, "both have the same type and neither is null or nan"},
		{"cozo@0.7.6", `!($a < $b)`, `$a >= $b`, "neither is nan, or both are floats"},
		{"groq", `n > 1000`, `n >= 1001`, "n is not a float"},
		{"groq", `a ?? 5`, `a`, "a is neither null nor absent"},
		{"mistql", `a.b`, `@.a.b`, "a is not absent"},
		{"mistql", `a && b && c && d`, `d && c && b && a`, "all are booleans"},
		{"mistql", `a && b`, `b && a`, "both are booleans or both are null"},
		{"genji", `$a <= $b`, `$a < $b || $a == $b`, "neither is null"},
		{"cozo", `$a * ($b + $c)`, `$a * $b + $a * $c`, "at least one is nan or all are ints"},
		{"groq", `keeps(a > 5 && b > 5 && c > 5 && d > 5 && e > 5 && f > 5 && g > 5)`, `a >= 6 && b >= 6 && c >= 6 && d >= 6 && e >= 6 && f >= 6 && g >= 6`, "none is a float, or at least one is not a number"},
		{"groq", `a`, `[a]`, ""},
		{"jq", `keeps(s[0...3] == "abc")`, `s == "abc"`, "s is null, absent or an array"},
		{"groq", `sort(a)`, `a`, "a is null or absent"},
		{"mistql", `$a / 10`, `$a * 0.1`, "$a is not a finite number, but only because both sides fail"},
		{"cozo@0.7.6", `$a - $b > 0`, `$a > $b`, "$a is an int or infinite and $b is a float"},
		{"genji@0.15.3", `$a + $b - $b`, `$a`, "$a is null, or $a is infinite or nan and $b is a finite number"},
		{"mistql@0.4.12", `$a + $b - $b`, `$a`, "$a is a regex or a function, but only because both sides fail"},
		{"mistql@0.4.12", `keeps(length(s) > 0)`, `s != ""`, "s is absent, but only because both sides fail"},
	} {
		f := compare(t, builtin.Lookup(c.dialect), c.a, c.b)
		require.Equal(t, equiv.Broken, f.Status, c.a)
		if c.want == "" {
			assert.Nil(t, f.HoldsWhen)
		} else if assert.NotNil(t, f.HoldsWhen, c.a) {
			assert.Equal(t, c.want, f.HoldsWhen.Text)
		}
	}
}

// rawCase is a case as this test makes it again: the type of each name, and whether the sides were the same.
type rawCase struct {
	types  map[string]string
	held   bool
	failed bool
}

func typeOf(n *expr.Node) string {
	switch v := n.Value(); {
	case n.Op() != expr.Literal:
		return n.Op().String()
	case v.Kind() == core.KindBool:
		return "boolean"
	case math.IsNaN(v.Float()):
		return "nan"
	case math.IsInf(v.Float(), 0):
		return "inf"
	default:
		return v.Kind().String()
	}
}

// appendCase leaves out a case that a side cannot evaluate.
func appendCase(cases []rawCase, d *dialects.Dialect, a, b *expr.Node, types map[string]string) []rawCase {
	left, _ := d.Evaluate(a)
	right, _ := d.Evaluate(b)
	if !left.CanAsk() || !right.CanAsk() {
		return cases
	}
	return append(cases, rawCase{types, left.String() == right.String(), left.Status() == dialects.Refused})
}

func casesOnRecords(d *dialects.Dialect, a, b *expr.Node, records map[string]core.Value) (cases []rawCase) {
	for _, record := range records {
		types := map[string]string{}
		for _, path := range []string{"a", "b", "c", "d", "p", "p.q"} {
			value, present := record, true
			for key := range strings.SplitSeq(path, ".") {
				value, present = value.Field(key)
			}
			types[path] = "absent"
			if present {
				types[path] = typeOf(expr.NewLiteral(value))
			}
		}
		literal := expr.NewLiteral(record)
		cases = appendCase(cases, d, expr.NewWith(a, literal), expr.NewWith(b, literal), types)
	}
	return cases
}

func casesOnValues(d *dialects.Dialect, a, b *expr.Node, values map[string]*expr.Node) (cases []rawCase) {
	for _, x := range values {
		for _, y := range values {
			bound := map[string]*expr.Node{"a": x, "b": y}
			types := map[string]string{"$a": typeOf(x), "$b": typeOf(y)}
			cases = appendCase(cases, d, a.Bind(bound), b.Bind(bound), types)
		}
	}
	return cases
}

// randomSide draws an expression that reads each of the names.
func randomSide(t *rapid.T, names []string) string {
	operators := []string{"==", "!=", "<", ">=", "&&", "||", "+", "*", "is"}
	names = rapid.Permutation(names).Draw(t, "names")
	text := names[0]
	for _, name := range names[1:] {
		text = "(" + text + " " + rapid.SampledFrom(operators).Draw(t, "operator") + " " + name + ")"
	}
	return rapid.SampledFrom([]string{"", "", "!", "!!"}).Draw(t, "prefix") + text
}

func TestTheConditionIsTrueOfEveryCase(t *testing.T) {
	shapes := [][]string{{"a"}, {"a", "b"}, {"a", "p.q"}, {"$a", "$b"}}
	cases := slices.Concat(slices.Repeat(shapes, 24), [][]string{{"a", "b", "c"}, {"a", "b", "c", "d"}})
	all, conditions := builtin.All(), 0
	for seed, names := range cases {
		draw := rapid.Custom(func(t *rapid.T) [2]string { return [2]string{randomSide(t, names), randomSide(t, names)} })
		sides, d := draw.Example(seed), all[seed/len(shapes)%len(all)]
		a, b := expr.MustParse(sides[0]), expr.MustParse(sides[1])
		w := newWitness(d)
		w.only = a
		f := compare(t, w, sides[0], sides[1])
		cases := casesOnRecords(d, a, b, w.records)
		if a.Parameters() != nil {
			cases = casesOnValues(d, a, b, w.operands)
		}
		breaks := slices.DeleteFunc(slices.Clone(cases), func(c rawCase) bool { return c.held })
		require.Equal(t, [2]int{len(cases), len(breaks)}, [2]int{f.Tried, f.Breaks}, "%v in %v", sides, d)
		assertReproduces(t, f)
		if f.HoldsWhen != nil {
			conditions++
			assertTrueOf(t, *f.HoldsWhen, names, cases)
		}
	}
	assert.Greater(t, conditions, len(cases)/3)
}

// assertTrueOf checks that a condition's words and its data pick the same cases, of which there are some, and all held.
func assertTrueOf(t *testing.T, c equiv.Condition, leaves []string, cases []rawCase) {
	t.Helper()
	text, onlyFails := strings.CutSuffix(c.Text, ", but only because both sides fail")
	assert.LessOrEqual(t, len(text), 120)
	says, met, failed := readCondition(t, text, leaves), 0, 0
	for _, raw := range cases {
		meets := slices.ContainsFunc(c.AnyOf, raw.meets)
		if meets != says(raw) || (meets && !raw.held) {
			require.Failf(t, "a false condition", "%+v of %+v", c, raw)
		}
		if meets {
			met++
		}
		if meets && raw.failed {
			failed++
		}
	}
	assert.Positive(t, met, c.Text)
	assert.Equal(t, [2]bool{failed == met, failed == met}, [2]bool{onlyFails, c.OnlyFails}, c.Text)
}

func (c rawCase) meets(clause equiv.Clause) bool {
	for name, types := range clause.Types {
		if !slices.Contains(types, c.types[name]) {
			return false
		}
	}
	return c.haveOneType(clause.Same)
}

func (c rawCase) haveOneType(names []string) bool {
	families := map[string]bool{}
	for _, name := range names {
		families[numberTypes.ReplaceAllString(c.types[name], "number")] = true
	}
	return len(families) <= 1
}

var numberTypes = regexp.MustCompile(`^(int|float|inf|nan)$`)
