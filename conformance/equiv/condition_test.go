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
		{"cozo@0.7.6", `!($a < $b)`, `$a >= $b`, "neither is nan"},
		{"groq", `n > 1000`, `n >= 1001`, "n is not a float"},
		{"groq", `a ?? 5`, `a`, "a is neither null nor absent"},
		{"mistql", `a.b`, `@.a.b`, "a is not absent"},
		{"mistql", `a && b`, `b && a`, "both are booleans, or both are null"},
		{"genji", `$a <= $b`, `$a < $b || $a == $b`, "neither is null"},
		{"groq", `keeps(a > 5 && b > 5 && c > 5 && d > 5 && e > 5)`, `a >= 6 && b >= 6 && c >= 6 && d >= 6 && e >= 6`, "none is a float"},
		{"javascript", `keeps(n == 5 && s == "x")`, `n is 5 && s is "x"`, "n is neither a string nor an array, and s is not an array"},
		{"genji@0.15.3", `!(a < $p)`, `a >= $p`, "both have the same type and neither is null or nan"},
		{"mistql", `a[0] > "a"`, `count(a) > 0 && if(a[0] == 5, 1, a[0] > "a")`, "a is an array and a[0] is a string"},
		{"javascript", `keeps(a && !(a.b < c))`, `keeps(a && a.b >= c)`, "a.b and c have the same type and neither is absent or an array"},
		// A condition on types would be true of these, but nothing proves it.
		{"groq", `sort(a)`, `a`, ""},
		{"cozo@0.7.6", `$a - $b > 0`, `$a > $b`, ""},
		{"groq", `round(price * 100) == 1999`, `price == 19.99`, ""},
		{"mistql", `$a == regex("a")`, `true`, ""},
		{"mistql", `$a == function("count")`, `true`, ""},
		// This one would only say where both fail.
		{"mistql", `a < 1`, `a >= 1`, ""},
	} {
		f := compare(t, builtin.Lookup(c.dialect), c.a, c.b)
		require.Equal(t, equiv.Broken, f.Status, c.a)
		if c.want == "" {
			assert.Nil(t, f.HoldsWhen, c.a)
		} else if assert.NotNil(t, f.HoldsWhen, c.a) {
			assert.Equal(t, c.want, f.HoldsWhen.Text)
		}
	}
}

func TestAConditionNamesAParentThatADialectAlsoLooksInto(t *testing.T) {
	for text, want := range map[string]string{
		`tags.length > 0`: "tags is neither a string nor an array, and tags.length is null, a number or an object",
		`a[0] > 1`:        "a is neither a string nor an object, and a[0] is neither absent, a string nor an array",
		`a.b > 1`:         "a.b is neither absent, a string nor an array",
	} {
		filter := expr.MustParse(text)
		f, err := equiv.Port(t.Context(), builtin.Lookup("javascript"), builtin.Lookup("groq@1.30.3"), filter, filter)
		require.NoError(t, err)
		require.NotNil(t, f.HoldsWhen, text)
		assert.Equal(t, want, f.HoldsWhen.Text)
	}
}

// rawCase is a case as this test makes it again: the type of each name, and whether the sides were the same.
type rawCase struct {
	types map[string]string
	held  bool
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

// unseenValues are not among a proof's representatives, but for those that are alone in their classes.
var unseenValues = expr.MustParse(`[null, false, true, 0, 1, 7, 4, 5, -30, 5.0, 4.9, 7.25, "", "5", "x", "zz", " 7",
	[], [5], ["x"], [7, 7], {}, {"k": 5}, {"q": 5}, {"q": "x"}, {"q": null}, {"q": 4.9},
	{"q": false}, {"q": []}, {"q": {}}]`).Value()

// allCases gives two names every pair of values, and leaves out those that a side cannot evaluate.
func allCases(d *dialects.Dialect, a, b *expr.Node, roots [2]string) (cases []rawCase) {
	values := []*expr.Node{nil}
	if roots[0][0] == '$' {
		values = expr.MustParse(`[nan, -inf, bytes("eA=="), datetime("1999-01-01T00:00:00Z"), $x]`).Args()[:4]
	}
	for v := range unseenValues.Items() {
		values = append(values, expr.NewLiteral(v))
	}
	for pair := range len(values) * len(values) {
		var members []core.Member
		types, bound := map[string]string{"p.q": "absent"}, map[string]*expr.Node{}
		for i, value := range []*expr.Node{values[pair/len(values)], values[pair%len(values)]} {
			if types[roots[i]] = "absent"; value == nil {
				continue
			}
			types[roots[i]], bound[roots[i][1:]] = typeOf(value), value
			members = append(members, core.Member{Key: roots[i], Value: value.Value()})
			if q, isPresent := value.Value().Field("q"); isPresent {
				types[roots[i]+".q"] = typeOf(expr.NewLiteral(q))
			}
		}
		record := expr.NewLiteral(core.Object(members...))
		left, _ := d.Evaluate(expr.NewWith(a.Bind(bound), record))
		right, _ := d.Evaluate(expr.NewWith(b.Bind(bound), record))
		if left.CanAsk() && right.CanAsk() {
			cases = append(cases, rawCase{types, left.Same(right.Outcome)})
		}
	}
	return cases
}

// randomSide draws an expression that reads each of the names.
func randomSide(t *rapid.T, names []string) string {
	operators := []string{"==", "!=", "<", ">=", "&&", "||", "is"}
	var operands []string
	for _, name := range rapid.Permutation(names).Draw(t, "names") {
		operands = append(operands, "("+name+rapid.SampledFrom([]string{"", "", " > 5", ` == "x"`}).Draw(t, "test")+")")
	}
	text := strings.Join(operands, " "+rapid.SampledFrom(operators).Draw(t, "operator")+" ")
	return rapid.SampledFrom([]string{"", "", "!", "!!"}).Draw(t, "prefix") + "(" + text + ")"
}

func TestTheConditionIsTrueOfOtherValues(t *testing.T) {
	shapes := []struct {
		leaves []string
		roots  [2]string
	}{
		{[]string{"a"}, [2]string{"a", "b"}}, {[]string{"a", "b"}, [2]string{"a", "b"}},
		{[]string{"a", "p.q"}, [2]string{"a", "p"}}, {[]string{"$a", "$b"}, [2]string{"$a", "$b"}},
	}
	const pairs = 220
	all, conditions := slices.Concat(builtin.All(), builtin.Familiar()), 0
	for seed := range pairs {
		shape, d := shapes[seed%len(shapes)], all[seed%len(all)]
		sides := rapid.Custom(func(t *rapid.T) [2]string {
			return [2]string{randomSide(t, shape.leaves), randomSide(t, shape.leaves)}
		}).Example(seed)
		f := compare(t, d, sides[0], sides[1])
		assertReproduces(t, f)
		if f.HoldsWhen != nil {
			conditions++
			assertTrueOf(t, *f.HoldsWhen, shape.leaves, allCases(d, expr.MustParse(sides[0]), expr.MustParse(sides[1]), shape.roots))
		}
	}
	assert.Greater(t, conditions, pairs/3)
}

// assertTrueOf checks that a condition's words and its data pick the same cases, of which there are some, and all held.
func assertTrueOf(t *testing.T, c equiv.Condition, leaves []string, cases []rawCase) {
	t.Helper()
	assert.LessOrEqual(t, len(c.Text), 100)
	says, met := readCondition(t, c.Text, leaves), 0
	for _, raw := range cases {
		meets := slices.ContainsFunc(c.AnyOf, raw.meets)
		if meets != says(raw) || (meets && !raw.held) {
			require.Failf(t, "a false condition", "%+v of %+v", c, raw)
		}
		if meets {
			met++
		}
	}
	assert.Positive(t, met, c.Text)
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
