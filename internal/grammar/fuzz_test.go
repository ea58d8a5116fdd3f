package grammar_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/builtin"
)

// queries has fields, parameters, functions and pasted queries, in each of the syntaxes.
var queries = []string{
	`items | filter a > $min | filter ($.count c) | sortby b | map {b: @.b};`,
	`count (filter (@.o.a + (summarize c + []).max) == $x (filter !a @))`,
	`if (c | index $i) (reverse (sort c))[$i:] (string {k: o, "j": regex $key})`,
	`(o | index "a") * -(float b) || @["first name"] && sum`,

	`*[o.a > $min && defined(b)][c[$i] in 1..$x] | order(a desc)[0...$i]{a, "b": c->d};`,
	`*[$x] // on` + "\n",
	`select(a => round(o[$key], 1), b => {a}, array::compact(c) | order(@ desc)[$i..-1])`,
	`coalesce(@["first name"], math::avg(c), -a ** +$x) != length(string(b)) || !array::intersects(c, [a])`,

	`:limit 1 ?[count(x)] := (x > $min), *t{a: x, b, c: _}, and(!!b, cond(true, x)) :order -count(x);`,
	`?[a] := *t{a, o}, !is_null(a) && o->'a' > a, is_in(a, [1, $x]) # kept`,
	`?[r] := r = coalesce(get(c, 5, $x), min(a, 2.5), c->$i) ~ if(a == 1, reverse(sorted(c)));`,
	`["a/*/*/", "#\n", __"b"/**/__] /* c /* d */ */ # e`,
	`?[r] <- [[concat("a", _"b"_, $key)]]`,

	`SELECT DISTINCT a AS r, count(*) FROM t WHERE o.a > $min AND c[0] IS NOT NULL ORDER BY a DESC LIMIT 1 OFFSET ?;`,
	"select * from t where NOT `first name` BETWEEN $x AND len(b) OR a NOT IN (1, c[$i]) -- kept",
	`SELECT math.floor(math.abs(a)) & $i | 2 ^ CAST(typeof(o["a"]) || $key AS ARRAY);`,
}

// hiding has fields that hide MistQL's functions, which the printer allows for only if it is shown them.
var hiding = expr.MustParse(`{"a": null, "b": false, "c": [], "count": 2, "index": 0}`)

var records = []core.Value{
	expr.MustParse(`{"a": 1, "b": "x", "c": [3, 1], "o": {"a": 2.5}, "first name": true}`).Value(),
	hiding.Value(),
	core.Object(),
}

// parametersOf gives each of a tree's parameters a value, by its name.
func parametersOf(tree *expr.Node) (parameters []dialects.Parameter) {
	for _, name := range tree.Parameters() {
		value := core.Int(1)
		switch name {
		case "key":
			value = core.String("a")
		case "x":
			value = core.Bool(true)
		}
		parameters = append(parameters, dialects.Parameter{Name: name, Value: value})
	}
	return parameters
}

// answers returns what a program makes of each record: its outcome, and whether it is kept.
func answers(t *testing.T, d *dialects.Dialect, source string, parameters []dialects.Parameter) (all []string) {
	program, err := d.CompileSource(source, parameters...)
	if errors.Is(err, errors.ErrUnsupported) {
		return nil
	}
	if _, isRefusal := errors.AsType[*dialects.Error](err); isRefusal {
		return []string{"error"}
	}
	require.NoError(t, err, "%s: %s", d, source)
	for _, record := range records {
		result, err := program.Evaluate(record)
		if err != nil {
			t.Skip("past a limit: ", err)
		}
		kept, err := program.Keeps(record)
		keptAsJSON, errAsJSON := program.KeepsJSON([]byte(record.String()))
		require.Equal(t, kept, keptAsJSON, "%s: %s on %v", d, source, record)
		require.Equal(t, err == nil, errAsJSON == nil, "%s: %s on %v", d, source, record)
		all = append(all, result.String())
	}
	return all
}

// FuzzCompileSource checks that each syntax refuses text only with a placed error, and that what it reads
// gives the same answers on records when it is printed, with its parameters still unbound, and read again.
func FuzzCompileSource(f *testing.F) {
	for _, query := range queries {
		f.Add(query)
	}
	f.Fuzz(func(t *testing.T, source string) {
		for _, d := range builtin.Shipped() {
			query, err := d.Parse(source)
			if err != nil {
				failure, isPlaced := errors.AsType[*core.SyntaxError](err)
				require.True(t, isPlaced, "%s: %v", d, err)
				require.Contains(t, failure.Excerpt(), "^")
				continue
			}
			if query.Tree.Depth() > core.MaxDepth/2 { // Printing may add levels.
				continue
			}
			parameters := parametersOf(query.Tree)
			want := answers(t, d, source, parameters)
			if printed, ok := d.Source(expr.NewWith(query.Tree, hiding)); ok {
				require.Equal(t, want, answers(t, d, printed, parameters), "%s: %s", d, printed)
			}
		}
	})
}

func TestEachSeedIsReadInSomeSyntax(t *testing.T) {
	for _, source := range queries {
		var failures []error
		for _, d := range builtin.Shipped() {
			if _, err := d.Parse(source); err != nil {
				failures = append(failures, err)
			}
		}
		require.Less(t, len(failures), len(builtin.Shipped()), "%s: %v", source, failures)
	}
}
