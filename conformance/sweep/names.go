package sweep

import (
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/paths"
)

const (
	maxOwnConstants = 8
	constantColumns = 24
)

// leaves calls visit for each path of fields, parameter, "@" and literal, in the order written.
func leaves(n *expr.Node, visit func(*expr.Node)) {
	if n.Len() == 0 || paths.FieldKeys(n) != nil {
		visit(n)
		return
	}
	for i := range n.Len() {
		leaves(n.Arg(i), visit)
	}
}

// freeNames lists a tree's free names in the order written. If it reads both a and a.b, only a is free.
func freeNames(tree *expr.Node) (free []*expr.Node) {
	if tree.ReadsRecord() {
		tree = tree.OnRecord()
	}
	var set paths.Set
	var written []int
	leaves(tree, func(n *expr.Node) {
		if n.Op() == expr.Parameter || (tree.ReadsRecord() && paths.FieldKeys(n) != nil) {
			written = append(written, set.Add(n))
		}
	})
	isListed := make([]bool, len(set.List))
	for _, position := range written {
		outer := set.List[position].Parent
		for outer != paths.NoParent && !set.List[outer].IsRead {
			outer = set.List[outer].Parent
		}
		if outer == paths.NoParent && !isListed[position] {
			isListed[position], free = true, append(free, set.List[position].Node)
		}
	}
	if tree.ReadsRecord() && !slices.ContainsFunc(free, (*expr.Node).ReadsRecord) {
		return append(free, expr.NewRecord())
	}
	return free
}

// ownConstants returns the first few literals of a tree that the suite lacks, other than the keys of its paths.
func ownConstants(tree *expr.Node) (own []conformance.NamedValue) {
	known := map[string]bool{}
	for _, v := range conformance.Values() {
		known[v.Node.String()] = true
	}
	body, _, _ := tree.Body()
	leaves(body, func(n *expr.Node) {
		if n.Op() != expr.Literal || len(own) == maxOwnConstants {
			return
		}
		if label := display.Shorten(n.String(), constantColumns); !known[n.String()] && !known[label] {
			known[label] = true
			own = append(own, conformance.NamedValue{Name: label, Node: n})
		}
	})
	return own
}
