// Package paths finds what an expression reads: its parameters, the record, and the parts
// of them that constant keys and indexes select, such as a.b or $list[0].
package paths

import (
	"github.com/typelens/typelens/core"
	"github.com/typelens/typelens/core/expr"
)

var record = expr.NewRecord()

// Split returns the root of a path, which is a parameter or the record, and the strings
// and ints that lead on from it. The root is nil if n is not a path.
func Split(n *expr.Node) (root *expr.Node, keys []core.Value) {
	switch n.Op() {
	case expr.Parameter, expr.Record:
		return n, nil
	case expr.Field, expr.Member:
		return record, []core.Value{core.String(n.Name())}
	case expr.Get:
		if key := n.Arg(1).Value(); key.Kind() == core.KindString || key.Kind() == core.KindInt {
			if root, keys = Split(n.Arg(0)); root != nil {
				return root, append(keys, key)
			}
		}
	}
	return nil, nil
}

// FieldKeys returns the keys of a path such as a.b, which starts at the record and has no index. Else it returns nil.
func FieldKeys(n *expr.Node) (names []string) {
	root, keys := Split(n)
	for _, key := range keys {
		if root.Op() != expr.Record || key.Kind() != core.KindString {
			return nil
		}
		names = append(names, key.Text())
	}
	return names
}

// Follow returns the part of a value that some keys and indexes lead to. A negative index counts from the end.
func Follow(v core.Value, keys []core.Value) (part core.Value, isPresent bool) {
	for _, key := range keys {
		if key.Kind() == core.KindString {
			v, isPresent = v.Field(key.Text())
		} else {
			var at int
			at, isPresent = Position(v, key)
			v = v.Item(at)
		}
		if !isPresent {
			return core.Null(), false
		}
	}
	return v, true
}

// Position returns where in an array an index points, and false if v is no array or is too short.
func Position(v, index core.Value) (at int, isPresent bool) {
	position, length := index.Int(), int64(v.Len())
	if position < 0 {
		position += length
	}
	if v.Kind() != core.KindArray || position < 0 || position >= length {
		return -1, false
	}
	return int(position), true
}

// NoParent is the parent of a parameter, and of the record.
const NoParent = -1

// Path is a member of a [Set].
type Path struct {
	Node   *expr.Node // In one spelling: "@.a" and "a" are both a.
	Parent int        // A position in the set.
	Key    core.Value // The string or the int that selects it from its parent.
	IsRead bool       // Whether its own value is read, and not only its parts.
}

// Set holds paths and their parents, each once. Its zero value is empty.
type Set struct {
	List      []Path // In the order added. Each comes after its parent.
	positions map[edge]int
}

// edge identifies a path by its parent and its printed key, or by NoParent and its printed root.
type edge struct {
	parent int
	label  string
}

// In returns the paths that some trees read. Fields inside a "with" are left out, as it has a record of its own.
func In(trees ...*expr.Node) []Path { return SetOf(trees...).List }

// SetOf is [In] as a set.
func SetOf(trees ...*expr.Node) (s Set) {
	var visit func(n *expr.Node, isRecordFree bool)
	visit = func(n *expr.Node, isRecordFree bool) {
		if (isRecordFree || !n.ReadsRecord()) && s.Add(n) >= 0 {
			return
		}
		for i := range n.Len() {
			visit(n.Arg(i), isRecordFree && (n.Op() != expr.With || i > 0))
		}
	}
	for _, tree := range trees {
		visit(tree, true)
	}
	return s
}

// Add records that n is read, and returns its position. It returns -1 if n is not a path.
func (s *Set) Add(n *expr.Node) int {
	root, keys := Split(n)
	if root == nil {
		return -1
	}
	position := s.insert(root.String(), Path{Node: root, Parent: NoParent})
	for _, key := range keys {
		part := expr.New(expr.Get, s.List[position].Node, expr.NewLiteral(key))
		if part.Op() == expr.Member {
			part = expr.NewField(part.Name())
		}
		position = s.insert(key.String(), Path{Node: part, Parent: position, Key: key})
	}
	s.List[position].IsRead = true
	return position
}

// Find returns the position of a path, or -1 if the set lacks it or n is not one.
func (s *Set) Find(n *expr.Node) int {
	root, keys := Split(n)
	if root == nil {
		return -1
	}
	position, isKnown := s.positions[edge{NoParent, root.String()}]
	for i := 0; isKnown && i < len(keys); i++ {
		position, isKnown = s.positions[edge{position, keys[i].String()}]
	}
	if !isKnown {
		return -1
	}
	return position
}

func (s *Set) insert(label string, p Path) int {
	position, isKnown := s.positions[edge{p.Parent, label}]
	if !isKnown {
		if s.positions == nil {
			s.positions = map[edge]int{}
		}
		position = len(s.List)
		s.positions[edge{p.Parent, label}], s.List = position, append(s.List, p)
	}
	return position
}
