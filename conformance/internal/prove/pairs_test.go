package prove_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/internal/search"
	"github.com/typelens/typelens/conformance/internal/typeset"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/paths"
)

// This file generates pairs of expressions that are equivalent, or nearly so.

// constantFamilies are constants that lie close to each other, or that some language converts to each other.
var constantFamilies = [][]string{
	{`0`, `1`, `2`, `3`, `-1`, `2.0`, `2.5`},
	{`10`, `11`, `13`, `10.5`, `30`, `-7`, `-7.5`},
	{`"go"`, `"post"`, `"b"`, `""`, `30`, `null`},
	{`0`, `0.0`, `-0.0`, `5e-324`, `-5e-324`, `1`, `1.0`, `true`, `false`, `null`},
	{`0.3`, `0.30000000000000004`, `0.3000000000000001`, `0.9999999999999999`, `1e308`, `1.7976931348623157e308`},
	{`9007199254740991`, `9007199254740992`, `9007199254740993`, `9007199254740992.0`, `9007199254740994.0`, `-9007199254740993`},
	{`9223372036854775807`, `9223372036854775806`, `9223372036854775808.0`, `-9223372036854775808`, `1234567890123456768`, `1234567890123456800`, `1.2345678901234568e18`, `1e19`},
	{`""`, `"b"`, `"bb"`, `"b\u0000"`, `"b\u0000\u0000"`, `"b!"`, `"ba"`, `"c"`, `"\u0000"`},
	{`"b"`, `"b\uffff"`, `"b😀"`, `"\uffff"`, `"😁"`, `"\ue000"`, `"\ud7ff"`},
	{`"5"`, `5`, `"5.0"`, `" 5"`, `"10"`, `10`, `"0"`, `"true"`, `true`, `[5]`, `"Infinity"`},
	{`"[7]"`, `[7]`, `"[]"`, `[]`, `"{}"`, `{}`, `"["`, `"{\"k\":7}"`, `{"k": 7}`, `"[object Object]"`},
	{`[]`, `[7]`, `[7.0]`, `[7, 8]`, `[7, null]`, `[null]`, `[[7]]`, `[0]`, `[-0.0]`, `["b"]`, `[true]`, `[7, {}]`},
	{`{}`, `{"k": 7}`, `{"k": 7, "m": 8}`, `{"m": 8, "k": 7}`, `{"k": 7, "m": 9}`, `{"k": 0.0}`, `[{"k": 7}]`, `[{"k": 7, "m": 8}]`, `[{"k": 0.0}]`},
	{`datetime("2021-05-05T00:00:00Z")`, `datetime("2021-05-05T00:00:00.001Z")`, `datetime("2021-05-05T02:00:00+02:00")`, `"2021-05-05T00:00:00Z"`, `"2021"`, `"b"`},
	{`nan`, `inf`, `-inf`, `bytes("Yg==")`, `bytes("")`, `"b"`, `(2 + 3)`, `("b" ++ "c")`, `(5 as string)`, `("5" as int)`},
}

var nameFamilies = [][]string{
	{`a`}, {`a`}, {`a`, `b`}, {`a`, `b`}, {`a`, `b`, `c`}, {`a`, `$p`}, {`$p`}, {`$p`, `$q`}, {`$p`, `$q`, `a`},
	{`a.k`, `b`}, {`a.k`, `a.m`}, {`a`, `a.k`}, {`a.k.m`, `a.k`}, {`$p.k`, `a`}, {`@.a`, `a`},
	{`a[0]`}, {`a[0]`, `a[2]`}, {`a`, `a[0]`}, {`a[-1]`, `a`}, {`a[-1]`, `a[-2]`}, {`a[1].k`, `b`}, {`$p[0]`, `$p`},
	{`a.k[0]`, `a.k`},
}

// In a form, N stands for a name, K for a constant, V for an operand, C for a condition, L for a length, T for a type
// test and O for a comparison.
var (
	testForms = []string{
		`N O K`, `N O K`, `N O K`, `N O K`, `K O N`, `N O N`, `N O N`, `V O V`, `N in [K, K]`, `N in [K, K, K]`, `N in [N, K]`,
		`N in [N, N]`, `K in [N, K, N]`,
		`K in N`, `K in N`, `N in N`, `V in V`, `N in K .. K`, `N in K ... N`, `defined(N)`, `truthy(V)`, `N`, `count(N) O L`,
		`length(N) O L`, `length(V) in [L, L]`, `T`,
	}
	conditionForms = []string{`C && C`, `C && C`, `C && C && C`, `C || C`, `!C`, `C && !C`, `if(C, C, C)`}
	operandForms   = []string{`N`, `N`, `K`, `N ?? K`, `N ?? N`, `if(C, V, V)`, `N || K`, `N && N`, `C`}
	words          = map[rune][]string{
		'O': {`==`, `==`, `!=`, `<`, `<=`, `>`, `>=`, `is`},
		'L': {`0`, `1`, `2`, `3`, `2.5`, `"2"`},
	}
	typeTestForms = []string{
		`cozo::is_num(N)`, `cozo::is_int(N)`, `cozo::is_string(N)`, `cozo::is_list(N)`, `cozo::is_json(N)`, `cozo::is_finite(N)`,
		`genji::typeof(N) == "double"`, `genji::typeof(N) != "text"`, `genji::typeof(N) == genji::typeof(N)`, `N O null`,
	}
	assumable = []typeset.Set{
		typeset.Int, typeset.Float, typeset.Int | typeset.Float, typeset.String, typeset.Array, typeset.Object,
		typeset.String | typeset.Null | typeset.Absent, typeset.Array | typeset.String, typeset.JSON,
	}
)

// pair is a claim that two sides are the same.
type pair struct {
	sides   []search.Side
	assumed typeset.Assumptions
}

func (p pair) String() string {
	text := fmt.Sprintf("%v in %v, and %v in %v", p.sides[0].Tree, p.sides[0].Answerer, p.sides[1].Tree, p.sides[1].Answerer)
	for name, types := range p.assumed {
		text += fmt.Sprintf(", %s=%s", name, strings.Join(types.IDs(), "|"))
	}
	return text
}

func (p pair) paths() []paths.Path { return paths.In(p.sides[0].Tree, p.sides[1].Tree) }

func pick[T any](r *rand.Rand, list []T) T { return list[r.IntN(len(list))] }

// writer makes the expressions of one pair, from a few names and constants.
type writer struct {
	*rand.Rand
	both             [2]*dialects.Dialect
	names, constants []string
	depth            int // How far conditions may nest.
}

// newPair returns a pair whose first side is in one of the subjects. The second is in the same, or in one of the others.
func newPair(r *rand.Rand, subjects, others []*dialects.Dialect, depth int) pair {
	w := writer{Rand: r, depth: depth, names: pick(r, nameFamilies)}
	w.both[0] = pick(r, subjects)
	w.both[1] = w.both[0]
	if r.IntN(3) == 0 {
		w.both[1] = pick(r, others)
	}
	for family := pick(r, constantFamilies); len(w.constants) < 3; {
		w.constants = append(w.constants, pick(r, family))
	}
	isFilter := w.both[0] != w.both[1] || r.IntN(2) == 0
	form := "C"
	if !isFilter && r.IntN(2) == 0 {
		form = "if(C, V, V)"
	}
	a := w.expression(form)
	b := w.variation(a)
	if isFilter {
		a, b = w.filter(a), w.filter(b)
	}
	p := pair{sides: []search.Side{{Tree: a, Answerer: w.both[0]}, {Tree: b, Answerer: w.both[1]}}}
	if types := pick(r, assumable); r.IntN(2) == 0 {
		p.assumed = typeset.Assumptions{}
		list := p.paths()
		for i, path := range list {
			if r.IntN(4) == 0 {
				types = pick(r, assumable)
			}
			if isPart := func(part paths.Path) bool { return part.Parent == i }; !slices.ContainsFunc(list, isPart) {
				p.assumed[path.Node.String()] = types
			}
		}
	}
	return p
}

// expression fills in a form, if it can with what both dialects have.
func (w writer) expression(form string) *expr.Node {
	for range 30 {
		if n := expr.MustParse(w.fill(form, w.depth)); w.isSupported(n) {
			return n
		}
	}
	return expr.MustParse(w.fill("N == null", 0))
}

func (w writer) isSupported(n *expr.Node) bool {
	return !slices.ContainsFunc(w.both[:], func(d *dialects.Dialect) bool {
		_, err := d.CompileTree(n, dialects.Parameter{Name: "p"}, dialects.Parameter{Name: "q"})
		return err != nil
	})
}

func (w writer) fill(form string, depth int) string {
	var text strings.Builder
	for _, letter := range form {
		switch {
		case letter == 'N' || (letter == 'V' && depth < 0):
			text.WriteString(pick(w.Rand, w.names))
		case letter == 'K':
			text.WriteString(pick(w.Rand, w.constants))
		case letter == 'V':
			text.WriteString("(" + w.fill(pick(w.Rand, operandForms), depth-1) + ")")
		case letter == 'T':
			text.WriteString(w.fill(pick(w.Rand, typeTestForms), depth))
		case letter == 'C' && w.IntN(3) < depth:
			text.WriteString("(" + w.fill(pick(w.Rand, conditionForms), depth-1) + ")")
		case letter == 'C':
			text.WriteString("(" + w.fill(pick(w.Rand, testForms), min(depth, 1)-1) + ")")
		case words[letter] != nil:
			text.WriteString(pick(w.Rand, words[letter]))
		default:
			text.WriteRune(letter)
		}
	}
	return text.String()
}

func (w writer) filter(n *expr.Node) *expr.Node {
	if n.Op() == expr.And && w.IntN(3) == 0 {
		return expr.NewKeeps(n.Args()...)
	}
	return expr.NewKeeps(n)
}

// variation returns n as it is, guarded, or rewritten. It may then change one part.
func (w writer) variation(n *expr.Node) *expr.Node {
	switch w.IntN(8) {
	case 0:
		return expr.MustParse("false")
	case 1:
		return expr.New(expr.And, w.expression(pick(w.Rand, []string{"T", "defined(N)", "C"})), n)
	case 2:
		return w.somewhere(n, w.mutated)
	case 3, 4:
		return w.somewhere(w.somewhere(n, w.rewritten), w.mutated)
	}
	return w.somewhere(w.somewhere(n, w.rewritten), w.rewritten)
}

// somewhere changes n or one part of it. It does not go inside a path or a constant.
func (w writer) somewhere(n *expr.Node, change func(*expr.Node) *expr.Node) *expr.Node {
	changed, operands := change(n), n.Args()
	if isOpen := n.ReadsRecord() || n.Parameters() != nil; isOpen && n.Len() > 0 && n.Op() != expr.Get && w.IntN(3) > 0 {
		at := w.IntN(len(operands))
		operands[at] = w.somewhere(operands[at], change)
		changed = n.WithArgs(operands...)
	}
	if !w.isSupported(changed) {
		return n
	}
	return changed
}

// rewrites are what holds in some languages, or for some types. The operands are $0, $1 and $2.
var rewrites = map[string][]string{
	"==": {`$1 == $0`, `!($0 != $1)`, `$0 in [$1]`, `$0 is $1`, `$0 <= $1 && $0 >= $1`},
	"!=": {`$1 != $0`, `!($0 == $1)`, `$0 < $1 || $0 > $1`},
	"<":  {`$1 > $0`, `!($0 >= $1)`, `$0 <= $1 && $0 != $1`},
	"<=": {`$1 >= $0`, `!($0 > $1)`, `$0 < $1 || $0 == $1`},
	">":  {`$1 < $0`, `!($0 <= $1)`},
	">=": {`$1 <= $0`, `$0 > $1 || $0 == $1`},
	"&&": {`$1 && $0`, `!(!$0 || !$1)`, `if($0, $1, false)`},
	"||": {`$1 || $0`, `!(!$0 && !$1)`, `if($0, true, $1)`},
	"??": {`if(defined($0), $0, $1)`, `$0 || $1`},
	"in": {`$0 == $1[0] || $0 == $1[1]`, `defined($1) && $0 in $1`, `count($1) > 0 && $0 in $1`},
	"if": {`if(!$0, $2, $1)`, `$0 && $1 || $2`, `groq::select($0, $1, $2)`, `cozo::cond($0, $1, true, $2)`},

	"in..": {`$0 >= $1 && $0 <= $2`}, "in...": {`$0 >= $1 && $0 < $2`},
	"defined": {`$0 != null`, `!($0 is null)`}, "truthy": {`!!$0`}, "count": {`length($0)`},
}

func (w writer) rewritten(n *expr.Node) *expr.Node {
	forms := rewrites[n.Operation()]
	if forms == nil {
		return n
	}
	operands := map[string]*expr.Node{}
	for i, operand := range n.Args() {
		operands[fmt.Sprint("x", i)] = operand
	}
	return expr.MustParse(strings.ReplaceAll(pick(w.Rand, forms), "$", "$x")).Bind(operands)
}

func (w writer) mutated(n *expr.Node) *expr.Node {
	switch root, _ := paths.Split(n); {
	case root != nil:
		return w.expression(pick(w.Rand, []string{"N", "N", "K"}))
	case n.Op() == expr.Literal:
		return w.expression("K")
	case slices.Contains(words['O'], n.Operation()):
		return expr.New(w.expression("N O N").Op(), n.Args()...)
	case n.Len() > 0 && n.Op() != expr.Datetime:
		return pick(w.Rand, n.Args())
	}
	return n
}
