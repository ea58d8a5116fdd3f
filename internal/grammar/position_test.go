package grammar_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects/builtin"
	"github.com/typelens/typelens/internal/scan"
	"github.com/typelens/typelens/internal/testkit"
)

// requirePlaced checks that every node has a position, and that a name's is where that name is written.
func requirePlaced(t *testing.T, source string, n *expr.Node) {
	at := scan.Offset(n)
	require.True(t, at >= 0 && at < len(source), "%v in %s", n, source)
	switch rest := strings.TrimPrefix(source[at:], "`"); {
	case n.Op() == expr.Parameter:
		require.Equal(t, "$"+n.Name(), rest[:1+len(n.Name())], source)
	case n.Op() == expr.Record:
		require.Equal(t, "@", rest[:1], source)
	case n.Op() == expr.Field && scan.IsName(n.Name()) && !strings.Contains(source, "a: x"): // Cozo's x is the field a.
		require.Equal(t, n.Name(), scan.NameAtStart(rest), source)
	}
	for _, arg := range n.Args() {
		requirePlaced(t, source, arg)
	}
}

func TestEveryParserPlacesEveryNode(t *testing.T) {
	trees := testkit.Expressions(1000)
	for _, n := range trees {
		requirePlaced(t, n.String(), expr.MustParse(n.String()))
	}
	for _, d := range append(builtin.Shipped(), builtin.Familiar()...) {
		sources := queries[:len(queries):len(queries)]
		for _, n := range trees {
			source, _ := d.Source(n)
			sources = append(sources, source)
		}
		for _, source := range sources {
			if query, err := d.Parse(source); err == nil {
				requirePlaced(t, source, query.Tree)
			}
		}
	}
}

// offsets lists the operation and the offset of each node, operands first.
func offsets(n *expr.Node) (text string) {
	for _, arg := range n.Args() {
		text += offsets(arg) + " "
	}
	return text + fmt.Sprint(n.Operation(), ":", scan.Offset(n))
}

func TestANodeIsAtItsNameOrOperator(t *testing.T) {
	const want = "field:0 literal:2 get:2 literal:6 +:4 parameter:12 <:9"
	assert.Equal(t, want, offsets(expr.MustParse(`a.b + 1  <  $p`)))
	for _, language := range []string{"mistql", "groq", "genji"} {
		query, err := builtin.Lookup(language).Parse(`a.b + 1  <  $p`)
		require.NoError(t, err)
		assert.Equal(t, want, offsets(query.Tree), language)
	}
	query, err := builtin.Lookup("cozo").Parse(`?[x] := *t{a: x}, !abs(x->0)`)
	require.NoError(t, err)
	assert.Equal(t, "field:23 literal:26 get:24 abs:19 not:18 keeps:0", offsets(query.Tree))
}

func TestPositionsSurviveRebuilding(t *testing.T) {
	n := expr.MustParse(`  [$p, 1] == -a`)
	assert.Equal(t, "literal:2 field:14 neg:13 ==:10", offsets(n.Bind(map[string]*expr.Node{"p": expr.MustParse("2")})))
	assert.Equal(t, "field:14 field:14 ==:10", offsets(n.WithArgs(n.Arg(1).Arg(0), n.Arg(1).Arg(0))))

	query, err := builtin.Lookup("mistql").Parse(`1 + count`)
	require.NoError(t, err)
	assert.Equal(t, "literal:0 field:4 +:2", offsets(query.Tree.OnRecord()))
}

func TestPositionsDoNotMakeTreesDiffer(t *testing.T) {
	built := expr.New(expr.Add, expr.NewField("a"), expr.NewCall("abs", expr.NewParameter("p")))
	assert.Equal(t, built, expr.MustParse(`a+abs($p)`))
	assert.Equal(t, built, expr.MustParse(` ( a ) + abs( $p )`))
	assert.Equal(t, -1, scan.Offset(built))
}
