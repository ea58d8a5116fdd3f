package prove_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/conformance/internal/prove"
	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

// claim is a pair as text. It is in one dialect, or in two with a space between. Its assumptions are like "a=int b=array".
type claim struct{ in, a, b, assume string }

func (c claim) pair() pair {
	first, second, _ := strings.Cut(c.in, " ")
	p := pair{assumed: typeset.Assumptions{}, sides: []search.Side{
		{Tree: expr.MustParse(c.a), Answerer: builtin.Lookup(first)},
		{Tree: expr.MustParse(c.b), Answerer: builtin.Lookup(cmp.Or(second, first))},
	}}
	for assumption := range strings.FieldsSeq(c.assume) {
		name, id, _ := strings.Cut(assumption, "=")
		p.assumed[name] = typeset.Named(id)
	}
	return p
}

func (p pair) prove(t *testing.T) *prove.Proof {
	t.Helper()
	proof, err := prove.Run(t.Context(), p.assumed, prove.Same, p.sides...)
	if err != nil {
		t.Fatalf("%.200v: %v", p, err)
	}
	return proof
}

// Each of these differs only on values that are easy to leave out of the representatives.
func TestWhatIsFalseIsNotProved(t *testing.T) {
	const large = `[18014398509481984, 18014398509481985, 36028797018963968, 36028797018963969]`
	for _, c := range []struct {
		why string
		claim
		record, parameter string
	}{
		{"a listed string spells a container", claim{"sqlite", `keeps(a == b && b in ["[7]"])`, `keeps(false)`, "a=array b=string"}, `{"a": [7], "b": "[7]"}`, ``},
		{"a container's text lies between two others", claim{"sqlite", `keeps(b == [6.0] && c == [6] && b < a && a < c)`, `keeps(false)`, "a=array b=array c=array"}, `{"a": [6.5], "b": [6.0], "c": [6]}`, ``},
		{"a wanted string spells an item", claim{"sqlite groq", `keeps(a in b)`, `keeps(a in b)`, "a=string b=array"}, `{"a": "[7]", "b": [[7]]}`, ``},
		{"a wanted string spells an item, among the cuts", claim{"sqlite groq", `keeps(a > "[6" && a < "[8" && a in b)`, `keeps(a > "[6" && a < "[8" && a in b)`, "a=string b=array"}, `{"a": "[7]", "b": [[7]]}`, ``},
		{"a listed string spells a datetime", claim{"groq", `$p in ["2021-05-05T00:00:00Z"]`, `false`, "$p=datetime"}, `{}`, `datetime("2021-05-05T00:00:00Z")`},
		{"a listed value is read by a choice", claim{"genji cozo", `keeps(a in [-0.0])`, `keeps(a in [0.0])`, "a=float"}, `{"a": -0.0}`, ``},
		{"an item equals only the shorter document", claim{"genji@0.15.3", `{"k": 7} in a`, `{"k": 7, "m": 8} in a`, ""}, `{"a": [{"k": 7, "m": 9}]}`, ``},
		{"equal lists are in an order", claim{"cozo@0.7.6", `a == b`, `a <= b && a >= b`, "a=array b=array"}, `{"a": [{"k": 0.0}], "b": [{"k": -0.0}]}`, ``},
		{"an indexed string is the result", claim{"mistql", `if(a[0] == "b", a, 0)`, `if(a[0] == "b", a[0], 0)`, "a=string"}, `{"a": "bb"}`, ``},
		{"a constant is output as another type", claim{"javascript", `a == {}.constructor`, `false`, "a=string"}, `{"a": "function Object() { [native code] }"}`, ``},
		{"a key ends at NUL", claim{"sqlite", `keeps(a["k\u0000"] == 1 && a.k == 1)`, `keeps(false)`, `a["k\u0000"]=absent`}, `{"a": {"k": 1}}`, ``},
		{"the record is indexed", claim{"mistql groq", `keeps(@[0] == 1)`, `keeps(@[0] == 1)`, ""}, `{}`, ``},
		{"a fraction of a second is misread", claim{"groq", `$p > datetime("2021-05-05T00:00:00.0500000000Z") && $p < datetime("2021-05-05T00:00:00.0600000000Z")`, `false`, "$p=datetime"}, `{}`, `datetime("2021-05-05T00:00:00.55Z")`},
		{"a gap's arrays have what one side lacks", claim{"cozo@0.7.6 cozo", `keeps(a > [7, {}])`, `keeps(a > [] && false)`, "a=array"}, `{"a": [8]}`, ``},
		{"listed ints are output as one double", claim{"groq", `if(a in ` + large + `, a, 18014398509481984)`, `18014398509481984`, "a=int"}, `{"a": 36028797018963968}`, ``},
		{"a gap between doubles has many ints", claim{"cozo", `if(a > 9223372036854774784.0, a, 9223372036854775807)`, `9223372036854775807`, "a=int"}, `{"a": 9223372036854775806}`, ``},
		{"a filter drops !! from a name", claim{"cozo@0.7.6", `keeps(!!a > 7)`, `keeps(!!a > 8)`, "a=int"}, `{"a": 8}`, ``},
		{"a constant fails only by itself", claim{"cozo@0.7.6", `keeps(a == !!if(true, 77, 1))`, `keeps(false)`, ""}, `{"a": 77}`, ``},
		{"a parameter's value decides what is skipped", claim{"sqlite", `if(c, c || (a in $list && $p[0]), 1)`, `1`, "c=boolean $list=array"}, `{"c": true}`, `"abc"`},
		{"a failing constant is skipped beside a literal", claim{"sqlite", `$p && abs(-9223372036854775808)`, `abs(-9223372036854775808)`, "$p=boolean"}, `{}`, `false`},
		{"a failing literal is skipped beside a literal", claim{"sqlite", `$p && [bytes("YQ==")]`, `[bytes("YQ==")]`, "$p=boolean"}, `{}`, `false`},
		{"a failure on constants is skipped beside a literal", claim{"sqlite", `1 in (b ?? "abc") && ($p && 1 in c)`, `1 in (b ?? "abc") && (($p ?? 0) && 1 in c)`, "b=null $p=boolean c=array"}, `{"b": null, "c": []}`, `false`},
		{"an offset goes past the last year", claim{"groq@1.30.3", `keeps($p > datetime("9999-12-31T23:59:59.999Z"))`, `keeps(false)`, ""}, `{}`, `datetime("9999-12-31T23:59:59-05:00")`},
		{"two names equal one item", claim{"cozo@0.7.6", `keeps(a in c && b in c && length(c) == 1 && a < b)`, `keeps(false)`, "a=array b=array c=array"}, `{"a": [{"k": -0.0}], "b": [{"k": 0.0}], "c": [[{"k": 0.0}]]}`, ``},
	} {
		p := c.pair()
		parameters := map[string]*expr.Node{"p": expr.MustParse(cmp.Or(c.parameter, "null")), "list": expr.MustParse(`[1]`)}
		in := ask.Input{Record: core.MustParseJSON(c.record), Parameters: parameters}
		if outcomes, err := search.Outcomes(t.Context(), in, p.sides...); err != nil || prove.Same(outcomes) != prove.Breaks {
			t.Errorf("%s: the sides give %v, %v, and should differ", c.why, outcomes, err)
		} else if p.prove(t).IsProved() {
			t.Errorf("%s: proved %v", c.why, p)
		}
	}
}

func TestEveryDialectProvesOrdinaryRewrites(t *testing.T) {
	for _, d := range allDialects {
		for _, c := range []claim{
			{a: `keeps(kind is "post" && !(state is "draft"))`, b: `keeps("post" is kind && !("draft" is state))`},
			{a: `age > 30`, b: `age >= 31`, assume: "age=int"},
			{a: `user.name < "m"`, b: `"m" > user.name`, assume: "user.name=string"},
			{a: `keeps(a < b && b < c)`, b: `keeps(a < b && b < c && a < c)`, assume: "a=float b=float c=float"},
			{a: `keeps(state in ["new", "open"])`, b: `keeps(state is "new" || state is "open")`},
			{a: `keeps("go" in tags && "db" in tags)`, b: `keeps("db" in tags && "go" in tags)`, assume: "tags=array"},
			{a: `keeps($tag in tags && n > 1)`, b: `keeps($tag in tags && 1 < n)`, assume: "$tag=string tags=array n=int"},
			{a: `items[0].qty >= $least`, b: `$least <= items[0].qty`, assume: "items[0].qty=number $least=number"},
		} {
			c.in = d.Info().Name
			if proof := c.pair().prove(t); !proof.IsProved() {
				t.Errorf("%v: the obstacle is %q, and the counterexample %v", c.pair(), proof.Obstacle, proof.Counterexample)
			}
		}
	}
}

func repeated(count int, format, separator string) string {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = strings.NewReplacer("#", fmt.Sprint(i), "+", fmt.Sprint(i+1)).Replace(format)
	}
	return strings.Join(parts, separator)
}

// Each expression is compared with itself, so all that can prevent a proof is an obstacle.
func TestObstacles(t *testing.T) {
	for _, c := range []struct{ in, text, assume, want string }{
		{"groq", `a * 2 > 1`, "", "A proof does not cover a * 2"},
		{"groq", `count(a ?? []) > 1`, "", ""},
		{"groq@1.30.3", `a in [$x, $y, 5, $z]`, "", ""},
		{"cozo@0.7.6", `keeps(a in [$x, $y, $z])`, "", ""},
		{"sqlite", `"x" in [a, b, c, d, e, f]`, "", ""},
		{"groq", `a[0] == a[-1] && a[1].b > a[-2].b`, "", ""},
		{"javascript", `a is bytes("YQ==") || a == bytes("YQ==")`, "", ""},
		{"groq", `length(a) > 1`, "", "In GROQ, a proof does not cover length(a) where a is a string"},
		{"groq", `a > datetime("soon")`, "", `A proof does not cover datetime("soon")`},
		{"groq", `$p < "2021"`, "", `In GROQ, a proof does not cover $p < "2021" where $p is a datetime`},
		{"groq@1.30.3", `$p < "2021"`, "", ""},
		{"mistql", `a[0] == "b" && count(a[1]) > 0`, "", ""},
		{"mistql", `a[0] == b`, "", "In MistQL, a proof does not cover a[0] where a is a string"},
		{"cozo", `cozo::is_num(a) && a > 1`, "", ""},
		{"genji", `genji::typeof(a) == "text"`, "", ""},
		{"genji", `count(a) > 1`, "", "In Genji, a proof does not cover count(a) where a is an array"},
		{"javascript", `a > 5`, "", "In JavaScript, a proof does not cover a > 5 where a is a string"},
		{"javascript", `a > 5`, "a=number", ""},
		{"jq", `a < {"k": 1}`, "", `In jq, a proof does not cover a < {"k": 1} where a is an object`},
		{"sqlite", `a == "post"`, "", ""},
		{"sqlite", `a == "[1]"`, "", `In SQLite, a proof does not cover a == "[1]" where a is an array`},
		{"sqlite", `length(a) > 0`, "a=array", "In SQLite, a proof does not cover length(a) where a is an array"},
		{"sqlite", `keeps(a)`, "", "In SQLite, a proof does not cover truthy(a) where a is a string"},

		{"groq", `a[1000] > 1 && count(a) < 1000`, "", ""},
		{"groq", `a[1001] > 1`, "", "A proof does not cover a[1001], as its limit for a length is 1,000"},
		{"groq", `count(a) > 1001`, "", "A proof does not cover count(a) > 1001, as its limit for a length is 1,000"},
		{"groq", `a == [1, 2, 3, 4, 5, 6, 7]`, "", "A proof does not cover [1, 2, 3, 4, 5, 6, 7]"},
		{"groq", repeated(16, "n# < n+", " && "), "", "17 names are compared with each other, and the limit for a proof is 16"},
		{"groq", repeated(14, `"t#" in a`, " && "), "", "a is searched for more values than a proof covers"},
		{"groq", repeated(200, "n# == #", " && "), "", ""},
		{"groq", "a" + strings.Repeat("[1]", 40) + " > 1", "a" + strings.Repeat("[1]", 40) + "=int", ""},
		{"groq", "a in [" + repeated(10_000, "+0", ", ") + "]", "", ""},
	} {
		p := claim{c.in, c.text, c.text, c.assume}.pair()
		if proof := p.prove(t); proof.Obstacle != c.want || proof.IsProved() != (c.want == "") {
			t.Errorf("%.200v: the obstacle is %q, want %q", p, proof.Obstacle, c.want)
		}
	}
}

func TestWorkIsLimited(t *testing.T) {
	text := "a == b && a in [" + repeated(2000, "+0", ", ") + "]"
	proof := claim{in: "groq", a: text, b: text}.pair().prove(t)
	if want := "A proof would take more than its limit of 40,000,000 steps"; proof.Obstacle != want || proof.HasVerdicts() {
		t.Errorf("the obstacle is %q, want %q and no verdicts", proof.Obstacle, want)
	}
}

func TestErrors(t *testing.T) {
	deep := "a" + strings.Repeat("[1]", 60)
	for want, c := range map[string]claim{
		"the expressions have 257 names, and the limit is 256": {"groq", repeated(257, "n#", " || "), `true`, ""},
		"no record can meet all the assumptions":               {"groq", deep + ".k", `true`, deep + "=int " + deep + ".k=int"},
	} {
		p := c.pair()
		if _, err := prove.Run(t.Context(), p.assumed, prove.Same, p.sides...); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := prove.Run(cancelled, nil, prove.Same, claim{"groq", `a`, `a`, ""}.pair().sides...); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v from a cancelled run", err)
	}
}

func TestOnlyADialectWithGuaranteesVouches(t *testing.T) {
	type adapter struct{ dialects.Answerer }
	groq := builtin.Lookup("groq")
	for _, answerer := range []dialects.Answerer{groq.Derive("derived", func(*dialects.Semantics) {}), adapter{groq}} {
		p := claim{"groq", `a > 1`, `a > 1`, ""}.pair()
		p.sides[1].Answerer = answerer
		proof := p.prove(t)
		want := "A proof needs guarantees about a dialect's rules, and " + answerer.Info().Name + " gives none"
		if proof.Obstacle != want || proof.IsProved() {
			t.Errorf("the obstacle is %q, want %q", proof.Obstacle, want)
		}
	}
}
