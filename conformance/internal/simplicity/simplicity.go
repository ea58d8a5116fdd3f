// Package simplicity ranks expressions by how easy they are to read, to pick the example to show.
package simplicity

import (
	"cmp"
	"math"
	"unicode/utf8"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

// Cost is low for a short expression with common values.
func Cost(n *expr.Node) int {
	cost := 1
	switch n.Op() {
	case expr.Literal:
		return valueCost(n.Value())
	case expr.Datetime, expr.Regex, expr.Function:
		return 6 + n.Arg(0).Value().Len()/32
	case expr.Array, expr.Object, expr.NotEqual, expr.Is,
		expr.Greater, expr.GreaterOrEqual, expr.LessOrEqual, expr.Concat:
		cost = 2 // Containers, and operators that have a simpler equivalent.
	default:
	}
	for i := range n.Len() {
		cost += Cost(n.Arg(i))
	}
	return cost
}

func valueCost(v core.Value) int {
	switch size := math.Abs(v.Float()); {
	case v.Kind() == core.KindArray || v.Kind() == core.KindObject:
		cost := 2
		for i := range v.Len() {
			key, value := v.Member(i)
			cost += len(key)/2 + max(valueCost(value), valueCost(v.Item(i)))
		}
		return cost
	case v.Kind() == core.KindBytes:
		return 5 + v.Len()/4
	case v.Kind() == core.KindString && v.Len() == 0: // An edge case, which could distract.
		return 2
	case v.Kind() == core.KindString:
		return 1 + min(v.Len()-utf8.RuneCountInString(v.Text()), 3) + v.Len()/4
	case v.Has(core.HasNonFinite) || (size == 0 && math.Signbit(v.Float())):
		return 8 // Rarer in data than any large number.
	case size >= 1000 || (size > 0 && size < 0.001):
		return 3
	case v.Kind() == core.KindFloat || v.Int() < 0:
		return 2
	}
	return 1
}

// Ranked is an expression with what orders it, so that a sort computes that once.
type Ranked struct {
	Tree *expr.Node
	Text string
	cost int
}

// Rank prints an expression, and finds its [Cost].
func Rank(n *expr.Node) Ranked { return Ranked{n, n.String(), Cost(n)} }

// Compare puts the simpler expression first. It is a total order on their texts.
func (a Ranked) Compare(b Ranked) int {
	return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(len(a.Text), len(b.Text)), cmp.Compare(a.Text, b.Text))
}

// Compare is [Ranked.Compare], which prints the two only if their costs are equal.
func Compare(a, b *expr.Node) int {
	if byCost := cmp.Compare(Cost(a), Cost(b)); byCost != 0 {
		return byCost
	}
	return Rank(a).Compare(Rank(b))
}
