// Package expr is the neutral notation: one way to write a question, so that
// every dialect answers the same one. It has the tree, its parser and its printer.
package expr

import (
	"errors"
	"fmt"
	"slices"

	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/internal/scan"
)

// ErrOutOfScope is the cause of a [core.SyntaxError] for text that is valid in
// its language, but is about more than values: a join, a statement, matching text.
var ErrOutOfScope = errors.New("out of scope")

// Node is an immutable expression. Its constructors panic on a nil operand or
// the wrong number of them, which is a mistake in the program and not in its input.
type Node struct {
	op     Op
	uses   uses
	depth  int32
	args   []*Node
	value  core.Value // A Literal's; or for an Object, one with its keys.
	label  string     // A type, a name, or the data(...) call that a literal came from.
	callee string     // See CalledAs.
	position
}

// position is where a parser found the node. The alias keeps the embedded field unexported.
type position = scan.Position

func newLeaf(op Op, outside uses, label string) *Node {
	return &Node{op: op, uses: outside, label: label, position: scan.NoPosition()}
}

// NewLiteral returns the expression that is v.
func NewLiteral(v core.Value) *Node {
	return &Node{value: v, depth: int32(v.Depth()), position: scan.NoPosition()}
}

// New applies op to its operands. A range straight after In, or inside Get,
// merges with it into one node of three operands, such as InRange or Slice. A
// Get of a constant string from the Record is a Member.
func New(op Op, args ...*Node) *Node {
	if !op.Takes(len(args)) {
		panic(fmt.Sprintf("expr: New cannot make %v of %d operands", op, len(args)))
	}
	if op == Get && args[0].op == Record && args[1].Value().Kind() == core.KindString {
		member := NewMember(args[1].value.Text())
		if scan.Offset(args[1]) >= 0 { // A key in brackets. A parser places a name after a dot itself.
			member.position = args[0].position
		}
		return member
	}
	for _, m := range rangeMerges {
		if op == m.outer && args[1].op == m.dots {
			return newNode(m.merged, args[0], args[1].args[0], args[1].args[1])
		}
	}
	return newNode(op, args...)
}

// NewCast returns "x as t".
func NewCast(x *Node, t Type) *Node { return newLabelled(Cast, string(t), x) }

// NewStore returns "store(x, t)".
func NewStore(x *Node, t Type) *Node { return newLabelled(Store, string(t), x) }

// NewArray returns an array of the items: a Literal if they all are.
func NewArray(items ...*Node) *Node {
	if !allConstant(items) {
		return newNode(Array, items...)
	}
	values := make([]core.Value, len(items))
	for i, item := range items {
		values[i] = item.value
	}
	return NewLiteral(core.Array(values...))
}

// NewObject returns an object with a value for each key: a Literal if they all are.
func NewObject(keys []string, values []*Node) *Node {
	if len(keys) != len(values) {
		panic(fmt.Sprintf("expr: NewObject got %d keys and %d values", len(keys), len(values)))
	}
	members := make([]core.Member, len(keys))
	for i, key := range keys {
		members[i] = core.Member{Key: key, Value: values[i].Value()}
	}
	if allConstant(values) {
		return NewLiteral(core.Object(members...))
	}
	n := newNode(Object, values...)
	n.value = core.Object(members...)
	return n
}

// allConstant omits data(...), so that a container of it still prints as it was written.
func allConstant(nodes []*Node) bool {
	return !slices.ContainsFunc(nodes, func(n *Node) bool { return n.op != Literal || n.label != "" })
}

func newLabelled(op Op, label string, args ...*Node) *Node {
	n := newNode(op, args...)
	n.label = label
	return n
}

func newNode(op Op, args ...*Node) *Node {
	block := &struct { // Most nodes get their operands in the same allocation.
		Node
		few [2]*Node
	}{Node: Node{op: op, depth: 1, position: scan.NoPosition()}}
	n := &block.Node
	n.args = append(block.few[:0], args...)
	for _, arg := range args {
		n.depth = max(n.depth, arg.depth+1)
		n.uses |= arg.uses
	}
	return n
}

// Op returns what n does.
func (n *Node) Op() Op { return n.op }

// Len counts n's operands.
func (n *Node) Len() int { return len(n.args) }

// Arg returns n's i-th operand.
func (n *Node) Arg(i int) *Node { return n.args[i] }

// Args returns a copy of n's operands.
func (n *Node) Args() []*Node { return slices.Clone(n.args) }

// Value returns a Literal's value, and null for any other node.
func (n *Node) Value() core.Value {
	if n.op != Literal {
		return core.Null()
	}
	return n.value
}

// Key returns the key of an Object's i-th operand.
func (n *Node) Key(i int) string {
	key, _ := n.value.Member(i)
	return key
}

// Type returns the type of a Cast or a Store.
func (n *Node) Type() Type {
	if n.op != Cast && n.op != Store {
		return ""
	}
	return Type(n.label)
}

// Name returns the name of a Call's function, of a Field, of a Member or of a Parameter.
func (n *Node) Name() string {
	switch n.op {
	case Call, Field, Member, Parameter:
		return n.label
	default:
		return ""
	}
}

// Operation names what n does: a Call's function, or else its Op.
func (n *Node) Operation() string {
	if n.op == Call {
		return n.label
	}
	return n.op.String()
}

// Depth is how many levels of operators and containers n has. A scalar has none.
func (n *Node) Depth() int { return int(n.depth) }

// WithArgs returns the same operation, at the same place in its source text, on other operands.
func (n *Node) WithArgs(args ...*Node) *Node {
	other := n.rebuilt(args)
	if other != n {
		other.position, other.callee = n.position, n.callee
		if n.callee != "" {
			other.uses |= usesCallee
		}
	}
	return other
}

func (n *Node) rebuilt(args []*Node) *Node {
	switch n.op {
	case Literal, Field, Member, Record, Parameter:
		return n
	case Array:
		return NewArray(args...)
	case Object:
		keys := make([]string, n.Len())
		for i := range keys {
			keys[i] = n.Key(i)
		}
		return NewObject(keys, args)
	case Cast, Store:
		return newLabelled(n.op, n.label, args[0])
	case Call:
		return NewCall(n.label, args...)
	case Keeps:
		return NewKeeps(args...)
	case With:
		return NewWith(args[0], args[1])
	default:
		return New(n.op, args...)
	}
}

// Steps lists n's sub-expressions in the order of evaluation, and n last. The
// text inside datetime(...), regex(...) and function(...) is not a step. Nor is the
// record of a With, which goes with each step that reads it.
func (n *Node) Steps() []*Node {
	if n.op != With {
		return n.appendSteps(nil)
	}
	steps := n.args[0].appendSteps(nil)
	steps[len(steps)-1] = n
	for i, step := range steps {
		if step.ReadsRecord() {
			steps[i] = NewWith(step, n.args[1])
		}
	}
	return steps
}

func (n *Node) appendSteps(steps []*Node) []*Node {
	if n.op != Datetime && n.op != Regex && n.op != Function {
		for _, arg := range n.args {
			steps = arg.appendSteps(steps)
		}
	}
	return append(steps, n)
}
