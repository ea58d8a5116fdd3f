package expr

import (
	"errors"
	"fmt"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/scan"
)

// uses is the set of things outside a tree that it refers to.
type uses uint8

const (
	usesRecord uses = 1 << iota
	usesParameter
	usesCallee
)

// NewField returns a field of the record, by its bare name.
func NewField(name string) *Node { return newLeaf(Field, usesRecord, name) }

// NewMember returns a field of the record, as "@.name" reaches it.
func NewMember(name string) *Node { return newLeaf(Member, usesRecord, name) }

// NewRecord returns "@".
func NewRecord() *Node { return newLeaf(Record, usesRecord, "") }

// NewParameter returns "$name".
func NewParameter(name string) *Node { return newLeaf(Parameter, usesParameter, name) }

// NewKeeps returns the question whether a filter with these conditions keeps the record.
func NewKeeps(conditions ...*Node) *Node {
	if len(conditions) == 0 {
		panic("expr: NewKeeps needs a condition")
	}
	onRecord := make([]*Node, len(conditions))
	for i, condition := range conditions {
		onRecord[i] = condition.OnRecord()
	}
	return newNode(Keeps, onRecord...)
}

// NewWith returns "x with record". The record is a literal, or becomes one when its parameters are bound.
func NewWith(x, record *Node) *Node {
	if record.op != Literal && record.uses == 0 && isData(record) {
		record = record.replaced(func(part *Node) *Node {
			if part.op == Literal {
				// Without its data(...) label, so that containers of it are literals too.
				return scan.Place(NewLiteral(part.value), scan.Offset(part))
			}
			return nil
		})
	}
	x = x.OnRecord()
	n := newNode(With, x, record)
	n.depth = x.depth // The record's own nesting does not count against the expression's.
	n.uses &^= usesRecord
	return n
}

// isData reports whether n is a literal value, parts of which may be parameters.
func isData(n *Node) bool {
	switch n.op {
	case Literal, Parameter:
		return true
	case Array, Object:
		return !slices.ContainsFunc(n.args, func(arg *Node) bool { return !isData(arg) })
	default:
		return false
	}
}

// Body returns the expression of a With, and its record. Any other node is its own body, and has none.
func (n *Node) Body() (body *Node, record core.Value, hasRecord bool) {
	if n.op != With {
		return n, core.Null(), false
	}
	return n.args[0], n.args[1].Value(), true
}

// ReadsRecord reports whether n has a field or "@", and no With that says what the record is.
func (n *Node) ReadsRecord() bool { return n.uses&usesRecord != 0 }

// OnRecord returns n as it is read where there is a record. There a built-in
// function that is only named, and that a field can hide, is that field. See [Node.CalledAs].
func (n *Node) OnRecord() *Node {
	return n.replaced(func(part *Node) *Node {
		switch {
		case part.op == Function && part.callee != "":
			return scan.Place(NewField(part.callee), scan.Offset(part))
		case part.uses&usesCallee == 0:
			return part
		}
		return nil
	})
}

// Fields lists the fields that n reads, each once, in the order written.
func (n *Node) Fields() []string { return n.names(Field, Member) }

// Parameters lists n's parameters, each once, in the order written.
func (n *Node) Parameters() []string {
	if n.uses&usesParameter == 0 {
		return nil
	}
	return n.names(Parameter)
}

func (n *Node) names(ops ...Op) (names []string) {
	seen := map[string]bool{}
	var visit func(part *Node)
	visit = func(part *Node) {
		if slices.Contains(ops, part.op) && !seen[part.label] {
			seen[part.label] = true
			names = append(names, part.label)
		}
		for _, arg := range part.args {
			visit(arg)
		}
	}
	visit(n)
	return names
}

// Unbound returns nil if n is a closed question. Else it says which parameter
// has no value, or which field has no record, and how to give one.
func (n *Node) Unbound() error {
	switch {
	case n.uses&usesParameter != 0:
		return fmt.Errorf("the parameter $%s has no value", n.Parameters()[0])
	case !n.ReadsRecord():
		return nil
	}
	fields := n.Fields()
	if len(fields) == 0 {
		return errors.New(`@ is the record, and there is none: give one, as in @ with {"a": 1}`)
	}
	field, record := NewField(fields[0]), core.Object(core.Member{Key: fields[0], Value: core.Int(1)})
	return fmt.Errorf("%v is a field, and there is no record: give one, as in %v with %v", field, field, record)
}

// Bind returns n with each parameter replaced by the expression of that name. One that has none stays.
func (n *Node) Bind(parameters map[string]*Node) *Node {
	return n.replaced(func(part *Node) *Node {
		switch {
		case part.op == Parameter:
			return parameters[part.label]
		case part.uses&usesParameter == 0:
			return part
		}
		return nil
	})
}

// replaced rebuilds n from the top. Where replace returns nil, it descends into the operands.
func (n *Node) replaced(replace func(part *Node) *Node) *Node {
	if replacement := replace(n); replacement != nil {
		return replacement
	}
	args := n.Args()
	for i, arg := range args {
		args[i] = arg.replaced(replace)
	}
	return n.WithArgs(args...)
}
