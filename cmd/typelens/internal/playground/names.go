package playground

import (
	"slices"

	"github.com/typelens/typelens/conformance"
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
	"github.com/typelens/typelens/internal/display"
	"github.com/typelens/typelens/internal/paths"
)

// name is what an expression leaves free: a parameter, a field with the constant keys after it, or the whole record.
type name struct {
	parameter string
	path      []string // From the record, if it is no parameter.
}

// freeNames lists a tree's names in the order written. Where it reads both a and a.b, only a is one.
func freeNames(tree *expr.Node, hasRecord bool) []name {
	fieldsAreFree := tree.ReadsRecord() && !hasRecord
	if fieldsAreFree {
		tree = tree.OnRecord()
	}
	var found []name
	var visit func(n *expr.Node)
	visit = func(n *expr.Node) {
		if path := paths.FieldKeys(n); path != nil && fieldsAreFree {
			found = withName(found, name{path: path})
			return
		}
		if n.Op() == expr.Parameter {
			found = withName(found, name{parameter: n.Name()})
		}
		for _, arg := range n.Args() {
			visit(arg)
		}
	}
	visit(tree)
	if fieldsAreFree && len(tree.Fields()) == 0 {
		return append(found, name{})
	}
	return found
}

// withName stops adding at the first name that is too many to draw.
func withName(list []name, added name) []name {
	if len(list) > maxFreeNames || slices.ContainsFunc(list, func(known name) bool { return known.holds(added) }) {
		return list
	}
	return append(slices.DeleteFunc(list, added.holds), added)
}

// holds reports whether the other is n, or a part of it.
func (n name) holds(other name) bool {
	return n.parameter == other.parameter && slices.Equal(n.path, other.path[:min(len(n.path), len(other.path))])
}

func (n name) String() string {
	switch {
	case n.parameter != "":
		return expr.NewParameter(n.parameter).String()
	case n.path == nil:
		return expr.NewRecord().String()
	}
	tree := expr.NewField(n.path[0])
	for _, key := range n.path[1:] {
		tree = expr.New(expr.Get, tree, expr.NewLiteral(core.String(key)))
	}
	return tree.String()
}

// choice is one value that a name takes.
type choice struct {
	label string
	node  *expr.Node // Nil for none.
	path  []string   // Where in the record it goes, which for "a null" is above the name a.b.
}

const (
	maxOwnConstants = 8
	constantColumns = 24
)

// choices lists what a name ranges over: absence, the tree's own constants, and the suite's values.
// What is in a record takes only those that JSON has. A parent is varied only if no other name is inside it.
func (n name) choices(tree *expr.Node, others []name) []choice {
	var list []choice
	if n.path != nil {
		list = append(list, choice{label: "absent", path: n.path})
	}
	if len(n.path) > 1 {
		root := name{path: n.path[:1]}
		if !slices.ContainsFunc(others, root.holds) {
			list = append(list,
				choice{label: root.String() + " absent", path: root.path},
				choice{label: root.String() + " null", node: expr.NewLiteral(core.Null()), path: root.path})
		}
	}
	for _, v := range append(ownConstants(tree), conformance.Values()...) {
		isJSON := v.Node.Op() == expr.Literal && !v.Node.Value().Has(core.HasBytes|core.HasNonFinite)
		if isJSON || n.parameter != "" {
			list = append(list, choice{label: v.Name, node: v.Node, path: n.path})
		}
	}
	return list
}

// ownConstants returns the first few literals of a tree that the suite lacks. The keys of its paths are none.
func ownConstants(tree *expr.Node) (own []conformance.NamedValue) {
	known := map[string]bool{}
	for _, v := range conformance.Values() {
		known[v.Node.String()] = true
	}
	var visit func(n *expr.Node)
	visit = func(n *expr.Node) {
		if len(own) == maxOwnConstants || paths.FieldKeys(n) != nil {
			return
		}
		for _, arg := range n.Args() {
			visit(arg)
		}
		if n.Op() != expr.Literal {
			return
		}
		label := display.Shorten(n.String(), constantColumns)
		if !known[n.String()] && !known[label] {
			known[label] = true
			own = append(own, conformance.NamedValue{Name: label, Node: n})
		}
	}
	body, _, _ := tree.Body()
	visit(body)
	return own
}

// closed returns the tree with a choice for each of its names.
func closed(tree *expr.Node, free []name, chosen []choice) *expr.Node {
	parameters := map[string]*expr.Node{}
	record := core.Object()
	for i, n := range free {
		if n.parameter != "" {
			parameters[n.parameter] = chosen[i].node
		} else {
			record = placed(record, chosen[i].path, chosen[i].node)
		}
	}
	if len(parameters) > 0 {
		tree = tree.Bind(parameters)
	}
	if !tree.ReadsRecord() {
		return tree
	}
	return expr.NewWith(tree, expr.NewLiteral(record))
}

// placed returns an object with a value at a path. With no value, it has only the objects on the way there.
func placed(object core.Value, path []string, value *expr.Node) core.Value {
	if len(path) == 0 {
		return value.Value()
	}
	if len(path) == 1 && value == nil {
		return object
	}
	members := make([]core.Member, 0, maxFreeNames)
	inner := core.Object()
	for i := range object.Len() {
		if key, member := object.Member(i); key == path[0] {
			inner = member
		} else {
			members = append(members, core.Member{Key: key, Value: member})
		}
	}
	return core.Object(append(members, core.Member{Key: path[0], Value: placed(inner, path[1:], value)})...)
}
