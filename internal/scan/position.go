package scan

// Position is where a node was written. A node embeds one, which only the functions here can read or set.
//
// The offset is stored as the capacity of an empty slice. reflect.DeepEqual ignores that, so two trees of the same
// expression stay equal however they were spaced or built. A pointer to the slice keeps a node small.
type Position struct{ offsetPlusOne *[]struct{} }

// firstSlices has a slice of each small capacity, so that most positions need no allocation.
var firstSlices = func() (all [1024][]struct{}) {
	for i := range all {
		all[i] = make([]struct{}, 0, i)
	}
	return all
}()

// NoPosition is that of a node that was not parsed from text.
func NoPosition() Position { return Position{&firstSlices[0]} }

func positionAt(offset int) Position {
	if offset+1 < len(firstSlices) {
		return Position{&firstSlices[offset+1]}
	}
	return Position{new(make([]struct{}, 0, offset+1))}
}

func (p *Position) offset() int {
	if p.offsetPlusOne == nil { // In the zero node.
		return -1
	}
	return cap(*p.offsetPlusOne) - 1
}

func (p *Position) position() *Position { return p } //nolint:unused // It is called through Tree.

// Tree is a node that embeds a Position.
type Tree[Node any] interface {
	position() *Position
	Len() int
	Arg(i int) Node
}

// Offset returns the byte at which n was written, or -1. That is the first of a name, of a value or of an operator.
func Offset[Node Tree[Node]](n Node) int { return n.position().offset() }

// Place gives an offset to a node that a parser has just made, and to the new nodes inside it.
// It does not change a node that has a position, so only such nodes may be shared between trees.
func Place[Node Tree[Node]](n Node, at int) Node {
	if p := n.position(); p.offset() < 0 {
		*p = positionAt(at)
		for i := range n.Len() {
			Place(n.Arg(i), at)
		}
	}
	return n
}
