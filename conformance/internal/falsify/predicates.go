package falsify

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/typelens/typelens/conformance/internal/ask"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/internal/paths"
	"github.com/typelens/typelens/internal/unexamined"
)

const maxTests = 1000 // Past this, the tests inside other tests are not followed.

var (
	connectives = []expr.Op{expr.Keeps, expr.And, expr.Or, expr.Not}
	comparisons = []expr.Op{
		expr.Equal, expr.NotEqual, expr.Is, expr.Less, expr.LessOrEqual, expr.Greater, expr.GreaterOrEqual,
		expr.In, expr.InRange, expr.InOpenRange,
	}
)

// test is a comparison, or any other expression that the logic takes as a whole.
type test struct {
	probes         []probe // Whether it passes, and then its operands. Those of any other than a comparison are itself.
	names          []*name // Those that it reads, with their parents.
	constants      []core.Value
	keys           []core.Value // Those that it reads from a computed value.
	hasComputedKey bool
	uses           int                // How often it occurs in the two sides.
	latest         []reading          // In the cases that were scored last.
	readings       map[uint64]reading // By the hash of its names' values.
}

// reader finds the logic and the tests in a side.
type reader struct {
	*searcher
	answerer dialects.Answerer
	record   *expr.Node          // That of the "with" that it is in, if any.
	known    map[[2]string]*test // By answerer and text.
}

// condition returns the logic of n, with each negation moved down into the tests.
func (r reader) condition(n *expr.Node, isNegated bool) *condition {
	switch n.Op() {
	case expr.With:
		r.record = n.Arg(1)
		return r.condition(n.Arg(0), isNegated)
	case expr.Not:
		return r.condition(n.Arg(0), !isNegated)
	case expr.Keeps, expr.And, expr.Or:
		c := &condition{needsAll: (n.Op() == expr.Or) == isNegated}
		for _, arg := range n.Args() {
			c.adopt(r.condition(arg, isNegated))
		}
		return c
	default:
		c := &condition{test: r.test(n, isNegated), goals: map[state]*goal{}}
		r.adoptInner(c, n)
		return c
	}
}

// adoptInner gives a test the conditions among its operands, such as that of an "if".
func (r reader) adoptInner(c *condition, n *expr.Node) {
	for _, arg := range n.Args() {
		if !slices.Contains(connectives, arg.Op()) && !slices.Contains(comparisons, arg.Op()) {
			r.adoptInner(c, arg)
		} else if len(r.tests) < maxTests {
			c.adopt(r.condition(arg, false))
		}
	}
}

func (r reader) test(n *expr.Node, isNegated bool) *test {
	trees := []*expr.Node{expr.NewKeeps(n), n}
	if isNegated {
		trees[0] = expr.NewKeeps(expr.New(expr.Not, n))
	}
	if slices.Contains(comparisons, n.Op()) {
		trees = append(trees[:1], n.Args()...)
	}
	for i, tree := range trees {
		if r.record != nil && tree.ReadsRecord() {
			trees[i] = expr.NewWith(tree, r.record)
		}
	}
	id := [2]string{r.answerer.Info().Name, trees[0].String()}
	if r.known[id] == nil {
		r.known[id] = r.newTest(trees)
	}
	r.known[id].uses++
	return r.known[id]
}

func (r reader) newTest(trees []*expr.Node) *test {
	t := &test{readings: map[uint64]reading{}}
	for _, tree := range trees {
		t.probes = append(t.probes, newProbe(tree, r.answerer))
	}
	for _, path := range paths.In(trees[0]) {
		text := path.Node.String()
		i := slices.IndexFunc(r.names, func(n *name) bool { return n.Node.String() == text })
		if i >= 0 && (path.IsRead || path.Node.Op() != expr.Record) {
			t.names, r.names[i].tests = append(t.names, r.names[i]), append(r.names[i].tests, t)
		}
	}
	t.noteConstants(trees[0])
	r.tests = append(r.tests, t)
	return t
}

func (t *test) noteConstants(n *expr.Node) {
	switch root, _ := paths.Split(n); {
	case root != nil:
		return
	case n.Op() == expr.Literal:
		t.constants = n.Value().AppendItems(append(t.constants, n.Value()))
	case n.Op() == expr.Get && n.Arg(1).Value().Kind() == core.KindString:
		t.keys = append(t.keys, n.Arg(1).Value())
	case n.Op() == expr.Get && n.Arg(1).Op() != expr.Literal:
		t.hasComputedKey = true
	}
	for _, arg := range n.Args() {
		t.noteConstants(arg)
	}
}

// state is how a test comes out.
type state struct {
	passes, isError bool
	isOrdered       bool      // Whether the operands are numbers, times or strings.
	order           int8      // Of the first operand, against the nearest of the others and their items.
	kind            core.Kind // Of the value, if the test is no comparison.
	isInfected      bool      // In a goal: whether only one side has the test, and the sides' gaps differ.
}

// reading is a test's state in a case, with the details that steer the search.
type reading struct {
	state
	gap  float64 // From that nearest operand to the first.
	rank uint64  // It changes where the first operand crosses any other, or where the value changes.
}

func (r reading) flipsTo(other reading) bool { return r.rank != other.rank || r.passes != other.passes }

// read returns a test's reading in each case. It evaluates the test only where its names have new values.
func (s *searcher) read(ctx context.Context, t *test, cases []core.Value) []reading {
	keys, readings := make([]uint64, len(cases)), make([]reading, len(cases))
	var fresh []uint64
	var inputs []ask.Input
	for i, c := range cases {
		weight := 2
		for _, n := range t.names {
			v := get(c, n.place)
			keys[i], weight = mix(keys[i], hash(v)), weight+size(v)
		}
		s.work -= weight
		if _, isKnown := t.readings[keys[i]]; !isKnown && !s.isOver() {
			t.readings[keys[i]], fresh, inputs = reading{}, append(fresh, keys[i]), append(inputs, s.input(c))
			s.work -= 2 * (t.probes[0].work + weight)
		}
	}
	ctx, _ = unexamined.Watch(ctx) // A "?" here leaves no case unexamined.
	tables, operands := make([]ask.Table, len(t.probes)), make([]core.Value, len(t.probes)-1)
	for i, p := range t.probes {
		if inputs != nil && p.tree.Op() != expr.Literal {
			tables[i] = s.ask(ctx, p, inputs)
		}
	}
	for i := 0; i < len(fresh) && s.err == nil; i++ {
		for j := range operands {
			if operands[j] = t.probes[j+1].tree.Value(); tables[j+1] != nil {
				operands[j] = tables[j+1][i][0].Value
			}
		}
		t.readings[fresh[i]] = newReading(tables[0][i][0].Outcome, operands[0], operands[1:])
	}
	for i, key := range keys {
		readings[i] = t.readings[key]
	}
	return readings
}

func newReading(kept dialects.Outcome, first core.Value, others []core.Value) (r reading) {
	r.passes, r.isError = kept.Value.Bool(), kept.Status() != dialects.Answered
	if len(others) == 0 {
		r.kind, r.rank = first.Kind(), hash(first)
	}
	for _, other := range others {
		for i := range max(partCount(other), 1) {
			bound := other
			if partCount(other) > 0 {
				_, bound = partAt(other, i)
			}
			if gap, isOrdered := difference(first, bound); isOrdered {
				order := cmp.Compare(gap, 0)
				if r.rank += uint64(order + 1); !r.isOrdered || math.Abs(gap) < math.Abs(r.gap) {
					r.isOrdered, r.order, r.gap = true, int8(order), gap
				}
			}
		}
	}
	return r
}

// difference returns a - b for numbers and times. For other strings it counts the bytes that they do not share.
func difference(a, b core.Value) (gap float64, isOrdered bool) {
	if a.IsNumber() && b.IsNumber() {
		gap = a.Float() - b.Float()
		return gap, !math.IsNaN(gap)
	}
	if a.Kind() != core.KindString || b.Kind() != core.KindString {
		return 0, false
	}
	if from, isTime := instant(b); isTime {
		if to, isTime := instant(a); isTime {
			return float64(to - from), true
		}
	}
	x, y := a.Text(), b.Text()
	order := strings.Compare(x, y)
	for x != "" && y != "" && x[0] == y[0] {
		x, y = x[1:], y[1:]
	}
	for x != "" && y != "" && x[len(x)-1] == y[len(y)-1] {
		x, y = x[:len(x)-1], y[:len(y)-1]
	}
	return float64(order * (len(x) + len(y))), true
}
