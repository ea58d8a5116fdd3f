package syntax

import (
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/grammar"
)

// filter is what has been read of a query that filters its input.
type filter struct {
	at         int
	rows       *expr.Node // A placeholder in the tree for the rows that are kept. It is nil before the first filter.
	conditions []*expr.Node
	isFollowed bool // Something has been done to the rows, so that a later condition is no longer about them.
}

// addFilter reads "filter condition list".
func (p *parser) addFilter(at int, condition, list *expr.Node) *expr.Node {
	switch {
	case list == p.filter.rows && p.filter.isFollowed:
		return p.OutOfScope(at, "a filter after another stage, which may change the rows that are kept,")
	case list == p.filter.rows:
	case p.filter.rows != nil:
		return p.OutOfScope(at, "a filter inside or beside another")
	case !isInput(list):
		return p.OutOfScope(at, "a filter on anything but @ or a path in it")
	default:
		p.filter = filter{at: at, rows: expr.NewKeeps(grammar.Placeholder)}
	}
	p.filter.conditions = append(p.filter.conditions, condition)
	return p.filter.rows
}

// isInput reports whether n is the input, or a constant path in it.
func isInput(n *expr.Node) bool {
	for n.Op() == expr.Get && n.Arg(1).Op() == expr.Literal {
		n = n.Arg(0)
	}
	return isRead(n.OnRecord())
}

func isRead(n *expr.Node) bool {
	return n.Op() == expr.Field || n.Op() == expr.Member || n.Op() == expr.Record
}

// stageAfterFilter reads another filter, or skips a stage, which need only be well formed.
func (p *parser) stageAfterFilter() *expr.Node {
	before := *p
	name := functionName(p.Expression())
	if name == "filter" || name == "" {
		*p = before
		return p.call(p.filter.rows)
	}
	p.arguments()
	end := p.Scanner // The place, or a failure. Out-of-scope errors inside the stage are dropped.
	*p = before
	p.Scanner = end
	return p.afterFilter(before.At, name)
}

// afterFilter skips a function of the kept rows, unless it may choose among them by a condition.
func (p *parser) afterFilter(at int, function string) *expr.Node {
	switch function {
	case "apply", "filterkeys", "filtervalues", "find", "if", "match", "sequence":
		return p.OutOfScope(at, function+" after a filter, which may change the rows that are kept,")
	case "map":
		p.NoteSkipped("the projection")
	case "sort", "sortby", "reverse":
		p.NoteSkipped("the order")
	case "index":
		p.NoteSkipped("the limit")
	default:
		p.NoteSkipped("the call of " + function)
	}
	p.filter.isFollowed = true
	return p.filter.rows
}

// finishFilter turns a tree that is the kept rows into the question of which those are.
func (p *parser) finishFilter(tree *expr.Node) *expr.Node {
	switch {
	case p.filter.rows == nil:
		return tree
	case tree != p.filter.rows:
		return p.OutOfScope(p.filter.at, "a filter inside an expression")
	}
	p.Take(";")
	return p.Built(expr.NewKeeps(p.filter.conditions...), p.filter.at)
}
