package external

import (
	"context"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/dialects"
	"github.com/typelens/typelens/dialects/kit"
)

// everyAdapterKnows has the operations that are sent without being listed, besides the
// literals. An adapter may crash on any other, so this list never grows.
var everyAdapterKnows = map[string]bool{
	"array": true, "object": true, "datetime": true, "regex": true, "function": true,
	"=>": true, "??": true, "||": true, "&&": true, "not": true, "truthy": true,
	"==": true, "!=": true, "<": true, "<=": true, ">": true, ">=": true, "is": true,
	"in": true, "..": true, "...": true, "in..": true, "in...": true,
	"+": true, "-": true, "++": true, "*": true, "/": true, "%": true, "**": true, "neg": true,
	"as": true, "store": true, "get": true, "slice..": true, "slice...": true,
	"sort": true, "distinct": true, "sum": true,
}

// opSet is what an adapter lists under "ops", where "*" stands for every operation.
type opSet map[string]bool

func setOf(list core.Value) opSet {
	set := opSet{}
	for op := range list.Items() {
		set[op.Text()] = true
	}
	return set
}

func isListOfStrings(v core.Value) bool {
	isNotString := func(item core.Value) bool { return item.Kind() != core.KindString }
	return v.Kind() == core.KindArray && !kit.Any(v, isNotString)
}

// firstUnknown returns an "op" in n's request that the adapter must not be sent, or "" if there is none.
func (s opSet) firstUnknown(n *expr.Node) string {
	op := n.Operation()
	if n.Op() == expr.Member { // It is sent as a "get" from the record.
		op = expr.Record.String()
	}
	if n.Op() != expr.Literal && !everyAdapterKnows[op] && !s[op] && !s["*"] {
		return op
	}
	for i := range n.Len() {
		if op := s.firstUnknown(n.Arg(i)); op != "" {
			return op
		}
	}
	return ""
}

// learnOps asks a trivial question for the "ops" of its reply, once, and only when they matter.
func (a *Adapter) learnOps(ctx context.Context, questions []dialects.Question) error {
	needsOps := func(q dialects.Question) bool { return a.ops.firstUnknown(q.Tree) != "" }
	if a.ops != nil || !slices.ContainsFunc(questions, needsOps) {
		return nil
	}
	_, err := a.exchange(ctx, []dialects.Question{{Tree: expr.NewLiteral(core.Int(1))}})
	if a.ops == nil {
		a.ops = opSet{}
	}
	return err
}
